package types

import (
	"slices"
	"strings"

	"backstep/syntax"
)

// A trait restricts the types that a variable may stand for. A variable's traits
// are a list that only grows.
type trait struct {
	Label string // HasLabel
	Field *Type  // HasLabel: the type under the label
	Kind  TraitKind

	count    uint8   // of the list that it starts, until that is long
	since    Instant // Outset if the variable was made with it
	why      *Cause  // leads from where the trait was asked for to the variable
	previous *trait
	byLabel  map[string]*trait // that list, once it is long; only the newest trait's is up to date
}

// A TraitKind is what a trait asks of a type.
type TraitKind uint8

const (
	NoTrait TraitKind = iota
	Equatable
	Orderable // implies Equatable
	HasLabel
)

func (k TraitKind) String() string {
	return [...]string{"", "Equatable", "Orderable", "has"}[k]
}

// A TraitSet is what a variable's traits come to.
type TraitSet struct {
	Comparison TraitKind // the strongest of NoTrait, Equatable and Orderable
	Fields     []*trait  // sorted by label
}

// TraitsAt sums up the traits that a variable had at a given time.
func (t *Type) TraitsAt(when Instant) TraitSet {
	set := TraitSet{Fields: t.fieldsAt(when)}
	slices.SortFunc(set.Fields, func(a, b *trait) int { return strings.Compare(a.Label, b.Label) })
	for trait := t.Traits; trait != nil; trait = trait.previous {
		if trait.Kind != HasLabel && trait.since <= when {
			set.Comparison = max(set.Comparison, trait.Kind)
		}
	}
	return set
}

// fieldsAt returns the label traits of a variable at a given time, oldest first.
func (t *Type) fieldsAt(when Instant) []*trait {
	var fields []*trait
	for trait := t.Traits; trait != nil; trait = trait.previous {
		if trait.Kind == HasLabel && trait.since <= when {
			fields = append(fields, trait)
		}
	}
	slices.Reverse(fields)
	return fields
}

// restrict gives a trait to the variable v, and returns v.
func (s *Solver) restrict(v *Type, t trait) *Type {
	const long = 8
	if t.previous = v.Traits; t.previous != nil {
		t.count, t.byLabel = t.previous.count, t.previous.byLabel
	}
	v.Traits = &t
	if t.count = min(t.count+1, long); t.count == long && t.byLabel == nil {
		t.byLabel = map[string]*trait{}
		for older := t.previous; older != nil; older = older.previous {
			t.byLabel[older.Label] = older
		}
	}
	if t.byLabel != nil {
		t.byLabel[t.Label] = &t
	}
	if s.observer != nil {
		s.observer.Restricted(v)
	}
	return v
}

// startWith is restrict for a new variable, which no trait holds yet and so can come after all that this one holds.
func (s *Solver) startWith(v *Type, t trait) *Type {
	v.rank = s.Variables
	return s.restrict(v, t)
}

// FreshWith returns a new variable that is Equatable or Orderable.
func (s *Solver) FreshWith(kind TraitKind) *Type {
	return s.startWith(s.Fresh(), trait{Kind: kind})
}

// WithLabel makes the new variable v stand for records that have a certain field.
func (s *Solver) WithLabel(v *Type, label string, field *Type) *Type {
	return s.startWith(v, trait{Kind: HasLabel, Label: label, Field: field})
}

// conform shows that a type has a trait, or passes the trait on to its parts.
func (s *Solver) conform(g *Goal) {
	t, toRoot := find(g.Right)
	why := g.why.then(toRoot)
	switch {
	case t.IsVariable:
		s.acquire(g, t, why)
		return
	case g.Trait.Kind == HasLabel:
		i, found := slices.BinarySearch(t.labels, g.Trait.Label)
		if !found {
			s.fail(MissingTrait, g, g.Left, t, why)
		}
		s.push(Goal{Left: g.Trait.Field, Right: t.Args[i], why: why, Parent: g, index: i})
	case !s.admits(t.Kind, g.Trait.Kind):
		s.fail(MissingTrait, g, g.Left, t, why)
	default:
		for i := len(t.Args) - 1; i >= 0; i-- {
			s.push(Goal{Left: g.Left, Right: t.Args[i], Trait: g.Trait, why: why, Parent: g, index: i})
		}
	}
	s.report(CheckTrait, g, nil)
}

// admits reports whether a constructor is Equatable or Orderable when its arguments are.
func (s *Solver) admits(kind syntax.TypeKind, comparison TraitKind) bool {
	//exhaustive:ignore
	switch kind {
	case syntax.IntType, syntax.CharType, syntax.ListType:
		return true
	case syntax.BoolType, syntax.TupleType, syntax.RecordType:
		return comparison == Equatable
	case syntax.UnitType:
		return comparison == Equatable && s.Typing.EquatableUnit
	}
	return false
}

// acquire adds the goal's trait to an unbound variable, unless it has it already.
func (s *Solver) acquire(g *Goal, v *Type, why *Cause) {
	want, has := g.Trait, v.Traits
	if has != nil && has.byLabel != nil && want.Kind != Orderable {
		has = has.byLabel[want.Label] // a variable with labels is not Orderable, so no other trait matters
	}
	for ; has != nil; has = has.previous {
		s.spend(1)
		switch {
		case has.Kind == HasLabel && want.Kind == HasLabel && has.Label == want.Label:
			s.push(Goal{Left: want.Field, Right: has.Field, why: why.then(has.why.Reverse()), Parent: g})
			s.report(CheckTrait, g, nil)
			return
		case has.Kind == HasLabel && want.Kind == Orderable, has.Kind == Orderable && want.Kind == HasLabel:
			s.fail(MissingTrait, g, g.Left, v, why.then(has.why.Reverse()))
		case has.Kind != HasLabel && has.Kind >= want.Kind:
			s.report(CheckTrait, g, nil)
			return
		}
	}
	if want.Kind == HasLabel {
		s.occursCheck(g, v, want.Field, why.Reverse())
	}
	s.restrict(v, trait{Kind: want.Kind, Label: want.Label, Field: want.Field, since: s.Now(), why: why})
	s.report(CheckTrait, g, v)
}
