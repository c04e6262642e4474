package screen

import (
	"fmt"
	"slices"
	"strings"

	"backstep/engine"
	"backstep/tui/internal/canvas"
	"backstep/tui/internal/theme"
	"backstep/tui/internal/widget"
)

// A pager is a page of text laid over the screen: the help, or a long reply.
type pager struct {
	title  string
	lines  func(canvas.Region) []canvas.Text
	top    int
	height int
	under  mode
}

func (m *Model) page(title string, lines func(canvas.Region) []canvas.Text) {
	m.pager, m.mode, m.play.direction = pager{title: title, lines: lines, under: m.mode}, paging, 0
}

func (m *Model) showText(text string) {
	m.page("", func(r canvas.Region) (lines []canvas.Text) {
		for line := range strings.SplitSeq(text, "\n") {
			lines = append(lines, r.Wrap(widget.Prose(line))...)
		}
		return lines
	})
}

func (m *Model) pagerKey(key string) {
	p := &m.pager
	const far = 1 << 20
	by, scrolls := map[string]int{"up": -1, "k": -1, "down": 1, "j": 1, "pgup": -p.height, "backspace": -p.height,
		"pgdown": p.height, " ": p.height, "home": -far, "end": far}[key]
	if p.top += by; !scrolls {
		m.mode = p.under
	}
}

func (m *Model) drawPager(r canvas.Region) {
	p, text := &m.pager, r.Inside().Padded()
	lines := p.lines(text)
	p.top, p.height = max(0, min(p.top, len(lines)-text.H)), text.H
	shown := lines[p.top:min(len(lines), p.top+text.H)]
	text.Lines(shown)
	box := canvas.Box{Title: canvas.Styled(p.title, theme.Style{Bold: true})}
	if below := len(lines) - p.top - len(shown); below > 0 {
		box.Foot = canvas.Styled(fmt.Sprintf("↓ %d more lines", below), theme.Ink(theme.Warning))
	}
	r.Frame(box)
}

func keyName(key string) string {
	if name, special := map[string]string{"right": "→", "left": "←", "up": "↑", "down": "↓", " ": "space"}[key]; special {
		return name
	}
	return key
}

// keyNames lists a command's keys, with a run of digits as a range.
func (c command) keyNames() []string {
	var names []string
	for _, b := range c.keys {
		names = append(names, keyName(b.key))
	}
	if len(names) > 0 && names[0] == "1" {
		return []string{"1-" + names[len(names)-1]}
	}
	return names
}

func (c command) usage() string { return strings.TrimSpace(c.Name + " " + c.Args) }

func (m *Model) showHelp() {
	m.page("Help", func(r canvas.Region) []canvas.Text { return append(primerLines(r), helpLines(r)...) })
}

// helpLines lays out the table. A move and its backward twin share a row.
func helpLines(r canvas.Region) []canvas.Text {
	const keyWidth, usageWidth = 12, 22
	_, summaries := r.Left(keyWidth + usageWidth)
	var lines []canvas.Text
	var group engine.Group
	all := table()
	for i, c := range all {
		if c.Group != group {
			if group = c.Group; lines != nil {
				lines = append(lines, nil)
			}
			lines = append(lines, canvas.Styled(string(group), theme.Strong(theme.Warning)))
			if group == engine.Moving {
				lines[len(lines)-1] = lines[len(lines)-1].Add("   forwards / backwards", theme.Ink(theme.Muted))
			}
		}
		keys, usage := c.keyNames(), c.usage()
		switch twin := slices.IndexFunc(all, func(other command) bool { return other.Name == c.Twin }); {
		case twin >= 0 && twin < i:
			continue
		case twin >= 0:
			keys = []string{keys[0], "/", all[twin].keyNames()[0]}
			if !strings.HasPrefix(c.Twin, "reverse-") {
				usage += " / " + c.Twin
			}
		}
		for len(keys) > 1 && r.Width(strings.Join(keys, " ")) >= keyWidth {
			keys = keys[:len(keys)-1]
		}
		pad := func(text string, width int) string { return text + strings.Repeat(" ", max(1, width-r.Width(text))) }
		start := canvas.Styled(pad(strings.Join(keys, " "), keyWidth), theme.Strong(theme.Accent)).Add(pad(usage, usageWidth), theme.Ink(theme.TypeName))
		if r.Measure(start) > keyWidth+usageWidth || summaries.W < 20 {
			lines, start = append(lines, start), widget.Plain(strings.Repeat(" ", keyWidth+usageWidth))
		}
		if summaries.W < 20 {
			lines = append(lines, r.Wrap(widget.Prose(c.Summary))...)
			continue
		}
		lines = append(lines, widget.Hang(r, start, widget.Prose(c.Summary))...)
	}
	return lines
}
