//go:build unix

package patch

import (
	"io/fs"
	"os"
	"syscall"
)

// resemble gives a new file the owners of another, and reports whether it can then take
// that one's place. It cannot if the other has a second name.
func resemble(file *os.File, other fs.FileInfo) bool {
	stat, ok := other.Sys().(*syscall.Stat_t)
	return ok && stat.Nlink == 1 && file.Chown(int(stat.Uid), int(stat.Gid)) == nil
}
