package infer

import (
	"backstep/infer/internal/check"
	"backstep/infer/internal/trace"
	"backstep/syntax"
)

// A Trace is the record of one inference. It has the methods of [trace.Trace].
type Trace struct{ *recording }

type recording = trace.Trace

// Record infers the type of a program, and keeps every step. If the program has
// no type, the last step is Failed.
func Record(lang *syntax.Language, e syntax.Expr) *Trace { return &Trace{trace.Record(lang, e)} }

// Surroundings returns the names in scope at the expression that step n is about,
// outermost first; or for the whole program, those after its declarations. The result
// has their types, as far as inference finds them, and serves only for CheckIn.
func (t *Trace) Surroundings(n int) (*Result, []*syntax.Pattern) {
	lang, names := trace.NamesAt(t.recording, n)
	scope := make([]*syntax.Pattern, len(names))
	for i, b := range names {
		scope[i] = b.Pattern
	}
	return &Result{checked: check.ResultWith(lang, names)}, scope
}

// InGeneral applies the rule for e to parts of unknown types. See [trace.InGeneral].
func InGeneral(lang *syntax.Language, e syntax.Expr) General { return trace.InGeneral(lang, e) }

// What a trace is read as. Package trace describes each.
type (
	Event      = trace.Event
	EventKind  = trace.EventKind
	Moment     = trace.Moment
	List       = trace.List
	Row        = trace.Row
	Mark       = trace.Mark
	Equation   = trace.Equation
	Tree       = trace.Tree
	Derivation = trace.Derivation
	Context    = trace.Context
	General    = trace.General
)

// The kinds of step.
const (
	Started      = trace.Started
	Entered      = trace.Entered
	Concluded    = trace.Concluded
	Instantiated = trace.Instantiated
	Assumed      = trace.Assumed
	Solving      = trace.Solving
	Dropped      = trace.Dropped
	Decomposed   = trace.Decomposed
	Bound        = trace.Bound
	TraitChecked = trace.TraitChecked
	Generalized  = trace.Generalized
	Failed       = trace.Failed
	Finished     = trace.Finished
)

// The marks of a row.
const (
	Unmarked  = trace.Unmarked
	Current   = trace.Current
	Added     = trace.Added
	Rewritten = trace.Rewritten
	Conflict  = trace.Conflict
)
