package replay

import (
	"context"

	"backstep/engine/internal/machine"
)

// Origin returns the step that computed a value, which pick takes from the environment
// of a site. That is 0 if no step did. It reports false if it was interrupted.
//
// It replays the steps before the site on a machine that stamps each value it computes,
// and reads the stamp. If there is none, the value is older than the replay, and it
// tries a longer one.
func (r *Replayer) Origin(ctx context.Context, at *Site, pick func(*machine.Env) machine.Value) (step int, done bool) {
	defer r.done()
	for length := 1024; ; length *= 8 {
		from := max(0, at.Step-length)
		m := r.timeline.Replica(ctx, from)
		for m != nil && m.Steps < at.Step && r.goesOn(ctx, m) {
			m.StepWithOrigins()
		}
		if m == nil || m.Steps < at.Step {
			return 0, false
		}
		if step, stamped := pick(at.Find(&m.State)).ComputedAt(); stamped {
			return r.handedOver(ctx, step, at.Step), true
		}
		if from == 0 {
			return 0, true
		}
	}
}

// handedOver moves a step of the prelude on to where the call from the user's code
// returns, if that is before the latest step. To the user, that call made the value.
func (r *Replayer) handedOver(ctx context.Context, step, latest int) int {
	m := r.timeline.Replica(ctx, step)
	if m == nil || !m.Focus.InPrelude {
		return step
	}
	site := m.Site
	for ; m.Steps < latest && r.goesOn(ctx, m); m.Step() {
		if m.Site == site && LeavesPrelude(&m.State) && m.Mode == machine.Returning {
			return m.Steps
		}
	}
	return step
}
