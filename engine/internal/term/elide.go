package term

// Every function that reads a part of the state takes a reach: how many more
// levels it may show. The control and the frame around it have the most. Each
// step away from them (into a part, along a list, out to an older frame) costs
// one, and where the reach runs out there is an ellipsis. So what is left out is
// never visited, however large it is.
//
// Only the printer knows how long a tree will be, so the reach is found by trial:
// the greatest whose text fits. One more level can double the text, so a second
// search lets through as many as fit of the parts at the very edge of the reach.
// A trial that is far too large is cut short when it runs out of fuel.

import (
	"math"
	"slices"
	"sort"
	"unicode/utf8"

	"backstep/engine/internal/machine"
	"backstep/syntax"
)

const (
	ellipsis = "…"
	// unlimited is more reach or fuel than any state uses, with room to compute.
	unlimited = math.MaxInt / 16
	// firstItems of a row are all as near as one another. No operation has more operands.
	firstItems = 3
)

// A budget is what one trial may spend.
type budget struct {
	fuel       int  // parts and characters; negative once the trial has failed
	spare      int  // parts that may be shown though their reach is zero
	abridged   bool // something was out of reach
	framesLeft bool // the oldest frames were out of reach
}

// shows reports whether to show a part with the given reach, and pays for it.
// Names and short constants take no more room than an ellipsis, and do not ask.
func (b *budget) shows(reach int) bool {
	if reach == 0 && b.spare > 0 {
		b.spare--
	} else if reach <= 0 {
		b.abridged = true
		return false
	}
	b.fuel--
	return b.fuel >= 0
}

// item returns the reach of item i in a row whose first item has the given
// reach, and whether the row gets as far as that item.
func (b *budget) item(i, reach int) (int, bool) {
	if i < firstItems {
		return reach, true
	}
	reach -= i - firstItems
	return reach, b.shows(reach)
}

// next is item for a row that makes sense with only its first item, as a list does.
func (b *budget) next(i, reach int) (int, bool) { return b.item(i+firstItems-1, reach) }

// letters returns how many characters of a string or a number to show.
func (b *budget) letters(reach int) int {
	const least, perLevel = 16, 6
	return least + max(0, min(perLevel*reach, b.fuel))
}

func elided() syntax.Expr { return &syntax.Verbatim{Text: ellipsis} }

func isElided(e syntax.Expr) bool {
	text, ok := e.(*syntax.Verbatim)
	return ok && text.Text == ellipsis
}

// listOf makes a list, in which one ellipsis does for several in a row.
func listOf(items []syntax.Expr) syntax.Expr {
	return &syntax.List{Items: slices.CompactFunc(items, func(a, b syntax.Expr) bool { return isElided(a) && isElided(b) })}
}

// row reads count items, and ends with an ellipsis if it cannot reach them all.
func (b *builder) row(count, reach int, read func(i, reach int) syntax.Expr) []syntax.Expr {
	var items []syntax.Expr
	for i := range count {
		reach, ok := b.item(i, reach)
		if !ok {
			return append(items, elided())
		}
		items = append(items, read(i, reach))
	}
	return items
}

// listRow is row for the items of a list, whose length is too costly to know.
func (b *builder) listRow(list machine.Value, reach int, read func(i int, item machine.Value, reach int) syntax.Expr) (items []syntax.Expr, complete bool) {
	for item := range list.Items() {
		reach, ok := b.next(len(items), reach)
		if !ok {
			return append(items, elided()), false
		}
		items = append(items, read(len(items), item, reach))
	}
	return items, true
}

// labelsFor returns the labels for a row of fields that may have been cut short.
func labelsFor(labels []string, shown int) []string {
	if shown >= len(labels) {
		return labels
	}
	return append(labels[:shown-1:shown-1], ellipsis)
}

// fit prints as much of a state as fits in size characters.
func (r *Reader) fit(s *machine.State, size int) draft {
	var best draft
	fits := func(reach, spare int) bool {
		b := r.builder(&s.Store, 2*size+firstItems, spare)
		root := b.state(s, reach)
		if b.fuel < 0 {
			return false
		}
		d := b.print(root, s.Steps)
		if utf8.RuneCountInString(d.text) > size {
			return false
		}
		best = d
		return true
	}
	regardless := func(reach int) draft {
		b := r.builder(&s.Store, unlimited, 0)
		return b.print(b.state(s, reach), s.Steps)
	}

	switch {
	case size <= 0:
		return regardless(unlimited)
	case fits(unlimited, 0):
		return best
	}
	reach := greatest(2*size, func(reach int) bool { return fits(reach, 0) })
	if reach == 0 {
		return regardless(1)
	}
	greatest(size, func(spare int) bool { return fits(reach, spare) })
	return best
}

// greatest returns the greatest n from 1 to limit that passes a test, or 0. It
// tries small numbers first, and the last that passes is the one it returns.
func greatest(limit int, passes func(n int) bool) int {
	low, high := 0, 1
	for high <= limit && passes(high) {
		low, high = high, 2*high
	}
	return low + sort.Search(min(high-1, limit)-low, func(i int) bool { return !passes(low + 1 + i) })
}
