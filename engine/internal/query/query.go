// Package query types and evaluates the expressions that a user asks about: those of
// `print` and `type`, watches, and the conditions of breakpoints. Start at
// Evaluator.Prepare and Query.Evaluate.
package query

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"backstep/engine/internal/explain"
	"backstep/engine/internal/machine"
	"backstep/infer"
	"backstep/syntax"
)

// An Evaluator prepares queries about one program.
type Evaluator struct {
	Language *syntax.Language
	Tree     syntax.Expr
	// These are nil if the program is ill-typed. Only TypeIn works then.
	Types   *infer.Result
	Program *machine.Program

	declared *declarations // made when first needed
}

// A Query is an expression that the user typed, made ready for one scope. It runs
// on a machine of its own, with a copy of the store, so that it has no effect on the run.
type Query struct {
	Code    *machine.Node
	Typing  *infer.Probe
	scope   *machine.Scope
	program *machine.Program
	types   *infer.Inspector // nil where no types are declared
}

// A typedError is a diagnostic about text that was typed at a prompt.
type typedError struct{ problem *syntax.Diagnostic }

// Refusal returns a diagnostic about text that was typed at a prompt, as one line with no place.
func Refusal(problem *syntax.Diagnostic) error { return typedError{problem} }

func (e typedError) Error() string {
	if e.problem.Hint == "" {
		return e.problem.Message
	}
	return e.problem.Message + "; " + e.problem.Hint
}

// Prepare parses, checks and compiles text as if it stood at a node, or if that is nil,
// outside the program.
func (ev *Evaluator) Prepare(at *machine.Node, text string) (q *Query, err error) {
	e, err := ev.parseAt(at, text)
	if err != nil {
		return nil, err
	}
	typing, problem := ev.check(at, e)
	if problem != nil {
		return nil, typedError{problem}
	}
	// The checker may know a name at a place before the machine has made room for it.
	defer func() {
		if recover() != nil {
			q, err = nil, errors.New("the expression needs a name that has no value here yet")
		}
	}()
	return &Query{ev.Program.CompileIn(at, e, typing.Resolution), typing, scopeOf(at), ev.Program, ev.Types.Inspect(cmp.Or(at, ev.Program.Root).Expr)}, nil
}

// check types an expression at a node. Where a program declares types and modules,
// the machine's scope is not all that there is to a place.
func (ev *Evaluator) check(at *machine.Node, e syntax.Expr) (*infer.Probe, *syntax.Diagnostic) {
	if ev.Language.Typing.Has(syntax.TypeDirected) {
		return ev.Types.CheckAt(cmp.Or(at, ev.Program.Root).Expr, e)
	}
	var names []*syntax.Pattern
	for _, binding := range scopeOf(at).Used(e) {
		names = append(names, binding.Pattern)
	}
	return ev.Types.CheckIn(names, e)
}

// PrepareCondition is Prepare for text that must be true or false.
func (ev *Evaluator) PrepareCondition(at *machine.Node, text string) (*Query, error) {
	q, err := ev.Prepare(at, text)
	if err != nil {
		return nil, err
	}
	if kind, _, known := q.Typing.Type.Shape(); known && kind != syntax.BoolType {
		return nil, fmt.Errorf("a condition must have type %s, but this has type %s",
			explain.Code(ev.Language.Spelling.Bool), explain.Code(infer.Format(ev.Language, q.Typing.Type)))
	}
	return q, nil
}

// TypeIn types text in the Γ of a step of the inference, which an ill-typed program has too.
func (ev *Evaluator) TypeIn(trace *infer.Trace, step int, text string) (string, error) {
	types, scope := trace.Surroundings(step)
	newestFirst := slices.Clone(scope)
	slices.Reverse(newestFirst)
	e, err := ev.parse(trace.Event(trace.Origin(step)).Expr, slices.Values(newestFirst), text)
	if err != nil {
		return "", err
	}
	typing, problem := types.CheckIn(scope, e)
	if problem != nil {
		return "", typedError{problem}
	}
	return infer.Format(ev.Language, typing.Type), nil
}
