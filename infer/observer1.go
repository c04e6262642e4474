package infer

import "backstep/syntax"

// An observer follows an inference. Each call is about the checker's current rule.
type observer interface {
	solverObserver
	Entered()
	// Concluded gives the code in span a type. Name is its binding, if it is a name.
	Concluded(span syntax.Span, t *Type, name *binding)
	// Matched fits the pattern of a `let` to its value, before the names are generalized.
	Matched(span syntax.Span, value *Type, names []*binding)
	Assumed(span syntax.Span, names []*binding)
	Solving()
	Generalized(span syntax.Span, names []*binding)
	Extended(name *binding) // Γ has gained a name
	Retracted()             // Γ has lost its newest name
}

// unobserved stands in when nobody follows. The solver never gets it.
type unobserved struct{ solverObserver }

func (unobserved) Entered()                               {}
func (unobserved) Concluded(syntax.Span, *Type, *binding) {}
func (unobserved) Matched(syntax.Span, *Type, []*binding) {}
func (unobserved) Assumed(syntax.Span, []*binding)        {}
func (unobserved) Solving()                               {}
func (unobserved) Generalized(syntax.Span, []*binding)    {}
func (unobserved) Extended(*binding)                      {}
func (unobserved) Retracted()                             {}
