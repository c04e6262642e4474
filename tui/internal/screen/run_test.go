// After a panic bubbletea closes its input without waiting for the goroutine that
// reads it, which the race detector rightly notices.

//go:build unix && !race

package screen

import (
	"errors"
	"io"
	"reflect"
	"testing"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/creack/pty"
	"golang.org/x/term"

	"backstep/engine"
)

func TestAPanicOffTheLoopRestoresTheTerminal(t *testing.T) {
	master, slave, err := pty.Open()
	if err != nil {
		t.Skip("no pseudo-terminal:", err)
	}
	defer func() { _, _ = slave.Close(), master.Close() }()
	go func() { _, _ = io.Copy(io.Discard, master) }()
	before, err := term.GetState(int(slave.Fd()))
	if _, typeErr := master.WriteString("c\n"); err != nil || typeErr != nil {
		t.Fatal(err, typeErr)
	}

	faulty := engine.Options{ReadLine: func() string { panic("on purpose") }}
	if err := Run(Config{Document: typed("a.l1", "input"), Options: faulty}, slave, slave); !errors.Is(err, tea.ErrProgramPanic) {
		t.Errorf("the screen ended with %v", err)
	}
	if after, err := term.GetState(int(slave.Fd())); err != nil || !reflect.DeepEqual(after, before) {
		t.Errorf("the terminal was left in another mode (%v)", err)
	}
}
