package infer

import (
	"maps"
	"slices"

	"backstep/syntax"
)

// A binding is a name in Γ, with its type scheme.
type binding struct {
	pattern *syntax.Pattern
	scheme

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

func (c *checker) newBinding(p *syntax.Pattern, t *Type, role role) *binding {
	b := &binding{pattern: p, role: role}
	if n := len(c.defining); n > 0 && (role == declared || c.defining[n-1].Value == c.rule) {
		b.owner = c.defining[n-1]
	}
	b.scheme = monomorphic(c.place(t, isNamed, p.Span, b))
	c.result.bindings = append(c.result.bindings, b)
	return b
}

// assume adds names to Γ, as a step of its own.
func (c *checker) assume(names []*binding, span syntax.Span) {
	if !c.typing.Has(syntax.DeferredSolving) {
		c.solve()
	}
	c.enter(names)
	c.observer.Assumed(span, names)
}

func (c *checker) enter(names []*binding) {
	for _, b := range names {
		b.shadowed, c.scope[b.pattern.Name] = c.scope[b.pattern.Name], b
		c.observer.Extended(b)
	}
}

func (c *checker) leave(names []*binding) {
	for i := len(names) - 1; i >= 0; i-- {
		c.scope[names[i].pattern.Name] = names[i].shadowed
		c.observer.Retracted()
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
		fail(&unboundName{v})
	}
	return b
}

// generalizeAll quantifies the variables that belong to the definition just solved.
func (c *checker) generalizeAll(names []*binding, d definition) {
	c.beginWalk()
	for _, b := range names {
		c.where = b.pattern.Span
		b.scheme = c.generalize(b.typ)
		// Even a function with one type is copied, or `f f` would seem to need an infinite one.
		if c.explaining && (b.polymorphic() || b.typ.resolve().is(syntax.FunctionType)) {
			b.definition = new(d)
		}
	}
}

// inPrelude returns the prelude's binding of a name, or nil.
func (c *checker) inPrelude(name string) *binding { return c.prelude.names[name] }

// inScope returns the program's own binding of a name, or nil.
func (c *checker) inScope(name string) *binding { return c.scope[name] }

// namesInScope returns the names in Γ, in order but with the prelude's last.
func (c *checker) namesInScope() []string {
	own := slices.DeleteFunc(slices.Collect(maps.Keys(c.scope)), func(name string) bool { return c.scope[name] == nil })
	if c.surrounding != nil {
		for _, p := range c.surrounding.scope {
			own = append(own, p.Name)
		}
	}
	slices.Sort(own)
	return append(own, slices.Sorted(maps.Keys(c.prelude.names))...)
}
