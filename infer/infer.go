// Package infer finds the type of a program, records how, and explains why not.
// [Check] runs inference for its answer, and [Record] keeps every step.
//
// This package is the front: it turns what those under internal find into the values
// that callers read, such as a [Moment]. Each of those imports only the ones above it:
//
//	types    types, and their unification
//	check    the typing rules; with types, this is the whole algorithm
//	wording  the words for types and constraints
//	blame    a failure as a message, a chain of places and a hint
//	trace    the record of an inference, and the sentence for each step
package infer

import (
	"backstep/infer/internal/blame"
	"backstep/infer/internal/check"
	"backstep/syntax"
)

// A Result holds the types of a well-typed program. Several goroutines may use it at once.
type Result struct {
	Type    *Type
	checked *check.Result
}

// Check returns the types of a program, or explains why it has none.
func Check(lang *syntax.Language, e syntax.Expr) (*Result, *syntax.Diagnostic) {
	c := check.New(lang, e, nil)
	if failed := c.Run(); failed != nil {
		return nil, blame.Explain(c, failed)
	}
	return &Result{(*Type)(c.Result.Type), c.Result}, nil
}

// TypeOf returns the final type of an expression of the program or its prelude,
// or nil for any other.
func (r *Result) TypeOf(e syntax.Expr) *Type { return (*Type)(r.checked.TypeOf(e)) }

// TypeOfName returns the final type of a name that the program or its prelude
// binds, or nil for any other.
func (r *Result) TypeOfName(p *syntax.Pattern) *Type { return (*Type)(r.checked.TypeOfName(p)) }

// Resolution returns what evaluating the program needs to know from its types and modules.
// It is never nil, and is empty in a language where the text alone tells.
func (r *Result) Resolution() *syntax.Resolution { return &r.checked.Resolution }

// A Probe is the type of a query: an expression typed into the debugger.
type Probe struct {
	Type *Type
	// Assumed is what the expression takes for granted beyond the program's
	// types. It is safe to evaluate only if these names' values have these types.
	Assumed    []Assumption
	Resolution *syntax.Resolution // of the expression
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
	c := check.NewQuery(r.checked, scope, e)
	if failed := c.Run(); failed != nil {
		return nil, blame.Explain(c, failed)
	}
	probe := &Probe{Type: (*Type)(c.Result.Type)}
	for _, b := range c.Assumptions() {
		probe.Assumed = append(probe.Assumed, Assumption{b.Pattern, (*Type)(b.Type)})
	}
	return probe, nil
}
