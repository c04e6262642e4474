package engine

import (
	"context"
	"strings"

	"backstep/engine/internal/query"
	"backstep/syntax"
)

// Call goes on with an expression after the file's definitions, as Program.Calling makes
// it, and moves to where that starts. Breakpoints and watches stay. If the expression is
// ill-typed it moves to the step that fails; only a syntax error is refused.
func (d *Debugger) Call(ctx context.Context, text string) (string, error) {
	return d.openCall(ctx, text, true)
}

// call is the command, which has no use for an ill-typed call outside the Types view.
func call(ctx context.Context, d *Debugger, text string) (string, error) {
	return d.openCall(ctx, text, d.view == Types)
}

func (d *Debugger) openCall(ctx context.Context, text string, mayBeIllTyped bool) (string, error) {
	p, problem := d.program.Calling(strings.TrimSpace(text))
	if p.Tree == nil || problem != nil && !mayBeIllTyped {
		return "", query.Refusal(problem)
	}
	// Input that was typed for one call is not meant for the next, but a file's starts again.
	was, inTypes := whereaboutsOf(d), d.view == Types && d.run != nil
	if d.options.input() == nil {
		was.log = nil
	}
	fresh := d.successor(p, was.log)
	d.version = fresh.version
	if d.replays.Store(fresh.replays.Load()); d.run == nil {
		d.parked.log = was.log
		return "", nil
	}
	note, err := d.makeTrip(ctx, d.toCall())
	if p.call != nil && d.run.State().Raise.Step > 0 {
		note = "The file raises before it gets to the call."
	}
	if inTypes {
		d.view = Types
		d.typing.Set(d.callInInference())
	}
	return note, err
}

// toCall is the trip from step 0 to the start of the call. With no call it goes nowhere.
func (d *Debugger) toCall() trip {
	if d.program.call == nil {
		return trip{Evaluation, d.run.Seek(0)}
	}
	n := d.queries.Program.Root
	for n.Expr != syntax.Unwrapped(d.program.call.expr) {
		n = n.Last()
	}
	return trip{Evaluation, d.run.Reach(n, func(context.Context) string {
		d.callStart = d.run.Step()
		return ""
	})}
}

// callInInference returns the step at which the typing of the call begins, or 0.
func (d *Debugger) callInInference() int {
	trace := d.Inference()
	for step := 0; d.program.call != nil && step <= trace.Last(); step++ {
		if trace.Event(step).Expr == d.program.call.expr {
			return step
		}
	}
	return 0
}
