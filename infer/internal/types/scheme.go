package types

import "slices"

// A `let` may generalize the variables of its type that do not appear in Γ.
// Searching Γ for them would make checking quadratic, so each variable carries a
// level instead. The level rises by one inside a definition, a fresh variable
// takes the current level, and unification lowers it when the variable becomes
// part of an older type. When the definition ends, the variables still above the
// current level are exactly those that Γ cannot see.
//
// Nothing refers to those variables but the names just defined, and each use of
// a name copies them. They never change again, so a type scheme needs no list of
// them: it is a type and a level.

// A Scheme is a type whose variables above a level are quantified.
type Scheme struct {
	Type  *Type
	Above Level // NoLevel if there are none
}

// Monomorphic returns the scheme that quantifies nothing.
func Monomorphic(t *Type) Scheme { return Scheme{t, noLevel} }

// Polymorphic reports whether any variable is quantified.
func (s Scheme) Polymorphic() bool { return s.Above != noLevel }

// Quantifies reports whether a variable of the type is quantified.
func (s Scheme) Quantifies(v *Type) bool { return v.level > s.Above }

// Quantified lists those variables, among the first budget nodes of the type.
func (s Scheme) Quantified(when Instant, budget int) []*Type {
	if !s.Polymorphic() {
		return nil
	}
	return slices.DeleteFunc(Variables(when, budget, s.Type), func(v *Type) bool { return !s.Quantifies(v) })
}

// Unquantified lists the other variables.
func (s Scheme) Unquantified() []*Type {
	return slices.DeleteFunc(Variables(Forever, MaxTypeSize, s.Type), s.Quantifies)
}

// Generalize quantifies the variables of t above the current level. Calls that
// follow one BeginWalk share their work.
func (s *Solver) Generalize(t *Type) Scheme {
	if s.Measure(t, s.Level, 0); t.Resolve().level > s.Level {
		return Scheme{t, s.Level}
	}
	return Monomorphic(t)
}

// Instantiate returns a scheme's type, with fresh variables for the quantified ones.
func (s *Solver) Instantiate(general Scheme) *Type {
	if !general.Polymorphic() {
		return general.Type
	}
	s.instance.reset(s, general.Above)
	return s.instance.copy(general.Type)
}

// Afresh is Instantiate, but also copies the constructors that no level up to shared can
// see, so that the names which spread to one use of a scheme do not reach the next.
func (s *Solver) Afresh(general Scheme, shared Level) *Type {
	s.instance.reset(s, general.Above)
	s.instance.afresh, s.instance.shared = true, shared
	return s.instance.copy(general.Type)
}

// AsDeclared is Afresh for a type that stands for one in an interface. As in any that is written
// out, no two places in it are one node, so a name that spreads to one leaves the others alone.
func (s *Solver) AsDeclared(general Scheme) *Type {
	s.instance.reset(s, general.Above)
	s.instance.afresh, s.instance.apart = true, true
	return s.instance.copy(general.Type)
}

// Weaken keeps from being generalized the variables of t that a value of that type could
// take in, as a parameter or into a cell. This is the relaxed value restriction. It
// reports whether there were any.
func (s *Solver) Weaken(t *Type) (weakened bool) {
	if t.Resolve().level <= s.Level {
		return false
	}
	seen := map[*Type]Variance{}
	var visit func(*Type, Variance)
	visit = func(t *Type, at Variance) {
		if t = t.Resolve(); t.level <= s.Level || seen[t]&at == at {
			return
		}
		seen[t] |= at
		if t.IsVariable && at == Invariant {
			t.level, weakened = s.Level, true
		}
		if t.Decl.forgetful() && !t.Decl.IsData() {
			visit(s.unfold(t), at)
			return
		}
		for i, arg := range t.Args {
			if t.VarianceOf(i)&Contravariant != 0 {
				visit(arg, Invariant)
			} else {
				visit(arg, at)
			}
		}
	}
	visit(t, Covariant)
	return weakened
}

