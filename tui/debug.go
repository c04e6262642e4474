package tui

import (
	"errors"
	"fmt"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"backstep/tui/internal/screen"
	"backstep/tui/internal/theme"
)

// asDebugger makes a command open the debugger.
func (in *invocation) asDebugger(c *cobra.Command) *cobra.Command {
	var config screen.Config
	var plain bool
	in.runsProgram(c)
	c.Flags().BoolVar(&config.Types, "types", false, "start in the Types view")
	c.Flags().StringVar(&config.Theme, "theme", "", "the `THEME`: "+strings.Join(theme.Names, ", ")+" (default: to suit the terminal)")
	c.Flags().BoolVar(&config.Presenter, "presenter", false, "start in the layout for a projector")
	c.Flags().BoolVar(&plain, "plain", false, "read commands from standard input, and answer in lines")
	c.Flags().BoolVar(&in.json, "json", false, "with --plain, answer each command with one JSON object")

	c.RunE = func(c *cobra.Command, args []string) (err error) {
		if config.Options, err = in.options(c, args); err != nil {
			return err
		}
		own, _ := splitArguments(c, args)
		piped := slices.Contains(own, "-") || in.input == "-"
		switch {
		case in.json && !plain:
			return errors.New("--json goes with --plain, or with run, check or trace")
		case plain && piped:
			return errors.New("--plain reads its commands from standard input, so the program and its input must come from elsewhere")
		case config.Theme != "" && !slices.Contains(theme.Names, config.Theme):
			return fmt.Errorf("there is no theme %q; the themes are %s", config.Theme, strings.Join(theme.Names, ", "))
		}
		doc, err := in.open(c, args)
		switch {
		case err == nil && plain:
			return in.debugPlainly(c.Context(), doc, config.Options, config.Types)
		case err == nil:
			config.Document = &doc
		case plain || in.call != "" || !errors.Is(err, errNoProgram):
			return err
		}

		keyboard, typed := asTerminal(in.stdin)
		display, shown := asTerminal(in.stdout)
		if !shown || !typed && !piped || os.Getenv("TERM") == "dumb" {
			return errors.New("the debugger's screen needs a terminal; without one, use `backstep debug FILE --plain`, or `backstep run FILE`")
		}
		if !typed {
			keyboard = nil
		}
		if in.typedInput {
			config.Options.NextLine = nil // the screen has the keyboard, and asks for each line
		}
		config.ASCII, config.Call = in.ascii, in.call
		config.Language, _ = in.language()
		return screen.Run(config, keyboard, display)
	}
	return c
}
