// Package pane has the boxed parts of the screen, one to a file.
//
// A pane is a value that holds what it draws and nothing else, so it can be read and
// tested without a screen or a debugger. Start here, and then at term.go, which is short.
package pane

import (
	"fmt"

	"backstep/tui/internal/canvas"
	"backstep/tui/internal/theme"
	"backstep/tui/internal/widget"
)

// A Pane draws itself inside its box, and returns the labels that it wants there.
type Pane interface {
	Draw(r canvas.Region, s State) canvas.Box
}

// A State is what the screen keeps for a pane from one frame to the next.
type State struct {
	*widget.List
	Active bool        // it has the cursor keys
	Lit    theme.Color // the paper behind the focus
}

// Show draws a pane and its box. It has the name for a title unless it gives its own,
// after the number of its key if that is not 0.
func Show(r canvas.Region, number int, name string, p Pane, s State) {
	box, title := p.Draw(r.Inside(), s), theme.Style{Bold: true}
	if s.Active {
		box.Ink, title = theme.Accent, theme.Style{Ink: theme.Accent, Bold: true, Underline: true}
	}
	if box.Title == nil {
		box.Title = widget.Plain(widget.Capitalized(name))
	}
	if box.Title[0].Style = title; number > 0 {
		box.Title = append(widget.Muted(fmt.Sprintf("%d ", number)), box.Title...)
	}
	if box.Corner == nil && s.Total > s.Height {
		total := widget.Grouped(s.Total)
		for _, corner := range []string{widget.Grouped(s.Top+1) + "-" + widget.Grouped(s.Top+s.Height) + " of " + total, total + " rows", total} {
			if box.Corner = widget.Muted(corner); r.Measure(box.Title)+r.Width(corner)+8 < r.W {
				break
			}
		}
	} else if box.Foot == nil && s.Total > s.Height { // the corner is taken
		box.Foot = widget.Muted(s.Beyond())
	}
	r.Frame(box)
}

// A Message stands in for a pane that has nothing to show, and says why.
type Message string

// Draw is part of Pane.
func (p Message) Draw(r canvas.Region, s State) canvas.Box {
	s.Window(0, r.H, -1)
	r.Padded().Lines(r.Padded().Wrap(widget.Muted(string(p))))
	return canvas.Box{}
}

// MarkRow shows that a row is the selected one, if it is in sight.
func MarkRow(r canvas.Region, y int) {
	if y >= 0 && y < r.H {
		r.Put(0, y, "›", theme.Strong(theme.Accent))
		r.Row(y).Tint(theme.Selection)
	}
}

// DrawTail draws the lines of a pane that is read from its end.
func (s State) DrawTail(r canvas.Region, lines []canvas.Text) {
	first, count := s.Window(len(lines), r.H, len(lines)-1)
	r.Lines(lines[first:][:count])
}
