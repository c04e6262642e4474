package pane

import (
	"fmt"
	"strings"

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
		markRow(r, s.Selected-first)
	}
	if p.Frame > 0 {
		return canvas.Box{Title: widget.Plain("Environment").Add(fmt.Sprintf(" of frame %d", p.Frame), theme.Ink(theme.Warning))}
	}
	return canvas.Box{}
}

// drawItem draws a row of the environment. valueIn writes its value for a smaller width.
func (p Environment) drawItem(r canvas.Region, item engine.Item, nameWidth int, valueIn func(width int) string) {
	name, value, ink := theme.Style{Bold: true}, theme.Style{}, theme.TypeName
	switch {
	case item.Value == "":
		name = theme.Ink(theme.Muted)
	case item.Shadowed:
		name, value = theme.Style{Ink: theme.Muted, Strike: true}, theme.Ink(theme.Muted)
		item.Type, ink = "shadowed", theme.Muted
	case item.Fresh:
		name, value = theme.Strong(theme.Good), theme.Strong(theme.Good)
		r.Put(0, 0, "+", name)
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
	x = max(r.Write(x+2, 0, canvas.Styled(item.Name, name)), nameWidth+3) + 2

	// The value comes first, but a function's says less than its type.
	_, cells := r.Padded().Left(x - 1)
	if _, bare, hasTraits := strings.Cut(item.Type, " => "); hasTraits && item.AbridgedType != item.Type && cells.Width(item.Value+item.Type)+2 > cells.W {
		item.Type = bare
	}
	if item.Value == "<"+syntax.AsOperand(item.Name)+">" {
		if item.Value = "<fn>"; cells.Width(item.Type)+6 > cells.W {
			cells.WriteRight(0, canvas.Styled(item.Type, theme.Ink(ink)))
			return
		}
	}
	valueWidth := min(cells.Width(item.Value), max(cells.W-cells.Width(item.Type)-2, cells.W*3/5))
	if strings.HasPrefix(item.Value, "<") {
		valueWidth = min(valueWidth, max(cells.W-cells.Width(item.Type)-2, cells.W*2/5))
	}
	if valueWidth < cells.Width(item.Value) && cells.W-valueWidth-2 < cells.Width(item.Type) && item.Value[0] != '<' {
		valueWidth = cells.W // one of them whole, or nearly, says more than the start of each
	}
	if cells.W-valueWidth-2 < min(4, cells.Width(item.Type)) {
		valueWidth = cells.W
	}
	if valueWidth > 4 && valueWidth < cells.Width(item.Value) {
		item.Value = valueIn(valueWidth)
		valueWidth = min(valueWidth, cells.Width(item.Value))
	}
	valueCell, typeCell := cells.Left(valueWidth)
	valueCell.Write(0, 0, canvas.Styled(item.Value, value))
	_, typeCell = typeCell.Left(2)
	typeCell.WriteRight(0, canvas.Styled(item.Type, theme.Ink(ink)))
}

func (p Environment) drawWatches(r canvas.Region) (rest canvas.Region) {
	area, rest := r.Top(min(len(p.Watches), (r.H+1)/2))
	for y, w := range p.Watches {
		value := canvas.Styled(" = "+w.Value, theme.Style{Bold: w.Changed})
		switch {
		case p.Guessing:
			value = widget.Muted(" = ?")
		case w.Missing:
			value = widget.Muted(": " + w.Value)
		case w.Changed:
			value[0].Style.Ink = theme.Good
		}
		area.Write(0, y, append(canvas.Styled(" ○ "+w.Text, theme.Ink(theme.Warning)), value...))
	}
	return rest
}
