package tui

import (
	"fmt"
	"strings"

	"backstep/engine"
	"backstep/syntax"
)

// A result is how a command on a program ended, as --json prints it.
type result struct {
	Status      string       `json:"status"`
	Value       string       `json:"value,omitempty"`
	Cut         bool         `json:"cut,omitempty"`
	Type        string       `json:"type,omitempty"`
	Output      *string      `json:"output,omitempty"`
	Steps       *int         `json:"steps,omitempty"`
	Diagnostics []diagnostic `json:"diagnostics,omitempty"`
	Calls       []call       `json:"calls,omitempty"`
}

type place struct {
	Line int    `json:"line,omitempty"`
	Col  int    `json:"col,omitempty"`
	File string `json:"file,omitempty"` // if it is not the program's own
}

type note struct {
	Message string `json:"message"`
	place
}

type diagnostic struct {
	note
	Hint    string `json:"hint,omitempty"`
	Related []note `json:"related,omitempty"`
}

type call struct {
	Call string `json:"call,omitempty"`
	place
	Omitted int `json:"omitted,omitempty"`
}

func placeOf(span syntax.Span, p *engine.Program) place {
	at := place{Line: span.Position().Line, Col: span.Position().Col}
	if span.Source != nil && span.Source.Name != p.Source.Name {
		at.File = span.Source.Name
	}
	return at
}

// conclude reports how things ended: with a problem, which may be nil, and for a
// program that ran, its outcome. It returns the exit code as an error.
func (in *invocation) conclude(p *engine.Program, problem *syntax.Diagnostic, ran *engine.Outcome) error {
	code, r := exitOK, result{}
	if problem != nil {
		code = exitFor(problem)
		d := diagnostic{note: note{problem.Message, placeOf(problem.Span, p)}, Hint: problem.Hint}
		for _, related := range problem.Folded(syntax.MaxNotes).Related {
			d.Related = append(d.Related, note{related.Message, placeOf(related.Span, p)})
		}
		r.Diagnostics = []diagnostic{d}
	}
	if r.Status = code.status(); p.Types != nil {
		r.Type = p.Type()
	}
	if ran != nil {
		r.Value, r.Cut, r.Output, r.Steps = ran.Value, ran.Cut, &ran.Output, &ran.Steps
		for _, c := range ran.Calls {
			r.Calls = append(r.Calls, call{c.Text, placeOf(c.Site, p), c.Omitted})
		}
	}

	var err error
	switch {
	case in.json:
		err = writeJSON(in.stdout, r)
	case problem != nil && ran != nil:
		in.complain(problem.Render() + callTrace(ran.Calls))
	case problem != nil:
		in.complain(problem.Render())
	case ran != nil:
		_, err = fmt.Fprintf(in.programOutput(in.stdout), "%s : %s\n", r.Value, r.Type)
		if r.Cut {
			in.complain("backstep: the value is too large to print whole, so it was cut at the `…`\n")
		}
	default:
		_, err = fmt.Fprintln(in.report(in.stdout), r.Type)
	}
	if err != nil || code == exitOK {
		return err
	}
	return code
}

// callTrace lists calls, each with the line that made it.
func callTrace(calls []engine.Call) string {
	if len(calls) == 0 {
		return ""
	}
	var b strings.Builder
	b.WriteString("calls under way, innermost first:\n")
	var shown syntax.Span
	for _, c := range calls {
		if c.Omitted > 0 {
			fmt.Fprintf(&b, "  … %d more\n", c.Omitted)
			continue
		}
		fmt.Fprintf(&b, "  %s, called at %s\n", c.Text, c.Site)
		if line := c.Site.Source.Line(c.Site.Position().Line); line != shown {
			fmt.Fprintf(&b, "    %3d | %s\n", c.Site.Position().Line, line.Brief(80))
			shown = line
		}
	}
	return b.String()
}
