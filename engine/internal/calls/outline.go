package calls

import (
	"maps"
	"slices"

	"backstep/engine/internal/machine"
	"backstep/syntax"
)

// An Outline is the tree as somebody is reading it: open down to the position, and
// wherever they have unfolded it.
type Outline struct {
	tree *Tree
	// By the numbers of calls: those unfolded, those brought out of a count, and those
	// folded though the position is within them.
	opened, shown, closed map[int]bool
	step                  int // of the position, when those were folded

	only choice // nil for all functions
	// Only names the function whose calls are listed, if it is not all.
	Only string
}

// NewOutline returns an outline in which nothing has been unfolded.
func NewOutline(t *Tree) *Outline {
	return &Outline{tree: t, opened: map[int]bool{}, shown: map[int]bool{}, closed: map[int]bool{}}
}

// Rows lays the outline out around a step, and returns the number of the call that is
// nearest to that: the innermost under way, or else one at the top level.
func (o *Outline) Rows(step int) (rows []Row, nearest int) {
	t := o.tree
	if step != o.step {
		o.step = step
		clear(o.closed)
	}
	if t.count == 0 {
		return nil, 0
	}
	here, latest := t.At(step), t.Call(max(0, t.Latest(step).Number))
	latest = t.Ancestor(latest.Number, here.Depth+1)
	if here.IsRoot() {
		here = latest
	}
	if o.only != nil {
		return o.filtered(here)
	}
	anchors := slices.Concat([]int{here.Number, latest.Number}, slices.Collect(maps.Keys(o.opened)), slices.Collect(maps.Keys(o.shown)))
	slices.Sort(anchors)
	const few = 10
	l := layout{Tree: t, anchors: slices.Compact(anchors), few: few, emit: func(r Row) bool {
		rows = append(rows, r)
		return true
	}}
	l.isOpen = func(c Call) bool {
		within := l.anchorsIn(c)
		return !o.closed[c.Number] && (o.opened[c.Number] || c.Number == here.Number || len(within) > 0 && within[len(within)-1] > c.Number)
	}
	l.children(&descent{call: t.Root()}, 0)
	return rows, here.Number
}

// page is how many calls come out of a count at a time.
const page = 10

// filtered lists the calls of one function: the first, the last and those near some others.
func (o *Outline) filtered(here Call) (rows []Row, nearest int) {
	t := o.tree
	total := t.callsTo(o.only, 0, t.count)
	if total == 0 {
		return nil, 0
	}
	now := max(0, t.callsTo(o.only, 0, here.Number+1)-1)
	centres := []int{0, now, total - 1}
	for number := range o.shown {
		centres = append(centres, t.callsTo(o.only, 0, number))
	}
	slices.Sort(centres)
	next := 0
	for _, centre := range centres {
		if from := centre - page; from > next+1 {
			rows, next = append(rows, Row{Call: t.nthCallTo(o.only, next), Hidden: from - next, Alike: true}), from
		}
		for ; next < min(total, centre+page+1); next++ {
			rows = append(rows, Row{Call: t.nthCallTo(o.only, next)})
		}
	}
	return rows, t.nthCallTo(o.only, now).Number
}

// Toggle folds or unfolds a row. A recursion that goes straight down unfolds all the way, and
// a count gives up its first few calls. In a list of one function's calls, it goes back to
// the tree, at that call.
func (o *Outline) Toggle(r Row) {
	t := o.tree
	switch {
	case o.only != nil && r.Hidden > 0:
		o.shown[r.Number] = true
	case o.only != nil:
		o.Filter("")
		o.shown[r.Number] = true
	case r.Nested:
		for depth := r.Depth; depth < r.Depth+min(page, r.Hidden); depth++ {
			o.shown[t.Ancestor(r.until, depth).Number] = true
		}
	case r.Hidden > 0:
		for i, number := 0, r.Number; i < min(page, r.Hidden); i, number = i+1, t.Call(number).After {
			o.shown[number] = true
		}
	case r.Open:
		within := func(number int, _ bool) bool { return r.holds(number) }
		maps.DeleteFunc(o.opened, within)
		maps.DeleteFunc(o.shown, within)
		o.closed[r.Number], o.shown[r.Number] = true, true
	default:
		delete(o.closed, r.Number)
		o.opened[r.Number], o.shown[t.bottom(r.Call).Number] = true, true
	}
}

// Filter lists only the calls of the functions of a name, or with "", all calls again.
func (o *Outline) Filter(name string) {
	clear(o.shown)
	if o.Only, o.only = name, nil; name != "" {
		o.only = func(f *machine.Node) bool { return named(f).Name == name || syntax.AsOperand(named(f).Name) == name }
	}
}

// FilterLike lists only the calls of a call's function, which may have no name.
func (o *Outline) FilterLike(c Call) {
	clear(o.shown)
	o.Only, o.only = c.Name(), just(c.Function)
}
