package types

// Unification solves one constraint at a time, by Robinson's rules:
//
//	T = T                drop it
//	X = T, T = X         bind X to T, unless X occurs in T
//	C(S…) = C(T…)        decompose it into S1 = T1, S2 = T2, …
//	A = T, T = A         expand the abbreviation A: see abbreviation.go
//	anything else        a clash
//
// No substitution is ever applied to a type. A bound variable points to its
// type, and whoever meets the variable follows the pointer (union-find).
//
// Binding X to T also lowers the variables of T to the level of X, since whatever
// can see X can now see them. That is all that generalization needs to know: see
// scheme.go. If X has traits, T must now have them: see trait.go.

import (
	"cmp"
	"slices"

	"backstep/syntax"
)

// A Solver makes types and unifies them.
type Solver struct {
	Typing   syntax.Typing
	observer Observer // nil unless the steps are wanted

	BindsLeft bool // of two variables it binds the left, as a textbook does, and not the younger

	Scoped  bool       // a declared type may not escape to a level below its own
	Renames bool       // abbreviations spread to the types that they are unified with
	alike   [][2]*Type // the types that the constraint in hand has made equal, while it Renames
	forgets bool       // a forgetful abbreviation has been used
	escaped *Type      // what the last occurs check stopped at, if not at the variable
	main    *Solver    // whose time it keeps, if it is an Aside

	Level     Level
	Variables int32 // how many have been made
	Solved    int   // how many constraints have been taken up
	Agenda    *Goal // what is left of the constraint in hand

	nodes    Pool[Type]
	goals    Pool[Goal]
	instance copier

	walk            uint32
	work, Allowance int
}

// NewSolver returns a solver at the top level. The observer may be nil.
func NewSolver(typing syntax.Typing, observer Observer) Solver {
	return Solver{Typing: typing, observer: observer, Level: TopLevel, Allowance: baseWork}
}

// Aside returns a solver for work on the same types that is no step of s.
func (s *Solver) Aside() *Solver {
	const farAhead = 1 << 31 // so that the two never take each other's marks for their own
	return &Solver{Typing: s.Typing, Scoped: s.Scoped, main: s, Level: s.Level, Allowance: baseWork, walk: farAhead}
}

// Now is the step being taken or, with no observer, the constraint being solved.
func (s *Solver) Now() Instant {
	if s.main != nil {
		return s.main.Now()
	}
	if s.observer != nil {
		return s.observer.Now()
	}
	return Instant(s.Solved)
}

// Unify makes two types equal, or fails with a clash. See Attempt.
func (s *Solver) Unify(left, right *Type, why *Cause) {
	s.Solved++
	if s.observer == nil {
		s.goals.Recycle()
	}
	s.Agenda = s.goals.Add(Goal{Left: left, Right: right, why: why})
	for count := 1; s.Agenda != nil; count++ {
		g := s.Agenda
		s.Agenda = g.Next
		if g.Trait != nil {
			s.conform(g)
		} else {
			s.equate(g)
		}
		if count == MaxTypeSize {
			// Goals unfold a type into a tree, which may be endless in all but name.
			s.BeginWalk()
			s.Measure(left, GroundLevel, 0)
			s.Measure(right, GroundLevel, 0)
		}
	}
	for _, pair := range s.alike {
		s.spreadName(pair[0], pair[1])
	}
	s.alike = s.alike[:0]
}

func (s *Solver) push(g Goal) {
	s.spend(allocationWork)
	g.Next, g.rest = s.Agenda, s.Agenda.Len()
	s.Agenda = s.goals.Add(g)
}

