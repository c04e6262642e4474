package pane

import (
	"backstep/syntax"
	"backstep/tui/internal/canvas"
	"backstep/tui/internal/highlight"
	"backstep/tui/internal/sourceview"
	"backstep/tui/internal/theme"
	"backstep/tui/internal/widget"
)

// A Signature is what a file defines, and then the warnings about it.
type Signature struct {
	Items       *syntax.Source // one on each line
	Warnings    []*syntax.Diagnostic
	Program     *syntax.Source
	Highlighter *highlight.Highlighter
}

// Draw is part of Pane. The warnings stay in sight while the items scroll.
func (p Signature) Draw(r canvas.Region, s State) canvas.Box {
	const mostItems, mostWarnings = 300, 20
	r = r.Padded()
	var items, warnings []canvas.Text
	for _, warning := range p.Warnings[:min(len(p.Warnings), mostWarnings)] {
		text := append(widget.Muted(warning.Span.LineFrom(p.Program)+": "), widget.Prose(warning.Message)...)
		warnings = append(warnings, widget.Hang(r, canvas.Styled(sourceview.WarningSign+" ", theme.Strong(theme.Warning)), text)...)
	}
	for n := range min(p.Items.Lines(), mostItems) {
		items = append(items, p.rows(r, p.Items.Line(n+1))...)
	}
	if len(warnings) > 0 {
		var below canvas.Region
		below, r = r.Bottom(min(len(warnings)+1, max(r.H/2, r.H-len(items))))
		rule, text := below.Top(1)
		rule.Rule("─", theme.Ink(theme.Border))
		text.Lines(warnings)
	}
	first, count := s.Window(len(items), r.H, -1)
	r.Lines(items[first:][:count])
	return canvas.Box{}
}

// rows colours an item, and wraps it with all but its first row set in.
func (p Signature) rows(r canvas.Region, item syntax.Span) []canvas.Text {
	text := colored(p.Highlighter, item)
	if r.Measure(text) <= r.W {
		return []canvas.Text{text}
	}
	narrower, _ := r.Left(r.W - 2)
	rows := narrower.Wrap(text)
	for i := 1; i < len(rows); i++ {
		rows[i] = append(widget.Plain("  "), rows[i]...)
	}
	return rows
}
