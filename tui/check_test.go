package tui

import (
	"runtime"
	"strings"
	"testing"
)

func TestTheStepsOfALongListTakeLinearWork(t *testing.T) {
	allocated := func(items int) uint64 {
		var before, after runtime.MemStats
		runtime.ReadMemStats(&before)
		_, stderr, code := backstep("", "check", "--steps", "-e", "["+strings.Repeat("'x', ", items)+"'y']")
		runtime.ReadMemStats(&after)
		if code != 0 {
			t.Fatal(stderr)
		}
		return after.TotalAlloc - before.TotalAlloc
	}
	if small, large := allocated(500), allocated(5000); large > 15*small {
		t.Errorf("it allocates %d bytes, and %d for ten times the items", small, large)
	}
}
