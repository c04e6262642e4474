package replay

import (
	"context"

	"backstep/engine/internal/machine"
)

// A Pick takes a value from the state at some step. It finds the same one in any replay.
type Pick func(*machine.State) machine.Value

// Origin returns the step that computed a value, which pick takes from the state at a step.
// That is 0 if no step did. It reports false if it was interrupted.
//
// It replays the steps before that on a machine that stamps each value it computes, and
// reads the stamp. If there is none, the value is older than the replay, and it tries a
// longer one. But stamping is slow, so for an old value it first finds out roughly how old.
func (r *Replayer) Origin(ctx context.Context, at int, pick Pick) (step int, done bool) {
	defer r.done()
	const shortest, recent = 1 << 10, 1 << 16
	for length := shortest; ; length *= 8 {
		from := max(0, at-length)
		step = r.stamp(ctx, nil, from, at, at, pick)
		if step == 0 && from > 0 && length == recent {
			step = r.originOfOld(ctx, at, pick)
		}
		switch {
		case ctx.Err() != nil:
			return 0, false
		case step > 0:
			return r.handedOver(ctx, step, at), true
		case from == 0 || step < 0:
			return 0, true
		}
	}
}

// stamp returns the step that computed a value, if that is after from and no later than to.
// Otherwise it returns 0.
func (r *Replayer) stamp(ctx context.Context, k *machine.Marker, from, to, at int, pick Pick) int {
	m := r.timeline.Replica(ctx, from)
	if m == nil {
		return 0
	}
	step := m.StepWithOrigins
	if k != nil {
		step = func() machine.Action { return k.Step(m) }
	}
	for m.Steps < to && r.goesOn(ctx, m) && step() != machine.Blocked {
	}
	if !r.runTo(ctx, m, at) {
		return 0
	}
	computed, _ := pick(&m.State).ComputedAt()
	return computed
}

// originOfOld takes about two plain runs. One finds the stretch in which a value came to be,
// and the other stamps only that. It returns -1 if the value is no part of the run, and 0 if
// it cannot tell.
func (r *Replayer) originOfOld(ctx context.Context, at int, pick Pick) int {
	const stretches = 128
	here := r.timeline.Replica(ctx, at)
	if here == nil || r.Restart == nil {
		return 0
	}
	m, k, length := r.Restart(), &machine.Marker{Sought: pick(&here.State)}, at/stretches+1
	m.Interrupted = here.Interrupted
	for m.Steps < at {
		if !r.runTo(ctx, m, min(at, m.Steps+length)) {
			return 0
		}
		k.Mark(m)
	}
	seen, marked := pick(&m.State).ComputedAt()
	if !marked {
		return -1
	}
	return r.stamp(ctx, k, max(0, seen-length), seen, at, pick)
}

// runTo takes a machine to a step at full speed, and reports false if it was interrupted.
func (r *Replayer) runTo(ctx context.Context, m *machine.Machine, step int) bool {
	for m.Steps < step && ctx.Err() == nil {
		m.Work = 0
		if stop := m.Run(&machine.Goal{Step: min(step, m.Steps+machine.Quantum)}); stop != machine.Reached && stop != machine.Paused {
			break
		}
		r.progress.Store(int64(m.Steps))
	}
	return m.Steps == step
}

// handedOver moves a step of the prelude on to where the call from the user's code
// returns, if that is by the latest step. To the user, that call made the value.
func (r *Replayer) handedOver(ctx context.Context, step, latest int) int {
	m := r.timeline.Replica(ctx, step)
	if m == nil || !m.Focus.InPrelude {
		return step
	}
	site := m.Site
	goal := machine.Goal{Step: latest, Depth: callDepth(&m.State), OverPrelude: true, Watch: func(s *machine.State, _ machine.Action) bool {
		return s.Site == site && LeavesPrelude(s) && s.Mode == machine.Returning
	}}
	if goal.Watch(&m.State, machine.Blocked) || r.search(ctx, m, goal) {
		return m.Steps
	}
	return step
}

// search runs a machine to the first state that a goal stops at, and reports whether there is one.
func (r *Replayer) search(ctx context.Context, m *machine.Machine, goal machine.Goal) bool {
	for last := goal.Step; m.Steps < last && ctx.Err() == nil; r.progress.Store(int64(m.Steps)) {
		m.Work, goal.Step = 0, min(last, m.Steps+machine.Quantum)
		if stop := m.Run(&goal); stop != machine.Reached && stop != machine.Paused {
			return stop == machine.Hit
		}
	}
	return false
}
