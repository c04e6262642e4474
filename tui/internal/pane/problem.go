package pane

import (
	"fmt"
	"strings"

	"backstep/syntax"
	"backstep/tui/internal/canvas"
	"backstep/tui/internal/sourceview"
	"backstep/tui/internal/theme"
	"backstep/tui/internal/widget"
)

// A Problem explains an error, and lists the chain of places that it comes from.
type Problem struct {
	*syntax.Diagnostic
	Program  *syntax.Source // a place in any other is named with its file
	Title    string
	Numbered bool // the links are, as in the source
	Link     int  // the one that the user has walked to, from 1; 0 for none
}

// DrawBelow takes the rows that it needs from the foot of a region.
func (p Problem) DrawBelow(r canvas.Region, list *widget.List) (box, rest canvas.Region) {
	indent := r.Width(sourceview.Marker(fmt.Sprint(len(p.Related)))) + 1
	text := r.Inside().Padded()
	lines := text.Wrap(canvas.Prose(widget.AsSentence(p.Message), theme.Style{Bold: true}, theme.Strong(theme.Bad)))
	keep := 0
	for i, link := range p.Related {
		label := canvas.Styled(fmt.Sprintf("%-*s", indent, sourceview.Marker(fmt.Sprint(i+1))), sourceview.MarkerStyle)
		reason := widget.Prose(link.Message)
		if link.Span.Source != nil {
			reason = append(widget.Muted(link.Span.LineFrom(p.Program)+": "), reason...)
		}
		if !p.Numbered {
			label = widget.Plain(strings.Repeat(" ", indent))
		} else if p.Link == i+1 {
			label = canvas.Styled(fmt.Sprintf("%-*s", indent, " ▶"), theme.Strong(theme.Bad))
		}
		if lines = append(lines, widget.Hang(text, label, reason)...); p.Link == i+1 {
			keep = len(lines) - 1
		}
	}
	var hint []canvas.Text // stays in sight while the chain scrolls
	if p.Hint != "" {
		hint = text.Wrap(append(canvas.Styled("Hint: ", theme.Strong(theme.Good)), widget.Prose(widget.AsSentence(p.Hint))...))
	}

	box, rest = r.Bottom(min(len(lines)+len(hint)+2, max(r.H*55/100, r.H-p.Span.Source.Lines()-2)))
	foot, chain := box.Inside().Padded().Bottom(min(len(hint), box.Inside().H/2))
	first, count := list.Window(len(lines), chain.H, keep)
	chain.Lines(lines[first:][:count])
	foot.Lines(hint)
	frame := canvas.Box{Ink: theme.Bad, Title: canvas.Styled(p.Title, theme.Strong(theme.Bad))}
	if first+count < len(lines) {
		frame.Foot = widget.Muted(fmt.Sprintf("↓ %d more lines of the chain", len(lines)-first-count))
	}
	if first > 0 {
		frame.Corner = widget.Muted("↑ more")
	}
	box.Frame(frame)
	return box, rest
}
