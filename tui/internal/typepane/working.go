package typepane

import (
	"fmt"

	"backstep/infer"
	"backstep/tui/internal/canvas"
	"backstep/tui/internal/pane"
	"backstep/tui/internal/theme"
	"backstep/tui/internal/widget"
)

// A Working is the stages from a type as it was collected to its scheme, or to how it is printed.
type Working []infer.Row

// Lines wraps the stages to a pane's inside.
func (p Working) Lines(r canvas.Region) (lines []canvas.Text) {
	widest := 0
	for _, row := range p {
		widest = max(widest, len(row.Left))
	}
	for _, row := range p {
		text := canvas.Styled(row.Right, theme.Ink(theme.TypeName))
		if row.Mark == infer.Added {
			text[0].Style = theme.Strong(theme.Good)
		}
		if row.Note != "" {
			text = append(text, widget.Aside(" ("+row.Note+")")...)
		}
		lines = append(lines, widget.HangType(r.Padded(), canvas.Styled(fmt.Sprintf("%-*s ", widest, row.Left), theme.Ink(theme.Keyword)), text)...)
	}
	return lines
}

// Draw is part of Pane.
func (p Working) Draw(r canvas.Region, s pane.State) canvas.Box {
	s.DrawTail(r.Padded(), p.Lines(r))
	return canvas.Box{Title: widget.Plain("Working")}
}
