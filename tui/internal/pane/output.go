package pane

import (
	"strings"

	"backstep/tui/internal/canvas"
	"backstep/tui/internal/sourceview"
	"backstep/tui/internal/widget"
)

// An Output is what the program has written.
type Output []byte

// Draw shows the end of the output. It looks only at as much as could be scrolled to.
func (p Output) Draw(r canvas.Region, s State) canvas.Box {
	const kept = 1 << 14
	r = r.Padded()
	var rows []canvas.Text
	if len(p) == 0 {
		rows = append(rows, widget.Muted("nothing yet"))
	} else if len(p) > kept {
		rows, p = append(rows, widget.Muted("… earlier output is not shown")), p[len(p)-kept:]
	}
	for line := range strings.Lines(strings.ToValidUTF8(string(p), "")) {
		text := widget.Plain(strings.ReplaceAll(strings.TrimSuffix(line, "\n"), "\t", strings.Repeat(" ", sourceview.TabWidth)))
		if r.Measure(text) <= r.W {
			rows = append(rows, text)
		} else {
			rows = append(rows, r.Wrap(text)...)
		}
	}
	s.DrawTail(r, rows)
	return canvas.Box{}
}
