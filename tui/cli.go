// Package tui is all that a person touches in a terminal. This package is the
// command line; the debugger's screen is in internal/screen.
package tui

import (
	"errors"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"backstep/syntax"
	"backstep/tui/internal/canvas"
	"backstep/tui/internal/collector"
	_ "backstep/tui/internal/early" // must be initialised before bubbletea
	"backstep/tui/internal/terminal"
)

const version = "0.2.0"

// An exit is an exit code. As an error, it is one that has already been reported.
type exit int

const (
	exitOK exit = iota
	exitRaise
	exitUsage
	exitSyntax
	exitType
	exitLimit
	exitUnsupported
)

func (e exit) Error() string { return fmt.Sprintf("exit status %d", int(e)) }

var statuses = [...]string{"ok", "raise", "usage", "syntax-error", "type-error", "limit", "unsupported"}

func (e exit) status() string { return statuses[e] }

func exitFor(problem *syntax.Diagnostic) exit {
	return [...]exit{syntax.SyntaxError: exitSyntax, syntax.TypeError: exitType, syntax.RunError: exitRaise,
		syntax.LimitError: exitLimit, syntax.UnsupportedError: exitUnsupported}[problem.Kind]
}

// An invocation is one use of the command line.
type invocation struct {
	stdin          io.Reader
	stdout, stderr io.Writer
	flags
	typedInput bool // --input names a terminal
	rawInput   bool // the program reads bytes, so its input is not decoded
	midLine    bool // the program's output to a terminal has not ended its line
}

// Main runs Backstep with the given arguments, and returns its exit code.
func Main(args []string, stdin io.Reader, stdout, stderr io.Writer) int {
	collector.Relax()
	in := &invocation{stdin: stdin, stdout: stdout, stderr: stderr}
	root := in.commands()
	root.SetArgs(append([]string{}, args...))
	root.SetIn(stdin)
	root.SetOut(stdout)
	root.SetErr(stderr)

	var code exit
	var problem *syntax.Diagnostic
	switch err := root.Execute(); {
	case err == nil, terminal.ClosedPipe(err):
	case errors.As(err, &code):
	case errors.As(err, &problem):
		code = exitFor(problem)
		in.complain(problem.Render())
	default:
		code = exitUsage
		in.complain("backstep: " + err.Error() + "\n")
	}
	return int(code)
}

func (in *invocation) commands() *cobra.Command {
	cobra.EnableCommandSorting, cobra.MousetrapHelpText = false, ""
	root := &cobra.Command{
		Use:   "backstep [FILE]",
		Short: "Step a program's evaluation and its type inference, forwards and backwards",
		Long: `Backstep steps a program's evaluation and its type inference, forwards and backwards.

FILE is a program, a lesson, - for standard input, or the name of an example.
Its extension tells its language: .ml is OCaml. What follows -- is for the program.
With no FILE, Backstep offers its examples and a tour.`,
		Version: versionText(),
		Args: func(c *cobra.Command, args []string) error {
			if own, _ := splitArguments(c, args); len(own) > 1 {
				return fmt.Errorf("there is no command %q, and the debugger takes one FILE; see `backstep --help`", args[0])
			}
			return nil
		},
		SilenceErrors: true,
		SilenceUsage:  true,
	}
	root.SetVersionTemplate("backstep {{.Version}}\n")
	root.SetFlagErrorFunc(func(c *cobra.Command, err error) error {
		problem, _, isNumber := strings.Cut(err.Error(), "strconv.ParseUint")
		if isNumber {
			problem += "it takes a whole number from 0 up, in digits"
		}
		return fmt.Errorf("%s; see `%s --help`", problem, c.CommandPath())
	})
	in.asDebugger(root)
	root.AddCommand(in.runCommand(), in.checkCommand(), in.unifyCommand(), in.callsCommand(), in.traceCommand(), in.deriveCommand(),
		in.asDebugger(&cobra.Command{Use: "debug [FILE]", Short: "Open the debugger; with --plain, as lines of text", Args: oneFile}),
		in.examplesCommand())
	root.AddCommand(manualCommand())
	for _, c := range append(root.Commands(), root) {
		completeFlags(c)
	}
	return root
}

// complain writes to standard error, which is the last place to report to.
func (in *invocation) complain(text string) {
	if text = harmless(text); in.ascii {
		text = canvas.ASCII(text)
	}
	_, _ = io.WriteString(in.stderr, text)
}
