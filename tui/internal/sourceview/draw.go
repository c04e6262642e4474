package sourceview

import (
	"fmt"
	"slices"
	"strings"

	"backstep/syntax"
	"backstep/tui/internal/canvas"
	"backstep/tui/internal/highlight"
	"backstep/tui/internal/theme"
	"backstep/tui/internal/widget"
)

// A Spotlight is what the source pane lights.
type Spotlight struct {
	Span  syntax.Span
	Rest  syntax.Span // marked in the gutter only
	Paper theme.Color
	Badge canvas.Text   // goes after the span's last line
	Links []syntax.Note // the other places of an error

	Numbered bool // the links get their numbers in front of them
}

// named returns the badge, after the text that it is about.
func (s Spotlight) named() canvas.Text {
	if s.Badge == nil || s.Paper == theme.Involved {
		return s.Badge
	}
	return append(widget.Muted(s.Span.Brief(14)+" "), s.Badge...)
}

// Marker writes the numbers of some links so that no language would take them for code.
func Marker(numbers string) string { return "‹" + numbers + "›" }

// MarkerStyle is how a Marker looks.
var MarkerStyle = theme.Strong(theme.Warning)

// markers returns what goes in front of the offsets at which links start.
func (s Spotlight) markers() map[int]string {
	numbers := map[int][]string{}
	for i, link := range s.Links {
		if s.Numbered && link.Span.Source == s.Span.Source {
			numbers[link.Span.Start] = append(numbers[link.Span.Start], fmt.Sprint(i+1))
		}
	}
	markers := map[int]string{}
	for offset, here := range numbers {
		markers[offset] = Marker(syntax.Shorten(strings.Join(here, ","), 12))
	}
	return markers
}

// A Breakpoint is a place to mark in the gutter.
type Breakpoint struct {
	Span        syntax.Span
	Conditional bool
	Warning     bool // it is no breakpoint, and gives way to one that comes later in a list
}

// WarningSign marks a line that there is a warning about.
const WarningSign = "!"

// Draw draws a source, which the spotlight need not be on, and returns the labels for its box.
func (v *View) Draw(r canvas.Region, h *highlight.Highlighter, source *syntax.Source, light Spotlight, breakpoints []Breakpoint) canvas.Box {
	if v.Source != source {
		if v.Source == nil || v.Source.Name != source.Name {
			v.top, v.Cursor = 0, 0
		}
		v.Source, v.Pinned, v.Reveal, v.Cursor = source, false, light.Span, source.Line(source.LineOf(v.Cursor)).Start
	}
	if light.Span.Source != source {
		light.Span, light.Badge = source.Span(-1, -1), nil
	} else if !v.Pinned {
		v.Cursor, v.ByWord = light.Span.Start, false
	}
	digits := len(fmt.Sprint(v.Source.Lines()))
	v.gutter = digits + 4
	_, area := r.Left(v.gutter)
	if area.W != v.area.W || area.H != v.area.H {
		v.Reveal = v.Source.Span(v.Cursor, v.Cursor)
	}
	v.area, v.markers = area, light.markers()
	v.settle()

	box, breaks, badge := canvas.Box{Corner: v.whereabouts()}, v.signs(breakpoints), light.Badge
	for y, row := range v.rows {
		v.drawGutter(r.Row(y), row, light, breaks, digits)
		x := v.drawRow(area.Row(y), h, row, light)
		if last := max(light.Span.Start, light.Span.End-1); row.Start <= last && last < row.End {
			if strings.TrimSpace(v.Source.Text[last+1:row.End]) != "" {
				badge = light.named() // it would seem to be about the whole line
			}
			if x+2+min(r.Measure(badge), 24) <= area.W {
				area.Write(x+2, y, badge)
				badge = nil
			}
		}
	}
	if badge != nil {
		box.Foot = light.named()
	}
	return box
}

func (v *View) whereabouts() canvas.Text {
	at, more := v.Source.Position(v.Cursor), ""
	if len(v.rows) > 0 && v.rows[len(v.rows)-1].End < len(v.Source.Text)-1 {
		more = "↓ more  "
	}
	return widget.Muted(fmt.Sprintf("%s%d:%d", more, at.Line, at.Col))
}

