// Package timeline moves a machine to any step of its run, backwards too.
//
// Evaluation is deterministic once the input is logged, so nothing is recorded
// per step. The timeline keeps copies of the state now and then (see history),
// and gets to an earlier step by running again from the nearest copy. To search
// backwards it runs through the stretches between copies, the latest first, and
// takes the last hit in the first stretch that has one. The same machine.Goal
// therefore serves both directions, and they cannot disagree.
package timeline

import (
	"context"
	"fmt"
	"math"
	"sync/atomic"

	"backstep/engine/internal/machine"
	"backstep/syntax"
)

// Forever is a step that no run gets to.
const Forever = math.MaxInt

// An Arrival says how a move ended.
type Arrival uint8

// The ways in which a move can end.
const (
	Arrived     Arrival = iota // at the step asked for
	Found                      // at a state that the goal stops at
	AtStart                    // at step 0, having found nothing
	AtEnd                      // at the last step; see Limit
	NeedsInput                 // before a step that reads a line nobody has given
	Interrupted                // the context was cancelled
)

// A Timeline is one run of a program, and a position in it.
type Timeline struct {
	// More is asked for each line that the program reads, once, as a Log's is. If it is
	// nil, the move ends with NeedsInput.
	More func() string

	m       *machine.Machine
	last    machine.Transition // that led to the position
	history history

	known    int                // the run has at least this many steps
	end      int                // the last step, or Forever while that is not known
	limit    *syntax.Diagnostic // that ends the run, if one does
	maxSteps int

	unchecked int // effort since the memory was last looked at
	progress  atomic.Int64
}

// New returns a timeline at step 0. The run is cut off after maxSteps, unless that is 0.
func New(m *machine.Machine, maxSteps int) *Timeline {
	if maxSteps == 0 {
		maxSteps = Forever
	}
	return &Timeline{m: m, history: newHistory(&m.State), end: Forever, maxSteps: maxSteps}
}

// State returns the state at the position. It is valid until the next move.
func (t *Timeline) State() *machine.State { return &t.m.State }

// Transition returns the step that led to the position, or nil at step 0.
func (t *Timeline) Transition() *machine.Transition {
	if t.m.Steps == 0 {
		return nil
	}
	return &t.last
}

// Log returns the run's input and output so far.
func (t *Timeline) Log() *machine.Log { return t.m.Log }

// Length returns how many steps the run is known to have, and whether that is all.
func (t *Timeline) Length() (steps int, whole bool) { return t.known, t.end != Forever }

// Limit returns the limit that stops the run at the position, if one does.
func (t *Timeline) Limit() *syntax.Diagnostic {
	if t.m.Steps == t.end {
		return t.limit
	}
	return nil
}

// Progress returns the step that a move has got to. Any goroutine may call it.
func (t *Timeline) Progress() int { return int(t.progress.Load()) }

// Seek moves to a step. If it is interrupted on its way back, it stays where it was.
func (t *Timeline) Seek(ctx context.Context, step int) Arrival {
	if step < t.m.Steps {
		return t.orStay(func() Arrival { return t.land(ctx, step) })
	}
	if step == t.m.Steps {
		return Arrived
	}
	t.history.addNear(&t.m.State)
	return t.settle(ctx, t.land(ctx, step))
}

// Forward moves to the next state that the goal stops at.
func (t *Timeline) Forward(ctx context.Context, goal machine.Goal) Arrival {
	if t.m.Steps == t.end {
		return AtEnd
	}
	t.history.addNear(&t.m.State)
	goal.Step = Forever
	return t.settle(ctx, t.run(ctx, goal))
}

// Backward moves to the last earlier state that the goal stops at.
func (t *Timeline) Backward(ctx context.Context, goal machine.Goal) Arrival {
	return t.BackwardTo(ctx, goal, 0)
}

// BackwardTo is Backward for a search that need not go past a step. If it finds nothing, it
// ends there.
func (t *Timeline) BackwardTo(ctx context.Context, goal machine.Goal, earliest int) Arrival {
	return t.orStay(func() Arrival {
		for goal.Step = t.m.Steps - 1; goal.Step > earliest; {
			from := t.history.before(goal.Step)
			t.m.Restore(from)
			hit, arrival := 0, t.run(ctx, goal)
			for ; arrival == Found; arrival = t.run(ctx, goal) {
				hit = t.m.Steps
			}
			if arrival == Arrived && hit > 0 && t.land(ctx, hit) == Arrived {
				return Found
			}
			if ctx.Err() != nil {
				return Interrupted
			}
			goal.Step = from.Steps
		}
		if t.land(ctx, earliest) == Interrupted {
			return Interrupted
		}
		return AtStart
	})
}

// Replica returns a machine of its own at a step that has been passed, or nil if
// it is interrupted. The position stays as it is.
func (t *Timeline) Replica(ctx context.Context, step int) *machine.Machine {
	m := t.m.Fork(t.history.before(step + 1))
	m.Interrupted = func() bool { return ctx.Err() != nil }
	for m.Steps < step {
		m.Work = 0
		stop := m.Run(&machine.Goal{Step: min(step, m.Steps+machine.Quantum)})
		if ctx.Err() != nil || stop != machine.Reached && stop != machine.Paused {
			return nil
		}
	}
	return m
}

