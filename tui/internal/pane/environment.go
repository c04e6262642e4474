package pane

import (
	"fmt"
	"slices"

	"backstep/engine"
	"backstep/syntax"
	"backstep/tui/internal/canvas"
	"backstep/tui/internal/theme"
	"backstep/tui/internal/widget"
)

// An Outline makes the rows of an environment on demand, since it may have millions.
type Outline interface {
	Len() int
	Items(first, count, width int) []engine.Item
}

// An Environment is the names in scope, under the watches.
type Environment struct {
	Outline Outline
	Watches []engine.Watch
	Frame   int // whose environment it is; 0 for the focus's

	// While a guess is awaited, the watches and the name in focus keep their values back.
	Guessing bool
	Focus    string
}

// Draw is part of Pane.
func (p Environment) Draw(r canvas.Region, s State) canvas.Box {
	whole := r.H
	r = p.drawWatches(r)
	outline, keep := p.Outline, 0
	if s.Heading = whole - r.H; s.Active {
		keep = s.Selected
	}
	first, count := s.Window(outline.Len(), r.H, keep)
	items := outline.Items(first, count, max(8, r.W-8))
	if len(items) == 0 {
		r.Write(1, 0, widget.Muted("empty"))
	}
	nameWidth := 1
	for _, item := range items {
		if item.Value != "" {
			nameWidth = max(nameWidth, min(2*item.Indent+r.Width(item.Name), r.W/3))
		}
	}
	for y, item := range items {
		p.drawItem(r.Row(y), item, nameWidth, func(width int) string { return outline.Items(first+y, 1, width)[0].Value })
	}
	if count > 0 && s.Active {
		MarkRow(r, s.Selected-first)
	}
	var box canvas.Box
	if p.Frame > 0 {
		box.Title = widget.Plain("Environment").Add(fmt.Sprintf(" of frame %d", p.Frame), theme.Ink(theme.Warning))
	}
	if s.Heading < len(p.Watches) {
		box.Foot = widget.Aside(fmt.Sprintf("`:watch` lists %d more", len(p.Watches)-s.Heading))
	}
	return box
}

// drawItem draws a row of the environment. valueIn writes its value for a smaller width.
func (p Environment) drawItem(r canvas.Region, item engine.Item, nameWidth int, valueIn func(width int) string) {
	name, value, ink := theme.Style{Bold: true}, theme.Style{}, theme.TypeName
	switch {
	case item.Value == "":
		name = theme.Ink(theme.Muted)
	case item.Shadowed:
		name, value = theme.Style{Ink: theme.Muted, Strike: true}, theme.Ink(theme.Muted)
		item.Type, item.AbridgedType, ink = "shadowed", "shadowed", theme.Muted
	case item.Fresh:
		name, value = theme.Strong(theme.Good), theme.Strong(theme.Good)
		r.Put(0, 0, "+", name)
	case item.Written && !p.Guessing:
		name, value = theme.Strong(theme.Good), theme.Strong(theme.Good)
		r.Put(0, 0, "*", name)
	}
	if p.Guessing && item.Name == p.Focus {
		item.Value = "?"
	}
	x := 1 + 2*item.Indent
	if item.Open {
		r.Put(x, 0, "▾", theme.Ink(theme.Accent))
	} else if item.Foldable {
		r.Put(x, 0, "▸", theme.Ink(theme.Muted))
	}
	if item.Function && item.Value == "<"+syntax.AsOperand(item.Name)+">" {
		item.Value = unnamedFunction
	}

	// A long name leaves room for the value, but keeps the column that the names share.
	nameEnd := r.W - 1
	if item.Value != "" {
		nameEnd = max(nameEnd-r.Width(item.Value)-4, nameWidth+3, x+2+4)
	}
	x = r.Write(x+2, 0, r.Cut(canvas.Styled(item.Name, name), nameEnd-x-2, (nameEnd-x-2)/3))
	_, cells := r.Padded().Left(max(x, nameWidth+3) + 1)
	var tags canvas.Text
	if item.Abstract {
		tags = widget.Muted("<abstr> ")
	}
	if item.Location != "" {
		tags = tags.Add(item.Location+" ", theme.Ink(theme.Accent))
	}
	_, cells = cells.Left(cells.Write(0, 0, tags))

	valueWidth := roomForValue(cells, item)
	if valueWidth > 4 && valueWidth < cells.Width(item.Value) {
		item.Value = valueIn(valueWidth)
	}
	end := cells.Write(0, 0, cells.Cut(canvas.Styled(item.Value, value), valueWidth, 0))
	room := cells.W - end - min(end, 1)
	if cells.Width(item.Type) > room {
		item.Type = item.AbridgedType
	}
	if room < min(4, cells.Width(item.Type)) {
		room = min(room, 1)
	}
	cells.WriteRight(0, cells.Cut(canvas.Styled(item.Type, theme.Ink(ink)), room, 0))
}

// unnamedFunction stands for a function whose value would only repeat its name.
const unnamedFunction = "<fn>"

// roomForValue returns how many of the cells that a value and its type share may go to
// the value. Data may have all but the place for an ellipsis. The text of a function
// says no more than its type, and unnamedFunction says nothing that the type does not.
func roomForValue(cells canvas.Region, item engine.Item) int {
	beside := cells.W - cells.Width(item.AbridgedType) - 1
	switch {
	case item.Type == "":
		return cells.W
	case item.Value == unnamedFunction && !item.Shadowed && beside < len(unnamedFunction):
		return 0
	case item.Function || item.Shadowed:
		return max(beside, cells.W/3)
	}
	return max(cells.W-2, 1)
}

func (p Environment) drawWatches(r canvas.Region) (rest canvas.Region) {
	area, rest := r.Top(min(len(p.Watches), (r.H+1)/2))
	for y, w := range p.Watches[:area.H] {
		value := widget.Part{Text: canvas.Styled(" = "+w.Value, theme.Style{Bold: w.Changed}), Rank: 1}
		switch {
		case p.Guessing:
			value.Text = widget.Muted(" = ?")
		case w.Missing:
			value = widget.Part{Text: widget.Muted(": " + w.Value)}
		case w.Changed:
			value.Text[0].Style.Ink = theme.Good
		}
		expression := widget.Part{Text: canvas.Styled("○ "+w.Text, theme.Ink(theme.Warning)), Least: r.W / 3}
		area.Write(1, y, slices.Concat(widget.Fit(area.Padded(), expression, value)...))
	}
	return rest
}
