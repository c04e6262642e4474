package screen

import (
	"errors"
	"fmt"
	"io"
	"os"
	"runtime"
	"strings"
	"sync/atomic"

	tea "github.com/charmbracelet/bubbletea"
	"github.com/muesli/termenv"
	"golang.org/x/term"

	"backstep/tui/internal/terminal"
)

// Run shows the screen on a terminal until the user quits, and restores the
// terminal however that happens. If keyboard is nil, it opens the terminal itself.
func Run(config Config, keyboard, display *os.File) error {
	width, height, err := term.GetSize(int(display.Fd()))
	if err != nil || width == 0 || height == 0 {
		width, height = 80, 24
	}
	config.Profile = terminal.Colors(display)
	windows := runtime.GOOS == "windows" // where bubbletea must have the console itself
	if keyboard == nil && !windows {
		if keyboard, err = os.Open("/dev/tty"); err != nil {
			return fmt.Errorf("cannot read the keyboard: %w", err)
		}
		defer func() { _ = keyboard.Close() }()
	}
	m := New(config, width, height)
	m.keyboard = keyboard
	defer m.Close()

	var program *tea.Program
	var gone atomic.Bool
	input, asks := tea.WithInputTTY(), false
	if keyboard != nil && windows {
		input = tea.WithInput(keyboard)
	} else if keyboard != nil {
		asks = config.Theme == "" && config.Profile != termenv.Ascii
		input = tea.WithInput(&terminal.Input{
			File:       keyboard,
			Background: func(light bool) { go program.Send(later(func(m *Model) { m.useBackground(light) })) },
			Gone: func() {
				gone.Store(true)
				go program.Quit()
			},
		})
	}
	// Bubbletea would draw the first frame only at its renderer's first tick.
	m.started = func() {
		const home = "\x1b[H"
		first := home + strings.ReplaceAll(m.View(), "\n", "\r\n") + home
		if asks {
			first += terminal.BackgroundQuery
		}
		_, _ = io.WriteString(display, first) // the renderer will meet any error too
	}
	program = tea.NewProgram(m, tea.WithAltScreen(), tea.WithOutput(display), input)
	if _, err := program.Run(); !errors.Is(err, tea.ErrInterrupted) && !gone.Load() {
		return err
	}
	return nil
}
