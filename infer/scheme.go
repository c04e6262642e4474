package infer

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

// A scheme is a type whose variables above a level are quantified.
type scheme struct {
	typ   *Type
	above level // noLevel if there are none
}

// monomorphic returns the scheme that quantifies nothing.
func monomorphic(t *Type) scheme { return scheme{t, noLevel} }

// polymorphic reports whether any variable is quantified.
func (s scheme) polymorphic() bool { return s.above != noLevel }

// quantifies reports whether a variable of the type is quantified.
func (s scheme) quantifies(v *Type) bool { return v.level > s.above }

// quantified lists those variables, among the first budget nodes of the type.
func (s scheme) quantified(when instant, budget int) []*Type {
	if !s.polymorphic() {
		return nil
	}
	return slices.DeleteFunc(variables(when, budget, s.typ), func(v *Type) bool { return !s.quantifies(v) })
}

// generalize quantifies the variables of t above the current level. Calls that
// follow one beginWalk share their work.
func (s *solver) generalize(t *Type) scheme {
	if s.measure(t, s.level, 0); t.resolve().level > s.level {
		return scheme{t, s.level}
	}
	return monomorphic(t)
}

// instantiate returns a scheme's type, with fresh variables for the quantified ones.
func (s *solver) instantiate(general scheme) *Type {
	if !general.polymorphic() {
		return general.typ
	}
	s.instance.reset(s, general.above)
	return s.instance.copy(general.typ)
}

// instantiateAll copies types that share their variables, with a fresh one for each.
func (s *solver) instantiateAll(general []*Type) []*Type {
	s.instance.reset(s, groundLevel)
	copies := make([]*Type, len(general))
	for i, t := range general {
		copies[i] = s.instance.copy(t)
	}
	return copies
}

// A copier copies the parts of types that lie above a level, and keeps their
// sharing. It never writes to the originals, which may be the prelude's.
type copier struct {
	solver *solver
	above  level
	copies map[*Type]*Type
}

func (c *copier) reset(s *solver, above level) {
	const reusable = 64 // clearing a map costs as much as the most it ever held
	if c.copies == nil || len(c.copies) > reusable {
		c.copies = map[*Type]*Type{}
	}
	clear(c.copies)
	c.solver, c.above = s, above
}

func (c *copier) copy(original *Type) *Type {
	t := original.resolve()
	if t.level <= c.above {
		return original
	}
	if known := c.copies[t]; known != nil {
		return known
	}
	c.solver.spend(allocationWork + len(t.args))
	var result *Type
	if t.isVariable {
		result = c.solver.fresh()
		c.solver.inherit(result, t.traits, forever, c.copy)
	} else {
		args := make([]*Type, len(t.args))
		for i, arg := range t.args {
			args[i] = c.copy(arg)
		}
		result = c.solver.construct(t.kind, t.labels, args...)
	}
	c.copies[t] = result
	return result
}

// inherit gives the new variable v a copy of the traits that another had at a given time.
func (s *solver) inherit(v *Type, traits *trait, when instant, copyType func(*Type) *Type) {
	if traits == nil {
		return
	}
	s.inherit(v, traits.previous, when, copyType)
	if traits.since <= when {
		copied := trait{kind: traits.kind, label: traits.label}
		if traits.field != nil {
			copied.field = copyType(traits.field)
		}
		s.spend(allocationWork)
		s.restrict(v, copied)
	}
}

// detach copies a finished type, leaving out its bound variables. Unification
// writes to those as it follows them, so only a detached type can be shared.
func (s *solver) detach(t *Type, copies map[*Type]*Type) *Type {
	if t = t.resolve(); !t.isVariable && len(t.args) == 0 {
		return t
	}
	if copies[t] != nil {
		return copies[t]
	}
	if t.isVariable {
		copies[t] = s.fresh()
		s.inherit(copies[t], t.traits, forever, func(field *Type) *Type { return s.detach(field, copies) })
		return copies[t]
	}
	args := make([]*Type, len(t.args))
	for i, arg := range t.args {
		args[i] = s.detach(arg, copies)
	}
	copies[t] = s.construct(t.kind, t.labels, args...)
	return copies[t]
}
