package trace

import (
	"cmp"
	"slices"
	"sort"

	"backstep/infer/internal/check"
	"backstep/infer/internal/types"
	"backstep/infer/internal/wording"
	"backstep/syntax"
)

// A place is an expression or a bound name in the source.
type place struct {
	span      syntax.Span
	expr      syntax.Expr // nil for a name
	name      *check.Binding
	typ       *types.Type // nil if inference never got there
	since     int         // the step that gave it a type
	general   int         // the step that generalized the name, if one did
	enclosing int         // the index of the place around it, or -1
}

// TypeAt returns the innermost place at the start of a span, with its type after step n and at the end.
func (t *Trace) TypeAt(n int, at syntax.Span) (e syntax.Expr, now, final string, ok bool) {
	t.indexPlaces.Do(t.findPlaces)
	places := t.places[at.Source]
	i := sort.Search(len(places), func(i int) bool { return places[i].span.Start > at.Start }) - 1
	for i >= 0 && places[i].span.End <= at.Start {
		i = places[i].enclosing
	}
	if i < 0 {
		return nil, "", "", false
	}
	return places[i].expr, t.typeOfPlace(places[i], n), t.typeOfPlace(places[i], t.Last()), true
}

func (t *Trace) typeOfPlace(at place, n int) string {
	p := t.Printer(types.Instant(n), wording.RowWidth)
	switch {
	case at.typ == nil || n < at.since:
		return ""
	case at.general > 0 && n >= at.general && at.name.Polymorphic():
		return p.Scheme(at.name.Scheme)
	}
	return p.Qualified(at.typ)
}

func (t *Trace) findPlaces() {
	t.places = map[*syntax.Source][]place{}
	add := func(p place) { t.places[p.span.Source] = append(t.places[p.span.Source], p) }

	concluded, named := map[syntax.Expr]int{}, map[*check.Binding]place{}
	var names []*check.Binding
	for n, s := range t.Steps {
		if s.Concludes() {
			if !s.Partial() {
				concluded[s.Expr] = n
			}
			continue
		}
		for _, b := range s.Names {
			p, known := named[b]
			if !known {
				p = place{span: b.Pattern.Span, name: b, typ: b.Type, since: n}
				names = append(names, b)
			}
			if s.Kind == Generalized {
				p.general = n
			}
			named[b] = p
		}
	}
	syntax.Walk(t.Program, func(e syntax.Expr) bool {
		p := place{span: e.At().Span, expr: e}
		if n, ok := concluded[e]; ok {
			p.typ, p.since = t.Steps[n].Type, n
		}
		add(p)
		return true
	})
	// Of places with one span, the last is found. So in `let rec f`, it is the
	// name that the `let` binds, which comes after the function's own.
	for _, b := range names {
		add(named[b])
	}

	for _, places := range t.places {
		slices.SortStableFunc(places, func(a, b place) int {
			return cmp.Or(cmp.Compare(a.span.Start, b.span.Start), cmp.Compare(b.span.End, a.span.End))
		})
		for i := range places {
			outer := i - 1
			for outer >= 0 && places[outer].span.End < places[i].span.End {
				outer = places[outer].enclosing
			}
			places[i].enclosing = outer
		}
	}
}
