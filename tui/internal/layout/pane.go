package layout

import "backstep/engine"

// A Pane names a boxed part of the screen.
type Pane uint8

// The panes, and how many there are.
const (
	Source Pane = iota
	Environment
	Continuation
	Term
	Derivation
	Rule
	Output
	Store
	Calls
	Trail
	Context
	Constraints
	Substitution
	Equation
	Error
	Count = iota
)

// PanesOf lists the panes of each view in the order of their numbers.
var PanesOf = [...][]Pane{
	engine.Evaluation: {Source, Environment, Continuation, Term, Derivation, Rule, Output, Store, Calls},
	engine.Types:      {Source, Context, Constraints, Substitution, Equation, Rule, Derivation},
}

// Name returns what the pane is called, on its box and after the command `pane`.
func (p Pane) Name() string {
	return [Count]string{
		Source: "source", Environment: "environment", Continuation: "continuation", Term: "term",
		Derivation: "derivation", Rule: "rule", Output: "output", Store: "store",
		Calls: "calls", Trail: "trail", Context: "context", Constraints: "constraints",
		Substitution: "substitution", Equation: "equation",
	}[p]
}

// IsDetail reports whether the pane is wide and costly, and so shown only on request.
func (p Pane) IsDetail() bool { return p == Term || p == Derivation || p == Rule || p == Calls }
