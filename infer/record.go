package infer

import (
	"slices"

	"backstep/infer/internal/check"
	"backstep/infer/internal/trace"
	"backstep/syntax"
)

// A Trace is the record of one inference.
type Trace struct{ record *trace.Trace }

// Record infers the type of a program, and keeps every step. If the program has
// no type, the last step is Failed.
func Record(lang *syntax.Language, e syntax.Expr) *Trace { return &Trace{trace.Record(lang, e)} }

// Tree returns the program. For equations it is a tuple, with a leaf for each.
func (t *Trace) Tree() syntax.Expr { return t.record.Program }

// Last returns the number of the last step, which is Finished or Failed. Step 0 is Started.
func (t *Trace) Last() int { return t.record.Last() }

// Error returns what Check says about an ill-typed program, or nil.
func (t *Trace) Error() *syntax.Diagnostic { return t.record.Err }

// ErrorAsShown is Error for a reader of the steps: its variables are X1, X2, … as they are there.
func (t *Trace) ErrorAsShown() *syntax.Diagnostic { return t.record.Problem() }

// Origin returns the step that added the constraint that step n is solving, or else n.
func (t *Trace) Origin(n int) int { return t.record.Origin(n) }

// BindingOf returns the step that binds a variable such as "X3".
func (t *Trace) BindingOf(variable string) (step int, ok bool) { return t.record.BindingOf(variable) }

// Unknowns returns how many variables, from X1 on, stand for one particular type in what
// step n concludes. Any other comes of generalizing, so its name does not matter.
func (t *Trace) Unknowns(n int) int {
	v := t.record.At(n)
	if v.Kind == trace.Finished {
		return 0
	}
	if v.Kind == trace.Instantiated {
		return int(v.Previous.Variables)
	}
	return int(v.Step.Variables)
}

// TypeAt finds the innermost expression or bound name at the start of a span.
// It returns its type just after step n, and after the last step; either is ""
// if it has none by then. For a bound name, e is nil.
func (t *Trace) TypeAt(n int, at syntax.Span) (e syntax.Expr, now, final string, ok bool) {
	return t.record.TypeAt(n, at)
}

// Surroundings returns the names in scope at the expression that step n is about,
// outermost first; or for the whole program, those after its declarations. The result
// has their types, as far as inference finds them, and serves only for CheckIn.
func (t *Trace) Surroundings(n int) (*Result, []*syntax.Pattern) {
	n = t.Origin(n)
	if kind := t.Event(n).Kind; kind == Started || kind == Finished {
		n = t.record.TypeKnown
	}
	var names []*check.Binding
	var scope []*syntax.Pattern
	for s := t.record.Steps[n].Context; s != nil; s = s.Outer {
		names, scope = append(names, s.Binding), append(scope, s.Pattern)
	}
	slices.Reverse(scope)
	return &Result{checked: check.ResultWith(t.record.Lang, names), findings: t.record.Findings, at: t.record.Steps[n].Expr}, scope
}
