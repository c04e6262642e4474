// Package calls is the view of a run from above: the tree of its calls. Start at tree.go,
// which finds a way about the tree, and survey.go, which is how it does so without
// keeping it. layout.go picks the rows worth showing, and hunt.go the calls worth asking about.
//
// The tree has the calls of the user's functions. A tail call is a child like any other,
// though the machine has forgotten its caller. A call into the library that could call
// back is one node, and what it calls back are its children.
package calls

import (
	"sort"

	"backstep/engine/internal/machine"
	"backstep/engine/internal/timeline"
)

// Unfinished is the End of a call that has not ended as far as the run is known.
const Unfinished = timeline.Forever

// A Call is a node of the tree. Calls are numbered in order of starting, so those within
// one have the numbers that follow its own.
type Call struct {
	Number, After int // After is the first number that is not within it
	Depth         int
	// Start is the step that turns to its body, and End the one that gives its value or its raise.
	Start, End int
	Function   *machine.Node
}

// Size returns how many calls it comes to, with itself.
func (c Call) Size() int { return c.After - c.Number }

func (c Call) holds(number int) bool { return c.Number <= number && number < c.After }

// IsRoot reports whether it stands for the program's top level.
func (c Call) IsRoot() bool { return c.Function == nil }

// Root returns the program's top level, as the caller of all that has no other.
func (t *Tree) Root() Call { return Call{Number: -1, After: t.count, Depth: -1, End: Unfinished} }

// Call returns a call by its number.
func (t *Tree) Call(number int) Call {
	if number < 0 {
		return t.Root()
	}
	i := t.stretchOf(number)
	return t.callsOf(i)[number-t.stretches[i].first]
}

func (t *Tree) stretchOf(number int) int {
	return sort.Search(len(t.stretches), func(i int) bool { return t.stretches[i].first > number }) - 1
}

// Ancestor returns the call at a depth that is, or that has within it, the call of a number.
// That is the last to have started at no greater depth.
func (t *Tree) Ancestor(number, depth int) Call {
	for i := t.stretchOf(number); i >= 0 && depth >= 0; i-- {
		if s := t.stretches[i]; s.count > 0 && s.shallowest <= depth {
			calls := t.callsOf(i)
			for j := min(number-s.first, s.count-1); j >= 0; j-- {
				if calls[j].Depth <= depth {
					return calls[j]
				}
			}
		}
	}
	return t.Root()
}

// Parent returns the caller of a call.
func (t *Tree) Parent(c Call) Call { return t.Ancestor(c.Number, c.Depth-1) }

// deepest returns the innermost of a call and its callers that passes a test. The root
// counts as passing, and so must the callers of any call that does.
func (t *Tree) deepest(c Call, passes func(Call) bool) Call {
	depth := sort.Search(c.Depth+1, func(depth int) bool { return !passes(t.Ancestor(c.Number, depth)) })
	return t.Ancestor(c.Number, depth-1)
}

// Latest returns the last call to have started by a step, or else the root.
func (t *Tree) Latest(step int) Call {
	i := sort.Search(len(t.stretches), func(i int) bool { return t.stretches[i].from >= step }) - 1
	if i < 0 {
		return t.Root()
	}
	calls := t.callsOf(i)
	return t.Call(t.stretches[i].first + sort.Search(len(calls), func(j int) bool { return calls[j].Start > step }) - 1)
}

// At returns the innermost call that is under way at a step, or that ends with it.
func (t *Tree) At(step int) Call {
	return t.deepest(t.Latest(step), func(c Call) bool { return c.End >= step })
}

// tally counts the calls from one number up to another that pass a test. For a stretch
// that lies wholly between them, whole says how many do.
func (t *Tree) tally(from, to int, passes func(Call) bool, whole func(*stretch) int) (count int) {
	for i := max(0, t.stretchOf(from)); i < len(t.stretches) && t.stretches[i].first < to; i++ {
		s := t.stretches[i]
		if from <= s.first && s.first+s.count <= to {
			count += whole(s)
			continue
		}
		for _, c := range t.callsOf(i)[min(s.count, max(0, from-s.first)):min(s.count, to-s.first)] {
			if passes(c) {
				count++
			}
		}
	}
	return count
}

// siblings counts a call and the later calls of its caller that start before a number.
func (t *Tree) siblings(first Call, to int) int {
	return t.tally(first.Number, to, func(c Call) bool { return c.Depth == first.Depth }, func(s *stretch) int {
		if s.shallowest != first.Depth {
			return 0
		}
		return s.atShallowest
	})
}

// A choice picks out some functions.
type choice func(function *machine.Node) bool

func just(function *machine.Node) choice { return func(f *machine.Node) bool { return f == function } }

// callsTo counts the calls of some functions from one number up to another.
func (t *Tree) callsTo(chosen choice, from, to int) int {
	return t.tally(from, to, func(c Call) bool { return chosen(c.Function) }, func(s *stretch) int { return s.callsTo(chosen) })
}

// nthCallTo returns the call of some functions that has n such calls before it.
func (t *Tree) nthCallTo(chosen choice, n int) Call {
	for i, s := range t.stretches {
		if here := s.callsTo(chosen); n >= here {
			n -= here
			continue
		}
		for _, c := range t.callsOf(i) {
			if !chosen(c.Function) {
				continue
			}
			if n--; n < 0 {
				return c
			}
		}
	}
	return t.Root()
}

// bottom returns the last call of a recursion that goes straight down from a call, as one
// over a list does. If it branches, that is the call itself.
func (t *Tree) bottom(c Call) Call {
	same := just(c.Function)
	count := t.callsTo(same, c.Number, c.After)
	if last := t.nthCallTo(same, t.callsTo(same, 0, c.Number)+count-1); last.Depth-c.Depth >= count-1 {
		return last
	}
	return c
}
