package infer

// Unification solves one constraint at a time, by Robinson's rules:
//
//	T = T                drop it
//	X = T, T = X         bind X to T, unless X occurs in T
//	C(S…) = C(T…)        decompose it into S1 = T1, S2 = T2, …
//	anything else        a clash
//
// No substitution is ever applied to a type. A bound variable points to its
// type, and whoever meets the variable follows the pointer (union-find).
//
// Binding X to T also lowers the variables of T to the level of X, since whatever
// can see X can now see them. That is all that generalization needs to know: see
// scheme.go. If X has traits, T must now have them: see trait.go.

import (
	"slices"

	"backstep/syntax"
)

// A solver makes types and unifies them.
type solver struct {
	typing   syntax.Typing
	observer solverObserver // nil unless the steps are wanted

	level     level
	variables int32 // how many have been made
	solved    int   // how many constraints have been taken up
	agenda    *goal // what is left of the constraint in hand

	nodes    pool[Type]
	goals    pool[goal]
	instance copier

	walk            uint32
	work, allowance int
}

// newSolver returns a solver at the top level. The observer may be nil.
func newSolver(typing syntax.Typing, observer solverObserver) solver {
	return solver{typing: typing, observer: observer, level: topLevel, allowance: baseWork}
}

// now is the step being taken or, with no observer, the constraint being solved.
func (s *solver) now() instant {
	if s.observer != nil {
		return s.observer.Now()
	}
	return instant(s.solved)
}

// unify makes two types equal, or fails with a clash. See attempt.
func (s *solver) unify(left, right *Type, why *cause) {
	s.solved++
	if s.observer == nil {
		s.goals.recycle()
	}
	s.agenda = s.goals.add(goal{left: left, right: right, why: why})
	for count := 1; s.agenda != nil; count++ {
		g := s.agenda
		s.agenda = g.next
		if g.trait != nil {
			s.conform(g)
		} else {
			s.equate(g)
		}
		if count == maxTypeSize {
			// Goals unfold a type into a tree, which may be endless in all but name.
			s.beginWalk()
			s.measure(left, groundLevel, 0)
			s.measure(right, groundLevel, 0)
		}
	}
}

func (s *solver) push(g goal) {
	s.spend(allocationWork)
	g.next = s.agenda
	s.agenda = s.goals.add(g)
}

func (s *solver) equate(g *goal) {
	left, toLeft := find(g.left)
	right, toRight := find(g.right)
	why := toLeft.reverse().then(g.why).then(toRight)
	switch {
	case left == right:
		s.report(drop, g, nil)
	case left.isVariable && (!right.isVariable || left.number > right.number):
		// Of two variables the older survives, so that parameters keep their names.
		s.bind(g, left, right, why)
	case right.isVariable:
		s.bind(g, right, left, why.reverse())
	case left.kind != right.kind || len(left.args) != len(right.args) || !slices.Equal(left.labels, right.labels):
		s.fail(mismatch, g, left, right, why)
	default:
		for i := len(left.args) - 1; i >= 0; i-- {
			s.push(goal{left: left.args[i], right: right.args[i], why: why, parent: g, index: i})
		}
		s.report(decompose, g, nil)
	}
}

func (s *solver) bind(g *goal, v, t *Type, why *cause) {
	s.occursCheck(g, v, t, why)
	v.binding, v.shortcut, v.boundAt, v.why = t, t, s.now(), why
	for trait := v.traits; trait != nil; trait = trait.previous {
		s.push(goal{left: v, right: t, trait: trait, why: trait.why.then(why), parent: g})
	}
	s.report(bindVariable, g, v)
}

// occursCheck refuses to make t a part of v if v is a part of t.
func (s *solver) occursCheck(g *goal, v, t *Type, why *cause) {
	s.beginWalk()
	if found, path := s.occurs(v, t, 0); found {
		s.fail(circular, g, v, t, why.then(path))
	}
}

// occurs looks for v in t, and lowers the variables that it passes to the level of v.
func (s *solver) occurs(v, t *Type, depth int) (found bool, path *cause) {
	t, toRoot := find(t)
	if t == v {
		return true, toRoot
	}
	if t.level < v.level || !s.visit(t, depth) {
		return false, nil
	}
	for trait := t.traits; trait != nil; trait = trait.previous {
		if trait.field == nil {
			continue
		}
		if found, path := s.occurs(v, trait.field, depth+1); found {
			return true, toRoot.then(trait.why.reverse()).then(path)
		}
	}
	for _, arg := range t.args {
		if found, path := s.occurs(v, arg, depth+1); found {
			return true, toRoot.then(path)
		}
	}
	if t.isVariable {
		t.level = v.level
	} else {
		s.summarize(t)
	}
	return false, nil
}

// find is resolve with path halving. It also returns what makes t equal to the result.
func find(t *Type) (root *Type, why *cause) {
	for t.shortcut != nil {
		if next := t.shortcut; next.shortcut != nil {
			t.shortcut, t.why = next.shortcut, t.why.then(next.why)
		}
		t, why = t.shortcut, why.then(t.why)
	}
	return t, why
}
