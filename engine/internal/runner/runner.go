// Package runner takes a program forwards with no history: to its outcome, step by step for a
// trace, phrase by phrase, to its derivation, or on the side as a rehearsal. Start at Run.
package runner

import (
	"bufio"
	"context"
	"errors"
	"io"

	"backstep/engine/internal/calls"
	"backstep/engine/internal/explain"
	"backstep/engine/internal/machine"
	"backstep/engine/internal/program"
	"backstep/engine/internal/timeline"
	"backstep/syntax"
)

// An Outcome is how a run ended.
type Outcome struct {
	Steps int
	Value string // if there is no Problem
	Cut   bool   // Value is only the start of the value's text
	// Exception is the one that nothing caught, as a value, if a raise carries one.
	Exception string
	// Exited is set if the program ended itself, with the ExitCode and no Value.
	Exited   bool
	ExitCode int
	// Output is what the program wrote, unless that went to a writer.
	Output string

	Problem *syntax.Diagnostic // an uncaught raise, or a limit
	Calls   []explain.Call     // those under way at the Problem, innermost first
}

// Run runs a well-typed program to its end, with no history. Output goes to the
// writer, if there is one. The error is the writer's or the context's.
func Run(ctx context.Context, p *program.Program, options Options, output io.Writer) (Outcome, error) {
	return newRunner(p, options, options.newLog(), output).run(ctx, machine.Goal{})
}

// run finishes the run as fast as the watch of a goal allows. That must never stop it.
func (r *runner) run(ctx context.Context, goal machine.Goal) (Outcome, error) {
	goal.Raise = func(*machine.State) bool { return true }
	var before machine.State
	usable := false // the input since then is still in the log
	return r.finish(ctx, func(limit int) machine.Stop {
		if !usable || r.m.CheapToClone() {
			before = r.m.Clone()
		}
		goal.Step = limit
		stop := r.m.Run(&goal)
		if usable = r.m.Read == 0; stop == machine.Hit {
			// Take the step again, to see what it was, and under the prelude, those before it too.
			origin, inPrelude := r.m.Steps, underPrelude(&r.m.State)
			for r.m.Restore(&before); r.m.Steps < origin-1 && ctx.Err() == nil; r.m.Work = 0 {
				if inPrelude {
					r.step()
				} else {
					r.m.Run(&machine.Goal{Step: origin - 1})
				}
			}
			if t := r.step(); ctx.Err() == nil {
				r.noteUncaught(&t)
			}
		}
		return stop
	})
}

// underPrelude reports whether a call into the prelude is under way.
func underPrelude(s *machine.State) bool {
	for _, f := range s.Stack.From(0) {
		if f.Node.InPrelude {
			return true
		}
	}
	return s.Focus.InPrelude
}

// A runner takes one machine forwards, within the limits.
type runner struct {
	m       *machine.Machine
	first   machine.State
	x       *explain.Explainer
	options Options
	buffer  *bufio.Writer // nil if the output is kept
	outcome Outcome
	entries explain.Entries // as far as step has seen
}

// newRunner sends the output to a writer, if there is one, and otherwise keeps it.
func newRunner(p *program.Program, options Options, log *machine.Log, output io.Writer) *runner {
	r := &runner{m: Start(p, options, log), x: program.Explainer(p), options: options}
	if r.first = r.m.Clone(); options.MaxSteps == 0 {
		r.options.MaxSteps = timeline.Forever
	}
	if output == nil {
		return r
	}
	r.buffer = bufio.NewWriter(output)
	log.Sink = r.buffer
	if more := log.More; more != nil {
		log.More = func() string {
			r.flush()
			return more()
		}
	}
	if log.ErrorSink != nil {
		log.ErrorSink = afterOutput{r, log.ErrorSink}
	}
	return r
}

// flush passes on the output so far. The runner does that whenever it looks up, so a
// program that writes a character at a time is fast, and yet its prompts are never late.
func (r *runner) flush() {
	if r.buffer != nil && r.m.Log.SinkError == nil {
		r.m.Log.SinkError = r.buffer.Flush()
	}
}

// An afterOutput is a writer that keeps its place among the output of a runner.
type afterOutput struct {
	r *runner
	w io.Writer
}

func (a afterOutput) Write(text []byte) (int, error) {
	a.r.flush()
	return a.w.Write(text)
}

// takeOutput returns the output since it was last called.
func (r *runner) takeOutput() string {
	wrote := string(r.m.Log.Output)
	r.m.Log.Output = r.m.Log.Output[:0]
	return wrote
}

