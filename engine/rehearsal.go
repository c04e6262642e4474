package engine

import (
	"context"
	"fmt"
	"hash/fnv"
	"io"

	"backstep/engine/internal/explain"
	"backstep/engine/internal/machine"
	"backstep/syntax"
)

// A rehearsal runs one version of a program on the side, for a reload to compare it with
// another. It reads only the input that has been given, and gives up not long after the
// step that the user had got to.
type rehearsal struct {
	program *Program
	options Options
	log     *machine.Log // of the run that the user has seen
	step    int
}

func (r rehearsal) budget() int {
	const atLeast = 5_000_000
	if budget := atLeast + 2*r.step; r.options.MaxSteps == 0 || budget < r.options.MaxSteps {
		return budget
	}
	return r.options.MaxSteps
}

// runner returns one for so many steps, which fails when the input runs out.
func (r rehearsal) runner(steps int, output io.Writer) *runner {
	options := r.options
	options.MaxSteps = steps
	return newRunner(r.program, options, r.log.Again(), output)
}

// A result is how a rehearsal ended.
type result struct {
	known   bool
	value   string
	failure string // in place of a value: "an uncaught raise on line 3"
	output  uint64 // a hash
	steps   int    // also if it was given up there
}

func (r rehearsal) result(ctx context.Context) result {
	if r.program == nil {
		return result{}
	}
	output := fnv.New64()
	outcome, err := r.runner(r.budget(), output).run(ctx, machine.Goal{})
	ended := result{known: err == nil, value: outcome.Value, output: output.Sum64(), steps: outcome.Steps}
	if problem, x := outcome.Problem, r.program.explainer(); problem != nil {
		ended.known = problem.Kind != syntax.LimitError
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

// compareResults words the results of two versions.
func compareResults(was, now result) string {
	const room, lead = 24, 8
	// Of two long values, show the part where they begin to differ.
	a, b, same := []rune(was.value), []rune(now.value), 0
	for same < min(len(a), len(b)) && a[same] == b[same] {
		same++
	}
	words := func(r result) string {
		if r.failure != "" {
			return r.failure
		}
		if was.value != now.value && same > room-lead && max(len(a), len(b)) > room {
			r.value = "…" + string([]rune(r.value)[same-lead:])
		}
		return explain.Code(syntax.Shorten(r.value, room))
	}
	switch {
	case !now.known && was.known && now.steps > 0:
		return fmt.Sprintf("The result was %s; now there is none after %d steps.", words(was), now.steps)
	case !now.known:
		return ""
	case !was.known:
		return fmt.Sprintf("The result is now %s.", words(now))
	case was.value != now.value || was.failure != now.failure:
		return fmt.Sprintf("The result was %s and is now %s.", words(was), words(now))
	case was.output != now.output:
		return fmt.Sprintf("The result is still %s, but the output differs.", words(now))
	}
	return fmt.Sprintf("The result is still %s.", words(now))
}

// A visit is one evaluation of an expression. Inside a function it is counted from the
// latest call made outside all functions, so that an edit which changes the work of
// earlier calls does not shift it.
type visit struct {
	call   syntax.Expr // nil if there is none
	calls  int         // how often that call has been made
	number int
}

// visitUnderWay returns the visit to an expression that the rehearsal's step belongs to:
// the last that began with at most so many frames.
func (r rehearsal) visitUnderWay(ctx context.Context, e syntax.Expr, depth int) (found visit) {
	r.visits(ctx, e, r.step, func(v visit, s *machine.State) bool {
		if s.Stack.Len() <= depth {
			found = v
		}
		return true
	})
	return found
}

// stepOfVisit returns the step at which a visit begins. If there is no such visit it
// returns the last under the same call, or else the last of all, or else 0.
func (r rehearsal) stepOfVisit(ctx context.Context, e syntax.Expr, wanted visit) (step int, exact bool) {
	wasUnderCall := false
	r.visits(ctx, e, r.budget(), func(v visit, s *machine.State) bool {
		underCall := v.call == wanted.call && v.calls == wanted.calls
		if wasUnderCall && !underCall {
			return false
		}
		step, exact, wasUnderCall = s.Steps, v == wanted, underCall
		return !exact
	})
	return step, exact
}

// visits shows each visit to an expression in so many steps, until see returns false.
func (r rehearsal) visits(ctx context.Context, e syntax.Expr, steps int, see func(visit, *machine.State) bool) {
	ctx, stop := context.WithCancel(ctx)
	defer stop()
	var current visit
	calls, seen := map[syntax.Expr]int{}, -1
	trap := &machine.Trap{Fires: func(s *machine.State) bool {
		switch {
		case s.Steps == seen: // the fast path may ask about a state twice
		case s.Focus.Expr != e:
			calls[s.Focus.Expr]++
			current = visit{s.Focus.Expr, calls[s.Focus.Expr], 0}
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