// Scout runs a little way ahead of the position, so that the length of a short
// run and the raises in it are known before anybody gets there.
func (t *Timeline) Scout() {
	const steps, memory = 100_000, 1 << 20
	scout := t.m.Fork(&t.m.State)
	scout.Limits.Memory = min(memory, scout.Limits.Memory)
	scout.Interrupted = func() bool { return true }
	scout.Run(&machine.Goal{Step: min(t.end, t.maxSteps, t.m.Steps+steps)})
	if t.known = max(t.known, scout.Steps); scout.Mode == machine.Done {
		t.end = scout.Steps
	}
}

// orStay makes a move, and takes it back if it is interrupted.
func (t *Timeline) orStay(move func() Arrival) Arrival {
	state, last := t.m.Clone(), t.last
	arrival := move()
	if arrival == Interrupted {
		t.m.Restore(&state)
		t.last = last
	}
	return arrival
}

// settle finishes a move forward that may have stopped in mid-run, by coming to
// the same step again properly. That is a short way, so it is not interrupted.
func (t *Timeline) settle(ctx context.Context, arrival Arrival) Arrival {
	if arrival != Arrived {
		t.land(context.WithoutCancel(ctx), t.m.Steps)
	}
	return arrival
}

// land runs to a step from the best starting point, and takes the last step on
// its own to see what it does. On the way it leaves copies, ever closer together,
// so that going back from there is cheap.
func (t *Timeline) land(ctx context.Context, step int) Arrival {
	const closest = 64
	if step > t.end {
		if arrival := t.land(ctx, t.end); arrival != Arrived {
			return arrival
		}
		return AtEnd
	}
	if from := t.history.before(step); t.m.Steps >= step || t.m.Steps < from.Steps {
		t.m.Restore(from)
	}
	for t.m.Steps < step-1 {
		left := step - 1 - t.m.Steps
		if left > closest {
			left /= 2
		}
		if arrival := t.run(ctx, machine.Goal{Step: t.m.Steps + left}); arrival != Arrived {
			return arrival
		}
	}
	if step == 0 {
		return Arrived
	}
	last := t.m.Begin()
	arrival := t.run(context.WithoutCancel(ctx), machine.Goal{Step: step, Depth: Forever, Watch: func(_ *machine.State, a machine.Action) bool {
		last.Action = a
		return false
	}})
	if t.m.Steps == step {
		t.last = last
		return Arrived
	}
	return arrival
}

// run takes the machine towards a goal in slices, and between them keeps the
// history, watches the memory and looks whether it should stop.
func (t *Timeline) run(ctx context.Context, goal machine.Goal) Arrival {
	m, target := t.m, goal.Step
	m.Interrupted = func() bool { return ctx.Err() != nil }
	for m.Steps < target {
		switch {
		case m.Steps == t.end:
			return AtEnd
		case ctx.Err() != nil:
			return Interrupted
		case m.Steps == t.maxSteps:
			t.end, t.limit = m.Steps, StepLimit(m)
			return AtEnd
		}
		start := m.Steps
		exact, slice := min(target, t.end, t.maxSteps), t.history.slice()
		goal.Step = min(exact, start+slice)
		goal.Roughly = goal.Step < exact && slice > 2*machine.Leeway
		m.Log.More = t.More // but not for a scout, which shares the log
		stop := m.Run(&goal)
		m.Log.More = nil
		if stop == machine.Abandoned {
			return Interrupted // and whoever asked restores the machine
		}
		if stop == machine.Hit && goal.OverPrelude {
			return Found // in a state that is not fit to keep
		}
		t.record(start, stop, m.Steps == target || m.CheapToClone())
		switch stop {
		case machine.Hit:
			return Found
		case machine.NeedsInput:
			return NeedsInput
		case machine.Reached, machine.Paused, machine.Ended, machine.Limited, machine.Abandoned:
		}
	}
	return Arrived
}

// record notes what a slice that began at a step has shown about the run, and may
// keep the state.
func (t *Timeline) record(start int, stop machine.Stop, keep bool) {
	m := t.m
	effort := m.Steps - start + m.Work
	m.Work = 0
	t.progress.Store(int64(m.Steps))
	t.known = max(t.known, m.Steps)
	if stop == machine.Limited {
		t.end, t.limit = m.Steps, m.Exceeded
		return // the machine is not in a state worth keeping
	}
	if m.Mode == machine.Done {
		t.end = m.Steps
	}
	isNew := t.history.add(&m.State, effort, keep)
	if t.unchecked += effort; t.unchecked >= 2*machine.Quantum {
		t.unchecked = 0
		if fits := m.Housekeep(); !fits && isNew && m.Mode != machine.Done {
			t.end, t.known, t.limit = m.Steps, m.Steps, m.Exceeded
		}
		m.Exceeded = nil
		t.history.keepToBudget(&m.State)
	}
}

// StepLimit is the diagnostic for a machine that has used up the steps allowed.
func StepLimit(m *machine.Machine) *syntax.Diagnostic {
	return &syntax.Diagnostic{Kind: syntax.LimitError, Span: m.UserNode().Span(),
		Message: fmt.Sprintf("step limit: the program has not ended by step %d", m.Steps),
		Hint:    "raise --max-steps, or leave it out"}
}
