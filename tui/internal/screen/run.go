package screen

import (
	"errors"
	"io"
	"os"
	"runtime"
	"strings"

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
	config.Profile = termenv.NewOutput(display, termenv.WithTTY(true)).EnvColorProfile()
	m := New(config, width, height)
	m.keyboard = keyboard
	defer m.Close()

	var program *tea.Program
	input, asks := tea.WithInputTTY(), false
	if keyboard != nil && runtime.GOOS == "windows" {
		input = tea.WithInput(keyboard)
	} else if keyboard != nil {
		asks = config.Theme == "" && config.Profile != termenv.Ascii
		input = tea.WithInput(&terminal.Input{File: keyboard, Background: func(light bool) {
			go program.Send(later(func(m *Model) { m.useBackground(light) }))
		}})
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
	if _, err := program.Run(); !errors.Is(err, tea.ErrInterrupted) {
		return err
	}
	return nil
}
