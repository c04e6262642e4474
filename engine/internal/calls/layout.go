package calls

import (
	"maps"
	"slices"
)

// A Row is a line of an outline: a call, or a count of calls that starts with that one.
type Row struct {
	Call
	Indent int
	Open   bool // the calls within it follow
	Tail   bool // its result is its caller's

	// Hidden is how many calls the row stands for, or 0 if it is the call's own.
	Hidden int
	Nested bool // they are each within the one before, not one after another
	Alike  bool // they are all of one function
	until  int  // the number of the first call after them that is shown
}

// A layout turns a tree into rows. Where there are many calls in a row, or within one
// another, it keeps those at the two ends and those near an anchor, and counts the rest.
type layout struct {
	*Tree
	anchors []int // the numbers of calls that must be shown, ascending
	isOpen  func(Call) bool
	few     int // so many calls are not worth folding
	// descends is set if every recursion is to be shown down to its last call.
	descends bool
	emit     func(Row) bool
}

// kept is how many calls are shown at each end of those that are folded.
const kept = 2

func (l *layout) anchorsIn(c Call) []int {
	from, _ := slices.BinarySearch(l.anchors, c.Number)
	to, _ := slices.BinarySearch(l.anchors, c.After)
	return l.anchors[from:to]
}

// A descent is the way down to a call, as far as it has been shown.
type descent struct {
	call  Call
	outer *descent
}

// repeats reports whether enough of the latest calls on the way were of a call's function.
func (d *descent) repeats(c Call) bool {
	const latest = 12
	count := 0
	for i := 0; d != nil && i < latest; d, i = d.outer, i+1 {
		if d.call.Function == c.Function {
			count++
		}
	}
	return count >= kept
}

// children lays out what a call has called. Like the others, it reports whether to go on.
func (l *layout) children(way *descent, indent int) bool {
	parent := way.call
	next := parent.Number + 1
	for _, c := range l.worthShowing(parent) {
		if c.Number > next {
			first := l.Call(next)
			count := l.siblings(first, c.Number)
			alike := l.callsTo(just(first.Function), next, c.Number) == count
			if count == 1 && !l.call(first, way, indent) ||
				count > 1 && !l.emit(Row{Call: first, Indent: indent, Hidden: count, Alike: alike, until: c.Number}) {
				return false
			}
		}
		if next = c.After; !l.call(c, way, indent) {
			return false
		}
	}
	return true
}

// worthShowing returns some of a call's children, in order, and always the last.
func (l *layout) worthShowing(parent Call) []Call {
	var first []Call
	for next := parent.Number + 1; next < parent.After && len(first) <= l.few; next = first[len(first)-1].After {
		first = append(first, l.Call(next))
	}
	if len(first) <= l.few {
		return first
	}
	chosen := map[int]Call{}
	for _, number := range append([]int{parent.Number + 1, parent.After - 1}, l.anchorsIn(parent)...) {
		if number == parent.Number {
			continue
		}
		c := l.Ancestor(number, parent.Depth+1)
		if chosen[c.Number] = c; c.After < parent.After {
			chosen[c.After] = l.Call(c.After)
		}
		if c.Number > parent.Number+1 {
			before := l.Ancestor(c.Number-1, c.Depth)
			chosen[before.Number] = before
		}
	}
	return slices.SortedFunc(maps.Values(chosen), func(a, b Call) int { return a.Number - b.Number })
}

func (l *layout) call(c Call, way *descent, indent int) bool {
	tail := c.End == way.call.End && c.End != Unfinished
	if resume, folds := l.resumption(c, way); folds {
		count := resume.Depth - c.Depth
		alike := l.callsTo(just(c.Function), c.Number, resume.Number) == count
		if !l.emit(Row{Call: c, Indent: indent, Hidden: count, Nested: true, Alike: alike, until: resume.Number}) {
			return false
		}
		c, indent, tail = resume, indent+1, resume.End == l.Parent(resume).End && resume.End != Unfinished
	}
	open := c.Size() > 1 && l.isOpen(c)
	return l.emit(Row{Call: c, Indent: indent, Open: open, Tail: tail}) && (!open || l.children(&descent{c, way}, indent+1))
}

// resumption returns the call to go on with, if a recursion from c down to that is to be folded.
func (l *layout) resumption(c Call, way *descent) (resume Call, folds bool) {
	if c.Size() <= l.few/2 || !way.repeats(c) || !l.isOpen(c) {
		return c, false
	}
	if anchors := l.anchorsIn(c); len(anchors) > 0 {
		resume = l.deepest(l.Call(anchors[0]), func(c Call) bool { return c.holds(anchors[len(anchors)-1]) })
	} else if l.descends {
		resume = l.bottom(c)
	} else {
		return c, false
	}
	const furthest = 12
	for alike, climbed := 0, 0; climbed < furthest && resume.Depth > c.Depth; climbed++ {
		if resume.Function == c.Function {
			if alike++; alike == kept {
				break
			}
		}
		resume = l.Parent(resume)
	}
	return resume, resume.Depth-c.Depth >= l.few/2
}

// Walk shows the rows of the whole tree, down to so many levels unless that is 0. With
// fold, long chains are counted; without, every call has a row.
func (t *Tree) Walk(levels int, fold bool, emit func(Row) bool) {
	isOpen := func(c Call) bool { return levels == 0 || c.Depth+1 < levels }
	if fold {
		const few = 40
		l := layout{Tree: t, isOpen: isOpen, few: few, descends: levels == 0, emit: emit}
		l.children(&descent{call: t.Root()}, 0)
		return
	}
	for number := 0; number < t.count; {
		c := t.Call(number)
		if number++; !isOpen(c) {
			number = c.After
		}
		if !emit(Row{Call: c, Indent: c.Depth}) {
			return
		}
	}
}
