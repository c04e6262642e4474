// Package repair searches for small edits that remove a type error. Start at [Search].
// offers.go leads to the edits on offer, and text.go applies them.
//
// Each is tried on the definitions concerned. Every edit keeps the user's code, but for one name,
// constant, operator or argument; none adds more than a name or a constant at a place.
package repair

import (
	"cmp"
	"slices"
	"strings"

	"backstep/infer/internal/check"
	"backstep/infer/internal/parts"
	"backstep/infer/internal/suspect"
	"backstep/infer/internal/types"
	"backstep/syntax"
)

// A Repair is a change to a suspect, and perhaps to some places after it.
type Repair struct {
	Suspect *suspect.Suspect
	Kind    string
	Cost    float64 // how far it goes from what was written: 1 for the commonest slips
	Summary string
	Edits   []syntax.Edit // with the marks of text.go
	Steps   int           // how many places it changes

	Values []*check.Binding // what its part then defines
	places []syntax.Span    // the suspects that it changes
	stuck  syntax.Span      // where checking then fails, if it only gets further
	tidy   func() []syntax.Edit
}

// Tidy returns the edits to show.
func (r *Repair) Tidy() []syntax.Edit { return r.tidy() }

type search struct {
	*parts.Program
	err      *parts.Error
	limit    int
	contexts map[*parts.Part]syntax.Context
	words    map[*parts.Part][]string
	names    map[*parts.Part]*suspect.Names
}

// Search returns the repairs that work, and notes each on its suspect. It stops when the program's work reaches a limit.
func Search(p *parts.Program, e *parts.Error, suspects []*suspect.Suspect, limit int) []*Repair {
	s := &search{p, e, limit, map[*parts.Part]syntax.Context{}, map[*parts.Part][]string{}, map[*parts.Part]*suspect.Names{}}
	whole, partial := s.round(e, suspects, &Repair{})
	const starts, mostSteps, modest = 3, 6, 3
	for _, r := range partial[:min(starts, len(partial))] {
		// A slip is often made more than once, so a repair that gets further is carried on.
		for r != nil && r.Steps < mostSteps && (len(whole) == 0 || whole[0].Cost > max(modest, r.Cost+1)) {
			next := e.Next(r.places, r.stuck)
			done, further := s.round(next, suspect.Find(p, next, []*parts.Part{e.Part}, limit), r)
			if r = nil; len(done) > 0 {
				whole = cheapestFirst(append(whole, done[0]))
			} else if len(further) > 0 {
				r = further[0]
			}
		}
	}
	for _, r := range whole {
		if at := r.Suspect; !slices.Contains(at.Repairs, r.Kind) {
			at.Repairs, at.Cost = append(at.Repairs, r.Kind), cmp.Or(at.Cost, r.Cost)
		}
		r.tidy = func() []syntax.Edit { return s.tidy(r) }
	}
	return whole
}

func cheapestFirst(all []*Repair) []*Repair {
	slices.SortStableFunc(all, func(a, b *Repair) int { return cmp.Compare(a.Cost, b.Cost) })
	return all
}

// round adds each possible edit to a repair. It returns those that then work, and those that get past the failure e.
func (s *search) round(e *parts.Error, suspects []*suspect.Suspect, so *Repair) (whole, partial []*Repair) {
	var offers []*Repair
	for _, at := range suspects {
		if s.names[at.Part] == nil {
			s.names[at.Part] = suspect.NamesIn(at.Part.Alone)
		}
		o := offerer{search: s, Suspect: at, names: s.names[at.Part], found: suspect.Shape(at.Found), wanted: suspect.Shape(at.Wanted)}
		if !at.IsOperator() {
			o.offerAll()
		}
		offers = append(offers, o.offers...)
	}
	for _, r := range cheapestFirst(offers) {
		if s.Work > s.limit {
			break
		}
		r.Edits, r.Steps, r.places = slices.Concat(so.Edits, r.Edits), so.Steps+1, append(slices.Clip(so.places), r.Suspect.Span())
		if !s.fill(e, r) || !s.attempt(e, r) {
			continue
		}
		if so.Suspect != nil {
			if r.Kind == so.Kind {
				r.Cost /= 4
			}
			r.Suspect, r.Kind, r.Summary, r.Cost = so.Suspect, so.Kind, so.Summary, so.Cost+r.Cost
		}
		if r.stuck.Source == nil {
			whole = append(whole, r)
		} else {
			partial = append(partial, r)
		}
	}
	return cheapestFirst(whole), cheapestFirst(partial)
}

