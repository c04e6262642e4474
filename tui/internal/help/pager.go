package help

import (
	"fmt"
	"strings"

	"backstep/tui/internal/canvas"
	"backstep/tui/internal/theme"
	"backstep/tui/internal/widget"
)

// A Pager is a page of text laid over the screen: the help, or a long reply.
type Pager struct {
	Title string
	Lines func(canvas.Region) []canvas.Text
	Top   int

	height int
}

// Reply returns a pager for some lines of prose.
func Reply(text string) Pager {
	return Pager{Lines: func(r canvas.Region) (lines []canvas.Text) {
		for line := range strings.SplitSeq(text, "\n") {
			lines = append(lines, r.Wrap(widget.Prose(line))...)
		}
		return lines
	}}
}

// Scroll acts on a key, and reports whether it is one that scrolls.
func (p *Pager) Scroll(key string) bool {
	const far = 1 << 20
	by, scrolls := map[string]int{"up": -1, "k": -1, "down": 1, "j": 1, "pgup": -p.height, "backspace": -p.height,
		"pgdown": p.height, " ": p.height, "home": -far, "end": far}[key]
	p.Top += by
	return scrolls
}

// Draw fills a region with the page, in a box.
func (p *Pager) Draw(r canvas.Region) {
	text := r.Inside().Padded()
	lines := p.Lines(text)
	p.Top, p.height = max(0, min(p.Top, len(lines)-text.H)), text.H
	shown := lines[p.Top:min(len(lines), p.Top+text.H)]
	text.Lines(shown)
	box := canvas.Box{Title: canvas.Styled(p.Title, theme.Style{Bold: true})}
	if below := len(lines) - p.Top - len(shown); below > 0 {
		box.Foot = canvas.Styled(fmt.Sprintf("↓ %d more lines", below), theme.Ink(theme.Warning))
	}
	r.Frame(box)
}
