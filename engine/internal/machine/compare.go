package machine

import "cmp"

// compare orders two values of one type: lists as in a dictionary, tuples and
// records by their first difference. Functions are only equal (0) or not. It also
// returns roughly how many steps' worth of work that took.
func compare(a, b Value) (order, work int) {
	if x, y, ok := words(a, b); ok {
		return cmp.Compare(x, y), 0
	}
	var c comparison
	order = c.values(a, b)
	return order, c.work
}

// SameHeads reports whether two lists have equal first items.
func SameHeads(a, b Value) bool {
	if a.Kind() != ConsKind || b.Kind() != ConsKind {
		return false
	}
	order, _ := compare(a.Cell().Head, b.Cell().Head)
	return order == 0
}

type comparison struct {
	work int
	// seen holds pairs that have been compared. The first difference ends a
	// comparison, so such a pair is equal. Without it, values that share their
	// parts could take exponential time.
	seen map[[2]uintptr]bool
}

// settled reports whether two values on the heap are known to be equal.
func (c *comparison) settled(a, b Value) bool {
	const worthRemembering = 1 << 16
	pair := [2]uintptr{a.address(), b.address()}
	if pair[0] == pair[1] || c.seen[pair] {
		return true
	}
	if c.work > worthRemembering {
		if c.seen == nil {
			c.seen = map[[2]uintptr]bool{}
		}
		c.seen[pair] = true
	}
	return false
}

func (c *comparison) values(a, b Value) int {
	c.work += 2
	switch a.Kind() {
	case IntKind:
		if x, y, ok := words(a, b); ok {
			return cmp.Compare(x, y)
		}
		c.work += len(a.Big().Bits())
		return a.Big().Cmp(b.Big())
	case NilKind, ConsKind:
		if c.settled(a, b) {
			return 0
		}
		return c.lists(a.Cell(), b.Cell())
	case TupleKind, RecordKind:
		for i, item := range a.Fields().Items {
			if order := c.values(item, b.Fields().Items[i]); order != 0 {
				return order
			}
		}
		return 0
	case FloatKind:
		return cmp.Compare(a.Float(), b.Float())
	case StringKind:
		return cmp.Compare(a.Bytes(), b.Bytes())
	case ClosureKind:
		if c.sameFunction(a, b) {
			return 0
		}
		return 1
	case BoolKind, CharKind, UnitKind:
	case PartialKind, AccessorKind, ConstructedKind, ModuleKind, MutableKind, PendingKind, ReclaimedKind, gapKind, taskKind:
		panic(stuck) // types rule these out, or order.go compares them
	}
	return cmp.Compare(a.payload(), b.payload())
}

func (c *comparison) lists(a, b *Cell) int {
	for ; a != b; a, b = a.Tail.Cell(), b.Tail.Cell() {
		switch {
		case a == nil:
			return -1
		case b == nil:
			return 1
		}
		if order := c.values(a.Head, b.Head); order != 0 {
			return order
		}
	}
	return 0
}

// A term is a piece of a function, read as if the function's environment had
// been substituted into it.
type term struct {
	node  *Node // nil if the term is a value
	parts int   // how many parts of an Apply belong to the term: `f a b` is `(f a) b`
	env   *Env  // the values of the names that are bound outside the function
	outer int   // how many those are
	value Value
}

// part returns the term for one of the node's parts, with its value substituted
// if it is a name that the function does not bind.
func (t term) part(i int) term {
	n := t.node.Parts[i]
	switch inner := n.Scope.Len() - t.outer; {
	case n.Form == Constant:
		return term{value: n.Constant}
	case n.Form == Variable && n.Index >= inner:
		return term{value: t.env.Drop(n.Index - inner).Value}
	}
	return term{node: n, parts: len(n.Parts), env: t.env, outer: t.outer}
}

// callee returns an application without its last argument.
func (t term) callee() term {
	if t.parts == 2 {
		return t.part(0)
	}
	t.parts--
	return t
}

// opened returns a closure as the term that it stands for.
func (t term) opened() term {
	if t.node != nil || t.value.Kind() != ClosureKind {
		return t
	}
	c := t.value.Closure()
	return term{node: c.Function, parts: 1, env: c.Captured(), outer: c.Function.Scope.Len()}
}

// sameFunction reports whether two closures are one term, up to the names of
// bound variables. Those are positions by now, and so compare directly.
func (c *comparison) sameFunction(f, g Value) bool {
	for todo := [][2]term{{{value: f}, {value: g}}}; len(todo) > 0; c.work += 8 {
		a, b := todo[len(todo)-1][0], todo[len(todo)-1][1]
		todo = todo[:len(todo)-1]
		if a.value.Kind() == ClosureKind && b.value.Kind() == ClosureKind && c.settled(a.value, b.value) {
			continue
		}
		a, b = a.opened(), b.opened()
		switch x, y := a.node, b.node; {
		case x == nil || y == nil:
			if x != y || a.value.Kind() != b.value.Kind() || c.values(a.value, b.value) != 0 {
				return false
			}
		case x.Form != y.Form || x.Op != y.Op || x.Index != y.Index || x.Recursive != y.Recursive:
			return false
		case x.Form == Apply:
			todo = append(todo, [2]term{a.callee(), b.callee()}, [2]term{a.part(a.parts - 1), b.part(b.parts - 1)})
		default:
			for i := range x.Parts {
				todo = append(todo, [2]term{a.part(i), b.part(i)})
			}
		}
	}
	return true
}
