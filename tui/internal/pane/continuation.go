package pane

import (
	"fmt"
	"path/filepath"
	"strings"

	"backstep/engine"
	"backstep/syntax"
	"backstep/tui/internal/canvas"
	"backstep/tui/internal/theme"
	"backstep/tui/internal/widget"
)

// A Stack makes the rows of a continuation on demand, since it may have millions.
type Stack interface {
	FrameCount() (rows, gone int)
	RowOf(number int) int
	Frames(first, count, width int) []engine.Frame
}

// A Continuation is the frames that wait, and what a raise does to them.
type Continuation struct {
	Stack     Stack
	Selected  int            // the number of a frame; 0 for none
	Source    *syntax.Source // the program's; a frame from any other file names that
	Exception string         // that is travelling, if a raise carries one
	Guessing  bool           // a raise must not be given away
}

// Draw is part of Pane.
func (p Continuation) Draw(r canvas.Region, s State) canvas.Box {
	total, gone := p.Stack.FrameCount()
	if p.Guessing {
		gone = 0
	}
	selected, keep := p.Selected, -1
	if selected > 0 {
		keep = p.Stack.RowOf(selected)
	} else if !s.Free {
		s.Top = max(0, gone-r.H/2) // keep the edge of a raise in the middle
	}
	first, count := s.Window(total, r.H, keep)
	if total == 0 {
		r.Write(1, 0, widget.Muted("empty: nothing is waiting"))
	}
	var box canvas.Box
	for y, frame := range p.Stack.Frames(first, count, max(4, r.W-9)) {
		if p.Guessing {
			frame.Fate, frame.Verdict = engine.Waiting, ""
		}
		// The foot is for the handler that is selected, or else the next that the raise comes to.
		if frame.Verdict != "" && frame.Number > 0 && (box.Foot == nil || frame.Number == selected) {
			box.Foot = widget.Aside(frame.Span.LineFrom(p.Source) + ": " + frame.Verdict)
			if r.Measure(box.Foot)+4 > r.W {
				box.Foot = widget.Aside(strings.TrimPrefix(frame.Verdict, "it "))
			}
		}
		p.drawFrame(r.Row(y), first+y, frame)
		if selected > 0 && frame.Number == selected {
			MarkRow(r, y)
		}
	}
	if p.Exception != "" && !p.Guessing {
		if box.Title = canvas.Styled("Continuation", theme.Style{}); r.Width(p.Exception)+len("3 Continuation")+8 > r.W {
			box.Title[0].Text = "Cont."
		}
		box.Title = box.Title.Add(" ✗ "+p.Exception, theme.Strong(theme.Bad))
	}
	return box
}

func (p Continuation) drawFrame(r canvas.Region, row int, frame engine.Frame) {
	sign, style, remark := "", theme.Style{}, ""
	switch {
	case frame.Verdict != "" && frame.Fate == engine.Discarded:
		sign, style, remark = "✗", theme.Style{Ink: theme.Muted, Strike: true}, "no match"
	case frame.Verdict != "" && frame.Fate == engine.Doomed:
		sign, style, remark = "!", theme.Ink(theme.Bad), "no match"
	case frame.Fate == engine.Discarded:
		sign, style, remark = "✗", theme.Style{Ink: theme.Muted, Strike: true}, frame.Rule
	case frame.Fate == engine.Doomed:
		sign, style = "!", theme.Ink(theme.Bad)
	case frame.Fate == engine.Catching && frame.Number == 0:
		sign, style, remark = "◆", theme.Strong(theme.Good), "caught"
	case frame.Fate == engine.Catching:
		sign, style, remark = "◆", theme.Strong(theme.Good), "catches"
	case frame.Handler:
		sign, style = "◆", theme.Style{Ink: theme.Warning, Bold: frame.Fresh}
	case frame.Fresh:
		sign, style = "•", theme.Strong(theme.Good)
	case frame.Span.InPrelude(), frame.Folded > 0:
		style = theme.Ink(theme.Muted)
	}
	signInk := style.Ink
	if frame.Fate == engine.Discarded {
		signInk = theme.Bad
	}
	r.Put(1, 0, sign, theme.Strong(signInk))
	_, r = r.Padded().Left(2)

	at := frame.Span.Position()
	aside := widget.Muted(fmt.Sprintf("%d:%d", at.Line, at.Col))
	if frame.Span.InPrelude() {
		aside = widget.Muted("prelude")
	} else if file := frame.Span.Source; file != p.Source {
		aside = widget.Muted(fmt.Sprintf("%s:%d", syntax.Shorten(filepath.Base(file.Name), 10), at.Line))
	}
	if frame.Folded > 1 {
		remark = widget.Grouped(frame.Folded) + " frames"
	}
	if remark != "" {
		if r.Width(frame.Text+remark)+r.Measure(aside)+2 > r.W {
			aside = nil
		}
		aside = append(canvas.Styled(remark+strings.Repeat(" ", len(aside)), theme.Ink(signInk)), aside...)
	}
	// A narrow pane keeps a few columns of the frame, around its hole, and gives up the aside's end.
	const leastText = 8
	text, right := r.Left(max(r.W-r.Measure(aside)-1, min(r.Width(frame.Text), leastText)))
	if _, right = right.Left(1); r.Width(frame.Text) > text.W {
		frame.Text = p.Stack.Frames(row, 1, max(4, text.W))[0].Text
	}
	right.WriteRight(0, aside)
	before, after, _ := strings.Cut(frame.Text, "□")
	hole := style
	if hole.Bold = true; style.Ink == theme.Plain {
		hole.Ink = theme.Accent
	}
	if len(before) == len(frame.Text) {
		text.Write(0, 0, canvas.Styled(before, style))
	} else {
		text.Write(0, 0, canvas.Styled(before, style).Add("□", hole).Add(after, style))
	}
}
