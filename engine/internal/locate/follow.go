package locate

import (
	"slices"
	"strings"

	"backstep/syntax"
)

// Follow finds a location of an earlier version in this one. It reports false if the
// location's file is no longer part of the program.
func (c Code) Follow(l Location) (Location, bool) {
	before := l.Source
	if before == nil || before.Prelude {
		return l, true
	}
	if l.Source = c.Source; l.elsewhere {
		l.Source = c.sourceNamed(before.Name)
	}
	if l.Source == nil {
		return l, false
	}
	l.Line, l.Col = follow(before, l.Source, syntax.Position{Line: l.Line, Col: l.Col})
	return l, true
}

// Counterpart returns the expression that has taken the place of one of an earlier
// version, or nil. Several may start at one place, so it keeps the rank among those.
func (c Code) Counterpart(earlier Code, e syntax.Expr) syntax.Expr {
	span := e.At().Span
	was := span.Position()
	l, exists := c.Follow(Location{Source: span.Source, Line: was.Line, Col: was.Col, elsewhere: span.Source != earlier.Source})
	if !exists {
		return nil
	}
	rank := slices.Index(earlier.startingAt(span.Source, span.Start), e)
	candidates := c.startingAt(l.Source, l.Source.Offset(syntax.Position{Line: l.Line, Col: l.Col}))
	if rank < 0 || len(candidates) == 0 {
		return nil
	}
	return candidates[min(rank, len(candidates)-1)]
}

// startingAt returns the expressions that start at an offset, the outermost first.
func (c Code) startingAt(source *syntax.Source, offset int) (found []syntax.Expr) {
	syntax.Walk(c.Tree, func(e syntax.Expr) bool {
		if span := e.At().Span; span.Source == source && span.Start == offset {
			found = append(found, e)
		}
		return true
	})
	return found
}

// follow finds a position again after its source has been edited. Lines before
// and after all the edits are plain to follow. Among the others it takes the most
// alike, and of those the nearest.
func follow(before, after *syntax.Source, at syntax.Position) (line, col int) {
	old, now := strings.Split(before.Text, "\n"), strings.Split(after.Text, "\n")
	head, tail := commonEnds(old, now)
	i := min(at.Line, len(old)) - 1
	best := min(i, len(now)-1)
	switch {
	case i < head:
	case i >= len(old)-tail:
		best = i + len(now) - len(old)
	default:
		best = min(i, len(now)-tail, len(now)-1)
		wanted := []rune(strings.TrimSpace(old[i]))
		likeness := func(j int) int {
			candidate := []rune(strings.TrimSpace(now[j]))
			front, back := commonEnds(wanted, candidate)
			return 200*(front+back)/max(1, len(wanted)+len(candidate))*len(now) - max(i-j, j-i)
		}
		for j := head; j < len(now)-tail; j++ {
			if likeness(j) > likeness(best) {
				best = j
			}
		}
	}
	if at.Col > 0 {
		was, is := []rune(old[i]), []rune(now[best])
		if _, back := commonEnds(was, is); at.Col > len(was)-back {
			at.Col += len(is) - len(was)
		}
	}
	return min(best+1, after.Lines()), at.Col
}

// commonEnds returns how long a prefix, and then how long a suffix, two slices share.
func commonEnds[T comparable](a, b []T) (head, tail int) {
	shorter := min(len(a), len(b))
	for head < shorter && a[head] == b[head] {
		head++
	}
	for head+tail < shorter && a[len(a)-1-tail] == b[len(b)-1-tail] {
		tail++
	}
	return head, tail
}
