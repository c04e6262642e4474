package widget

import (
	"slices"
	"strings"

	"backstep/infer"
	"backstep/tui/internal/canvas"
	"backstep/tui/internal/theme"
)

// Guides returns the lines that set in each row of an outline, given the depths of the
// rows in sight. Only depths relative to each other are shown, and all in one unit, so
// that a premise is right of its conclusion however deep the window has gone.
func Guides(depths []int, width int) []canvas.Text {
	if len(depths) == 0 {
		return nil
	}
	least, unit := slices.Min(depths), "│ "
	if 2*(slices.Max(depths)-least) > width/3 {
		unit = "│"
	}
	guides := make([]canvas.Text, len(depths))
	for i, depth := range depths {
		guides[i] = canvas.Styled(strings.Repeat(unit, depth-least), theme.Ink(theme.Border))
	}
	return guides
}

// A TreePen draws types as trees. In a tall tree each label has a row to itself,
// above its branches. In a short one it is set into them:
//
//	  ->
//	╭─┴──╮      ╭─->─╮
//	X1  Int     X1  Int
type TreePen struct {
	canvas.Region
	Tall bool
	Lit  theme.Style // for the parts being matched
}

// A LaidTree is a type with the room that it needs.
type LaidTree struct {
	*infer.Tree
	parts         []LaidTree
	Width, Height int
	gap           int // between its parts
	inset         int // before the first
	root          int // the column of its label's middle
}

// Lay measures a tree.
func (p TreePen) Lay(t *infer.Tree) LaidTree {
	laid, label := LaidTree{Tree: t, Height: 1, gap: 2}, p.Width(t.Label)
	span := 0
	for _, child := range t.Children {
		part := p.Lay(child)
		laid.parts, span, laid.Height = append(laid.parts, part), span+part.Width, max(laid.Height, part.Height+p.levelRows())
	}
	if len(laid.parts) == 0 {
		laid.Width, laid.root = label, (label-1)/2
		return laid
	}
	first, last := laid.parts[0], laid.parts[len(laid.parts)-1]
	between := func() int { return span + laid.gap*(len(laid.parts)-1) - first.root - last.Width + last.root }
	for len(laid.parts) > 1 && between() <= label {
		laid.gap++
	}
	middle := first.root + between()/2
	laid.inset = max(0, (label-1)/2-middle)
	laid.root = laid.inset + middle
	laid.Width = max(laid.inset+span+laid.gap*(len(laid.parts)-1), laid.root+label/2+1)
	return laid
}

func (p TreePen) levelRows() int {
	if p.Tall {
		return 2
	}
	return 1
}

// Draw draws a tree with its top left corner at x and y.
func (p TreePen) Draw(t LaidTree, x, y int) { p.draw(t, x, y, false) }

func (p TreePen) draw(t LaidTree, x, y int, marked bool) {
	style, lines := theme.Ink(theme.TypeName), theme.Ink(theme.Border)
	if marked = marked || t.Marked; marked {
		style, lines = p.Lit, theme.Ink(theme.Accent)
	}
	var joints []int
	at, branches := x+t.inset, y+p.levelRows()-1
	for _, part := range t.parts {
		p.draw(part, at, branches+1, marked)
		joints, at = append(joints, at+part.root), at+part.Width+t.gap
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
