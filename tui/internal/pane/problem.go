package pane

import (
	"fmt"
	"slices"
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
	// Link is the stop that the user has walked to, from 1; 0 for none. After the chain come the other suspects.
	Link int
}

// Stops returns how many places there are to walk to.
func (p Problem) Stops() int { return len(p.Related) + max(0, len(p.Suspects)-1) }

// suspect returns the index of the suspect that leads the pane.
func (p Problem) suspect() int { return max(0, min(p.Link-len(p.Related), len(p.Suspects)-1)) }

// Place returns what to light in the source.
func (p Problem) Place() syntax.Span {
	switch {
	case p.Link > 0 && p.Link <= len(p.Related) && p.Related[p.Link-1].Span.Source != nil:
		return p.Related[p.Link-1].Span
	case len(p.Suspects) > 0:
		return p.Suspects[p.suspect()].Span
	}
	return p.Span
}

// Fix returns the index of the fix that is shown, or -1: the best, or for a later suspect, the best that changes it.
func (p Problem) Fix() int {
	return slices.IndexFunc(p.Fixes, func(fix syntax.Fix) bool {
		return p.suspect() == 0 || slices.ContainsFunc(fix.Edits, func(e syntax.Edit) bool { return p.Place().Contains(e.Span) })
	})
}

// lead returns the lines about the mistake and its fix, which come before the evidence.
func (p Problem) lead(r canvas.Region) (lines []canvas.Text) {
	if len(p.Suspects) > 0 {
		label, suspect := "Likeliest mistake", p.Suspects[p.suspect()]
		if p.suspect() > 0 {
			label = fmt.Sprintf("Suspect %d of %d", p.suspect()+1, len(p.Suspects))
		}
		head := canvas.Styled(label+", "+suspect.Span.LineFrom(p.Program)+": ", theme.Strong(theme.Bad))
		lines = r.Wrap(append(head, canvas.Prose(suspect.Message+".", theme.Style{Bold: true}, theme.Strong(theme.Bad))...))
	}
	if i := p.Fix(); i >= 0 {
		lines = append(lines, r.Wrap(append(canvas.Styled("Fix: ", theme.Strong(theme.Good)), widget.Prose(p.Fixes[i].Message+".")...))...)
		lines = append(lines, diff(r, p.Fixes[i])...)
	}
	listed := func(others []string) canvas.Text {
		return append(widget.Muted("Other suspects: "), widget.Aside(strings.Join(others, ", "))...)
	}
	var others []string
	for i, suspect := range p.Suspects {
		other := syntax.Code(suspect.Span.Brief(20)) + " on " + suspect.Span.LineFrom(p.Program)
		if i != p.suspect() && r.Measure(listed(append(others, other))) <= r.W {
			others = append(others, other)
		}
	}
	if others != nil {
		lines = append(lines, listed(others))
	}
	return lines
}

// DrawBelow takes the rows that it needs from the foot of a region.
func (p Problem) DrawBelow(r canvas.Region, list *widget.List) (box, rest canvas.Region) {
	indent := r.Width(sourceview.Marker(fmt.Sprint(len(p.Related)))) + 1
	text := r.Inside().Padded()
	lines, message := p.lead(text), canvas.Prose(widget.AsSentence(p.Message), theme.Style{Bold: true}, theme.Strong(theme.Bad))
	if lines != nil {
		message = append(canvas.Styled("Why: ", theme.Strong(theme.Warning)), widget.Prose(p.Message+".")...)
	}
	lines = append(lines, text.Wrap(message)...)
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
	// A hint is about where the conflict came to light, so it gives way to a fix or to a suspect elsewhere.
	if p.Hint != "" && p.Fixes == nil && (p.Suspects == nil || p.Suspects[0].Span == p.Span) {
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
