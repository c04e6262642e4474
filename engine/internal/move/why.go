package move

import (
	"context"
	"fmt"

	"backstep/engine/internal/explain"
	"backstep/engine/internal/inspect"
	"backstep/engine/internal/machine"
)

// Why goes back to the step that computed the value at a path of the environment.
func (e *Evaluation) Why(in *inspect.Inspector, path inspect.Path) Move {
	at := e.Site()
	return func(ctx context.Context) (string, error) {
		step, done := e.Replays.Origin(ctx, at, func(env *machine.Env) machine.Value {
			_, v, _ := in.At(at.Node.Scope, env, path)
			return v
		})
		if !done {
			return "Stopped.", nil
		}
		if step == 0 {
			return "", inspect.ErrInPrelude
		}
		name, v, t := in.At(at.Node.Scope, at.Env, path)
		if stopped, err := e.Seek(step)(ctx); stopped != "" || err != nil {
			return stopped, err
		}
		e.Over = nil
		e.showCall(ctx)

		const brief, whole = 30, 10_000
		describe := func(v machine.Value, room int) string {
			return e.State().Store.Describe(in.Program.Language, v, t, room)
		}
		value := explain.Code(describe(v, brief))
		if describe(v, whole) != describe(e.State().Value, whole) {
			return fmt.Sprintf("%s, the value of %s, was taken out of the value made here.", value, explain.Code(name)), nil
		}
		return fmt.Sprintf("This is where %s, the value of %s, came from.", value, explain.Code(name)), nil
	}
}

// Why goes to the step that bound a type variable.
func (in *Inference) Why(name string) (Move, error) {
	step, bound := in.Trace().BindingOf(name)
	if !bound {
		return nil, fmt.Errorf("no step binds %s; give a type variable of the substitution, such as `X1`", explain.Code(name))
	}
	return in.Seek(step), nil
}