// Unsettled reports whether t may hold a variable that Generalize would quantify.
func (s *Solver) Unsettled(t *Type) bool { return t.Resolve().level > s.Level }

// FreshAt returns a new variable of a given level.
func (s *Solver) FreshAt(level Level) *Type {
	v := s.Fresh()
	v.level = level
	return v
}

// InstantiateAll copies types that share their variables, with a fresh one for each.
func (s *Solver) InstantiateAll(general []*Type) []*Type {
	s.instance.reset(s, GroundLevel)
	copies := make([]*Type, len(general))
	for i, t := range general {
		copies[i] = s.instance.copy(t)
	}
	return copies
}

// A copier copies the parts of types that lie above a level, and keeps their
// sharing. It never writes to the originals, which may be the prelude's.
type copier struct {
	solver *Solver
	above  Level
	few    [][2]*Type // the first originals and their copies; for most types, a map would be slower
	more   map[*Type]*Type

	afresh bool // it also copies the constructors born above shared, as they are printed
	shared Level
	apart  bool // it keeps the sharing of variables alone
}

func (c *copier) reset(s *Solver, above Level) {
	c.few, c.more = c.few[:0], nil
	c.solver, c.above, c.afresh, c.shared, c.apart = s, above, false, GroundLevel, false
}

func (c *copier) note(original, copied *Type) {
	const most = 24
	if len(c.few) < most {
		c.few = append(c.few, [2]*Type{original, copied})
		return
	}
	if c.more == nil {
		c.more = map[*Type]*Type{}
	}
	c.more[original] = copied
}

func (c *copier) copyOf(original *Type) *Type {
	for _, pair := range c.few {
		if pair[0] == original {
			return pair[1]
		}
	}
	return c.more[original]
}

func (c *copier) copy(original *Type) *Type {
	t := original.Resolve()
	if c.afresh {
		t = t.Shown()
	}
	if t.level <= c.above && (!c.afresh || t.IsVariable || t.born <= c.shared) {
		return original
	}
	if known := c.copyOf(t); known != nil {
		return known
	}
	c.solver.spend(allocationWork + len(t.Args))
	var result *Type
	if t.IsVariable {
		result = c.solver.Fresh()
		c.solver.Inherit(result, t.Traits, Forever, c.copy)
	} else {
		args := make([]*Type, len(t.Args))
		for i, arg := range t.Args {
			args[i] = c.copy(arg)
		}
		result = c.solver.Like(t, args)
	}
	if t.IsVariable || !c.apart {
		c.note(t, result)
	}
	return result
}

// Inherit gives the new variable v a copy of the traits that another had at a given time.
func (s *Solver) Inherit(v *Type, traits *trait, when Instant, copyType func(*Type) *Type) {
	if traits == nil {
		return
	}
	s.Inherit(v, traits.previous, when, copyType)
	if traits.since <= when {
		copied := trait{Kind: traits.Kind, Label: traits.Label}
		if traits.Field != nil {
			copied.Field = copyType(traits.Field)
		}
		s.spend(allocationWork)
		s.startWith(v, copied)
	}
}

// Detach copies a finished type, leaving out its bound variables. Unification
// writes to those as it follows them, so only a detached type can be shared.
func (s *Solver) Detach(t *Type, copies map[*Type]*Type) *Type {
	if t = t.Shown(); !t.IsVariable && t.born == GroundLevel {
		return t
	}
	if copies[t] != nil {
		return copies[t]
	}
	if t.IsVariable {
		copies[t] = s.Fresh()
		s.Inherit(copies[t], t.Traits, Forever, func(field *Type) *Type { return s.Detach(field, copies) })
		return copies[t]
	}
	args := make([]*Type, len(t.Args))
	for i, arg := range t.Args {
		args[i] = s.Detach(arg, copies)
	}
	copies[t] = s.Like(t, args)
	return copies[t]
}
