package infer

import (
	"slices"
	"strings"

	"backstep/syntax"
)

// A trait restricts the types that a variable may stand for. A variable's traits
// are a list that only grows.
type trait struct {
	kind  traitKind
	label string // hasLabel
	field *Type  // hasLabel: the type under the label

	since    instant // outset if the variable was made with it
	why      *cause  // leads from where the trait was asked for to the variable
	previous *trait
}

type traitKind uint8

const (
	noTrait traitKind = iota
	equatable
	orderable // implies equatable
	hasLabel
)

func (k traitKind) String() string {
	return [...]string{"", "Equatable", "Orderable", "has"}[k]
}

// A traitSet is what a variable's traits come to.
type traitSet struct {
	comparison traitKind // the strongest of noTrait, equatable and orderable
	fields     []*trait  // sorted by label
}

func (t *Type) traitsAt(when instant) traitSet {
	set := traitSet{fields: t.fieldsAt(when)}
	slices.SortFunc(set.fields, func(a, b *trait) int { return strings.Compare(a.label, b.label) })
	for trait := t.traits; trait != nil; trait = trait.previous {
		if trait.kind != hasLabel && trait.since <= when {
			set.comparison = max(set.comparison, trait.kind)
		}
	}
	return set
}

// fieldsAt returns the label traits of a variable at a given time, oldest first.
func (t *Type) fieldsAt(when instant) []*trait {
	var fields []*trait
	for trait := t.traits; trait != nil; trait = trait.previous {
		if trait.kind == hasLabel && trait.since <= when {
			fields = append(fields, trait)
		}
	}
	slices.Reverse(fields)
	return fields
}

// restrict gives a trait to the variable v, and returns v.
func (s *solver) restrict(v *Type, t trait) *Type {
	t.previous = v.traits
	v.traits = &t
	if s.observer != nil {
		s.observer.Restricted(v)
	}
	return v
}

// freshWith returns a new variable that is Equatable or Orderable.
func (s *solver) freshWith(kind traitKind) *Type {
	return s.restrict(s.fresh(), trait{kind: kind})
}

// withLabel makes the new variable v stand for records that have a certain field.
func (s *solver) withLabel(v *Type, label string, field *Type) *Type {
	return s.restrict(v, trait{kind: hasLabel, label: label, field: field})
}

// conform shows that a type has a trait, or passes the trait on to its parts.
func (s *solver) conform(g *goal) {
	t, toRoot := find(g.right)
	why := g.why.then(toRoot)
	switch {
	case t.isVariable:
		s.acquire(g, t, why)
		return
	case g.trait.kind == hasLabel:
		i, found := slices.BinarySearch(t.labels, g.trait.label)
		if !found {
			s.fail(missingTrait, g, g.left, t, why)
		}
		s.push(goal{left: g.trait.field, right: t.args[i], why: why, parent: g, index: i})
	case !s.admits(t.kind, g.trait.kind):
		s.fail(missingTrait, g, g.left, t, why)
	default:
		for i := len(t.args) - 1; i >= 0; i-- {
			s.push(goal{left: g.left, right: t.args[i], trait: g.trait, why: why, parent: g, index: i})
		}
	}
	s.report(checkTrait, g, nil)
}

// admits reports whether a constructor is Equatable or Orderable when its arguments are.
func (s *solver) admits(kind syntax.TypeKind, comparison traitKind) bool {
	switch kind {
	case syntax.IntType, syntax.CharType, syntax.ListType:
		return true
	case syntax.BoolType, syntax.TupleType, syntax.RecordType:
		return comparison == equatable
	case syntax.UnitType:
		return comparison == equatable && s.typing.EquatableUnit
	}
	return false
}

// acquire adds the goal's trait to an unbound variable, unless it has it already.
func (s *solver) acquire(g *goal, v *Type, why *cause) {
	want := g.trait
	for has := v.traits; has != nil; has = has.previous {
		s.spend(1)
		switch {
		case has.kind == hasLabel && want.kind == hasLabel && has.label == want.label:
			s.push(goal{left: want.field, right: has.field, why: why.then(has.why.reverse()), parent: g})
			s.report(checkTrait, g, nil)
			return
		case has.kind == hasLabel && want.kind == orderable, has.kind == orderable && want.kind == hasLabel:
			s.fail(missingTrait, g, g.left, v, why.then(has.why.reverse()))
		case has.kind != hasLabel && has.kind >= want.kind:
			s.report(checkTrait, g, nil)
			return
		}
	}
	if want.kind == hasLabel {
		s.occursCheck(g, v, want.field, why.reverse())
	}
	s.restrict(v, trait{kind: want.kind, label: want.label, field: want.field, since: s.now(), why: why})
	s.report(checkTrait, g, v)
}
