package screen

import (
	"strings"

	"backstep/infer"
	"backstep/tui/internal/canvas"
	"backstep/tui/internal/theme"
)

// drawEquation draws the two sides of the equation in hand as trees, or on one line
// if those do not fit.
func (m *Model) drawEquation(r canvas.Region) canvas.Box {
	const gap = 5
	r = r.Padded()
	moment := m.sight.moment
	eq := moment.Equation
	if eq == nil {
		r.Lines(r.Wrap(canvas.Styled(moment.Judgement, theme.Strong(theme.Good))))
		if moment.Judgement == "" {
			r.Write(0, 0, muted("none in hand"))
		}
		return canvas.Box{}
	}
	pen := treePen{Region: r, lit: theme.Style{Paper: theme.Focus, Bold: true, Underline: true}}
	sign, denial := "=", "≠"
	if eq.Trait {
		sign, denial = "∈", "∉"
	}
	if moment.Kind == infer.Failed {
		sign, pen.lit.Paper = denial, theme.Failure
	}
	box := canvas.Box{Foot: aside(eq.Reason)}
	for _, pen.tall = range []bool{true, false} {
		left, right := pen.lay(eq.Left), pen.lay(eq.Right)
		if width, height := left.width+gap+right.width, max(left.height, right.height); width <= r.W && height <= r.H {
			x, y := (r.W-width)/2, (r.H-height)/2
			pen.draw(left, x, y, false)
			r.Put(x+left.width+gap/2, y, sign, theme.Style{Bold: true})
			pen.draw(right, x+left.width+gap, y, false)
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
			lines = append(lines, r.Wrap(muted("in hand: ").Add(part.Left+" "+sign+" "+part.Right, pen.lit))...)
		}
	}
	r.Lines(lines)
	return box
}

// A treePen draws types as trees. In a tall tree each label has a row to itself,
// above its branches. In a short one it is set into them:
//
//	  ->
//	╭─┴──╮      ╭─->─╮
//	X1  Int     X1  Int
type treePen struct {
	canvas.Region
	tall bool
	lit  theme.Style // for the parts being matched
}

// A laidTree is a type with the room that it needs.
type laidTree struct {
	*infer.Tree
	parts         []laidTree
	width, height int
	gap           int // between its parts
	inset         int // before the first
	root          int // the column of its label's middle
}

func (p treePen) lay(t *infer.Tree) laidTree {
	laid, label := laidTree{Tree: t, height: 1, gap: 2}, p.Width(t.Label)
	span := 0
	for _, child := range t.Children {
		part := p.lay(child)
		laid.parts, span, laid.height = append(laid.parts, part), span+part.width, max(laid.height, part.height+p.levelRows())
	}
	if len(laid.parts) == 0 {
		laid.width, laid.root = label, (label-1)/2
		return laid
	}
	first, last := laid.parts[0], laid.parts[len(laid.parts)-1]
	between := func() int { return span + laid.gap*(len(laid.parts)-1) - first.root - last.width + last.root }
	for len(laid.parts) > 1 && between() <= label {
		laid.gap++
	}
	middle := first.root + between()/2
	laid.inset = max(0, (label-1)/2-middle)
	laid.root = laid.inset + middle
	laid.width = max(laid.inset+span+laid.gap*(len(laid.parts)-1), laid.root+label/2+1)
	return laid
}

func (p treePen) levelRows() int {
	if p.tall {
		return 2
	}
	return 1
}

func (p treePen) draw(t laidTree, x, y int, marked bool) {
	style, lines := theme.Ink(theme.TypeName), theme.Ink(theme.Border)
	if marked = marked || t.Marked; marked {
		style, lines = p.lit, theme.Ink(theme.Accent)
	}
	var joints []int
	at, branches := x+t.inset, y+p.levelRows()-1
	for _, part := range t.parts {
		p.draw(part, at, branches+1, marked)
		joints, at = append(joints, at+part.root), at+part.width+t.gap
	}
	if len(joints) == 1 {
		p.Put(joints[0], branches, "│", lines)
	} else if len(joints) > 1 {
		p.Put(joints[0], branches, "╭"+strings.Repeat("─", joints[len(joints)-1]-joints[0]-1)+"╮", lines)
		p.Put(x+t.root, branches, "┴", lines)
		for _, joint := range joints[1 : len(joints)-1] {
			p.Put(joint, branches, map[bool]string{false: "┬", true: "┼"}[joint == x+t.root], lines)
		}
	}
	p.Put(x+t.root-(p.Width(t.Label)-1)/2, y, t.Label, style)
}
