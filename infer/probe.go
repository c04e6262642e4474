package infer

import (
	"slices"

	"backstep/syntax"
)

// An Assumption gives a name a narrower type than the program does.
type Assumption struct {
	Name *syntax.Pattern
	Type *Type
}

// newQuery returns a checker for an expression that stands where some names of a
// checked program are in scope, outermost first.
func newQuery(r *Result, scope []*syntax.Pattern, e syntax.Expr) *checker {
	c := checkerOver(r.prelude, r.lang, e, nil)
	c.surrounding = newSurrounding(r, scope)
	return c
}

// A surrounding is the part of a checked program that a query can see. The query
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
	traits   traitSet // before the query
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

// adopt copies a binding of the program to the top level of the query.
func (s *surrounding) adopt(into *solver, original *binding) *binding {
	if original == nil {
		return nil
	}
	b := &binding{pattern: original.pattern, scheme: monomorphic(nil), role: given}
	if original.polymorphic() {
		b.above = topLevel
	}
	current := into.level
	into.level = topLevel
	all := variables(forever, maxTypeSize, original.typ)
	for _, v := range all {
		if !original.quantifies(v) {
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

// assumptions lists the names with a variable that the query has bound to a
// constructor, merged with another, or given a trait.
func (c *checker) assumptions() []Assumption {
	s := c.surrounding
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