func (r *runner) step() machine.Transition {
	t := r.m.Observe()
	r.entries.See(&t, &r.m.State)
	return t
}

// observe finishes the run by single steps.
func (r *runner) observe(ctx context.Context, see func(*machine.Transition) error) (Outcome, error) {
	ctx, cancel := context.WithCancelCause(ctx)
	defer cancel(nil)
	return r.finish(ctx, func(limit int) machine.Stop {
		for r.m.Steps < limit && r.m.Work < machine.Quantum && ctx.Err() == nil {
			t := r.step()
			if t.Action == machine.Blocked {
				return r.m.Obstacle()
			}
			if t.Action == machine.Began {
				if _, handler := r.m.Handler(); handler == nil {
					r.noteUncaught(&t)
				}
			}
			if err := see(&t); err != nil {
				cancel(err)
			}
		}
		return machine.Reached
	})
}

// noteUncaught reports a raise while its stack is still whole.
func (r *runner) noteUncaught(t *machine.Transition) {
	r.outcome.Problem, r.outcome.Calls = r.x.Uncaught(t, &r.m.State), r.callsAt()
}

// finish calls advance, which takes the machine at most to a given step, until
// the run is over.
func (r *runner) finish(ctx context.Context, advance func(limit int) machine.Stop) (Outcome, error) {
	m := r.m
	m.Interrupted = func() bool {
		r.flush()
		return ctx.Err() != nil || m.Log.SinkError != nil
	}
	for m.Mode != machine.Done && m.Exceeded == nil {
		stop := advance(min(r.options.MaxSteps, m.Steps+2*machine.Quantum))
		if m.Steps > replayable {
			m.Log.Input, m.Read = m.Log.Input[m.Read:], 0 // nothing will replay those lines
		}
		switch r.flush(); {
		case ctx.Err() != nil:
			return Outcome{}, context.Cause(ctx)
		case m.Log.SinkError != nil:
			return Outcome{}, m.Log.SinkError
		case stop == machine.NeedsInput:
			return Outcome{}, errNoInput
		case m.Mode == machine.Done || stop == machine.Limited:
		case m.Steps == r.options.MaxSteps:
			m.Exceeded = timeline.StepLimit(m)
		default:
			m.Housekeep()
		}
	}
	return r.conclude(), nil
}

// errNoInput ends a run whose log is neither closed nor has a source of more lines.
var errNoInput = errors.New("the program reads more input than it has been given")

func (r *runner) conclude() Outcome {
	m, o := r.m, r.outcome
	o.Steps, o.Output = m.Steps, string(m.Log.Output)
	switch {
	case m.Exceeded != nil:
		o.Problem, o.Calls = r.x.WithRecursion(m.Exceeded, &m.State), r.callsAt()
	case m.Exited:
		o.Exited, o.ExitCode = true, int(m.ExitCode)
	case o.Problem == nil:
		o.Value, o.Cut = m.Store.FormatSeen(r.x.Language, m.Value, r.x.Types.Type, r.x.Types.Inspect(nil), machine.MaxPrinted)
	case m.Raise.Carries():
		o.Exception, o.Cut = m.Store.FormatSeen(r.x.Language, m.Raise.Exception, nil, r.x.Types.Inspect(nil), machine.MaxPrinted)
	}
	return o
}

// replayable is the most steps that a run with no history is worth taking again for a report.
const replayable = 1 << 27

// callsAt lists the calls under way in the runner's state. The machine has forgotten those
// that made tail calls, so if it is cheap enough they are found by running again.
func (r *runner) callsAt() []explain.Call {
	const deep = 100_000
	s := &r.m.State
	remembered := r.x.Calls(s, r.entries)
	outOfMemory := r.m.Exceeded != nil && s.Steps < r.options.MaxSteps && s.Stack.Len() <= r.m.Limits.Depth
	if s.Steps > replayable || s.Stack.Len() > deep || outOfMemory {
		return remembered
	}
	more := r.m.Log.More
	defer func() { r.m.Log.More = more }() // which a timeline takes over
	tree := calls.New(timeline.New(r.m.Fork(&r.first), 0), r.x)
	if tree.Survey(context.Background(), s.Steps); tree.Surveyed() < s.Steps {
		return remembered
	}
	all := tree.UnderWay(s.Steps, explain.ReportRoom)
	if inner := tree.At(s.Steps); s.Focus.InPrelude && len(remembered) > 0 && (inner.IsRoot() || !inner.Function.InPrelude) {
		all = append(remembered[:1], all...) // a call that cannot call back is not in the tree
	}
	return all
}
