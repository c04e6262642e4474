package tui

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"backstep/engine"
	"backstep/infer"
	"backstep/syntax"
	"backstep/tui/internal/export"
)

// A typeStep is a step of an inference, as --json prints it.
type typeStep struct {
	Step  int    `json:"step"`
	Kind  string `json:"kind"`
	Phase string `json:"phase"`
	Rule  string `json:"rule"`
	place
	Judgement string   `json:"judgement,omitempty"`
	Equation  string   `json:"equation,omitempty"`
	Fresh     []string `json:"fresh,omitempty"`
	Adds      []string `json:"adds,omitempty"`
	Binds     []string `json:"binds,omitempty"`
	Assumes   []string `json:"assumes,omitempty"`
	Sentence  string   `json:"sentence"`
}

func typeStepOf(trace *infer.Trace, n int, p *engine.Program) (typeStep, infer.Moment) {
	m := trace.At(n)
	s := typeStep{Step: n, Kind: m.Kind.String(), Phase: m.Phase, Rule: m.Rule, place: placeOf(m.Span, p), Judgement: m.Judgement,
		Fresh: m.Fresh, Adds: m.Constraints.Added("="), Binds: m.Substitution.Added("↦"), Assumes: m.Context.Added(":"), Sentence: m.Sentence}
	if m.Equation != nil {
		s.Equation = m.Equation.LeftText + " = " + m.Equation.RightText
		if list := m.Constraints; list.Len > 0 && (list.Row(0).Mark == infer.Current || p.IsEquations()) {
			s.Equation = list.Row(0).Left + " = " + list.Row(0).Right // the part of it that is in hand
		}
	}
	return s, m
}

// writeSteps prints an inference as a table, or with --json as an object for each step.
func (in *invocation) writeSteps(p *engine.Program, trace *infer.Trace) error {
	w := bufio.NewWriter(in.stdout)
	for n := 0; n <= trace.Last(); n++ {
		s, m := typeStepOf(trace, n, p)
		var err error
		switch {
		case in.json:
			err = writeJSON(w, s)
		case n == 0:
			_, err = io.WriteString(in.report(w), tableRow(headings(p))+strings.Repeat("─", 100)+"\n")
		default:
			_, err = io.WriteString(in.report(w), tableRow(handoutRow(s, m)))
		}
		if err != nil {
			return err
		}
	}
	if !in.json {
		_ = w.WriteByte('\n') // Flush reports any error
	}
	return w.Flush()
}

func headings(p *engine.Program) export.Step {
	row := export.Step{Number: "step", Place: "at", Rule: "rule", Subject: "judgement or equation", Effects: []string{"effect"}}
	if p.IsEquations() {
		row.Subject = "equation"
	}
	return row
}

// handoutRow says what a step is about and what it does, in the cells of a table.
func handoutRow(s typeStep, m infer.Moment) export.Step {
	row := export.Step{Number: fmt.Sprint(s.Step), Place: s.String(), Rule: s.Rule, Subject: s.Judgement + s.Equation, Effects: quoted("", s.Binds)}
	if len(s.Fresh) > 0 {
		row.Effects = append(row.Effects, "new "+syntax.Code(strings.Join(s.Fresh, ", ")))
	}
	verb := "adds "
	if s.Phase == "checking" {
		verb = "checks "
	}
	row.Effects = append(row.Effects, quoted(verb, s.Adds)...)
	switch {
	case m.Kind == infer.Entered:
		row.Subject = m.Span.Brief(subjectWidth-4) + " : ?"
	case m.Kind == infer.Dropped:
		row.Effects = []string{"dropped"}
	case m.Kind == infer.Assumed && len(s.Assumes) > 0:
		row.Subject, row.Effects = strings.Join(s.Assumes, ", "), append(row.Effects, "enters Γ")
	case len(row.Effects) == 0 && s.Judgement == "":
		row.Effects = []string{s.Sentence}
	}
	return row
}

func quoted(verb string, texts []string) (effects []string) {
	for _, text := range texts {
		effects = append(effects, verb+syntax.Code(text))
	}
	return effects
}

const subjectWidth, effectWidth = 34, 36

// tableRow writes a step in lines 100 columns wide.
func tableRow(row export.Step) string {
	left, right := fold(row.Subject, subjectWidth), []string{}
	for _, effect := range row.Effects {
		right = append(right, fold(syntax.Unmarked(effect), effectWidth)...)
	}
	lines := max(len(left), len(right), 1)
	left, right = append(left, make([]string, lines)...), append(right, make([]string, lines)...)
	var text strings.Builder // a step has a line for each item of a list
	for i := range lines {
		text.WriteString(strings.TrimRight(fmt.Sprintf("%4s  %-6s  %-12s  %-34s  %s", row.Number, row.Place, row.Rule, left[i], right[i]), " ") + "\n")
		row = export.Step{}
	}
	return text.String()
}

// writeHandout prints an inference as a LaTeX document, which ends with its outcome.
func (in *invocation) writeHandout(p *engine.Program, trace *infer.Trace, outcome []string) error {
	h := export.Handout{Title: "Type inference in " + p.Language.Name, Source: p.Source.Text, Headings: headings(p), Outcome: outcome}
	if p.IsEquations() {
		h.Title = "Unification"
	}
	for n := 1; n <= trace.Last(); n++ {
		h.Steps = append(h.Steps, handoutRow(typeStepOf(trace, n, p)))
	}
	return h.LaTeX(in.stdout)
}

// fold breaks text between words into lines of at most width characters.
func fold(text string, width int) []string {
	var lines []string
	for word := range strings.FieldsSeq(syntax.Printable(text)) {
		if last := len(lines) - 1; last >= 0 && len([]rune(lines[last]+" "+word)) <= width {
			lines[last] += " " + word
		} else {
			lines = append(lines, word)
		}
	}
	return lines
}
