package engine

import (
	"context"

	"backstep/engine/internal/machine"
)

// Things that the machine does not keep, and that a replay on the side can tell.

// goesOn is for each step of such a replay. Now and then it notes the progress, and
// reports false if the context is cancelled.
func (d *Debugger) goesOn(ctx context.Context, m *machine.Machine) bool {
	const often = 4096
	if m.Steps%often != 0 && m.Work < machine.Quantum {
		return true
	}
	m.Work = 0
	d.replayed.Store(int64(m.Steps))
	return ctx.Err() == nil
}

// leavesPrelude reports whether a state hands the outcome of a call into the prelude
// back to the user's code, with nothing of that call left to do.
func leavesPrelude(s *machine.State) bool {
	if !s.Focus.InPrelude || s.Mode == machine.Evaluating {
		return false
	}
	if s.Stack.Len() == 0 {
		return true
	}
	f := s.Stack.Top()
	return !f.Node.InPrelude && (f.Node != s.Site || f.Hole() != nil)
}

// callOverview returns the overview of the user's call that led a state into the
// prelude. If that was a tail call its environment is gone, and is looked for in
// the steps before. It returns nil if they are too many.
func (d *Debugger) callOverview(ctx context.Context, s *machine.State) *overview {
	const furthest = 1 << 24
	depth := 0 // at which the call was evaluated
	for i, f := range s.Stack.From(0) {
		if f.Node.InPrelude || f.Node == s.Site && f.Hole() == nil {
			continue
		}
		if f.Hole() == s.Site {
			return newOverview(s.Site, s, func(s *machine.State) *machine.Env { return frameAt(s, i+1).Env })
		}
		depth = s.Stack.Len() - i
		break
	}
	var found *overview
	goal := machine.Goal{Step: s.Steps, Depth: depth, Watch: func(earlier *machine.State, _ machine.Action) bool {
		if earlier.Focus == s.Site && earlier.Mode == machine.Evaluating {
			found = newOverview(s.Site, earlier, focusEnv)
		}
		return false
	}}
	for length := 256; found == nil && length <= furthest; length *= 16 {
		m := d.timeline.Replica(ctx, max(0, s.Steps-length))
		if m == nil {
			break
		}
		for goal.Watch(&m.State, machine.Blocked); m.Run(&goal) == machine.Paused && ctx.Err() == nil; {
			m.Work = 0
		}
	}
	return found
}

// userSite returns the environment of a state's focus, or if that is in the prelude,
// of the user's call that led there.
func (d *Debugger) userSite(ctx context.Context, s *machine.State) site {
	if s.Focus.InPrelude {
		if over := d.callOverview(ctx, s); over != nil {
			return over.site()
		}
	}
	return site{s.Focus.Scope, s.Env, s.Steps, focusEnv}
}

// showCall puts the user's call in focus, if the prelude is just leaving it.
func (d *Debugger) showCall(ctx context.Context) {
	if leavesPrelude(d.state()) {
		d.over = d.callOverview(ctx, d.state())
	}
}
