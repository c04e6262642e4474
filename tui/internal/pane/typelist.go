package pane

import (
	"slices"
	"strings"

	"backstep/infer"
	"backstep/tui/internal/canvas"
	"backstep/tui/internal/theme"
	"backstep/tui/internal/widget"
)

// A TypeList is Γ, the constraints or the substitution.
type TypeList struct {
	Rows     infer.List
	Relation string   // goes between the two sides of a row
	None     string   // is shown if there are no rows
	Title    string   // "" for the pane's name
	Fresh    []string // variables to list at the foot
}

// Draw is part of Pane.
func (p TypeList) Draw(r canvas.Region, s State) canvas.Box {
	list := p.Rows
	if !s.Free && list.Focus >= 0 {
		s.Selected = list.Focus
	}
	first, count := s.Window(list.Len, r.H, list.Focus)
	if list.Len == 0 {
		r.Write(1, 0, widget.Muted(p.None))
	}
	for y := range count {
		row := list.Row(first + y)
		sign, style := "", theme.Style{}
		switch row.Mark {
		case infer.Unmarked:
		case infer.Current:
			sign, style = "▶", theme.Strong(theme.Accent)
		case infer.Added:
			sign, style = "+", theme.Strong(theme.Good)
		case infer.Rewritten:
			sign, style = "~", theme.Ink(theme.Warning)
		case infer.Conflict:
			sign, style = "✗", theme.Strong(theme.Bad)
		}
		r.Put(1, y, sign, style)
		_, line := r.Row(y).Padded().Left(2)
		p.drawRow(line, row, style)
	}
	if count > 0 && s.Active {
		markRow(r, s.Selected-first)
	}
	var box canvas.Box
	if p.Title != "" {
		box.Title = widget.Plain(p.Title)
	}
	if len(p.Fresh) > 0 {
		box.Foot = widget.Muted("fresh: ").Add(strings.Join(p.Fresh, ", "), theme.Strong(theme.Good))
	}
	return box
}

// drawRow shares a row between its two sides. The note has what they leave.
func (p TypeList) drawRow(r canvas.Region, row infer.Row, style theme.Style) {
	const shortestNote = 16 // the start of one says nothing
	var relation, note canvas.Text
	if row.Right != "" {
		relation = widget.Muted(" " + p.Relation + " ")
	}
	sides := r
	if row.Note != "" {
		sides, _ = r.Left(r.W - 2)
		note = widget.Aside(row.Note)
	}
	end := r.Write(0, 0, slices.Concat(widget.Fit(sides,
		widget.Part{Text: canvas.Styled(row.Left, style)},
		widget.Part{Text: relation, Rank: widget.Whole, Least: widget.Whole},
		widget.Part{Text: canvas.Styled(row.Right, style)})...))
	room := r.W - end - 2
	if room < min(shortestNote, r.Measure(note)) {
		room = 1
	}
	r.WriteRight(0, r.Cut(note, room, 0))
}
