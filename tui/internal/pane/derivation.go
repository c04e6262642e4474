package pane

import (
	"fmt"
	"slices"

	"backstep/engine"
	"backstep/tui/internal/canvas"
	"backstep/tui/internal/theme"
	"backstep/tui/internal/widget"
)

// A Derivation is the derivation so far, of the evaluation or of the typing, as an outline.
type Derivation struct {
	Rows   []engine.JudgementRow
	Closed bool // the step is inside a prelude call, which is a leaf
}

// Listed returns the rows as they are drawn, and counted by a selection.
func (p Derivation) Listed() []engine.JudgementRow {
	if len(p.Rows) == 0 || p.Rows[0].Depth == 0 {
		return p.Rows
	}
	above := engine.JudgementRow{Indent: p.Rows[0].Indent, Subject: "… the rest is too far up to list", State: engine.JudgementOmitted}
	return append([]engine.JudgementRow{above}, p.Rows...)
}

// Draw is part of Pane.
func (p Derivation) Draw(r canvas.Region, s State) canvas.Box {
	whole, rows := r, p.Listed()
	r = r.Padded()
	// The premises of the current judgement are the last rows, and may have half the pane.
	current := slices.IndexFunc(rows, func(row engine.JudgementRow) bool { return row.State == engine.JudgementCurrent })
	if !s.Free {
		s.Top, s.Selected = current-r.H/2, max(0, current)
	}
	first, count := s.Window(len(rows), r.H, -1)
	rows = rows[first:][:count]
	depths := make([]int, count)
	for y, row := range rows {
		depths[y] = row.Indent
	}
	for y, guide := range widget.Guides(depths, r.W) {
		_, rest := r.Row(y).Left(r.Write(0, y, guide))
		if drawJudgement(rest, rows[y]); rows[y].State == engine.JudgementCurrent {
			r.Row(y).Tint(s.Lit)
		}
	}
	if s.Active && s.Free {
		MarkRow(whole, s.Selected-first)
	}
	if p.Closed {
		return canvas.Box{Corner: widget.Aside("`:prelude` shows inside this call")}
	}
	return canvas.Box{Corner: widget.Muted("premises below their conclusion")}
}

// drawJudgement draws a row. The environment gives way first, and the result last.
func drawJudgement(r canvas.Region, row engine.JudgementRow) {
	sign, style := judgementStyle(row.State)
	rule := canvas.Styled(row.Rule, theme.Ink(theme.Keyword))
	if row.Folded > 0 && row.State != engine.JudgementOmitted {
		rule = append(widget.Muted(fmt.Sprintf("+%s ", widget.Grouped(row.Folded))), rule...)
	}
	_, r = r.Left(r.Put(0, 0, sign, style))
	room, _ := r.Left(r.W - 1)
	shown := len(row.Given) - 1
	for shown > 0 && r.Width(row.Given[shown]+row.Subject+row.Outcome)+r.Measure(rule) > room.W {
		shown--
	}
	parts := widget.Fit(room,
		widget.Part{Text: canvas.Styled(row.Given[shown], style), Least: widget.Whole},
		widget.Part{Text: canvas.Styled(row.Subject, style), Rank: 2, Least: 12},
		widget.Part{Text: canvas.Styled(row.Outcome, style), Rank: 3, Least: 12},
		widget.Part{Text: rule, Rank: 1, Least: widget.Whole})
	r.Write(0, 0, slices.Concat(parts[:3]...))
	r.WriteRight(0, parts[3])
}

func judgementStyle(state engine.JudgementState) (sign string, style theme.Style) {
	switch state {
	case engine.JudgementCurrent:
		return "▶ ", theme.Style{Bold: true}
	case engine.JudgementOpen:
		return "▾ ", theme.Style{}
	case engine.JudgementFinished:
		return "✓ ", theme.Ink(theme.Good)
	case engine.JudgementRaised:
		return "✗ ", theme.Ink(theme.Bad)
	case engine.JudgementPending, engine.JudgementOmitted:
	}
	return "  ", theme.Ink(theme.Muted)
}
