package infer

import (
	"backstep/infer/internal/types"
	"backstep/infer/internal/wording"
)

// An Equation is the equation in hand. While a part of a constraint is being
// solved it is the whole constraint, with that part marked.
type Equation struct {
	Left, Right         *Tree
	LeftText, RightText string
	Reason              string
	Trait               bool // Right is not a type, but a trait that Left must have
}

// A Tree is a type, to be drawn. Where it would be too large it has a leaf "…".
type Tree struct {
	Label    string // "->", "list", "Int", "X3"
	Children []*Tree
	Marked   bool // it is being matched now; set on the root of that part only
}

const maxTreeNodes = 60

func (v view) equation() *Equation {
	g, when := v.Goal, v.Before()
	whole, path := g.Whole()
	e := &Equation{Reason: v.Reason(v.InHand()), Trait: g.Trait != nil}
	e.LeftText, e.RightText = v.sides(whole, when)
	switch {
	case g.Trait == nil:
		e.Left, e.Right = v.tree(whole.Left, when, path), v.tree(whole.Right, when, path)
	case g.Trait.Kind == types.HasLabel:
		e.Left = v.tree(whole.Right, when, path)
		field := v.tree(g.Trait.Field, when, nil)
		field.Marked = false
		e.Right = &Tree{Label: "{" + g.Trait.Label + ", ...}", Children: []*Tree{field}, Marked: true}
	default:
		e.Left, e.Right = v.tree(whole.Right, when, path), &Tree{Label: g.Trait.Kind.String(), Marked: true}
	}
	return e
}

// tree draws t, and marks the part at the end of path. It goes breadth first, so
// that it is the deepest parts that are left out.
func (v view) tree(t *types.Type, when types.Instant, path []int) *Tree {
	type branch struct {
		typ    *types.Type
		tree   *Tree
		onPath bool
		path   []int
	}
	p := v.Printer(when, wording.TypeWidth)
	root := &Tree{}
	queue := []branch{{t, root, true, path}}
	for i := 0; i < len(queue); i++ {
		b := queue[i]
		t := b.typ.At(when)
		b.tree.Label, b.tree.Marked = p.Label(t), b.onPath && len(b.path) == 0
		if len(t.Args) > 0 && len(queue)+len(t.Args) > maxTreeNodes {
			b.tree.Children = []*Tree{{Label: "…", Marked: b.onPath && len(b.path) > 0}}
			continue
		}
		for j, arg := range t.Args {
			child := branch{typ: arg, tree: &Tree{}}
			if b.onPath && len(b.path) > 0 && b.path[0] == j {
				child.onPath, child.path = true, b.path[1:]
			}
			b.tree.Children = append(b.tree.Children, child.tree)
			queue = append(queue, child)
		}
	}
	return root
}
