package pane

import (
	"fmt"

	"backstep/examples"
	"backstep/syntax"
	"backstep/tui/internal/canvas"
	"backstep/tui/internal/highlight"
	"backstep/tui/internal/lesson"
	"backstep/tui/internal/theme"
	"backstep/tui/internal/widget"
)

// A Picker is the list of lessons and examples.
type Picker struct {
	items        []examples.Example
	list         widget.List
	area         canvas.Region
	highlighters map[*syntax.Language]*highlight.Highlighter
}

// NewPicker returns a picker with the first of the items chosen.
func NewPicker(items []examples.Example) *Picker {
	return &Picker{items: items, highlighters: map[*syntax.Language]*highlight.Highlighter{}}
}

// Current returns the chosen item.
func (p *Picker) Current() examples.Example { return p.items[p.list.Selected] }

// Move chooses an item further down, or up.
func (p *Picker) Move(by int) { p.list.Selected = min(max(p.list.Selected+by, 0), len(p.items)-1) }

// Click chooses the item at a cell of the canvas, and reports whether it was chosen already.
func (p *Picker) Click(x, y int) (again bool) {
	if !p.area.Holds(x, y) {
		return false
	}
	by := p.list.Top + y - p.area.Y - p.list.Selected
	p.Move(by)
	return by == 0
}

// Fill draws the picker, which takes the whole screen and draws its own boxes.
func (p *Picker) Fill(r canvas.Region) {
	header, r := r.Top(1)
	header.Write(1, 0, canvas.Styled("backstep", theme.Strong(theme.Accent)).Add("  step a program and its types, forwards and backwards", theme.Style{}))
	summary, r := r.Bottom(3)
	left, right := r.Left(min(r.W, 29))

	p.area = left.Inside()
	first, count := p.list.Window(len(p.items), p.area.H, p.list.Selected)
	for y, e := range p.items[first:][:count] {
		chosen := first+y == p.list.Selected
		name, _ := p.area.Left(p.area.Padded().WriteRight(y, widget.Muted(e.Kind())))
		name.Write(2, y, canvas.Styled(e.Name, theme.Style{Bold: chosen}))
		if chosen {
			p.area.Put(0, y, "▶", theme.Strong(theme.Accent))
			p.area.Row(y).Tint(theme.Focus)
		}
	}
	e, bold := p.Current(), theme.Style{Bold: true}
	left.Frame(canvas.Box{Title: canvas.Styled("Lessons and examples", bold), Foot: widget.Muted(fmt.Sprintf("%d of %d", p.list.Selected+1, len(p.items)))})
	p.drawPreview(right.Inside().Padded())
	right.Frame(canvas.Box{Title: canvas.Styled(e.File, bold)})
	summary.Inside().Padded().Write(0, 0, widget.Prose(e.Summary))
	summary.Frame(canvas.Box{})
}

// drawPreview shows the chosen program, and for a lesson how it begins.
func (p *Picker) drawPreview(r canvas.Region) {
	source, lang := p.Current().Source(), p.Current().Language
	if l, _ := lesson.Parse(source); l != nil {
		source, lang = l.Program.Source, l.Program.Language
		opening := widget.Caption(r, l.Stops[0].Caption, r.H)
		r.Lines(opening)
		_, r = r.Top(len(opening) + 1)
	}
	if p.highlighters[lang] == nil {
		p.highlighters[lang] = highlight.New(lang)
	}
	var lines []canvas.Text
	for y := range min(r.H+1, source.Lines()) {
		lines = append(lines, colored(p.highlighters[lang], source.Line(y+1)))
	}
	r.Lines(lines)
}