func (s *Solver) equate(g *Goal) {
	left, toLeft := find(g.Left)
	right, toRight := find(g.Right)
	why := toLeft.Reverse().then(g.why).then(toRight)
	switch {
	case left == right:
		s.report(Drop, g, nil)
	case left.IsVariable && (!right.IsVariable || left.Number > right.Number || s.BindsLeft):
		// Of two variables the older survives, so that parameters keep their names.
		s.bind(g, left, right, why, true)
	case right.IsVariable:
		s.bind(g, right, left, why.Reverse(), false)
	case s.expand(g, left, right, why):
	case left.Kind != right.Kind || left.Decl != right.Decl || len(left.Args) != len(right.Args) || !slices.Equal(left.labels, right.labels):
		s.fail(Mismatch, g, left, right, why)
	default:
		if s.Renames {
			s.alike = append(s.alike, [2]*Type{cmp.Or(g.names[0], left), cmp.Or(g.names[1], right)})
		}
		if left.guessed != right.guessed {
			left.guessed, right.guessed = false, false
		}
		if len(left.Args) == 0 && left.Kind != syntax.RecordType {
			s.report(Drop, g, nil)
			return
		}
		for i := len(left.Args) - 1; i >= 0; i-- {
			s.push(Goal{Left: left.Args[i], Right: right.Args[i], why: why, Parent: g, index: i})
		}
		s.report(Decompose, g, nil)
	}
}

func (s *Solver) bind(g *Goal, v, t *Type, why *Cause, isLeft bool) {
	if !s.occursCheck(g, v, t, why) {
		return
	}
	s.passOn(v, t, isLeft)
	v.Binding, v.shortcut, v.BoundAt, v.why = t, t, s.Now(), why
	for trait := v.Traits; trait != nil; trait = trait.previous {
		s.push(Goal{Left: v, Right: t, Trait: trait, why: trait.why.then(why), Parent: g})
	}
	s.report(Bind, g, v)
}

// occursCheck refuses to make t a part of v if v is a part of t, or is older than a type
// in it. It returns false if it has put another goal in the place of g.
func (s *Solver) occursCheck(g *Goal, v, t *Type, why *Cause) bool {
	s.BeginWalk()
	s.escaped = nil
	found, path := s.occurs(v, t, 0)
	switch {
	case !found:
		return true
	case s.Typing.Has(syntax.TypeDirected) && s.sidestep(g, v, t, why):
	case s.escaped != nil:
		s.fail(Escape, g, v, s.escaped, why.then(path))
	default:
		s.fail(Circular, g, v, t, why.then(path))
	}
	return false
}

// occurs looks for v in t, and lowers the variables that it passes to the level of v.
//
// Variables are ordered by level and then by rank, and none in the traits of another comes
// after it. So the labels of an earlier variable, however many, need no search.
func (s *Solver) occurs(v, t *Type, depth int) (found bool, path *Cause) {
	t, toRoot := find(t)
	if t == v {
		return true, toRoot
	}
	if t.level < v.level || t.IsVariable && t.level == v.level && t.rank < v.rank || !s.visit(t, depth) {
		return false, nil
	}
	if s.Scoped && t.Decl != nil && t.Decl.Level > v.level {
		s.escaped = t
		return true, toRoot
	}
	for trait := t.Traits; trait != nil; trait = trait.previous {
		if trait.Field == nil {
			continue
		}
		if found, path := s.occurs(v, trait.Field, depth+1); found {
			return true, toRoot.then(trait.why.Reverse()).then(path)
		}
	}
	for _, arg := range t.Args {
		if found, path := s.occurs(v, arg, depth+1); found {
			return true, toRoot.then(path)
		}
	}
	if t.IsVariable {
		t.level, t.rank = v.level, v.rank
	} else {
		s.summarize(t)
	}
	return false, nil
}

// find is resolve with path halving. It also returns what makes t equal to the result.
func find(t *Type) (root *Type, why *Cause) {
	for t.shortcut != nil {
		if next := t.shortcut; next.shortcut != nil {
			t.shortcut, t.why = next.shortcut, t.why.then(next.why)
		}
		t, why = t.shortcut, why.then(t.why)
	}
	return t, why
}