// signs returns the sign for each line of the shown source that has a breakpoint.
func (v *View) signs(breakpoints []Breakpoint) map[int]string {
	signs := map[int]string{}
	for _, b := range breakpoints {
		if line := b.Span.Source.LineOf(b.Span.Start); b.Span.Source == v.Source && signs[line] != "●" {
			if signs[line] = "●"; b.Conditional {
				signs[line] = "○"
			} else if b.Warning {
				signs[line] = WarningSign
			}
		}
	}
	return signs
}

func (v *View) drawGutter(r canvas.Region, row syntax.Span, light Spotlight, breaks map[int]string, digits int) {
	holds := func(offset int) bool {
		return row.Start <= offset && (offset < row.End || offset == row.End && (offset == len(row.Source.Text) || row.Source.Text[offset] == '\n'))
	}
	overlaps := func(s syntax.Span) bool { return s.Source == row.Source && s.Start <= row.End && row.Start < s.End }
	number := theme.Ink(theme.Muted)
	ink := map[theme.Color]theme.Color{theme.Focus: theme.Accent, theme.Result: theme.Good, theme.Failure: theme.Bad, theme.Involved: theme.Warning}[light.Paper]
	switch {
	case holds(light.Span.Start):
		number = theme.Strong(ink)
		r.Put(1, 0, "▶", number)
	case v.Pinned && holds(v.Cursor):
		r.Put(1, 0, "›", theme.Style{Bold: true})
	case overlaps(light.Span):
		r.Put(1, 0, "│", theme.Ink(ink))
	case overlaps(light.Rest):
		r.Put(1, 0, "┆", theme.Ink(theme.Border))
	}
	if line := row.Source.LineOf(row.Start); startsLine(row) {
		sign := theme.Strong(theme.Bad)
		if breaks[line] == WarningSign {
			sign.Ink = theme.Warning
		}
		r.Put(0, 0, breaks[line], sign)
		r.Put(3, 0, fmt.Sprintf("%*d", digits, line), number)
	}
}

// drawRow draws a row of text, and returns the column after it.
func (v *View) drawRow(r canvas.Region, h *highlight.Highlighter, row syntax.Span, light Spotlight) int {
	stretch := stretchAt(row.Source, row.Start)
	colors := h.Colors(stretch)
	found := matches(stretch, v.Sought)
	covers := func(s syntax.Span, offset int) bool {
		return s.Source == row.Source && s.Start <= offset && offset < s.End
	}
	firstLine := row.Source.LineOf(row.Start) == row.Source.LineOf(light.Span.Start)

	x, margin := indentOf(row), startsLine(row)
	for offset, text := range Characters(row) {
		x = r.Put(x, 0, v.markers[offset], MarkerStyle)
		style := theme.Ink(colors[offset-stretch.Start])
		switch margin = margin && text[0] == ' '; {
		case margin:
		case slices.ContainsFunc(found, func(s syntax.Span) bool { return covers(s, offset) }):
			style.Paper, style.Underline = theme.Involved, true
		case covers(light.Span, offset):
			style.Paper, style.Bold, style.Underline = light.Paper, true, firstLine
		case slices.ContainsFunc(light.Links, func(n syntax.Note) bool { return covers(n.Span, offset) }):
			style.Paper, style.Underline = theme.Involved, true
		}
		style.Reverse = v.Pinned && offset == v.Cursor
		x = r.Put(x, 0, text, style)
	}
	if light.Span.Start == row.End && light.Span.End <= row.End+1 && (row.End == len(row.Source.Text) || row.Source.Text[row.End] == '\n') {
		x = r.Put(x, 0, " ", theme.Style{Paper: light.Paper, Underline: true}) // something is missing here
	}
	return x
}

func matches(within syntax.Span, sought string) (found []syntax.Span) {
	for sought != "" {
		i := strings.Index(within.Text(), sought)
		if i < 0 {
			break
		}
		found = append(found, within.Source.Span(within.Start+i, within.Start+i+len(sought)))
		within.Start += i + len(sought)
	}
	return found
}
