//go:build !unix

package patch

import (
	"io/fs"
	"os"
)

// resemble reports that a new file cannot take another's place: it would lose its access list.
func resemble(*os.File, fs.FileInfo) bool { return false }
