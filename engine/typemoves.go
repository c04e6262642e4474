package engine

import (
	"context"

	"backstep/infer"
	"backstep/syntax"
)

// The moves of the Types view. A rule that has premises is a pair of steps,
// Entered and Concluded, and so is like a call; a round of solving is a run of
// steps, some for each constraint.

func (d *Debugger) seekType(step int) string {
	last := d.Inference().Last()
	d.typeStep = min(max(step, 0), last)
	switch {
	case step < 0:
		return "At the start of the inference."
	case step > last:
		return "At the end of the inference."
	}
	return ""
}

// searchTypes is the move to the nearest step, one way or the other, that stops says yes to.
func (d *Debugger) searchTypes(forward bool, stops func(step int, e infer.Event) bool) move {
	return func(context.Context) (string, error) {
		trace, by := d.Inference(), -1
		if forward {
			by = 1
		}
		step := d.typeStep + by
		for 0 <= step && step <= trace.Last() && !stops(step, trace.Event(step)) {
			step += by
		}
		return d.seekType(step), nil
	}
}

func concludes(e infer.Event) bool { return e.Kind == infer.Concluded || e.Kind == infer.Instantiated }

func solves(e infer.Event) bool {
	switch e.Kind {
	case infer.Dropped, infer.Decomposed, infer.Bound, infer.TraitChecked:
		return true
	}
	return false
}

// reduceTypes stops where something is learnt: a variable is bound or generalised,
// or in a language without variables, a rule concludes.
func (d *Debugger) reduceTypes(forward bool) move {
	return d.searchTypes(forward, func(_ int, e infer.Event) bool {
		switch e.Kind {
		case infer.Bound, infer.TraitChecked, infer.Generalized, infer.Instantiated, infer.Failed, infer.Finished:
			return true
		}
		return e.Kind == infer.Concluded && !d.program.Language.Typing.Inferred
	})
}

// nextType goes over a whole subexpression, or over all the steps of one constraint.
func (d *Debugger) nextType(forward bool) move {
	from := d.Inference().Event(d.typeStep)
	return d.searchTypes(forward, func(step int, e infer.Event) bool {
		switch {
		case forward && from.Kind == infer.Entered:
			return concludes(e) && e.Depth <= from.Depth
		case !forward && concludes(from) && step == d.typeStep-1 && !d.hasEntry(d.typeStep):
			return true
		case !forward && concludes(from):
			return e.Kind == infer.Entered && e.Depth <= from.Depth
		}
		return !solves(e) || d.beginsConstraint(step)
	})
}

// hasEntry reports whether the rule that concludes at a step had premises.
func (d *Debugger) hasEntry(last int) bool {
	conclusion := d.Inference().Event(last)
	for step := last - 1; step > 0; step-- {
		if e := d.Inference().Event(step); (e.Kind == infer.Entered || concludes(e)) && e.Depth <= conclusion.Depth {
			return e.Kind == infer.Entered && e.Expr == conclusion.Expr
		}
	}
	return false
}

func (d *Debugger) beginsConstraint(step int) bool {
	e, before := d.Inference().Event(step), d.Inference().Event(max(0, step-1))
	return solves(e) && (!solves(before) || before.Expr != e.Expr || before.Span != e.Span)
}

// outType goes to an end of the enclosing rule, or of the round of solving.
func (d *Debugger) outType(forward bool) move {
	from := d.Inference().Event(d.typeStep)
	return d.searchTypes(forward, func(_ int, e infer.Event) bool {
		switch {
		case solves(from) || from.Kind == infer.Solving && forward:
			return !solves(e)
		case forward:
			return concludes(e) && e.Depth < from.Depth
		}
		return e.Kind == infer.Entered && e.Depth < from.Depth
	})
}

// toTypeBreakpoint stops where a breakpoint's expression is reached, and where
// solving turns to a constraint from its rule or its line.
func (d *Debugger) toTypeBreakpoint(forward bool) move {
	var hit *Breakpoint
	search := d.searchTypes(forward, func(step int, e infer.Event) bool {
		for _, b := range d.breakpoints.list {
			reached := b.covers(e.Expr) && (e.Kind == infer.Entered || concludes(e) && len(syntax.Children(e.Expr)) == 0)
			onLine := b.Line > 0 && b.Col == 0 && b.Source == e.Span.Source && b.Source.LineOf(e.Span.Start) == b.Line
			if reached || (onLine || b.covers(e.Expr)) && d.beginsConstraint(step) {
				hit = b
				return true
			}
		}
		return false
	})
	return func(ctx context.Context) (string, error) {
		note, err := search(ctx)
		if hit != nil && hit.Number > 0 {
			note = hit.announcement()
		}
		return note, err
	}
}
