// Package infer finds the type of a program, records how, and explains why not.
// [Check] runs inference for its answer, and [Record] keeps every step.
//
// This package is only the front. Under internal, each package imports only those above it:
//
//	types    types, and their unification
//	check    the typing rules; with types, this is the whole algorithm
//	wording  the words for types and constraints
//	blame    a failure as a message, a chain of places and a hint
//	trace    the record of an inference, and the text of each step
package infer

import (
	"backstep/infer/internal/blame"
	"backstep/infer/internal/check"
	"backstep/infer/internal/types"
	"backstep/syntax"
)

// A Type is a type variable, or a constructor applied to other types. Read it with
// Shape and Labels: its other members belong to the solver, and may change.
type Type = types.Type

// Format prints a finished type, with its traits first and its variables named a, b, ….
func Format(lang *syntax.Language, t *Type) string { return FormatAll(lang, 0, t)[0] }

// FormatAll prints finished types, giving a variable one name in all of them. If
// limit is positive, each is cut to that many characters, at a cost to match.
// A nil type prints as "".
func FormatAll(lang *syntax.Language, limit int, all ...*Type) []string {
	return types.FormatAll(lang, limit, all...)
}

// FormatAbridged is FormatAll, and also writes each type with an ellipsis for its
// traits, if it has any: `… => a -> Bool`.
func FormatAbridged(lang *syntax.Language, limit int, all ...*Type) (whole, abridged []string) {
	return types.FormatAbridged(lang, limit, all...)
}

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
	return &Result{c.Result.Type, c.Result}, nil
}

// TypeOf returns the final type of an expression of the program or its prelude,
// or nil for any other.
func (r *Result) TypeOf(e syntax.Expr) *Type { return r.checked.TypeOf(e) }

// TypeOfName returns the final type of a name that the program or its prelude
// binds, or nil for any other.
func (r *Result) TypeOfName(p *syntax.Pattern) *Type { return r.checked.TypeOfName(p) }

// A Probe is the type of a query: an expression typed into the debugger.
type Probe struct {
	Type *Type
	// Assumed is what the expression takes for granted beyond the program's
	// types. It is safe to evaluate only if these names' values have these types.
	Assumed []Assumption
}

// An Assumption gives a name a narrower type than the program does.
type Assumption = check.Assumption

// CheckIn types an expression as if it stood where the names in scope are bound,
// outermost first. Inside a polymorphic function, `x = 3` is accepted although x
// may have any type, on the assumption that this time it is an integer.
func (r *Result) CheckIn(scope []*syntax.Pattern, e syntax.Expr) (*Probe, *syntax.Diagnostic) {
	c := check.NewQuery(r.checked, scope, e)
	if failed := c.Run(); failed != nil {
		return nil, blame.Explain(c, failed)
	}
	return &Probe{Type: c.Result.Type, Assumed: c.Assumptions()}, nil
}
