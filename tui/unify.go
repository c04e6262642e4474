package tui

import (
	"errors"
	"fmt"
	"io"
	"os"
	"slices"
	"strings"

	"github.com/spf13/cobra"

	"backstep/engine"
	"backstep/infer"
	"backstep/syntax"
	"backstep/tui/internal/document"
	"backstep/tui/internal/screen"
	"backstep/tui/internal/theme"
)

func (in *invocation) unifyCommand() *cobra.Command {
	var config screen.Config
	var steps, plain bool
	var format string
	c := &cobra.Command{Use: "unify EQUATION...", Short: "Step the unification of equations between types",
		Long: `Step the unification of equations between types, with no program. On a terminal this opens
the Types view. Otherwise it prints the steps and the most general unifier.

A variable is one letter, perhaps with an index (a, X1), or has a quote ('a). An argument may
hold several equations, with commas or semicolons between them. - reads them from standard input.`,
		Example: `  backstep unify "X -> Int = Bool -> Y"
  backstep unify --lang ocaml "'a list = 'b" "'b = int list"`,
		ValidArgsFunction: cobra.NoFileCompletions,
		RunE: func(c *cobra.Command, args []string) error {
			if err := in.checkFormat(format); err != nil {
				return err
			}
			if config.Theme != "" && !slices.Contains(theme.Names, config.Theme) {
				return fmt.Errorf("there is no theme %q; the themes are %s", config.Theme, strings.Join(theme.Names, ", "))
			}
			doc, err := in.openEquations(args)
			if err != nil {
				return err
			}
			keyboard, typed := asTerminal(in.stdin)
			display, shown := asTerminal(in.stdout)
			switch printing := plain || steps || in.json || c.Flags().Changed("format") || os.Getenv("TERM") == "dumb"; {
			case doc.Program.Tree == nil:
				return in.conclude(doc.Program, doc.Problem, nil)
			case printing || !shown || !typed:
				return in.writeSolution(doc.Program, steps || !in.json, format)
			}
			config.Document, config.Language, config.ASCII = &doc, doc.Program.Language, in.ascii
			return screen.Run(config, keyboard, display)
		}}
	c.Flags().SortFlags = false
	c.Flags().StringVar(&in.lang, "lang", "", "the `LANGUAGE` of the types: "+strings.Join(languageIDs(), ", ")+" (default: the first that reads them)")
	c.Flags().BoolVar(&plain, "plain", false, "print the steps and the unifier, even on a terminal")
	c.Flags().StringVar(&format, "format", "text", "print them in a `FORMAT`: text, or latex for a handout")
	c.Flags().BoolVar(&in.json, "json", false, "print the unifier as one JSON object")
	c.Flags().BoolVar(&steps, "steps", false, "with --json, first print an object for each step")
	c.Flags().BoolVar(&in.ascii, "ascii", false, "draw and explain with ASCII characters only")
	c.Flags().StringVar(&config.Theme, "theme", "", "the `THEME`: "+strings.Join(theme.Names, ", ")+" (default: to suit the terminal)")
	c.Flags().BoolVar(&config.Presenter, "presenter", false, "start in the layout for a projector")
	return c
}

// openEquations reads the arguments as the lines of one source.
func (in *invocation) openEquations(args []string) (document.Document, error) {
	lang, err := in.language()
	if err != nil {
		return document.Document{}, err
	}
	var text io.Reader = strings.NewReader(strings.Join(args, "\n"))
	if len(args) == 0 {
		return document.Document{}, errors.New(`give one or more equations, as in: backstep unify "X -> Int = Bool -> Y"`)
	} else if len(args) == 1 && args[0] == "-" {
		text = in.stdin
	}
	source, err := syntax.Read(document.TypedEquations, text)
	if problem := (*syntax.Diagnostic)(nil); errors.As(err, &problem) {
		return document.Unreadable(source, lang, problem), nil
	} else if err != nil {
		return document.Document{}, err
	}
	return document.Open(source, lang), nil
}

func (in *invocation) checkFormat(format string) error {
	switch {
	case format != "text" && format != "latex":
		return fmt.Errorf("there is no format %q; the formats are text and latex", format)
	case format == "latex" && in.json:
		return errors.New("give --json or --format latex, not both")
	}
	return nil
}

// writeSolution reports the inference of a program that parses, or the unification of
// equations: its steps if they are wanted, and how it ends.
func (in *invocation) writeSolution(p *engine.Program, steps bool, format string) error {
	trace := p.Inference()
	problem := trace.ErrorAsShown()
	var outcome []string
	var unifier []infer.Row
	if p.IsEquations() {
		unifier, problem = trace.Unifier()
	}
	switch {
	case problem != nil:
		outcome = []string{"This fails at " + placeOf(problem.Span, p).String() + ": " + problem.Message + "."}
	case !p.IsEquations() && !p.HasValue():
		outcome = quoted("", p.Types.Signature())
	case !p.IsEquations():
		outcome = []string{"The type is " + syntax.Code(p.Type()) + "."}
	case len(unifier) == 0:
		outcome = []string{"The most general unifier is the empty substitution."}
	default:
		outcome = []string{"The most general unifier:"}
		for _, row := range unifier {
			outcome = append(outcome, "  "+syntax.Code(row.Left+" ↦ "+row.Right))
		}
	}
	var err error
	if format == "latex" {
		err = in.writeHandout(p, trace, outcome)
	} else if steps {
		err = in.writeSteps(p, trace)
	}
	switch {
	case err != nil || format == "latex" && problem == nil:
		return err
	case problem != nil || !p.IsEquations():
		return in.conclude(p, problem, nil)
	case in.json:
		return writeUnifier(in.stdout, unifier)
	}
	for _, line := range outcome {
		if _, err = fmt.Fprintln(in.report(in.stdout), syntax.Unmarked(line)); err != nil {
			break
		}
	}
	return err
}

func writeUnifier(w io.Writer, unifier []infer.Row) error {
	substitution := map[string]string{}
	for _, row := range unifier {
		substitution[row.Left] = row.Right
	}
	return writeJSON(w, struct {
		Status       string            `json:"status"`
		Substitution map[string]string `json:"substitution"`
	}{exitOK.status(), substitution})
}
