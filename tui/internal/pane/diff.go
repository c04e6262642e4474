package pane

import (
	"fmt"
	"strings"

	"backstep/syntax"
	"backstep/tui/internal/canvas"
	"backstep/tui/internal/theme"
	"backstep/tui/internal/widget"
)

// diff returns the lines that a fix changes, before and after, with what differs set off.
func diff(r canvas.Region, fix syntax.Fix) (lines []canvas.Text) {
	for _, hunk := range fix.Diff() {
		for len(hunk.Old) > 1 && len(hunk.New) > 1 && hunk.Old[0] == hunk.New[0] {
			hunk.Line, hunk.Old, hunk.New = hunk.Line+1, hunk.Old[1:], hunk.New[1:]
		}
		side := func(sign string, ink theme.Color, own, other []string) {
			for i, line := range own {
				before, changed, after := difference(line, other[min(i, len(other)-1)], r.W)
				text := widget.Muted(fmt.Sprintf("%4d ", hunk.Line+i)).Add(sign+" ", theme.Strong(ink)).Add(before, theme.Style{}).
					Add(changed, theme.Style{Ink: ink, Bold: true, Underline: true}).Add(after, theme.Style{})
				lines = append(lines, r.Cut(text, r.W, 0))
			}
		}
		side("-", theme.Bad, hunk.Old, hunk.New)
		side("+", theme.Good, hunk.New, hunk.Old)
	}
	return lines
}

// difference cuts a line around where it differs from another. In a long one it drops enough of the start for that to show.
func difference(line, other string, width int) (before, changed, after string) {
	a, b := []rune(strings.TrimSpace(line)), []rune(strings.TrimSpace(other))
	start, end := 0, 0
	for start < min(len(a), len(b)) && a[start] == b[start] {
		start++
	}
	for end < min(len(a), len(b))-start && a[len(a)-1-end] == b[len(b)-1-end] {
		end++
	}
	if before = string(a[:start]); start > width/2 && max(len(a), len(b)) > width-8 {
		before = "…" + string(a[start-width/3:start])
	}
	return before, string(a[start : len(a)-end]), string(a[len(a)-end:])
}
