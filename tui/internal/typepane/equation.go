package typepane

import (
	"backstep/infer"
	"backstep/tui/internal/canvas"
	"backstep/tui/internal/pane"
	"backstep/tui/internal/theme"
	"backstep/tui/internal/widget"
)

// An Equation is the one that a moment of inference has in hand.
type Equation struct {
	Moment *infer.Moment
	Note   string // about a variable in it
}

// Draw draws the two sides as trees, or on one line if those do not fit.
func (p Equation) Draw(r canvas.Region, s pane.State) canvas.Box {
	const gap = 5
	r = r.Padded()
	s.Total = 0 // only the one-line form scrolls
	moment := p.Moment
	eq := moment.Equation
	if eq == nil {
		r.Lines(r.Wrap(canvas.Styled(moment.Judgement, theme.Strong(theme.Good))))
		if moment.Judgement == "" {
			r.Write(0, 0, widget.Muted("none in hand"))
		}
		return canvas.Box{}
	}
	pen := widget.TreePen{Region: r, Lit: theme.Style{Paper: theme.Focus, Bold: true, Underline: true}}
	sign, denial := "=", "≠"
	if eq.Trait {
		sign, denial = "∈", "∉"
	}
	if moment.Kind == infer.Failed {
		sign, pen.Lit.Paper = denial, theme.Failure
	}
	box := canvas.Box{Foot: append(widget.Muted("from: "), widget.Aside(eq.Reason)...)}
	if moment.Kind == infer.Failed && p.Note != "" { // no sentence says so here
		box.Foot = widget.Aside(p.Note)
	}
	for _, pen.Tall = range []bool{true, false} {
		left, right := pen.Lay(eq.Left), pen.Lay(eq.Right)
		if width, height := left.Width+gap+right.Width, max(left.Height, right.Height); width <= r.W && height <= r.H {
			x, y := (r.W-width)/2, (r.H-height)/2
			pen.Draw(left, x, y)
			r.Put(x+left.Width+gap/2, y, sign, theme.Style{Bold: true})
			pen.Draw(right, x+left.Width+gap, y)
			return box
		}
	}
	types := theme.Ink(theme.TypeName)
	lines := r.Wrap(canvas.Styled(eq.LeftText, types).Add(" "+sign+" ", theme.Style{Bold: true}).Add(eq.RightText, types))
	if len(lines) > 1 { // break it at the sign, not inside a side
		lines = append(r.Wrap(canvas.Styled(eq.LeftText, types)), r.Wrap(canvas.Styled(sign+" ", theme.Style{Bold: true}).Add(eq.RightText, types))...)
	}
	if list := moment.Constraints; list.Len > 0 && !eq.Left.Marked {
		if part := list.Row(0); part.Mark == infer.Current || part.Mark == infer.Conflict {
			lines = append(lines, r.Wrap(widget.Muted("in hand: ").Add(part.Left+" "+sign+" "+part.Right, pen.Lit))...)
		}
	}
	first, count := s.Window(len(lines), r.H, 0)
	r.Lines(lines[first:][:count])
	return box
}
