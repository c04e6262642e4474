package infer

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
	g, when := v.goal, v.before()
	whole, path := g.whole()
	e := &Equation{Reason: reasonFor(v.lang, v.inHand()), Trait: g.trait != nil}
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
