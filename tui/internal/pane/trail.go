package pane

import (
	"fmt"
	"slices"

	"backstep/engine"
	"backstep/tui/internal/canvas"
	"backstep/tui/internal/theme"
	"backstep/tui/internal/widget"
)

// A Trail is where `why` has been, oldest first, and below that where it can go.
type Trail engine.Trail

// Draw is part of Pane.
func (p Trail) Draw(r canvas.Region, s State) canvas.Box {
	keep := len(p.Stops) - 1
	if p.Here >= 0 {
		keep, s.Selected = p.Here, p.Here
	}
	first, count := s.Window(len(p.Stops), r.H, keep)
	for y, stop := range p.Stops[first:][:count] {
		line := r.Padded().Row(y)
		text, _ := line.Left(line.WriteRight(0, widget.Muted(fmt.Sprintf(" line %d", stop.Place.Position().Line))))
		value, link := clue(stop), " from "
		if stop.Value == "" {
			value, link = nil, "at "
		}
		code := widget.Plain(stop.Place.Brief(r.W))
		if made := stop.Place.Brief(r.W); stop.Value != "" && (made == stop.Name || made == stop.Value) {
			link, code = "", nil
		}
		text.Write(0, 0, slices.Concat(widget.Fit(text, widget.Part{Text: value, Rank: 2, Least: 20},
			widget.Part{Text: widget.Muted(link), Least: widget.Whole}, widget.Part{Text: code, Rank: 1, Least: 16})...))
		if first+y == p.Here {
			MarkRow(r, y)
		}
	}
	box := canvas.Box{Title: widget.Plain("Why")}
	if p.Here < 0 || !s.Active {
		return box
	}
	var operands []widget.Part
	for i, operand := range p.Operands {
		operands = append(operands, widget.Part{Text: canvas.Styled(fmt.Sprintf(" [%d] ", i+1), theme.Strong(theme.Accent)), Least: widget.Whole},
			widget.Part{Text: widget.Plain(operand.Name), Least: 4})
		if operand.Name != operand.Value {
			operands = append(operands, widget.Part{Text: canvas.Styled(" ⇒ "+operand.Value, theme.Ink(theme.Good)), Least: 10})
		}
		operands = append(operands, widget.Part{Text: widget.Plain(" "), Least: widget.Whole})
	}
	if room, _ := r.Left(r.W - len("follow") - 5); operands != nil {
		box.Foot = append(widget.Muted("follow"), slices.Concat(widget.Fit(room, operands...)...)...)
	}
	return box
}

func clue(c engine.Clue) canvas.Text {
	if c.Name == c.Value {
		return canvas.Styled(c.Value, theme.Ink(theme.Good))
	}
	return widget.Plain(c.Name).Add(" ⇒ "+c.Value, theme.Ink(theme.Good))
}
