package engine

import (
	"context"
	"strings"

	"backstep/engine/internal/machine"
	"backstep/engine/internal/program"
	"backstep/engine/internal/query"
	"backstep/engine/internal/runner"
	"backstep/syntax"
)

// Call goes on with an expression after the file's definitions, as Program.Calling makes
// it, and moves to where that starts. Breakpoints and watches stay. If the expression is
// ill-typed it moves to the step that fails; one that needs an ill-typed definition waits
// for that to be mended. Only a syntax error, in it or in what it needs, is refused. With
// no text, it goes back to where the file was without a call.
func (d *Debugger) Call(ctx context.Context, text string) (string, error) {
	return d.openCall(ctx, text, true)
}

// call is the command, which has no use for an ill-typed call outside the Types view.
func call(ctx context.Context, d *Debugger, text string) (string, error) {
	return d.openCall(ctx, text, d.view == Types)
}

func (d *Debugger) openCall(ctx context.Context, text string, mayBeIllTyped bool) (string, error) {
	p, problem := d.program.Calling(strings.TrimSpace(text))
	obstacle := ""
	if p.Tree == nil && mayBeIllTyped && p.Call() != nil {
		if waiting := program.StillCalling(program.File(p), p.Call().Text); waiting.Call() != nil {
			p, obstacle = waiting, strings.Replace(problem.Message, "the", "The", 1)+"."
		}
	}
	if p.Tree == nil || problem != nil && p.Call() != nil && (!mayBeIllTyped || problem.Kind != syntax.TypeError) {
		return "", query.Refusal(problem)
	}
	// Input that was typed for one call is not meant for the next, but a file's starts again.
	was, inTypes := whereaboutsOf(d), d.view == Types && d.run != nil
	if d.program.Call() == nil {
		d.beforeCall = was.Rehearsal
	}
	switch {
	case runner.Input(d.options) != nil:
	case p.Call() == nil:
		was.Log = d.beforeCall.Log
	default:
		was.Log = nil
	}
	fresh := d.successor(p, was.Log)
	d.version = fresh.version
	if d.replays.Store(fresh.replays.Load()); d.run == nil {
		d.parked.Log = was.Log
		return obstacle, nil
	}
	start := d.toCall()
	if p.Call() == nil {
		start.move = d.run.Seek(d.beforeCall.Step)
	}
	note, err := d.makeTrip(ctx, start)
	if s := d.run.State(); p.Call() != nil && s.Mode == machine.Done {
		note = "The file ends before it gets to the call."
	}
	if inTypes {
		d.view = Types
		d.typing.Set(d.callInInference())
	}
	return note, err
}

// toCall is the trip from step 0 to the start of the call. With no call it goes nowhere.
func (d *Debugger) toCall() trip {
	if d.program.Call() == nil {
		return trip{Evaluation, d.run.Seek(0)}
	}
	n := program.NodeOf(d.queries.Program, program.CallExpr(d.program))
	return trip{Evaluation, d.run.Reach(n, func(context.Context) string {
		d.callStart = d.run.Step()
		return ""
	})}
}

// callInInference returns the step at which the typing of the call begins, or 0.
func (d *Debugger) callInInference() int {
	trace := d.Inference()
	for step := 0; d.program.Call() != nil && step <= trace.Last(); step++ {
		if trace.Event(step).Expr == program.CallExpr(d.program) {
			return step
		}
	}
	return 0
}
