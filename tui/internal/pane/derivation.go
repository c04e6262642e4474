package pane

import (
	"fmt"
	"strings"

	"backstep/engine"
	"backstep/tui/internal/canvas"
	"backstep/tui/internal/theme"
	"backstep/tui/internal/widget"
)

// A Derivation is the big-step derivation so far, as an outline.
type Derivation struct {
	Rows   func(limit int) []engine.JudgementRow
	Closed bool // the step is inside a prelude call, which is a leaf
}

// Draw is part of Pane.
func (p Derivation) Draw(r canvas.Region, s State) canvas.Box {
	const scrollback = 200
	r = r.Padded()
	limit := r.H
	if s.Free {
		limit = scrollback
	}
	rows := p.Rows(limit)
	if s.Free && s.Total <= r.H {
		s.Top += len(rows) - s.Total // the window has just been widened upwards
	}
	first, count := s.Window(len(rows), r.H, len(rows)-1)
	for y, row := range rows[first:][:count] {
		sign, style := judgementStyle(row.State)
		aside := canvas.Styled(row.Rule, theme.Ink(theme.Keyword))
		if row.Folded > 0 && row.State != engine.JudgementOmitted {
			aside = append(widget.Muted(fmt.Sprintf("+%s ", widget.Grouped(row.Folded))), aside...)
		}
		text, _ := r.Row(y).Left(r.WriteRight(y, aside) - 1)
		guides := strings.Repeat("│ ", min(row.Indent, text.W/6))
		text.Write(0, 0, canvas.Styled(guides, theme.Ink(theme.Border)).Add(sign, style).Add(row.Text, style))
		if row.State == engine.JudgementCurrent {
			r.Row(y).Tint(s.Lit)
		}
	}
	if p.Closed {
		return canvas.Box{Corner: widget.Aside("`:prelude` shows inside this call")}
	}
	return canvas.Box{Corner: widget.Muted("premises below their conclusion")}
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
	}
	return "  ", theme.Ink(theme.Muted)
}
