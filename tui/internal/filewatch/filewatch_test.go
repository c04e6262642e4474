package filewatch

import (
	"os"
	"path/filepath"
	"strconv"
	"testing"
	"time"
)

// Polling is turned off where events alone must tell.
func TestAChangeIsSeenWhileAnotherFileIsBusy(t *testing.T) {
	for _, c := range []struct {
		name, awaited, busy, saved string
		polling                    time.Duration
	}{
		{"a log", "", "log", "a.v", time.Hour},
		{"a neighbour, while an import is awaited", ".v", "busy.v", "lib.v", time.Hour},
		{"the file itself", "", "a.v", "log", settling},
	} {
		t.Run(c.name, func(t *testing.T) {
			folder := t.TempDir()
			write := func(name, text string) {
				if err := os.WriteFile(filepath.Join(folder, name), []byte(text), 0o666); err != nil {
					t.Fatal(err)
				}
			}
			write(c.busy, "")
			write("a.v", "old")
			w := New(map[string]string{filepath.Join(folder, "a.v"): "old"}, c.awaited)
			w.polling = c.polling
			defer w.Close()
			seen := make(chan bool, 1)
			go func() { w.Wait(); seen <- w.Stale() }()
			for n := range 3000 {
				if write(c.busy, strconv.Itoa(n)); n == 30 {
					write(c.saved, "new")
				}
				select {
				case stale := <-seen:
					if !stale {
						t.Error("the wait ended with nothing changed")
					}
					return
				case <-time.After(5 * time.Millisecond):
				}
			}
			t.Error("the change was not seen")
		})
	}
}
