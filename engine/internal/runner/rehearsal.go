package runner

import (
	"context"
	"fmt"
	"hash/fnv"
	"io"

	"backstep/engine/internal/explain"
	"backstep/engine/internal/machine"
	"backstep/engine/internal/program"
	"backstep/syntax"
)

// A Rehearsal runs one version of a program on the side, for a reload to compare it with
// another. It reads only the input that has been given, and gives up not long after the
// step that the user had got to.
type Rehearsal struct {
	Program *program.Program
	Options Options
	Log     *machine.Log // of the run that the user has seen
	Step    int
}

func (r Rehearsal) budget() int {
	const atLeast = 5_000_000
	if budget := atLeast + 2*r.Step; r.Options.MaxSteps == 0 || budget < r.Options.MaxSteps {
		return budget
	}
	return r.Options.MaxSteps
}

// runner returns one for so many steps, which fails when the input runs out.
func (r Rehearsal) runner(steps int, output io.Writer) *runner {
	options := r.Options
	options.MaxSteps = steps
	return newRunner(r.Program, options, r.Log.Again(), output)
}

// A Result is how a rehearsal ended.
type Result struct {
	Known   bool
	value   string
	failure string // in place of a value: "an uncaught raise on line 3"
	output  uint64 // a hash
	Steps   int    // also if it was given up there
}

// Result runs the program, as far as the budget goes.
func (r Rehearsal) Result(ctx context.Context) Result {
	if r.Program == nil {
		return Result{}
	}
	output := fnv.New64()
	outcome, err := r.runner(r.budget(), output).run(ctx, machine.Goal{})
	ended := Result{Known: err == nil, value: outcome.Value, output: output.Sum64(), Steps: outcome.Steps}
	if problem, x := outcome.Problem, program.Explainer(r.Program); problem != nil {
		ended.Known = problem.Kind != syntax.LimitError
		raise := x.RaiseNoun()
		if outcome.Exception != "" {
			raise = explain.Code(syntax.Shorten(outcome.Exception, 24))
		}
		ended.failure = fmt.Sprintf("an uncaught %s on %s", raise, x.Line(problem.Span))
	} else if outcome.Exited {
		ended.failure = fmt.Sprintf("an exit with code %d", outcome.ExitCode)
	}
	return ended
}

// CompareResults words the results of two versions.
func CompareResults(was, now Result) string {
	const room, lead = 24, 8
	// Of two long values, show the part where they begin to differ.
	a, b, same := []rune(was.value), []rune(now.value), 0
	for same < min(len(a), len(b)) && a[same] == b[same] {
		same++
	}
	words := func(r Result) string {
		if r.failure != "" {
			return r.failure
		}
		if was.value != now.value && same > room-lead && max(len(a), len(b)) > room {
			r.value = "…" + string([]rune(r.value)[same-lead:])
		}
		return explain.Code(syntax.Shorten(r.value, room))
	}
	switch {
	case !now.Known && was.Known && now.Steps > 0:
		return fmt.Sprintf("The result was %s; now there is none after %d steps.", words(was), now.Steps)
	case !now.Known:
		return ""
	case !was.Known:
		return fmt.Sprintf("The result is now %s.", words(now))
	case was.value != now.value || was.failure != now.failure:
		return fmt.Sprintf("The result was %s and is now %s.", words(was), words(now))
	case was.output != now.output:
		return fmt.Sprintf("The result is still %s, but the output differs.", words(now))
	}
	return fmt.Sprintf("The result is still %s.", words(now))
}

// A Visit is one evaluation of an expression. Inside a function it is counted from the
// latest call made outside all functions, so that an edit which changes the work of
// earlier calls does not shift it.
type Visit struct {
	Call   syntax.Expr // nil if there is none
	calls  int         // how often that call has been made
	number int
}

// VisitUnderWay returns the visit to an expression that the rehearsal's step belongs to:
// the last that began with at most so many frames.
func (r Rehearsal) VisitUnderWay(ctx context.Context, e syntax.Expr, depth int) (found Visit) {
	r.visits(ctx, e, r.Step, func(v Visit, s *machine.State) bool {
		if s.Stack.Len() <= depth {
			found = v
		}
		return true
	})
	return found
}

// StepOfVisit returns the step at which a visit begins. If there is no such visit it
// returns the last under the same call, or else the last of all, or else 0.
func (r Rehearsal) StepOfVisit(ctx context.Context, e syntax.Expr, wanted Visit) (step int, exact bool) {
	wasUnderCall := false
	r.visits(ctx, e, r.budget(), func(v Visit, s *machine.State) bool {
		underCall := v.Call == wanted.Call && v.calls == wanted.calls
		if wasUnderCall && !underCall {
			return false
		}
		step, exact, wasUnderCall = s.Steps, v == wanted, underCall
		return !exact
	})
	return step, exact
}

// visits shows each visit to an expression in so many steps, until see returns false.
func (r Rehearsal) visits(ctx context.Context, e syntax.Expr, steps int, see func(Visit, *machine.State) bool) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	var current Visit
	calls, seen := map[syntax.Expr]int{}, -1
	trap := &machine.Trap{Fires: func(s *machine.State) bool {
		switch {
		case s.Steps == seen: // the fast path may ask about a state twice
		case s.Focus.Expr != e:
			calls[s.Focus.Expr]++
			current = Visit{s.Focus.Expr, calls[s.Focus.Expr], 0}
		default:
			if current.number++; !see(current, s) {
				stop()
			}
		}
		seen = s.Steps
		return ctx.Err() != nil
	}}

	runner := r.runner(steps, io.Discard)
	m, inFunction := runner.m, false
	m.Program.Root.Walk(func(n *machine.Node) {
		if n.Expr == e {
			inFunction = n.Within != nil
			n.SetTrap(trap)
		}
	})
	m.Program.Root.Walk(func(n *machine.Node) {
		if inFunction && n.Within == nil && (n.Form == machine.Apply || n.Form == machine.Call) {
			n.SetTrap(trap)
		}
	})
	if goal := (machine.Goal{Traps: true}); !goal.Stops(&m.State) {
		// The only error is that it has been stopped, or has run out of input.
		_, _ = runner.finish(ctx, func(limit int) machine.Stop { return m.Run(&machine.Goal{Step: limit, Traps: true}) })
	}
}
