package query

import (
	"context"
	"errors"
	"fmt"
	"runtime/debug"
	"slices"

	"backstep/engine/internal/explain"
	"backstep/engine/internal/machine"
	"backstep/infer"
)

// The most steps that a query may take. Those that run again and again get fewer.
const (
	OnceBudget   = 50_000_000
	RepeatBudget = 1_000_000
)

// ErrUnfit is for a query that needs a polymorphic name to have a type that its
// value does not have just now.
var ErrUnfit = errors.New("does not have the type that the expression needs")

var (
	// ErrReclaimed is for a query that needs a cell which is gone.
	ErrReclaimed = errors.New("it reads a cell that the run no longer reaches, and so has not kept; go back to where it was in use")
	errStopped   = errors.New("it was stopped")
)

// An Answer is what a query came to.
type Answer struct {
	Value  machine.Value
	Store  *machine.Store // the query's own copy, as it left it
	Output string         // what it wrote, which the run does not see
	// Reads has the cells of the run that it read, once each and in order, if it was traced.
	Reads []machine.Address
}

// Evaluate runs a query in an environment of its scope, and a copy of a store.
func (q *Query) Evaluate(ctx context.Context, env *machine.Env, store *machine.Store, budget int) (Answer, error) {
	return q.evaluate(ctx, env, store, budget, nil)
}

// Trace is Evaluate, and finds the Reads too, even if there is an error. They leave out the
// cells inside the value: to have those, call OnRead on the answer's store and format it.
func (q *Query) Trace(ctx context.Context, env *machine.Env, store *machine.Store, budget int) (Answer, error) {
	var reads []machine.Address
	seen, own := map[machine.Address]bool{}, store.Next()
	answer, err := q.evaluate(ctx, env, store, budget, func(a machine.Address) {
		if a < own && !seen[a] {
			reads, seen[a] = append(reads, a), true
		}
	})
	answer.Reads = reads
	return answer, err
}

func (q *Query) evaluate(ctx context.Context, env *machine.Env, store *machine.Store, budget int, read func(machine.Address)) (answer Answer, err error) {
	if err := q.checkAssumptions(env, store); err != nil {
		return answer, err
	}
	m := machine.Aside(q.program, q.Code, env, store, machine.Limits{Depth: 2_000_000, Memory: 256 << 20, CallSteps: budget})
	m.Interrupted = func() bool { return ctx.Err() != nil }
	m.Store.OnRead(read)

	// The machine trusts its types. It can get stuck on a cell that has been reclaimed, and on
	// a polymorphic function, since what that takes cannot be told from its value.
	defer debug.SetPanicOnFault(debug.SetPanicOnFault(true))
	defer func() {
		switch problem := recover(); {
		case m.Store.Missed():
			err = ErrReclaimed
		case problem != nil && len(q.Typing.Assumed) > 0:
			err = fmt.Errorf("a polymorphic name here %w", ErrUnfit)
		case problem != nil:
			err = errors.New("it needs a value that is not ready here")
		}
	}()
	if err = finish(ctx, m, budget); err == nil {
		err = q.failure(m)
	}
	m.Store.OnRead(nil)
	return Answer{Value: m.Value, Store: &m.Store, Output: string(m.Log.Output)}, err
}

func finish(ctx context.Context, m *machine.Machine, budget int) error {
	for effort := 0; m.Mode == machine.Evaluating || m.Mode != machine.Done && m.Stack.Len() > 0; {
		if ctx.Err() != nil {
			return errStopped
		}
		if effort >= budget {
			return fmt.Errorf("it has not ended after %d steps", budget)
		}
		start := m.Steps
		stop := m.Run(&machine.Goal{Step: start + min(budget-effort, machine.Quantum)})
		effort += m.Steps - start + m.Work
		switch {
		case stop == machine.Abandoned:
			return errStopped
		case stop == machine.NeedsInput:
			return errors.New("it reads input, which only the program may do")
		case stop == machine.Limited, stop != machine.Ended && !m.Housekeep():
			return errors.New(m.Exceeded.Message)
		}
	}
	return nil
}

// failure says why a machine that has ended has no value, if it has none.
func (q *Query) failure(m *machine.Machine) error {
	const room = 200
	switch lang := q.program.Language; {
	case m.Exited:
		return errors.New("it would end the program")
	case m.Raise.Cause == machine.NoCause:
		return nil
	case m.Raise.Carries():
		return errors.New("it raises " + explain.Code(m.Store.Describe(lang, m.Raise.Exception, nil, room)))
	case lang.Spelling.Raises:
		return errors.New("it raises")
	}
	return errors.New("it ends in a run-time error")
}

func (q *Query) checkAssumptions(env *machine.Env, store *machine.Store) error {
	if len(q.Typing.Assumed) == 0 {
		return nil
	}
	for name, v := range q.scope.Bindings(env) {
		i := slices.IndexFunc(q.Typing.Assumed, func(a infer.Assumption) bool { return a.Name == name })
		if i >= 0 && !(&fitter{store, q.types, 1000}).fits(v, q.Typing.Assumed[i].Type) {
			return fmt.Errorf("%s is %s here, which %w", explain.Code(name.Name), explain.Code(store.Describe(q.program.Language, v, nil, 30)), ErrUnfit)
		}
	}
	return nil
}
