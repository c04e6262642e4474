package engine

import (
	"context"
	"strings"

	"backstep/engine/internal/machine"
	"backstep/engine/internal/query"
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
		if waiting := p.file().stillCalling(p.Call().Text); waiting.call != nil {
			p, obstacle = waiting, strings.Replace(problem.Message, "the", "The", 1)+"."
		}
	}
	if p.Tree == nil || problem != nil && p.call != nil && (!mayBeIllTyped || problem.Kind != syntax.TypeError) {
		return "", query.Refusal(problem)
	}
	// Input that was typed for one call is not meant for the next, but a file's starts again.
	was, inTypes := whereaboutsOf(d), d.view == Types && d.run != nil
	if d.program.call == nil {
		d.beforeCall = was.rehearsal
	}
	switch {
	case d.options.input() != nil:
	case p.call == nil:
		was.log = d.beforeCall.log
	default:
		was.log = nil
	}
	fresh := d.successor(p, was.log)
	d.version = fresh.version
	if d.replays.Store(fresh.replays.Load()); d.run == nil {
		d.parked.log = was.log
		return obstacle, nil
	}
	start := d.toCall()
	if p.call == nil {
		start.move = d.run.Seek(d.beforeCall.step)
	}
	note, err := d.makeTrip(ctx, start)
	if s := d.run.State(); p.call != nil && s.Mode == machine.Done {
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
	if d.program.call == nil {
		return trip{Evaluation, d.run.Seek(0)}
	}
	n := nodeOf(d.queries.Program, d.program.call.expr)
	return trip{Evaluation, d.run.Reach(n, func(context.Context) string {
		d.callStart = d.run.Step()
		return ""
	})}
}

// nodeOf returns the node of an expression that comes after some definitions.
func nodeOf(code *machine.Program, e syntax.Expr) *machine.Node {
	n := code.Root
	for e = syntax.Unwrapped(e); n.Expr != e; {
		n = n.Last()
	}
	return n
}

// lastNode returns the node of the last phrase, or of the call. It is nil for a program that is one expression.
func (p *Program) lastNode(code *machine.Program) *machine.Node {
	switch {
	case p.Language.Phrases:
		return nodeOf(code, p.lastPhrase())
	case p.call != nil:
		return nodeOf(code, p.call.expr)
	}
	return nil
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
