package screen

import (
	"fmt"

	"backstep/examples"
	"backstep/syntax"
	"backstep/tui/internal/canvas"
	"backstep/tui/internal/document"
	"backstep/tui/internal/highlight"
	"backstep/tui/internal/lesson"
	"backstep/tui/internal/sourceview"
	"backstep/tui/internal/theme"
	"backstep/tui/internal/widget"
)

// A picker is the list of lessons and examples.
type picker struct {
	items        []examples.Example
	list         widget.List
	area         canvas.Region
	highlighters map[*syntax.Language]*highlight.Highlighter
}

func (m *Model) pick() {
	if m.mode = picking; m.picker.items == nil {
		m.picker = picker{items: examples.All(), highlighters: map[*syntax.Language]*highlight.Highlighter{}}
	}
}

func (p *picker) current() examples.Example { return p.items[p.list.Selected] }

func (p *picker) move(by int) { p.list.Selected = min(max(p.list.Selected+by, 0), len(p.items)-1) }

func (m *Model) pickerKey(key string) {
	all := len(m.picker.items)
	if by, moves := map[string]int{"up": -1, "k": -1, "down": 1, "j": 1, "pgup": -10, "pgdown": 10, "home": -all, "end": all}[key]; moves {
		m.picker.move(by)
		return
	}
	switch c, line := m.commandFor(key); {
	case key == "enter" || key == "right" || key == " ":
		m.open(document.Open(m.picker.current().Source(), nil))
	case key == "esc":
		m.leavePicker()
	case c.anytime:
		m.invoke(c, line)
	}
}

// leavePicker goes back to what was open before, if anything was.
func (m *Model) leavePicker() {
	switch {
	case m.broken != nil:
		m.mode = mending
	case m.debugger != nil:
		m.mode = stepping
	default:
		return
	}
	m.checkFiles()
}

func (m *Model) pickerClick(x, y int) {
	p := &m.picker
	if row := p.list.Top + y - p.area.Y; p.area.Holds(x, y) && row == p.list.Selected {
		m.pickerKey("enter")
	} else if p.area.Holds(x, y) {
		p.move(row - p.list.Selected)
	}
}

func (m *Model) drawPicker(r canvas.Region) {
	p := &m.picker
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
	e, bold := p.current(), theme.Style{Bold: true}
	left.Frame(canvas.Box{Title: canvas.Styled("Lessons and examples", bold), Foot: widget.Muted(fmt.Sprintf("%d of %d", p.list.Selected+1, len(p.items)))})
	p.drawPreview(right.Inside().Padded())
	right.Frame(canvas.Box{Title: canvas.Styled(e.File, bold)})
	summary.Inside().Padded().Write(0, 0, widget.Prose(e.Summary))
	summary.Frame(canvas.Box{})
}

// drawPreview shows the chosen program, and for a lesson how it begins.
func (p *picker) drawPreview(r canvas.Region) {
	source, lang := p.current().Source(), p.current().Language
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
		line := source.Line(y + 1)
		colors := p.highlighters[lang].Colors(line)
		var text canvas.Text
		for offset, character := range sourceview.Characters(line) {
			text = text.Add(character, theme.Ink(colors[offset-line.Start]))
		}
		lines = append(lines, text)
	}
	r.Lines(lines)
}
