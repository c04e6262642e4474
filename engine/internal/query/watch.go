package query

import (
	"context"
	"errors"
	"fmt"

	"backstep/engine/internal/machine"
	"backstep/syntax"
)

// A Watch is an expression that is evaluated again after each move.
type Watch struct {
	Text    string
	Value   string // or if Missing is set, why it has none here
	Missing bool
	Changed bool
}

func (w Watch) String() string {
	if w.Missing {
		return fmt.Sprintf("%s: %s", w.Text, w.Value)
	}
	return fmt.Sprintf("%s = %s", w.Text, w.Value)
}

// NewWatch returns a watch with its value in an environment. The text need only
// parse, since it may mean something elsewhere.
func (ev *Evaluator) NewWatch(ctx context.Context, text string, at *machine.Node, env *machine.Env, store *machine.Store) (Watch, error) {
	if _, err := ev.parseAt(at, text); err != nil {
		return Watch{}, err
	}
	w := ev.Update(ctx, Watch{Text: text}, at, env, store)
	w.Changed = false
	return w, nil
}

// Update returns a watch with its value in another environment.
func (ev *Evaluator) Update(ctx context.Context, old Watch, at *machine.Node, env *machine.Env, store *machine.Store) Watch {
	const room = 200
	w := Watch{Text: old.Text, Missing: true}
	q, err := ev.Prepare(at, w.Text)
	if typed, ok := errors.AsType[typedError](err); ok {
		w.Value = "here " + syntax.Unmarked(typed.problem.Message)
	} else if err != nil {
		w.Value = err.Error()
	} else if answer, err := q.Evaluate(ctx, env, store, RepeatBudget); err != nil {
		w.Value = err.Error()
	} else {
		w.Value, w.Missing = answer.Store.Describe(ev.Language, answer.Value, q.Typing.Type, room), false
	}
	w.Changed = w.Value != old.Value
	return w
}
