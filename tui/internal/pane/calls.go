package pane

import (
	"fmt"
	"slices"

	"backstep/engine"
	"backstep/tui/internal/canvas"
	"backstep/tui/internal/theme"
	"backstep/tui/internal/widget"
)

// Calls is the call tree.
type Calls engine.CallTree

// Draw is part of Pane.
func (p Calls) Draw(r canvas.Region, s State) canvas.Box {
	var box canvas.Box
	if p.Only != "" {
		box.Title = widget.Plain("Calls").Add(" of "+p.Only, theme.Strong(theme.Warning))
	}
	if len(p.Rows) == 0 {
		none := "There are no calls of the program's own functions."
		if p.Partial {
			none = "There are none so far."
		}
		Message(none).Draw(r, s)
		return box
	}
	if !s.Free {
		s.Selected, s.Top = p.Nearest, p.Nearest-r.H/2
	}
	first, count := s.Window(len(p.Rows), r.H, -1)
	rows, depths := p.Rows[first:][:count], make([]int, count)
	for y, row := range rows {
		depths[y] = row.Indent
	}
	for y, guide := range widget.Guides(depths, r.W) {
		line := r.Padded().Row(y)
		_, line = line.Left(line.Write(0, 0, guide))
		drawCall(line, rows[y])
		if first+y == p.Nearest && rows[y].UnderWay {
			r.Row(y).Tint(s.Lit)
		}
	}
	if selected := p.Rows[s.Selected]; s.Active && selected.Hidden == 0 {
		box.Foot = widget.Muted(fmt.Sprintf("called on line %d, %s", selected.Site.Position().Line, selected.Steps()))
	}
	if y := s.Selected - first; s.Active && s.Selected == p.Nearest && p.Rows[p.Nearest].UnderWay && y >= 0 && y < r.H {
		r.Put(0, y, "›", theme.Style{Ink: theme.Accent, Paper: s.Lit, Bold: true})
	} else if s.Active {
		MarkRow(r, y)
	}
	return box
}

// drawCall draws a row. The arguments give way before the result does.
func drawCall(r canvas.Region, row engine.CallRow) {
	if row.Hidden > 0 {
		r.Write(0, 0, widget.Muted(row.String()))
		return
	}
	sign, style, outcome := "  ", theme.Style{Bold: row.UnderWay}, theme.Ink(theme.Good)
	switch {
	case row.Open:
		sign = "▾ "
	case row.Size() > 1:
		sign = "▸ "
	}
	switch {
	case row.Ending == engine.CallRaises:
		style.Ink, outcome = theme.Bad, theme.Strong(theme.Bad)
	case row.InLibrary():
		style.Ink, outcome = theme.Muted, theme.Ink(theme.Muted)
	case row.Ending != engine.CallReturns:
		outcome = theme.Ink(theme.Muted)
	}
	if row.Tail {
		sign += "↳ "
	}
	var verdict canvas.Text
	if row.Verdict == engine.JudgedRight {
		verdict = canvas.Styled(" right", theme.Strong(theme.Good))
	}
	if row.Verdict == engine.JudgedWrong {
		verdict = canvas.Styled(" wrong", theme.Strong(theme.Bad))
	}
	_, r = r.Left(r.Put(0, 0, sign, theme.Ink(theme.Muted)))
	r.Write(0, 0, slices.Concat(widget.Fit(r,
		widget.Part{Text: canvas.Styled(row.Text, style), Rank: 1, Least: r.W / 2},
		widget.Part{Text: canvas.Styled(" "+row.Outcome(), outcome), Rank: 2, Least: 8},
		widget.Part{Text: verdict, Rank: widget.Whole, Least: widget.Whole})...))
}
