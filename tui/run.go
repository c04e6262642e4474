package tui

import (
	"bufio"
	"cmp"
	"context"
	"errors"
	"fmt"
	"io"
	"os"
	"os/signal"
	"strings"
	"syscall"

	"github.com/spf13/cobra"

	"backstep/engine"
	"backstep/tui/internal/export"
)

// batchCommand makes a command that runs a well-typed program with no debugger.
func (in *invocation) batchCommand(use, short string, do func(*cobra.Command, *engine.Program, engine.Options) error) *cobra.Command {
	c := &cobra.Command{Use: use, Short: short, Args: oneFile, RunE: func(c *cobra.Command, args []string) error {
		options, err := in.options(c, args)
		if err != nil {
			return err
		}
		if options.Errors = in.programOutput(in.stderr); options.NextLine == nil {
			options.NextLine = in.linesOf(in.stdin)
		}
		doc, err := in.open(c, args)
		if err != nil {
			return err
		}
		p, problem := in.withCall(doc)
		if problem != nil {
			return in.conclude(p, problem, nil)
		}
		in.warn(p)
		return do(c, p, options)
	}}
	in.runsProgram(c)
	return c
}

func (in *invocation) runCommand() *cobra.Command {
	var phrases bool
	c := in.batchCommand("run FILE [-- ARGS]", "Run a program: its output, then its value and type", func(c *cobra.Command, p *engine.Program, options engine.Options) error {
		if phrases && p.Language.Phrases {
			return in.runPhrases(c.Context(), p, options)
		}
		var output io.Writer
		if !in.json {
			output = in.programOutput(in.stdout)
		}
		outcome, err := engine.Run(c.Context(), p, options, output)
		if err != nil {
			return err
		}
		return in.conclude(p, outcome.Problem, &outcome)
	})
	c.Flags().BoolVar(&phrases, "phrases", false, "answer each phrase as OCaml's toplevel does: val x : int = 3")
	c.Flags().BoolVar(&in.json, "json", false, "print the result as one JSON object")
	return c
}

func (in *invocation) runPhrases(ctx context.Context, p *engine.Program, options engine.Options) error {
	var answers []string
	var output io.Writer
	if !in.json {
		output = in.programOutput(in.stdout)
	}
	outcome, err := engine.RunPhrases(ctx, p, options, output, func(answer string) (err error) {
		if in.json {
			answers = append(answers, answer)
			return nil
		}
		in.endLine()
		_, err = fmt.Fprintln(output, answer)
		return err
	})
	if err != nil {
		return err
	}
	r := resultOf(p, outcome.Problem, &outcome)
	r.Phrases, r.answer = answers, ""
	return in.write(r)
}

// A step is a position in a run, as --json prints it.
type step struct {
	Step int    `json:"step"`
	Mode string `json:"mode"`
	Rule string `json:"rule"`
	place
	Depth    int    `json:"depth"`
	Output   string `json:"output"`
	Value    string `json:"value,omitempty"`
	Sentence string `json:"sentence"`
}

func stepOf(at engine.Position, output string, p *engine.Program) step {
	return step{at.Step, at.Mode, at.Rule, placeOf(at.Place, p), at.Depth, output, at.Value, at.Sentence}
}

func (p place) String() string {
	return strings.TrimPrefix(fmt.Sprintf("%s:%d:%d", p.File, p.Line, p.Col), ":")
}

