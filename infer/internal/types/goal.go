package types

import "slices"

// A Goal is one thing to be shown: that left = right or, if trait is set, that
// right has that trait, which the variable left asked for.
type Goal struct {
	Left, Right *Type
	Trait       *trait
	why         *Cause // leads from left, or from the trait, to right

	names [2]*Type // the abbreviations that the sides were expanded from

	Parent *Goal // the goal that gave rise to it; nil for a whole constraint
	index  int   // which argument of its parent's types it is about
	Next   *Goal // the rest of the agenda
	rest   int   // how many goals that is
}

// expansion is the index of a goal that is its parent again, with abbreviations expanded.
const expansion = -1

// Root returns the whole constraint that g is a part of.
func (g *Goal) Root() *Goal {
	for g.Parent != nil {
		g = g.Parent
	}
	return g
}

// Whole returns the equation that was decomposed to give g, and the way down to
// g. A trait's goals are parts of the type that must have it.
func (g *Goal) Whole() (whole *Goal, path []int) {
	const longest = 60
	for g.Parent != nil && g.Parent.Trait == g.Trait && g.index != expansion && len(path) < longest {
		path = append(path, g.index)
		g = g.Parent
	}
	slices.Reverse(path)
	return g, path
}

// Len returns the length of the agenda that starts at g, which may be nil.
func (g *Goal) Len() int {
	if g == nil {
		return 0
	}
	return 1 + g.rest
}