// try checks some edits, and reports whether they get past the failure e.
func (s *search) try(e *parts.Error, at *suspect.Suspect, edits []syntax.Edit) (t trial, ok bool) {
	if s.Work > s.limit {
		return t, false
	}
	if t.change, t.slots = s.change(at, edits); t.change.Code == nil {
		return t, false
	}
	if t.Run = s.Try(s.err, t.change); t.Failure == nil {
		return t, true
	}
	if at.Part != e.Part || t.Part != e.Part {
		return t, false
	}
	text := at.Part.Text
	t.stuck = text.Source.Span(origin(text.Start+t.At.Start, edits), origin(text.Start+t.At.End, edits))
	own := at.Span()
	return t, e.Precedes(t.Part, t.stuck) && !own.Contains(t.stuck) && (t.stuck.Start >= own.End || t.stuck.End <= own.Start)
}

type trial struct {
	parts.Run
	change parts.Change
	slots  []syntax.Expr
	stuck  syntax.Span
}

// attempt tries a repair that has no slots, and charges it for the names that it leaves unused.
func (s *search) attempt(e *parts.Error, r *Repair) bool {
	const perUnused = 1.5
	t, ok := s.try(e, r.Suspect, r.Edits)
	if !ok || t.Failure == nil && s.TryWidely(s.err, t.change, t.Run).Failure != nil {
		return false
	}
	unused := suspect.NamesIn(t.change.Code).Unused() - suspect.NamesIn(s.err.Code(r.Suspect.Part)).Unused()
	r.Cost, r.Values, r.stuck = max(r.Cost+perUnused*float64(unused), r.Cost/2), t.Values, t.stuck
	return true
}

// fill chooses a name or a constant for each slot of a repair in turn, and reports whether it could.
func (s *search) fill(e *parts.Error, r *Repair) bool {
	const perConstant = 1
	taken := parts.Words(r.Suspect.Span().Text())
	for ordered(r.Edits) {
		i := slices.IndexFunc(r.Edits, func(edit syntax.Edit) bool { return strings.Contains(edit.Text, slot) })
		if i < 0 {
			return true
		}
		open, ok := s.try(e, r.Suspect, r.Edits)
		if !ok || len(open.slots) == 0 {
			return false
		}
		terms := s.locals(r.Suspect, taken)
		names := len(terms)
		if constant := s.constant(open.Checker.Result.TypeOf(open.slots[0])); constant != "" {
			terms = append(terms, constant)
		}
		with := func(term string) []syntax.Edit {
			edits := slices.Clone(r.Edits)
			edits[i].Text = strings.Replace(edits[i].Text, slot, grouped(term), 1)
			return edits
		}
		chosen := slices.IndexFunc(terms, func(term string) bool {
			t, ok := s.try(e, r.Suspect, with(term))
			return ok && t.stuck == open.stuck
		})
		if chosen < 0 {
			return false
		}
		if r.Edits, taken = with(terms[chosen]), append(taken, terms[chosen]); chosen == names {
			r.Cost += perConstant
		}
	}
	return false
}

// locals returns the names that might go at a suspect: first those that nothing uses, and last those that are taken.
func (s *search) locals(at *suspect.Suspect, taken []string) (terms []string) {
	const most = 10
	names, all := s.names[at.Part], at.Locals()
	all = slices.DeleteFunc(all[max(0, len(all)-most):], func(p *syntax.Pattern) bool { return names.Sort(p) == "itself" })
	rank := func(p *syntax.Pattern) int {
		switch {
		case slices.Contains(taken, p.Name):
			return 2
		case names.IsUnused(p):
			return 0
		}
		return 1
	}
	slices.SortStableFunc(all, func(a, b *syntax.Pattern) int { return rank(a) - rank(b) })
	for _, p := range all {
		terms = append(terms, syntax.AsOperand(p.Name))
	}
	return terms
}

// constant returns the plainest value of a type, such as a base case has, or "".
func (s *search) constant(t *types.Type) string {
	shape := suspect.Shape(t)
	if shape == "none" {
		return ""
	}
	t = t.Expanded()
	switch shape {
	case "unit":
		return s.Lang.Spelling.UnitValue
	case "list":
		if suspect.Shape(t.Args[0]) == "char" && !s.Lang.Spelling.ByteText {
			return `""`
		}
	case "function":
		if from, to := t.Args[0].Expanded(), t.Args[1].Expanded(); suspect.Shape(from) == suspect.Shape(to) {
			return s.Lang.Print(&syntax.Lambda{Params: []*syntax.Pattern{{Name: "x"}}, Body: &syntax.Var{Name: "x"}}).Text
		}
	case "data":
		if t.Decl != nil && t.Decl.Constructor("None") != nil {
			return "None"
		}
	case "tuple":
		const widest = 4
		var items []string
		for _, item := range t.Args {
			if suspect.Shape(item) == "any" {
				item = types.Int
			}
			if items = append(items, s.constant(item)); slices.Contains(items, "") || len(items) > widest || len(strings.Join(items, "")) > widest*widest {
				return ""
			}
		}
		return "(" + strings.Join(items, ", ") + ")"
	}
	return constants[shape]
}

var constants = map[string]string{"int": "0", "float": "0.0", "string": `""`, "bool": "false", "list": "[]"}