func (in *invocation) traceCommand() *cobra.Command {
	var terms bool
	c := in.batchCommand("trace FILE", "Print the machine's steps", func(c *cobra.Command, p *engine.Program, options engine.Options) error {
		signal.Notify(make(chan os.Signal, 1), syscall.SIGPIPE) // a closed pipe is then an error, and a quiet end
		buffer := bufio.NewWriter(in.stdout)
		read := options.NextLine
		options.NextLine = func() string {
			_ = buffer.Flush() // the next write reports any error
			return read()
		}
		var output strings.Builder // for the JSON result
		wrote := func(text string) {
			if in.json {
				output.WriteString(text)
			}
		}
		var outcome engine.Outcome
		var err error
		if terms {
			const size = 300
			outcome, err = engine.TraceTerms(c.Context(), p, options, size, func(r engine.Reduction) error {
				wrote(r.Wrote)
				return in.writeTerm(buffer, r)
			})
		} else {
			outcome, err = engine.Trace(c.Context(), p, options, func(s engine.Step) error {
				wrote(s.Wrote)
				return in.writeStep(buffer, s, p)
			})
		}
		if err = errors.Join(err, buffer.Flush()); err != nil {
			return err
		}
		outcome.Output = output.String() + outcome.Output
		return in.conclude(p, outcome.Problem, &outcome)
	})
	c.Flags().BoolVar(&terms, "terms", false, "print the reduction sequence, a whole program on each line")
	c.Flags().BoolVar(&in.json, "json", false, "print one JSON object for each step, then one for the result")
	return c
}

func (in *invocation) writeStep(w io.Writer, s engine.Step, p *engine.Program) error {
	if in.json {
		return writeJSON(w, stepOf(s.Position, s.Wrote, p))
	}
	const row = "%5v  %-6s  %-7s  %5v  %-16s  %s\n%s"
	text := fmt.Sprintf(row, s.Step, s.Mode, placeOf(s.Place, p), s.Depth, s.Rule, s.Sentence, outputLines(s.Wrote))
	if s.Step == 0 {
		text = fmt.Sprintf(row, "step", "mode", "at", "depth", "rule", "what happens", text)
	}
	_, err := io.WriteString(in.report(w), text)
	return err
}

func (in *invocation) writeTerm(w io.Writer, r engine.Reduction) error {
	if in.json {
		return writeJSON(w, struct {
			Step   int    `json:"step"`
			Rule   string `json:"rule,omitempty"`
			Term   string `json:"term"`
			Output string `json:"output,omitempty"`
		}{r.Step, r.Rule, r.Term.Text, r.Wrote})
	}
	arrow := "→"
	if r.Step == 0 {
		arrow = " "
	}
	_, err := fmt.Fprintf(in.report(w), "%s%s %s\n", outputLines(r.Wrote), arrow, r.Term.Text)
	return err
}

// outputLines sets a program's output apart from the trace around it.
func outputLines(output string) string {
	var b strings.Builder
	for line := range strings.Lines(output) {
		b.WriteString("       output: " + strings.TrimSuffix(line, "\n") + "\n")
	}
	return b.String()
}

var formats = map[string]func(io.Writer, *engine.Derivation) error{"text": export.Text, "latex": export.LaTeX}

func (in *invocation) deriveCommand() *cobra.Command {
	var types, prelude bool
	var format string
	var depth uint16
	c := in.batchCommand("derive FILE", "Print the derivation tree of a program's value, or of its type", func(c *cobra.Command, p *engine.Program, limits engine.Options) error {
		write, known := formats[format]
		if !known {
			return fmt.Errorf("there is no format %q; the formats are text and latex", format)
		}
		options := engine.DeriveOptions{Depth: int(depth), OpenPrelude: prelude, Run: limits}
		var tree *engine.Derivation
		var err error
		if types {
			tree, err = engine.DeriveTypes(p, options)
		} else {
			tree, err = engine.DeriveEvaluation(c.Context(), p, options)
		}
		if tree == nil {
			return err
		}
		return cmp.Or(write(in.report(in.stdout), tree), err)
	})
	c.Flags().BoolVar(&types, "types", false, "derive the type, not the value")
	c.Flags().StringVar(&format, "format", "text", "the `FORMAT`: text, or latex for a document that uses bussproofs")
	c.Flags().Uint16Var(&depth, "depth", 0, "show only the first `N` levels (default: all)")
	c.Flags().BoolVar(&prelude, "prelude", false, "derive calls into the prelude too")
	return c
}
