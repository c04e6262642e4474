package terminal

import (
	"errors"
	"os"
	"time"

	"golang.org/x/sys/windows"
)

// A Windows console sends whole keys, so nothing is ever worth waiting for.
func readable(*os.File, time.Duration) bool { return false }

// CanSuspend reports whether a shell could resume this process.
func CanSuspend() bool { return false }

// ClosedPipe reports whether a write failed because its reader has had enough.
func ClosedPipe(err error) bool {
	return errors.Is(err, windows.ERROR_BROKEN_PIPE) || errors.Is(err, windows.ERROR_NO_DATA) || errors.Is(err, windows.ERROR_PIPE_NOT_CONNECTED)
}
