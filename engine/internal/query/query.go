// Package query types and evaluates the expressions that a user asks about: those of
// `print` and `type`, watches, and the conditions of breakpoints. Start at
// Evaluator.Prepare and Query.Evaluate.
package query

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"backstep/engine/internal/explain"
	"backstep/engine/internal/machine"
	"backstep/infer"
	"backstep/syntax"
)

// The most steps that a query may take. Those that run again and again get fewer.
const (
	OnceBudget   = 50_000_000
	RepeatBudget = 1_000_000
)

var limits = machine.Limits{Depth: 2_000_000, Memory: 256 << 20}

// An Evaluator prepares queries about one program.
type Evaluator struct {
	Language *syntax.Language
	Tree     syntax.Expr
	// These are nil if the program is ill-typed. Only TypeIn works then.
	Types   *infer.Result
	Program *machine.Program

	aliases *aliases // made when first needed
}

// A Query is an expression that the user typed, made ready for one scope. It runs
// on a machine of its own, so that it has no effect on the run.
type Query struct {
	Code    *machine.Node
	Typing  *infer.Probe
	scope   *machine.Scope
	program *machine.Program
}

// A typedError is a diagnostic about text that was typed at a prompt.
type typedError struct{ problem *syntax.Diagnostic }

func (e typedError) Error() string {
	if e.problem.Hint == "" {
		return e.problem.Message
	}
	return e.problem.Message + "; " + e.problem.Hint
}

// Prepare parses, checks and compiles text as if it stood at a node, or if that is nil,
// outside the program.
func (ev *Evaluator) Prepare(at *machine.Node, text string) (*Query, error) {
	e, err := ev.parseAt(at, text)
	if err != nil {
		return nil, err
	}
	scope := scopeOf(at)
	bindings := scope.Used(e)
	names := make([]*syntax.Pattern, len(bindings))
	for i, binding := range bindings {
		names[i] = binding.Pattern
	}
	typing, problem := ev.Types.CheckIn(names, e)
	if problem != nil {
		return nil, typedError{problem}
	}
	return &Query{ev.Program.CompileIn(scope, e, typing.Resolution), typing, scope, ev.Program}, nil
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

// ErrUnfit is for a query that needs a polymorphic name to have a type that its
// value does not have just now.
var ErrUnfit = errors.New("does not have the type that the expression needs")

// Evaluate runs a query in an environment of its scope.
func (q *Query) Evaluate(ctx context.Context, env *machine.Env, budget int) (v machine.Value, err error) {
	if len(q.Typing.Assumed) > 0 {
		for name, v := range q.scope.Bindings(env) {
			i := slices.IndexFunc(q.Typing.Assumed, func(a infer.Assumption) bool { return a.Name == name })
			if i >= 0 && !fits(v, q.Typing.Assumed[i].Type) {
				return v, fmt.Errorf("%s is %s here, which %w", explain.Code(name.Name), explain.Code(machine.Describe(q.program.Language, v, nil, 30)), ErrUnfit)
			}
		}
		// What a function takes cannot be told from its value, so the machine may
		// yet get stuck.
		defer func() {
			if recover() != nil {
				err = fmt.Errorf("a polymorphic name here %w", ErrUnfit)
			}
		}()
	}
	m := &machine.Machine{State: machine.State{Focus: q.Code, Env: env}, Program: q.program, Log: &machine.Log{}, Limits: limits}
	for effort := 0; m.Mode == machine.Evaluating || m.Stack.Len() > 0; {
		if ctx.Err() != nil {
			return v, errors.New("it was stopped")
		}
		if effort >= budget {
			return v, fmt.Errorf("it has not ended after %d steps", budget)
		}
		start := m.Steps
		stop := m.Run(&machine.Goal{Step: start + min(budget-effort, machine.Quantum)})
		effort += m.Steps - start + m.Work
		switch {
		case stop == machine.NeedsInput:
			return v, errors.New("it reads input, which only the program may do")
		case stop == machine.Limited, stop != machine.Ended && !m.Housekeep():
			return v, errors.New(m.Exceeded.Message)
		}
	}
	switch {
	case m.Raise.Cause == machine.NoCause:
		return m.Value, nil
	case q.program.Language.Spelling.Raises:
		return v, errors.New("it raises")
	}
	return v, errors.New("it ends in a run-time error")
}

// fits reports whether a value could have a type, as far as a look at the first
// item of each list can tell.
func fits(v machine.Value, t *infer.Type) bool {
	kind, args, known := t.Shape()
	if !known {
		return true
	}
	switch v.Kind() {
	case machine.NilKind, machine.ConsKind:
		return kind == syntax.ListType && (v.Cell() == nil || fits(v.Cell().Head, args[0]))
	case machine.TupleKind, machine.RecordKind:
		f := v.Fields()
		same := (kind == syntax.TupleType || kind == syntax.RecordType) && len(args) == len(f.Items) && slices.Equal(f.Labels, t.Labels())
		for i := 0; same && i < len(args); i++ {
			same = fits(f.Items[i], args[i])
		}
		return same
	case machine.IntKind:
		return kind == syntax.IntType
	case machine.BoolKind:
		return kind == syntax.BoolType
	case machine.CharKind:
		return kind == syntax.CharType
	case machine.UnitKind:
		return kind == syntax.UnitType
	case machine.AccessorKind:
		return kind == syntax.AccessorType
	case machine.ClosureKind, machine.PartialKind:
		return kind == syntax.FunctionType
	}
	return false
}
