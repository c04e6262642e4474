package pane

import (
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
		text := canvas.Styled(row.Left, style)
		if row.Right != "" {
			text = text.Add(" "+p.Relation+" ", theme.Ink(theme.Muted)).Add(row.Right, style)
		}
		line := r.Row(y).Padded()
		if _, rest := line.Left(line.Write(2, 0, text) + 2); rest.W >= min(24, r.Measure(widget.Aside(row.Note))) {
			rest.WriteRight(0, widget.Aside(row.Note))
		}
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
