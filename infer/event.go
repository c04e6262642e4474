package infer

import (
	"backstep/infer/internal/trace"
	"backstep/syntax"
)

// An EventKind is a kind of step.
type EventKind uint8

// The kinds of step.
const (
	Started      = EventKind(trace.Started)
	Entered      = EventKind(trace.Entered)      // an expression's premises are about to be typed
	Concluded    = EventKind(trace.Concluded)    // a rule gave an expression its type
	Instantiated = EventKind(trace.Instantiated) // Concluded, for a polymorphic name
	Assumed      = EventKind(trace.Assumed)      // a parameter or a pattern was given a type
	Solving      = EventKind(trace.Solving)      // the waiting constraints are about to be solved
	Dropped      = EventKind(trace.Dropped)      // an equation's sides were the same
	Decomposed   = EventKind(trace.Decomposed)   // an equation was replaced by equations between its parts
	Bound        = EventKind(trace.Bound)        // a variable passed the occurs check, and was bound
	TraitChecked = EventKind(trace.TraitChecked) // a trait was confirmed, or passed on
	Generalized  = EventKind(trace.Generalized)  // the names of a `let` entered Γ
	Failed       = EventKind(trace.Failed)
	Finished     = EventKind(trace.Finished)
	Expanded     = EventKind(trace.Expanded) // an abbreviation was replaced by its definition
)

// String returns one word for the kind.
func (k EventKind) String() string {
	return [...]string{
		"start", "enter", "conclude", "instantiate", "assume", "solve",
		"drop", "decompose", "bind", "trait", "generalise", "fail", "finish", "expand",
	}[k]
}

// An Event is the outline of a step.
type Event struct {
	Kind EventKind
	// Expr is the expression whose rule is being applied, or whose rule asked
	// for the constraint in hand.
	Expr syntax.Expr
	Span syntax.Span // what to light
	// Depth is the nesting of Expr. An Entered and its Concluded have the same,
	// and a leaf has no Entered. In `f a b`, the part `f a` concludes like a
	// leaf, one deeper than the whole, which is its Expr.
	Depth int
}

// Event returns the outline of step n.
func (t *Trace) Event(n int) Event { return eventOf(t.record, n) }

func eventOf(t *trace.Trace, n int) Event {
	v := t.At(n)
	if v.Goal != nil {
		k := v.InHand()
		return Event{EventKind(v.Kind), k.Rule, k.Span, int(k.Depth)}
	}
	return Event{EventKind(v.Kind), v.Expr, v.Span, int(v.Depth)}
}
