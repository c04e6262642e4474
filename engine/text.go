package engine

import (
	"context"
	"fmt"
	"strings"
	"text/tabwriter"

	"backstep/infer"
)

// The panes as text, for the commands that show them.

const (
	textRows  = 200
	textWidth = 70
)

func linesOr(lines []string, none string) string {
	if len(lines) == 0 {
		return none
	}
	return strings.Join(lines, "\n")
}

// table aligns the tab-separated cells of the first rows of a list that has so many.
func table(rows []string, total int, none string) string {
	var b strings.Builder
	w := tabwriter.NewWriter(&b, 0, 0, 2, ' ', 0)
	_, _ = w.Write([]byte(linesOr(rows, none))) // a strings.Builder does not fail
	_ = w.Flush()
	lines := strings.Split(b.String(), "\n")
	for i := range lines {
		lines[i] = strings.TrimRight(lines[i], " ")
	}
	if total > len(rows) {
		lines = append(lines, fmt.Sprintf("… and %d more", total-len(rows)))
	}
	return strings.Join(lines, "\n")
}

func breakpointsText(d *Debugger) string {
	var lines []string
	for _, b := range d.Breakpoints() {
		lines = append(lines, fmt.Sprintf("%d  %s", b.Number, b))
	}
	return linesOr(lines, "There are no breakpoints.")
}

func listText(list infer.List, relation, none string) string {
	var rows []string
	for i := range min(list.Len, textRows) {
		row := list.Row(i)
		if row.Right != "" {
			row.Left += " " + relation + " " + row.Right
		}
		rows = append(rows, row.Left+"\t"+row.Note)
	}
	return table(rows, list.Len, none)
}

func environmentText(d *Debugger) string {
	if d.view == Types {
		return listText(d.Inference().At(d.typing.Step()).Context, ":", "Γ is empty.")
	}
	outline := d.Environment()
	var rows []string
	for _, item := range outline.Items(0, textRows, textWidth) {
		row := strings.Repeat("  ", item.Indent) + item.Name
		if item.Value != "" {
			row += "\t= " + strings.TrimSpace(item.Location+" "+item.Value) + "\t"
		}
		if item.Type != "" {
			row += ": " + item.Type
		}
		if item.Abstract {
			row += " (abstract)"
		}
		if item.Shadowed {
			row += " (shadowed)"
		}
		rows = append(rows, row)
	}
	return table(rows, outline.Len(), "The environment is empty.")
}

func stackText(d *Debugger) string {
	if d.view == Types {
		m := d.Inference().Scene(d.typing.Step())
		return "Constraints:\n" + listText(m.Constraints, "=", "none") + "\nSubstitution:\n" + listText(m.Substitution, "↦", "empty")
	}
	var rows []string
	for _, f := range d.Frames(0, textRows, textWidth) {
		number, note := fmt.Sprint(f.Number), ""
		if f.Number == 0 {
			number = "-"
		}
		switch {
		case f.Verdict != "" && f.Fate == Catching:
			note = "catches it: " + f.Verdict
		case f.Verdict != "":
			note = "lets it pass: " + f.Verdict
		case f.Fate == Discarded:
			note = "discarded by " + f.Rule
		case f.Fate == Catching:
			note = "catches the raise"
		case f.Handler:
			note = "handler"
		}
		rows = append(rows, strings.Join([]string{number, f.Text, d.x.Line(f.Span), note}, "\t"))
	}
	total, _ := d.FrameCount()
	text := table(rows, total, "The continuation is empty.")
	if exception := d.Exception(textWidth); exception != "" {
		return "Raised: " + exception + "\n" + text
	}
	return text
}

func termText(_ context.Context, d *Debugger, _ string) (string, error) {
	const size = 2000
	return d.run.Replays.Terms().Term(d.run.State(), size).Text, nil
}

func derivationText(ctx context.Context, d *Debugger, _ string) (string, error) {
	judgements, err := d.Judgements(ctx, textRows/4)
	if err != nil {
		return "", err
	}
	var rows []string
	for _, row := range judgements {
		mark := "  "
		if row.State == JudgementCurrent {
			mark = "> "
		}
		rows = append(rows, mark+strings.Repeat("  ", row.Indent)+row.Text+"\t"+row.Rule)
	}
	return table(rows, 0, ""), nil
}

func ruleText(ctx context.Context, d *Debugger, _ string) (string, error) {
	rule, err := d.Rule(ctx)
	if err != nil {
		return "", err
	}
	var rows []string
	for _, premise := range rule.Premises {
		rows = append(rows, premise.Schema+"\t"+premise.Filled)
	}
	rows = append(rows, "--------\t"+rule.Name, rule.Conclusion.Schema+"\t"+rule.Conclusion.Filled)
	return table(rows, 0, ""), nil
}

func storeText(_ context.Context, d *Debugger, _ string) (string, error) {
	const height = 40
	var lines []string
	for _, line := range d.Store().Sheet(textWidth, height).Lines {
		lines = append(lines, line.String())
	}
	if len(lines) == 0 {
		return "The environment reaches no mutable cell.", nil
	}
	return strings.Join(lines, "\n"), nil
}

func signatureText(d *Debugger) string {
	switch p := d.program; {
	case p.Types == nil:
		return "The program has a type error, so it has no signature."
	case !p.Language.Phrases:
		return p.Type()
	default:
		return linesOr(p.Types.Signature(), "The file defines nothing.")
	}
}

func warningsText(d *Debugger) string {
	var texts []string
	if d.program.Types != nil {
		for _, warning := range d.program.Warnings() {
			texts = append(texts, strings.TrimSuffix(warning.Render(), "\n"))
		}
	}
	return linesOr(texts, "There are no warnings.")
}
