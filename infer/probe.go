package infer

import (
	"slices"

	"backstep/syntax"
)

// A Probe is the type of an expression typed into the debugger.
type Probe struct {
	Type *Type
	// Assumed is what the expression takes for granted beyond the program's
	// types. It is safe to evaluate only if these names' values have these types.
	Assumed []Assumption
}

// An Assumption gives a name a narrower type than the program does.
type Assumption struct {
	Name *syntax.Pattern
	Type *Type
}

// CheckIn types an expression as if it stood where the names in scope are bound,
// outermost first. Inside a polymorphic function, `x = 3` is accepted although x
// may have any type, on the assumption that this time it is an integer.
func (r *Result) CheckIn(scope []*syntax.Pattern, e syntax.Expr) (*Probe, *syntax.Diagnostic) {
	c := newChecker(r.lang, r.prelude)
	c.surrounding = newSurrounding(r, scope)
	if refused := c.run(e); refused != nil {
		return nil, c.diagnose(refused)
	}
	return &Probe{Type: c.result.Type, Assumed: c.surrounding.assumptions()}, nil
}

// Surroundings returns the names in scope at the expression that step n is about,
// outermost first; or for the whole program, those after its declarations. The result
// has their types, as far as inference finds them, and serves only for CheckIn.
func (t *Trace) Surroundings(n int) (*Result, []*syntax.Pattern) {
	n = t.Origin(n)
	if kind := t.steps[n].kind; kind == Started || kind == Finished {
		n = t.typeKnown
	}
	r := &Result{lang: t.lang, prelude: preludeOf(t.lang)}
	var scope []*syntax.Pattern
	for s := t.steps[n].context; s != nil; s = s.outer {
		r.bindings, scope = append(r.bindings, s.binding), append(scope, s.pattern)
	}
	slices.Reverse(scope)
	return r, scope
}

// A surrounding is the part of a checked program that a probe can see. The probe
// works on copies of its types, made when a name is first used.
type surrounding struct {
	result *Result
	scope  []*syntax.Pattern

	used   []*binding
	byName map[string]*binding
	copies map[*Type]*Type
	free   map[*binding][]freeVariable
}

// A freeVariable is the copy of a variable that its name does not quantify.
type freeVariable struct {
	variable *Type
	traits   traitSet // before the probe
}

func newSurrounding(r *Result, scope []*syntax.Pattern) *surrounding {
	return &surrounding{
		result: r, scope: scope,
		byName: map[string]*binding{}, copies: map[*Type]*Type{}, free: map[*binding][]freeVariable{},
	}
}

func (s *surrounding) lookup(into *solver, name string) *binding {
	b, known := s.byName[name]
	if known {
		return b
	}
	for _, p := range slices.Backward(s.scope) {
		if p.Name == name {
			b = s.adopt(into, s.result.bindingOf(p))
			break
		}
	}
	s.byName[name] = b
	return b
}

// adopt copies a binding of the program to the top level of the probe.
func (s *surrounding) adopt(into *solver, original *binding) *binding {
	if original == nil {
		return nil
	}
	b := &binding{pattern: original.pattern, above: noLevel, role: given}
	if original.polymorphic() {
		b.above = topLevel
	}
	current := into.level
	into.level = topLevel
	all := variables(forever, maxTypeSize, original.typ)
	for _, v := range all {
		if v.level <= original.above {
			s.free[b] = append(s.free[b], freeVariable{into.detach(v, s.copies), v.traitsAt(forever)})
		}
	}
	// The variables that are left to copy are the quantified ones.
	into.level = topLevel + 1
	b.typ = into.detach(original.typ, s.copies)
	into.level = current
	s.used = append(s.used, b)
	return b
}

// assumptions lists the names with a variable that the probe has bound to a
// constructor, merged with another, or given a trait.
func (s *surrounding) assumptions() []Assumption {
	first, merged := map[*Type]*Type{}, map[*Type]bool{}
	for _, b := range s.used {
		for _, free := range s.free[b] {
			root := free.variable.resolve()
			if first[root] == nil {
				first[root] = free.variable
			}
			merged[root] = merged[root] || first[root] != free.variable
		}
	}
	narrowed := func(free freeVariable) bool {
		root := free.variable.resolve()
		traits := root.traitsAt(forever)
		return !root.isVariable || merged[root] ||
			traits.comparison != free.traits.comparison || len(traits.fields) != len(free.traits.fields)
	}
	var assumed []Assumption
	for _, b := range s.used {
		if slices.ContainsFunc(s.free[b], narrowed) {
			assumed = append(assumed, Assumption{b.pattern, b.typ})
		}
	}
	return assumed
}
