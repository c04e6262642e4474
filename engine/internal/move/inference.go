package move

import (
	"cmp"
	"context"

	"backstep/engine/internal/breakpoint"
	"backstep/infer"
	"backstep/syntax"
)

// An Inference is a position in the type inference of a program. A rule that has
// premises is a pair of steps, Entered and Concluded, and so is like a call; a round
// of solving is a run of steps, some for each constraint.
type Inference struct {
	Language  *syntax.Language
	Tree      syntax.Expr
	Record    func() *infer.Trace
	Equations bool // it solves equations that the user wrote, and types no program

	trace *infer.Trace
	step  int
}

// SolvesInSteps reports whether unification has steps of its own.
func (in *Inference) SolvesInSteps() bool {
	return in.Equations || in.Language.Typing.Has(syntax.DeferredSolving)
}

// Trace returns the record of the inference, which is made when it is first needed.
func (in *Inference) Trace() *infer.Trace {
	if in.trace == nil {
		in.trace = in.Record()
	}
	return in.trace
}

// Step returns the number of the step.
func (in *Inference) Step() int { return in.step }

// Seek goes to a step.
func (in *Inference) Seek(step int) Move {
	return func(context.Context) (string, error) { return in.Set(step), nil }
}

// Set goes to a step at once, and says so if that is beyond an end.
func (in *Inference) Set(step int) string {
	last := in.Trace().Last()
	in.step = min(max(step, 0), last)
	switch {
	case step < 0:
		return "At the start of the inference."
	case step > last:
		return "At the end of the inference."
	}
	return ""
}

// search is the move to the nearest step, one way or the other, that stops says yes to.
func (in *Inference) search(forward bool, stops func(step int, e infer.Event) bool) Move {
	trace, by := in.Trace(), -1
	if forward {
		by = 1
	}
	step := in.step + by
	for 0 <= step && step <= trace.Last() && !stops(step, trace.Event(step)) {
		step += by
	}
	return in.Seek(step)
}

// Concludes reports whether a step gives an expression its type.
func Concludes(e infer.Event) bool { return e.Kind == infer.Concluded || e.Kind == infer.Instantiated }

func solves(e infer.Event) bool {
	//exhaustive:ignore
	switch e.Kind {
	case infer.Dropped, infer.Decomposed, infer.Bound, infer.TraitChecked, infer.Expanded:
		return true
	}
	return false
}

// Reduce stops where something is learnt: a variable is bound or generalised,
// or in a language without variables, a rule concludes.
func (in *Inference) Reduce(forward bool) Move {
	return in.search(forward, func(_ int, e infer.Event) bool {
		//exhaustive:ignore
		switch e.Kind {
		case infer.Bound, infer.TraitChecked, infer.Generalized, infer.Instantiated, infer.Failed, infer.Finished:
			return true
		}
		return e.Kind == infer.Concluded && !in.Language.Typing.Has(syntax.DeferredSolving)
	})
}

// Next goes over a whole subexpression, or over all the steps of one constraint.
func (in *Inference) Next(forward bool) Move {
	from := in.Trace().Event(in.step)
	return in.search(forward, func(step int, e infer.Event) bool {
		switch {
		case forward && from.Kind == infer.Entered:
			return Concludes(e) && e.Depth <= from.Depth
		case !forward && Concludes(from) && step == in.step-1 && !in.HasEntry(in.step):
			return true
		case !forward && Concludes(from):
			return e.Kind == infer.Entered && e.Depth <= from.Depth
		}
		return !solves(e) || in.beginsConstraint(step)
	})
}

// HasEntry reports whether the rule that concludes at a step had premises.
func (in *Inference) HasEntry(last int) bool {
	conclusion := in.Trace().Event(last)
	for step := last - 1; step > 0; step-- {
		if e := in.Trace().Event(step); (e.Kind == infer.Entered || Concludes(e)) && e.Depth <= conclusion.Depth {
			return e.Kind == infer.Entered && e.Expr == conclusion.Expr
		}
	}
	return false
}

func (in *Inference) beginsConstraint(step int) bool {
	e, before := in.Trace().Event(step), in.Trace().Event(max(0, step-1))
	return solves(e) && (!solves(before) || before.Expr != e.Expr || before.Span != e.Span)
}

// Out goes to an end of the enclosing rule, or of the round of solving.
func (in *Inference) Out(forward bool) Move {
	from := in.Trace().Event(in.step)
	return in.search(forward, func(_ int, e infer.Event) bool {
		switch {
		case solves(from) || from.Kind == infer.Solving && forward:
			return !solves(e)
		case forward:
			return Concludes(e) && e.Depth < from.Depth
		}
		return e.Kind == infer.Entered && e.Depth < from.Depth
	})
}

// Continue stops where a breakpoint's expression is reached, and where solving turns
// to a constraint from its rule or its line.
func (in *Inference) Continue(forward bool, breakpoints *breakpoint.Set) Move {
	return func(ctx context.Context) (string, error) {
		var announcement string
		note, err := in.search(forward, func(step int, e infer.Event) (fires bool) {
			reached := e.Kind == infer.Entered || Concludes(e) && len(syntax.Children(e.Expr)) == 0
			announcement, fires = breakpoints.FiresInTypes(e, reached, in.beginsConstraint(step))
			return fires
		})(ctx)
		return cmp.Or(announcement, note), err
	}
}
