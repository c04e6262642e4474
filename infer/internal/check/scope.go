package check

import (
	"maps"
	"slices"

	"backstep/infer/internal/types"
	"backstep/syntax"
)

// A Binding is a name in Γ, with its type scheme.
type Binding struct {
	Pattern *syntax.Pattern
	types.Scheme

	Role       Role
	Owner      *syntax.Let // the declaration of the name, or of its function; may be nil
	Definition *Definition // while explaining, if each use may have its own copy
	Shadowed   *Binding
	Level      types.Level // at which it was generalized
	Weak       bool        // the value restriction held back a variable of its definition
}

// A Role is the way in which a name came to be bound.
type Role uint8

const (
	Declared  Role = iota // by a `let`
	Parameter             // by a function
	Itself                // by a recursive function, for its own body
	Matched               // by an arm or a comprehension
	Given                 // outside the code being checked: only its type is known
)

// A Definition is the constraints and the variables that a `let` made for its value.
type Definition struct {
	FirstConstraint, EndConstraint int
	FirstVariable, EndVariable     int32
	Weakened                       bool // the value restriction held back a variable
}

// BeginDefinition goes up a level, for code whose type is to be generalized.
func (c *Checker) BeginDefinition() Definition {
	c.Level++
	return Definition{FirstConstraint: len(c.Constraints), FirstVariable: c.Variables + 1}
}

// NewBinding gives a name one type. It is not yet in Γ.
func (c *Checker) NewBinding(p *syntax.Pattern, t *types.Type, role Role) *Binding {
	b := &Binding{Pattern: p, Role: role, Level: c.Level}
	if n := len(c.Defining); n > 0 && (role == Declared || c.Defining[n-1].Value == c.Rule) {
		b.Owner = c.Defining[n-1]
	}
	b.Scheme = types.Monomorphic(c.Place(t, IsNamed, p.Span, b))
	c.Result.Bindings = append(c.Result.Bindings, b)
	return b
}

// assume adds names to Γ, as a step of its own.
func (c *Checker) assume(names []*Binding, span syntax.Span) {
	if !c.Typing.Has(syntax.DeferredSolving) {
		c.Solve()
	}
	c.Enter(names)
	c.Observer.Assumed(span, names)
}

// Enter adds names to Γ.
func (c *Checker) Enter(names []*Binding) {
	for _, b := range names {
		if c.Rules == nil {
			b.Shadowed, c.scope[b.Pattern.Name] = c.scope[b.Pattern.Name], b
		}
		c.Observer.Extended(b)
	}
}

// Leave takes the newest names out of Γ.
func (c *Checker) Leave(names []*Binding) {
	for i := len(names) - 1; i >= 0; i-- {
		if c.Rules == nil {
			c.scope[names[i].Pattern.Name] = names[i].Shadowed
		}
		c.Observer.Retracted()
	}
}

func (c *Checker) lookup(v *syntax.Var) *Binding {
	b := c.scope[v.Name]
	if b == nil && c.surrounding != nil {
		b = c.surrounding.lookup(&c.Solver, v.Name)
	}
	if b == nil {
		b = c.prelude.names[v.Name]
	}
	if b == nil {
		Fail(&UnboundName{Name: v})
	}
	return b
}

// GeneralizeAll quantifies the variables that belong to the definition just solved.
func (c *Checker) GeneralizeAll(names []*Binding, d Definition) {
	d.EndConstraint, d.EndVariable = len(c.Constraints), c.Variables+1
	c.BeginWalk()
	for _, b := range names {
		c.where = b.Pattern.Span
		b.Scheme, b.Level, b.Weak = c.Generalize(b.Type), c.Level, d.Weakened
		// Even a function with one type is copied, or `f f` would seem to need an infinite one.
		if c.explaining && !d.Weakened && (b.Polymorphic() || b.Type.Resolve().Is(syntax.FunctionType)) {
			b.Definition = new(d)
		}
	}
}

// InPrelude returns the prelude's binding of a name, or nil.
func (c *Checker) InPrelude(name string) *Binding { return c.prelude.names[name] }

// InScope returns the program's own binding of a name, or nil.
func (c *Checker) InScope(name string) *Binding {
	if c.Rules == nil {
		return c.scope[name]
	}
	if b := c.Rules.Lookup(name); b != nil && !b.Pattern.Span.InPrelude() {
		return b
	}
	return nil
}

// NamesInScope returns the names in Γ, in order but with the prelude's last.
func (c *Checker) NamesInScope() []string {
	if c.Rules != nil {
		return c.Rules.Names()
	}
	own := slices.DeleteFunc(slices.Collect(maps.Keys(c.scope)), func(name string) bool { return c.scope[name] == nil })
	if c.surrounding != nil {
		for _, p := range c.surrounding.scope {
			own = append(own, p.Name)
		}
	}
	slices.Sort(own)
	return append(own, slices.Sorted(maps.Keys(c.prelude.names))...)
}
