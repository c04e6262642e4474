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
//	modules  the types of modules, and the scope of a language that has them
//	formats  the type of a format string
//	coverage what a match misses, and the cases that it never reaches
//	directed the typing rules of a language with declared types and modules
//	parts    a program one definition at a time: all its errors, and trials of changes
//	suspect  the expressions that could be the mistake, ranked
//	repair   small edits that remove an error
//	advice   suspects and verified fixes for each error
//	trace    the record of an inference, and the sentence for each step
package infer

import (
	"slices"

	"backstep/infer/internal/blame"
	"backstep/infer/internal/check"
	"backstep/infer/internal/directed"
	"backstep/infer/internal/parts"
	"backstep/syntax"
)

// A Result holds the types of a well-typed program. Several goroutines may use it at once.
type Result struct {
	Type     *Type
	checked  *check.Result
	findings *directed.Findings // nil unless types are declared
	at       syntax.Expr        // where CheckIn stands, if the result is a trace's Surroundings
}

// Check returns the types of a program, or explains why it has none.
func Check(lang *syntax.Language, e syntax.Expr) (*Result, *syntax.Diagnostic) {
	c := directed.New(lang, e, nil)
	if failed := c.Run(); failed != nil {
		return nil, parts.Explain(c, failed)
	}
	return &Result{Type: (*Type)(c.Result.Type), checked: c.Result, findings: directed.Of(c)}, nil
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
// The types and modules in scope are those at the end of the program; see CheckAt.
func (r *Result) CheckIn(scope []*syntax.Pattern, e syntax.Expr) (*Probe, *syntax.Diagnostic) {
	switch {
	case r.findings == nil:
		return probe(check.NewQuery(r.checked, scope, e))
	case r.at != nil:
		// Of the names that the step sees, only those that its own expression binds are news.
		own := slices.DeleteFunc(slices.Clone(scope), func(p *syntax.Pattern) bool { return !r.at.At().Span.Contains(p.Span) })
		return probe(r.findings.Query(r.at, own, e))
	}
	return probe(r.findings.Query(nil, scope, e))
}

func probe(c *check.Checker) (*Probe, *syntax.Diagnostic) {
	if failed := c.Run(); failed != nil {
		return nil, blame.Explain(c, failed)
	}
	p := &Probe{Type: (*Type)(c.Result.Type), Resolution: &c.Result.Resolution}
	for _, b := range c.Assumptions() {
		p.Assumed = append(p.Assumed, Assumption{b.Pattern, (*Type)(b.Type)})
	}
	return p, nil
}
