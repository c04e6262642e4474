package check

import (
	"slices"

	"backstep/infer/internal/types"
	"backstep/syntax"
)

// NewQuery returns a checker for an expression that stands where some names of a
// checked program are in scope, outermost first.
func NewQuery(r *Result, scope []*syntax.Pattern, e syntax.Expr) *Checker {
	c := checkerOver(r.prelude, r.lang, e, nil)
	c.surrounding = newSurrounding(r, scope)
	return c
}

// A surrounding is the part of a checked program that a query can see. The query
// works on copies of its types, made when a name is first used.
type surrounding struct {
	result *Result
	scope  []*syntax.Pattern

	used   []*Binding
	copied map[*Binding]*Binding
	byName map[string]*Binding
	copies map[*types.Type]*types.Type
	free   map[*Binding][]freeVariable
}

// A freeVariable is the copy of a variable that its name does not quantify.
type freeVariable struct {
	variable *types.Type
	traits   types.TraitSet // before the query
}

func newSurrounding(r *Result, scope []*syntax.Pattern) *surrounding {
	return &surrounding{
		result: r, scope: scope, copied: map[*Binding]*Binding{},
		byName: map[string]*Binding{}, copies: map[*types.Type]*types.Type{}, free: map[*Binding][]freeVariable{},
	}
}

func (s *surrounding) lookup(into *types.Solver, name string) *Binding {
	b, known := s.byName[name]
	if known {
		return b
	}
	for _, p := range slices.Backward(s.scope) {
		if p.Name == name {
			b = s.adopt(into, s.result.BindingOf(p))
			break
		}
	}
	s.byName[name] = b
	return b
}

// Adopt returns the query's own copy of a binding of the program.
func (c *Checker) Adopt(original *Binding) *Binding {
	s := c.surrounding
	if s.copied[original] == nil {
		s.copied[original] = s.adopt(&c.Solver, original)
	}
	return s.copied[original]
}

// adopt copies a binding of the program to the top level of the query.
func (s *surrounding) adopt(into *types.Solver, original *Binding) *Binding {
	if original == nil {
		return nil
	}
	b := &Binding{Pattern: original.Pattern, Scheme: types.Monomorphic(nil), Role: Given}
	if original.Polymorphic() {
		b.Above = types.TopLevel
	}
	current := into.Level
	into.Level = types.TopLevel
	all := types.Variables(types.Forever, types.MaxTypeSize, original.Type)
	for _, v := range all {
		if !original.Quantifies(v) {
			s.free[b] = append(s.free[b], freeVariable{into.Detach(v, s.copies), v.TraitsAt(types.Forever)})
		}
	}
	// The variables that are left to copy are the quantified ones.
	into.Level = types.TopLevel + 1
	b.Type = into.Detach(original.Type, s.copies)
	into.Level = current
	s.used = append(s.used, b)
	return b
}

// Assumptions lists the names with a variable that the query has bound to a
// constructor, merged with another, or given a trait.
func (c *Checker) Assumptions() []*Binding {
	s := c.surrounding
	first, merged := map[*types.Type]*types.Type{}, map[*types.Type]bool{}
	for _, b := range s.used {
		for _, free := range s.free[b] {
			root := free.variable.Resolve()
			if first[root] == nil {
				first[root] = free.variable
			}
			merged[root] = merged[root] || first[root] != free.variable
		}
	}
	narrowed := func(free freeVariable) bool {
		root := free.variable.Resolve()
		traits := root.TraitsAt(types.Forever)
		return !root.IsVariable || merged[root] ||
			traits.Comparison != free.traits.Comparison || len(traits.Fields) != len(free.traits.Fields)
	}
	var assumed []*Binding
	for _, b := range s.used {
		if slices.ContainsFunc(s.free[b], narrowed) {
			assumed = append(assumed, b)
		}
	}
	return assumed
}
