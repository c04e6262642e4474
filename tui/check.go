package tui

import (
	"bufio"
	"fmt"
	"io"
	"strings"

	"github.com/spf13/cobra"

	"backstep/engine"
	"backstep/infer"
	"backstep/syntax"
	"backstep/tui/internal/screen"
)

func (in *invocation) checkCommand() *cobra.Command {
	var steps bool
	c := &cobra.Command{Use: "check FILE", Short: "Print a program's type or signature, or explain why it has none", Args: cobra.MaximumNArgs(1),
		RunE: func(c *cobra.Command, args []string) error {
			doc, err := in.open(c, args)
			if err != nil {
				return err
			}
			if doc.Lesson != nil {
				if mistake := screen.CheckLesson(c.Context(), doc.Lesson); mistake != nil {
					return in.conclude(doc.Program, mistake, nil)
				}
				in.complain(fmt.Sprintf("%s: all %d stops play\n", doc.Source.Name, len(doc.Lesson.Stops)))
			}
			if steps && doc.Program.Tree != nil {
				if err := in.writeInference(doc.Program); err != nil {
					return err
				}
			}
			in.warn(doc.Program)
			return in.conclude(doc.Program, doc.Problem, nil)
		}}
	in.takesProgram(c)
	c.Flags().BoolVar(&steps, "steps", false, "first print the inference, step by step")
	c.Flags().BoolVar(&in.json, "json", false, "print the result as one JSON object, after one for each step")
	return c
}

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

func (in *invocation) writeInference(p *engine.Program) error {
	trace, w := infer.Record(p.Language, p.Tree), bufio.NewWriter(in.stdout)
	for n := 0; n <= trace.Last(); n++ {
		m := trace.At(n)
		s := typeStep{Step: n, Kind: m.Kind.String(), Phase: m.Phase, Rule: m.Rule, place: placeOf(m.Span, p), Judgement: m.Judgement,
			Fresh: m.Fresh, Adds: m.Constraints.Added("="), Binds: m.Substitution.Added("↦"), Assumes: m.Context.Added(":"), Sentence: m.Sentence}
		if m.Equation != nil {
			s.Equation = m.Equation.LeftText + " = " + m.Equation.RightText
			if list := m.Constraints; list.Len > 0 && list.Row(0).Mark == infer.Current {
				s.Equation = list.Row(0).Left + " = " + list.Row(0).Right // the part of it that is in hand
			}
		}
		var err error
		if in.json {
			err = writeJSON(w, s)
		} else {
			_, err = io.WriteString(in.report(w), handoutRow(s, m))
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

// handoutRow writes a step as a row of a table 100 columns wide.
func handoutRow(s typeStep, m infer.Moment) string {
	const format, subjectWidth, effectWidth = "%4v  %-6s  %-12s  %-34s  %s", 34, 36
	row := func(cells ...string) string {
		return strings.TrimRight(fmt.Sprintf(format, cells[0], cells[1], cells[2], cells[3], cells[4]), " ") + "\n"
	}
	if s.Step == 0 {
		return row("step", "at", "rule", "judgement or equation", "effect") + strings.Repeat("─", 100) + "\n"
	}
	subject, effects := s.Judgement+s.Equation, s.Binds
	if len(s.Fresh) > 0 {
		effects = append(effects, "new "+strings.Join(s.Fresh, ", "))
	}
	verb := "adds "
	if s.Phase == "checking" {
		verb = "checks "
	}
	for _, constraint := range s.Adds {
		effects = append(effects, verb+constraint)
	}
	switch {
	case m.Kind == infer.Entered:
		subject = m.Span.Brief(subjectWidth-4) + " : ?"
	case m.Kind == infer.Dropped:
		effects = []string{"dropped"}
	case m.Kind == infer.Assumed && len(s.Assumes) > 0:
		subject, effects = strings.Join(s.Assumes, ", "), append(effects, "enters Γ")
	case len(effects) == 0 && s.Judgement == "":
		effects = []string{syntax.Unmarked(s.Sentence)}
	}
	left, right := fold(subject, subjectWidth), []string{}
	for _, effect := range effects {
		right = append(right, fold(effect, effectWidth)...)
	}
	lines := max(len(left), len(right), 1)
	left, right = append(left, make([]string, lines)...), append(right, make([]string, lines)...)
	var text strings.Builder // a step has a line for each item of a list
	text.WriteString(row(fmt.Sprint(s.Step), s.String(), s.Rule, left[0], right[0]))
	for i := 1; i < lines; i++ {
		text.WriteString(row("", "", "", left[i], right[i]))
	}
	return text.String()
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
