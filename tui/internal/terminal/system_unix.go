//go:build unix

package terminal

import (
	"errors"
	"os"
	"time"

	"golang.org/x/sys/unix"
)

// readable reports whether there is something to read within a time. It uses select,
// because macOS cannot poll /dev/tty.
func readable(file *os.File, within time.Duration) bool {
	for fd := int(file.Fd()); ; {
		var set unix.FdSet
		set.Set(fd)
		timeout := unix.NsecToTimeval(within.Nanoseconds())
		if n, err := unix.Select(fd+1, &set, nil, nil, &timeout); !errors.Is(err, unix.EINTR) {
			return n > 0
		}
	}
}

// CanSuspend reports whether a shell could resume this process. A shell gives each
// job a process group of its own, within its session. Any other group is orphaned,
// and the system drops the signal that would stop it.
func CanSuspend() bool {
	group, _ := unix.Getpgid(0)
	session, _ := unix.Getsid(0)
	parentSession, _ := unix.Getsid(os.Getppid())
	return group != session && parentSession == session
}

// ClosedPipe reports whether a write failed because its reader has had enough.
func ClosedPipe(err error) bool { return errors.Is(err, unix.EPIPE) }
