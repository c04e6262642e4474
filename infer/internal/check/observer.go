package check

import (
	"backstep/infer/internal/types"
	"backstep/syntax"
)

// An Observer follows an inference. Each call is about the checker's current rule.
type Observer interface {
	types.Observer
	Entered()
	// Concluded gives the code in span a type. Name is its binding, if it is a name.
	Concluded(span syntax.Span, t *types.Type, name *Binding)
	// Matched fits the pattern of a `let` to its value, before the names are generalized.
	Matched(span syntax.Span, value *types.Type, names []*Binding)
	Assumed(span syntax.Span, names []*Binding)
	Solving()
	Generalized(span syntax.Span, names []*Binding)
	Extended(name *Binding) // Γ has gained a name
	Retracted()             // Γ has lost its newest name
}

// unobserved stands in when nobody follows. The solver never gets it.
type unobserved struct{ types.Observer }

func (unobserved) Entered()                                     {}
func (unobserved) Concluded(syntax.Span, *types.Type, *Binding) {}
func (unobserved) Matched(syntax.Span, *types.Type, []*Binding) {}
func (unobserved) Assumed(syntax.Span, []*Binding)              {}
func (unobserved) Solving()                                     {}
func (unobserved) Generalized(syntax.Span, []*Binding)          {}
func (unobserved) Extended(*Binding)                            {}
func (unobserved) Retracted()                                   {}
