package pane

import (
	"bytes"
	"strings"

	"backstep/syntax"
	"backstep/tui/internal/canvas"
	"backstep/tui/internal/sourceview"
	"backstep/tui/internal/widget"
)

// An Output is what the program has written.
type Output []byte

// Draw shows the end of the output. It looks only at as much as could be scrolled to.
func (p Output) Draw(r canvas.Region, s State) canvas.Box {
	const kept = 1 << 15
	output := bytes.TrimSuffix(p[max(0, len(p)-kept):], []byte("\n"))
	lines := strings.Split(strings.ToValidUTF8(string(output), ""), "\n")
	if len(p) == 0 {
		r.Write(1, 0, widget.Muted("nothing yet"))
		lines = nil
	}
	first, count := s.Window(len(lines), r.H, len(lines)-1)
	var rows []canvas.Text
	for _, line := range lines[first:][:count] {
		line = strings.ReplaceAll(syntax.Shorten(line, r.W*r.H), "\t", strings.Repeat(" ", sourceview.TabWidth))
		rows = append(rows, r.Padded().Wrap(widget.Plain(line))...)
	}
	if !s.Free {
		rows = rows[max(0, len(rows)-r.H):]
	}
	r.Padded().Lines(rows)
	return canvas.Box{Corner: canvas.Text{}}
}
