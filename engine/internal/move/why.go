package move

import (
	"context"
	"errors"
	"fmt"

	"backstep/engine/internal/explain"
	"backstep/engine/internal/inspect"
	"backstep/engine/internal/machine"
	"backstep/engine/internal/replay"
	"backstep/infer"
)

// A Subject is a value that `why` can follow.
type Subject struct {
	Name string // the code that it is the value of
	Type *infer.Type
	// Pick takes it from the state at the Step.
	Step int
	Pick replay.Pick
	// Whole is what it is a part of, if that is known. It is followed in its place if no
	// step computed the part by itself, as when one call into the library made them both.
	Whole *Subject
}

// SubjectAt returns the value at a path of a site's environment.
func SubjectAt(in *inspect.Inspector, at *replay.Site, path inspect.Path) Subject {
	name, _, t := in.At(at.Node.Scope, at.Env, path)
	s := Subject{Name: name, Type: t, Step: at.Step, Pick: func(s *machine.State) machine.Value {
		_, v, _ := in.At(at.Node.Scope, at.Find(s), path)
		return v
	}}
	if len(path) > 1 {
		s.Whole = new(SubjectAt(in, at, path[:len(path)-1]))
	}
	return s
}

// ErrNoOrigin is for a value that no step of the run computed.
var ErrNoOrigin = errors.New("no step computed that value by itself")

// Describe returns the value of a subject in so many characters.
func (e *Evaluation) Describe(x *explain.Explainer, s Subject, room int) string {
	state := &e.Timeline.Replica(context.Background(), s.Step).State
	return state.Store.Describe(x.Language, s.Pick(state), s.Type, room)
}

// origin returns the step that computed a subject. It reports false if it was interrupted.
func (e *Evaluation) origin(ctx context.Context, s Subject) (step int, done bool) {
	if step, done = e.Replays.Origin(ctx, s.Step, s.Pick); done && step == 0 && s.Whole != nil {
		return e.origin(ctx, *s.Whole)
	}
	return step, done
}

// Why goes back to the step that computed a value.
func (e *Evaluation) Why(x *explain.Explainer, s Subject) Move {
	return func(ctx context.Context) (string, error) {
		step, done := e.origin(ctx, s)
		if !done {
			return Stopped, nil
		}
		if step == 0 {
			return "", ErrNoOrigin
		}
		if stopped, err := e.Seek(step)(ctx); stopped != "" || err != nil {
			return stopped, err
		}
		e.Over = nil
		e.showCall(ctx)

		const brief, whole = 30, 10_000
		value, then := e.Describe(x, s, brief), &e.Timeline.Replica(context.WithoutCancel(ctx), s.Step).State
		subject := fmt.Sprintf("%s, the value of %s,", explain.Code(value), explain.Code(s.Name))
		if s.Name == value {
			subject = explain.Code(value)
		}
		if e.Describe(x, s, whole) != then.Store.Describe(x.Language, e.State().Value, s.Type, whole) {
			return subject + " was taken out of the value made here.", nil
		}
		return "This is where " + subject + " came from.", nil
	}
}

// Why goes to the step that binds a type variable, or if none does, to the one that makes it.
func (in *Inference) Why(name string) (Move, error) {
	step, story, known := in.Trace().Why(name)
	if !known {
		return nil, fmt.Errorf("there is no type variable %s; name one as the steps do, such as `X1`", explain.Code(name))
	}
	return func(context.Context) (string, error) {
		in.Set(step)
		return story, nil
	}, nil
}
