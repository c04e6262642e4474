package replay

import (
	"context"

	"backstep/engine/internal/explain"
	"backstep/engine/internal/machine"
	"backstep/syntax"
)

// A Raise is what is shown about the raise that is under way, or has just been
// caught. The machine keeps only the step at which it began.
//
// To the machine, an exception that a handler's guards all turn down is raised again.
// To the user it is still the same raise, and so it is here.
type Raise struct {
	Origin  machine.State // with the stack still whole
	Place   syntax.Span
	Site    *Site
	Cause   string
	Handler *machine.Frame // nil if there is none
	Doomed  int            // how many frames are above the handler
	End     int            // the step at which it is caught, or ends the run

	// Declined has the handlers whose guards turn it down, by their distance from the top.
	Declined map[int]bool
	begins   map[int]bool // the steps at which the machine begins it
}

// Raise returns the raise at the position, or nil. If that is the one already known,
// it replays nothing.
func (r *Replayer) Raise(ctx context.Context, known *Raise) *Raise {
	s, t := r.timeline.State(), r.timeline.Transition()
	began := s.Raise
	switch {
	case t == nil || began.Step != 0:
	case t.Action == machine.Caught:
		began = t.Raise
	case !triesException(t):
	case t.Action == machine.Rejected:
		began = r.caughtBefore(ctx, s.Steps, s.Stack.Len())
	case s.Focus.Nesting == t.Frame.Node.Nesting: // it is the body of the case, and not its guard
		began = r.caughtBefore(ctx, s.Steps, s.Stack.Len()+1)
	}
	if began.Step == 0 {
		return nil
	}
	if known != nil && known.begins[began.Step] {
		return known
	}
	for began.Cause == machine.RaisedAgain {
		began = r.caughtBefore(ctx, began.Step, r.timeline.Replica(ctx, began.Step).Stack.Len()+1)
	}
	m := r.timeline.Replica(ctx, began.Step-1)
	first := m.Observe()
	raise := &Raise{Origin: m.Clone(), Place: explain.UserSpan(explain.Focus(&first, &m.State), &m.State), Cause: r.x.Cause(&first, &m.State)}
	raise.Site = r.UserSite(ctx, &raise.Origin)
	raise.foresee(m)
	return raise
}

// triesException reports whether a step tried a case of a handler, or its guard.
func triesException(t *machine.Transition) bool {
	f := t.Frame
	return f != nil && t.Mode == machine.Returning && (f.Kind == machine.HandlerFrame || f.Kind == machine.GuardFrame && f.Node.Arms[f.Arm()].Handles)
}

// caughtBefore returns the last raise before a step that came to the frame at some depth.
func (r *Replayer) caughtBefore(ctx context.Context, step, depth int) (caught machine.Raised) {
	for length := 64; caught.Step == 0; length *= 8 {
		m := r.timeline.Replica(ctx, max(0, step-length))
		goal := machine.Goal{Step: step - 1, Depth: depth, Watch: func(s *machine.State, _ machine.Action) bool {
			if s.Mode == machine.Raising && s.Stack.Len() == depth {
				caught = s.Raise
			}
			return false
		}}
		for goal.Watch(&m.State, machine.Blocked); m.Run(&goal) == machine.Paused; {
			m.Work = 0
		}
	}
	return caught
}

// foresee finds the handler, on a machine that is at the origin. Only running a guard can
// tell what it will say.
func (raise *Raise) foresee(m *machine.Machine) {
	raise.Declined, raise.begins = map[int]bool{}, map[int]bool{}
	for {
		raise.begins[m.Steps] = true
		distance, handler := m.Handler()
		raise.Doomed, raise.End, raise.Handler = raise.Origin.Stack.Len()-m.Stack.Len()+distance, m.Steps+distance+1, nil
		if handler == nil {
			return
		}
		raise.Handler = FrameAt(&raise.Origin, raise.Doomed+1)
		if !handler.Node.Handles || handler.Node.Arms[handler.CatchingArm(m.Raise.Exception, &m.Store)].Guard == nil || !declines(m, raise.End) {
			return
		}
		raise.Declined[raise.Doomed] = true
	}
}

// declines runs a machine to the step at which a handler catches, and on through its guards.
// It reports whether they raise the exception again. One that takes too long counts as true.
func declines(m *machine.Machine, caught int) bool {
	for m.Steps < caught && m.Step() != machine.Blocked {
	}
	depth := m.Stack.Len()
	stop := m.Run(&machine.Goal{Step: m.Steps + machine.Quantum, Depth: depth - 1, Watch: func(*machine.State, machine.Action) bool { return true }})
	return stop == machine.Hit && m.Raise.Cause == machine.RaisedAgain && m.Raise.Step == m.Steps
}
