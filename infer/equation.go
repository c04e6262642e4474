package infer

import (
	"slices"
	"strings"

	"backstep/syntax"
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

// root returns the whole constraint that g is a part of.
func (g *goal) root() *goal {
	for g.parent != nil {
		g = g.parent
	}
	return g
}

// whole returns the equation that was decomposed to give g, and the way down to
// g. A trait's goals are parts of the type that must have it.
func (g *goal) whole() (whole *goal, path []int) {
	for g.parent != nil && g.parent.trait == g.trait && len(path) < maxTreeNodes {
		path = append(path, g.index)
		g = g.parent
	}
	slices.Reverse(path)
	return g, path
}

func (v view) equation() *Equation {
	g, when := v.goal, v.before()
	whole, path := g.whole()
	e := &Equation{Reason: v.inHand().explain(v.lang), Trait: g.trait != nil}
	e.LeftText, e.RightText = v.sides(whole, when)
	switch {
	case g.trait == nil:
		e.Left, e.Right = v.tree(whole.left, when, path), v.tree(whole.right, when, path)
	case g.trait.kind == hasLabel:
		e.Left = v.tree(whole.right, when, path)
		field := v.tree(g.trait.field, when, nil)
		field.Marked = false
		e.Right = &Tree{Label: "{" + g.trait.label + ", ...}", Children: []*Tree{field}, Marked: true}
	default:
		e.Left, e.Right = v.tree(whole.right, when, path), &Tree{Label: g.trait.kind.String(), Marked: true}
	}
	return e
}

// tree draws t, and marks the part at the end of path. It goes breadth first, so
// that it is the deepest parts that are left out.
func (v view) tree(t *Type, when instant, path []int) *Tree {
	type branch struct {
		typ    *Type
		tree   *Tree
		onPath bool
		path   []int
	}
	p := numbered(v.lang, when, typeWidth)
	root := &Tree{}
	queue := []branch{{t, root, true, path}}
	for i := 0; i < len(queue); i++ {
		b := queue[i]
		t := b.typ.at(when)
		b.tree.Label, b.tree.Marked = p.label(t), b.onPath && len(b.path) == 0
		if len(t.args) > 0 && len(queue)+len(t.args) > maxTreeNodes {
			b.tree.Children = []*Tree{{Label: "…", Marked: b.onPath && len(b.path) > 0}}
			continue
		}
		for j, arg := range t.args {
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

// label names the outermost part of t.
func (p *printer) label(t *Type) string {
	if t.isVariable {
		return p.name(t)
	}
	switch t.kind {
	case syntax.FunctionType:
		return p.lang.Spelling.Arrow
	case syntax.AccessorType:
		return "#"
	case syntax.ListType:
		return "list"
	case syntax.TupleType:
		return "tuple"
	case syntax.RecordType:
		return "{" + syntax.Shorten(strings.Join(t.labels[:min(len(t.labels), codeWidth)], ", "), codeWidth) + "}"
	}
	return baseName(p.lang, t.kind)
}
