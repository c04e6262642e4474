package infer

import "slices"

// A goal is one thing to be shown: that left = right or, if trait is set, that
// right has that trait, which the variable left asked for.
type goal struct {
	left, right *Type
	trait       *trait
	why         *cause // leads from left, or from the trait, to right

	parent *goal // the goal that gave rise to it; nil for a whole constraint
	index  int   // which argument of its parent's types it is about
	next   *goal // the rest of the agenda
}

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
	const longest = 60
	for g.parent != nil && g.parent.trait == g.trait && len(path) < longest {
		path = append(path, g.index)
		g = g.parent
	}
	slices.Reverse(path)
	return g, path
}
