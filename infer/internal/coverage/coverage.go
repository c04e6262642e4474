// Package coverage finds what a match misses, and which of its cases are never reached.
// Start at [Check]. The algorithm is Maranget's ("Warnings for pattern matching", 2007):
// both questions ask whether a pattern matches a value that no row of a matrix does.
package coverage

import (
	"slices"

	"backstep/infer/internal/types"
	"backstep/syntax"
)

// Meanings says which constructors and fields the paths of patterns stand for.
type Meanings struct {
	Constructors map[*syntax.Path]*types.Constructor
	Fields       map[*syntax.Path]*types.Field
}

// A Case is one case of a match.
type Case struct {
	Pattern *syntax.Pattern
	Guarded bool
}

// A Report is what is amiss with a match.
type Report struct {
	Missing   string // a value that no case is sure to match, as a pattern; "" if there is none
	Unreached []int  // the cases that match only what earlier ones do
}

// The problem is NP-hard, so a match that takes more work than this gets no report.
const maxWork = 2_000_000

// Check reports on the cases of a match.
func Check(m Meanings, cases []Case) Report {
	s := search{work: maxWork}
	var report Report
	var rows []*row
	for i, c := range cases {
		r := &row{first: m.simplify(c.Pattern)}
		if _, found := s.useful(rows, r); !found {
			report.Unreached = append(report.Unreached, i)
		}
		if !c.Guarded {
			rows = append(rows, r)
		}
	}
	if example, found := s.useful(rows, &row{first: anything}); found {
		report.Missing = example.first.text(loosest)
	}
	if s.work < 0 {
		return Report{}
	}
	return report
}

// A row is a list of patterns, one for each column. Nil has none.
type row struct {
	first *pattern
	rest  *row
}

func prepend(patterns []*pattern, rest *row) *row {
	for _, p := range slices.Backward(patterns) {
		rest = &row{p, rest}
	}
	return rest
}

type search struct{ work int }

// useful returns values, one for each column, that q matches and no row does.
func (s *search) useful(rows []*row, q *row) (*row, bool) {
	if s.work -= 1 + len(rows); s.work < 0 {
		return nil, false
	}
	if len(rows) == 0 {
		return q, true
	}
	if q == nil {
		return nil, false
	}
	if q.first.choices != nil {
		for _, choice := range q.first.choices {
			if example, found := s.useful(rows, &row{choice, q.rest}); found {
				return example, true
			}
		}
		return nil, false
	}
	rows = withoutChoices(nil, rows)
	if q.first != anything {
		return s.under(q.first.head, rows, prepend(q.first.args, q.rest))
	}
	heads, others := split(rows)
	absent := absentFrom(heads)
	if absent == nil {
		for _, h := range heads {
			if example, found := s.under(h, rows, prepend(h.open().args, q.rest)); found {
				return example, true
			}
		}
		return nil, false
	}
	example, found := s.useful(others, q.rest)
	return &row{absent, example}, found
}

// under is useful for the values with one head, whose arguments start q.
func (s *search) under(h head, rows []*row, q *row) (*row, bool) {
	var inside []*row
	for _, r := range rows {
		if r.first == anything {
			inside = append(inside, prepend(h.open().args, r.rest))
		} else if r.first.head.identity == h.identity {
			inside = append(inside, prepend(r.first.args, r.rest))
		}
	}
	s.work -= len(inside) * h.arity
	example, found := s.useful(inside, q)
	if !found {
		return nil, false
	}
	whole := h.open()
	for i := range whole.args {
		whole.args[i], example = example.first, example.rest
	}
	return &row{whole, example}, true
}

// withoutChoices appends the rows, with one for each choice of those that start with an or-pattern.
func withoutChoices(out, rows []*row) []*row {
	for _, r := range rows {
		if r.first.choices == nil {
			out = append(out, r)
		}
		for _, choice := range r.first.choices {
			out = withoutChoices(out, []*row{{choice, r.rest}})
		}
	}
	return out
}

// split returns the heads in the first column, and the rest of the rows that have none.
func split(rows []*row) (heads []head, others []*row) {
	seen := map[identity]bool{}
	for _, r := range rows {
		if r.first == anything {
			others = append(others, r.rest)
		} else if h := r.first.head; !seen[h.identity] {
			heads, seen[h.identity] = append(heads, h), true
		}
	}
	return heads, others
}
