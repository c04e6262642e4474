package infer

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

import "backstep/syntax"

// A binding is a name in Γ, with its type scheme.
type binding struct {
	pattern *syntax.Pattern
	typ     *Type
	above   level // its variables above this level are quantified; noLevel if there are none

	role       role
	owner      *syntax.Let // the declaration of the name, or of its function; may be nil
	definition *definition // while explaining, if each use may have its own copy
	shadowed   *binding
}

// A role is the way in which a name came to be bound.
type role uint8

const (
	declared  role = iota // by a `let`
	parameter             // by a function
	itself                // by a recursive function, for its own body
	matched               // by an arm or a comprehension
	given                 // outside the code being checked: only its type is known
)

// A definition is the constraints and the variables that a `let` made for its value.
type definition struct {
	firstConstraint, endConstraint int
	firstVariable, endVariable     int32
}

func (b *binding) polymorphic() bool { return b.above != noLevel }

func (c *checker) newBinding(p *syntax.Pattern, t *Type, role role) *binding {
	b := &binding{pattern: p, above: noLevel, role: role}
	if n := len(c.defining); n > 0 && (role == declared || c.defining[n-1].Value == c.rule) {
		b.owner = c.defining[n-1]
	}
	b.typ = c.place(t, isNamed, p.Span, b)
	c.result.bindings = append(c.result.bindings, b)
	return b
}

// assume adds names to Γ, as a step of its own.
func (c *checker) assume(names []*binding, span syntax.Span) {
	if !c.typing.Inferred {
		c.solve()
	}
	c.enter(names)
	if c.trace != nil && (len(names) > 0 || c.trace.hasNews(c)) {
		c.note(step{kind: Assumed, span: span, names: names})
	}
}

func (c *checker) enter(names []*binding) {
	for _, b := range names {
		b.shadowed, c.scope[b.pattern.Name] = c.scope[b.pattern.Name], b
		if c.trace != nil {
			c.trace.context = c.trace.context.extend(b)
		}
	}
}

func (c *checker) leave(names []*binding) {
	for i := len(names) - 1; i >= 0; i-- {
		c.scope[names[i].pattern.Name] = names[i].shadowed
		if c.trace != nil {
			c.trace.context = c.trace.context.outer
		}
	}
}

func (c *checker) lookup(v *syntax.Var) *binding {
	b := c.scope[v.Name]
	if b == nil && c.surrounding != nil {
		b = c.surrounding.lookup(&c.solver, v.Name)
	}
	if b == nil {
		b = c.prelude.names[v.Name]
	}
	if b == nil {
		refuse(c.unboundName(v))
	}
	return b
}

// generalize quantifies the variables that belong to the definition just solved.
func (c *checker) generalize(names []*binding, d definition) {
	c.beginWalk()
	for _, b := range names {
		c.where = b.pattern.Span
		if c.measure(b.typ, c.level, 0); b.typ.resolve().level > c.level {
			b.above = c.level
		}
		// Even a function with one type is copied, or `f f` would seem to need an infinite one.
		if c.explaining && (b.polymorphic() || b.typ.resolve().is(syntax.FunctionType)) {
			b.definition = new(d)
		}
	}
}

// instantiate returns the type of a name, with fresh variables for the quantified ones.
func (c *checker) instantiate(b *binding) *Type {
	if !b.polymorphic() {
		return b.typ
	}
	c.instance.reset(&c.solver, b.above)
	return c.instance.copy(b.typ)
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
