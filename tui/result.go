package tui

import (
	"fmt"
	"io"
	"strings"

	"backstep/engine"
	"backstep/syntax"
)

// A result is how a command on a program ended, as --json prints it.
type result struct {
	Status      string       `json:"status"`
	Value       string       `json:"value,omitempty"`
	Exception   string       `json:"exception,omitempty"`
	Cut         bool         `json:"cut,omitempty"`
	Exit        *int         `json:"exit,omitempty"`
	Type        string       `json:"type,omitempty"`
	Signature   []definition `json:"signature,omitzero"`
	Phrases     []string     `json:"phrases,omitempty"`
	Output      *string      `json:"output,omitempty"`
	Steps       *int         `json:"steps,omitempty"`
	Diagnostics []diagnostic `json:"diagnostics,omitempty"`
	Warnings    []diagnostic `json:"warnings,omitempty"`
	Calls       []call       `json:"calls,omitempty"`

	code      exit
	answer    string // for standard output, without --json
	complaint string // and for standard error
}

type definition struct {
	Name string `json:"name"`
	Type string `json:"type"`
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
	Hint     string    `json:"hint,omitempty"`
	Related  []note    `json:"related,omitempty"`
	Suspects []suspect `json:"suspects,omitempty"`
	Fixes    []fix     `json:"fixes,omitempty"`
}

// A stretch is a place and its end, which is excluded.
type stretch struct {
	place
	EndLine int `json:"end_line"`
	EndCol  int `json:"end_col"`
}

type suspect struct {
	Message string `json:"message"`
	stretch
}

type fix struct {
	Message string `json:"message"`
	Edits   []edit `json:"edits"`
}

type edit struct {
	stretch
	Text string `json:"text"`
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

func stretchOf(span syntax.Span, p *engine.Program) stretch {
	end := span.Source.Position(span.End)
	return stretch{placeOf(span, p), end.Line, end.Col}
}

func diagnosticOf(problem *syntax.Diagnostic, p *engine.Program) diagnostic {
	d := diagnostic{note: note{problem.Message, placeOf(problem.Span, p)}, Hint: problem.Hint}
	for _, related := range problem.Folded(syntax.MaxNotes).Related {
		d.Related = append(d.Related, note{related.Message, placeOf(related.Span, p)})
	}
	for _, s := range problem.Suspects {
		d.Suspects = append(d.Suspects, suspect{s.Message, stretchOf(s.Span, p)})
	}
	for _, offered := range problem.Fixes {
		f := fix{Message: offered.Message}
		for _, e := range offered.Edits {
			f.Edits = append(f.Edits, edit{stretchOf(e.Span, p), e.Text})
		}
		d.Fixes = append(d.Fixes, f)
	}
	return d
}

// conclude reports how things ended: with a problem, which may be nil, and for a
// program that ran, its outcome. It returns the exit code as an error.
func (in *invocation) conclude(p *engine.Program, problem *syntax.Diagnostic, ran *engine.Outcome) error {
	r := resultOf(p, problem, ran)
	if p.Types != nil && problem == nil && ran == nil {
		r.addSignature(p, in.json)
	}
	return in.write(r)
}

func resultOf(p *engine.Program, problem *syntax.Diagnostic, ran *engine.Outcome) (r result) {
	if problem != nil {
		r.addProblems(p, problem)
	}
	if r.Status = r.code.status(); p.Types == nil {
		return r
	}
	for _, warning := range p.Warnings() {
		r.Warnings = append(r.Warnings, diagnosticOf(warning, p))
	}
	if p.HasValue() {
		r.Type = p.Type()
	}
	if ran != nil {
		r.addOutcome(p, ran)
	}
	return r
}

// addProblems adds a problem or, if it is why the program does not check, all the reasons.
func (r *result) addProblems(p *engine.Program, problem *syntax.Diagnostic) {
	all := []*syntax.Diagnostic{problem}
	if problem == p.Problem() {
		all = p.Problems()
	}
	var texts []string
	for _, d := range all {
		r.Diagnostics, texts = append(r.Diagnostics, diagnosticOf(d, p)), append(texts, d.Render())
	}
	r.code, r.complaint = exitFor(problem), strings.Join(texts, "\n")
}

func (r *result) addSignature(p *engine.Program, json bool) {
	if !p.Language.Phrases {
		r.answer = r.Type + "\n"
	} else if json {
		r.Signature = []definition{}
		for _, v := range p.Types.Values() {
			r.Signature = append(r.Signature, definition{v.Name, v.Text})
		}
	} else if items := p.Types.Signature(); len(items) > 0 {
		r.answer = strings.Join(items, "\n") + "\n"
	}
}

func (r *result) addOutcome(p *engine.Program, ran *engine.Outcome) {
	r.Exception, r.Cut, r.Output, r.Steps = ran.Exception, ran.Cut, &ran.Output, &ran.Steps
	for _, c := range ran.Calls {
		r.Calls = append(r.Calls, call{c.Text, placeOf(c.Site, p), c.Omitted})
	}
	switch {
	case ran.Problem != nil:
		r.complaint += callTrace(ran.Calls)
	case ran.Exited:
		if r.Exit, r.code = &ran.ExitCode, exit(ran.ExitCode); r.code != exitOK {
			r.Status = "exit"
		}
	case p.HasValue():
		r.Value = ran.Value
		// A file of phrases is run for its output, and says no more than OCaml would.
		if kind, _, known := p.Types.Type.Shape(); !p.Language.Phrases || !known || kind != syntax.UnitType {
			r.answer = r.Value + " : " + r.Type + "\n"
		}
		if r.Cut {
			r.complaint = "backstep: the value is too large to print whole, so it was cut at the `…`\n"
		}
	}
}

// write prints a result, and returns its exit code as an error.
func (in *invocation) write(r result) (err error) {
	in.endLine()
	switch {
	case in.json:
		err = writeJSON(in.stdout, r)
	case r.Steps != nil:
		_, err = io.WriteString(in.programOutput(in.stdout), r.answer)
	default:
		_, err = io.WriteString(in.report(in.stdout), r.answer)
	}
	if !in.json {
		in.complain(r.complaint)
	}
	if err != nil || r.code == exitOK {
		return err
	}
	return r.code
}

// warn prints the warnings about a well-typed program, unless they go in its JSON.
func (in *invocation) warn(p *engine.Program) {
	if p.Types != nil && !in.json {
		for _, warning := range p.Warnings() {
			in.complain(warning.Render())
		}
	}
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
