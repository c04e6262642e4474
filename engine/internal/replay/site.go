package replay

import (
	"context"

	"backstep/engine/internal/machine"
)

// A Site is one evaluation of an expression: the node with its environment, and a way
// to find that environment again in a replay.
type Site struct {
	Node *machine.Node
	Env  *machine.Env
	// The evaluation was under way at this step, and if Begins is set it began there.
	// Find returns its environment, given that step's state.
	Step   int
	Begins bool
	Find   func(*machine.State) *machine.Env

	// Inner is the part of the prelude that a move really went over, when the site is
	// the user's call that is shown for it. The move's twin goes back to that.
	Inner *Site
}

// NewSite returns the site of a node that is under way in a state.
func NewSite(n *machine.Node, s *machine.State, find func(*machine.State) *machine.Env) *Site {
	return &Site{Node: n, Env: find(s), Step: s.Steps, Begins: s.Mode == machine.Evaluating && s.Focus == n, Find: find}
}

// FocusSite returns the site of a state's focus.
func FocusSite(s *machine.State) *Site {
	return NewSite(s.Focus, s, func(s *machine.State) *machine.Env { return s.Env })
}

// FrameSite returns the site of a node that has the environment of a frame.
func FrameSite(n *machine.Node, s *machine.State, number int) *Site {
	return NewSite(n, s, func(s *machine.State) *machine.Env { return FrameAt(s, number).Env })
}

// FrameAt returns a frame by its number, from 1 at the top.
func FrameAt(s *machine.State, number int) *machine.Frame {
	for _, f := range s.Stack.From(number - 1) {
		return f
	}
	return nil
}

// Forget returns the site without its environment, which would keep data alive.
func (s Site) Forget() *Site {
	s.Env = nil
	return &s
}

// Recall is the inverse of Forget.
func (r *Replayer) Recall(ctx context.Context, s Site) *Site {
	s.Env = s.Find(&r.timeline.Replica(context.WithoutCancel(ctx), s.Step).State)
	return &s
}

// LeavesPrelude reports whether a state hands the outcome of a call into the prelude
// back to the user's code, with nothing of that call left to do.
func LeavesPrelude(s *machine.State) bool {
	if !s.Focus.InPrelude || s.Mode == machine.Evaluating {
		return false
	}
	if s.Stack.Len() == 0 {
		return true
	}
	f := s.Stack.Top()
	return !f.Node.InPrelude && (f.Node != s.Site || f.Hole() != nil)
}

// callDepth returns how many frames wait for the user's call that has led a state into the
// prelude. Some may be the prelude's too, if that call was the tail call of a function that it called.
func callDepth(s *machine.State) int {
	for i, f := range s.Stack.From(0) {
		if f.Node.InPrelude && f.Site != s.Site || !f.Node.InPrelude && (f.Node != s.Site || f.Hole() != nil) {
			return s.Stack.Len() - i
		}
	}
	return 0
}

// UserCall returns the site of the user's call that led a state into the
// prelude. If that was a tail call its environment is gone, and is looked for in
// the steps before. It returns nil if they are too many.
func (r *Replayer) UserCall(ctx context.Context, s *machine.State) *Site {
	const furthest = 1 << 28
	depth := callDepth(s)
	if number := s.Stack.Len() - depth + 1; depth > 0 {
		if f := FrameAt(s, number); f.Hole() == s.Site && f.Scope() == s.Site.Scope { // a loop's frame lacks what the loop binds
			return FrameSite(s.Site, s, number)
		}
	}
	var found *Site
	goal := machine.Goal{Step: s.Steps, Depth: depth, OverPrelude: true, Watch: func(earlier *machine.State, _ machine.Action) bool {
		if earlier.Focus == s.Site && earlier.Mode == machine.Evaluating {
			found = FocusSite(earlier)
		}
		return false
	}}
	for length := 256; found == nil && length <= furthest; length *= 16 {
		m := r.timeline.Replica(ctx, max(0, s.Steps-length))
		if m == nil {
			break
		}
		for goal.Watch(&m.State, machine.Blocked); m.Run(&goal) == machine.Paused && ctx.Err() == nil; {
			m.Work = 0
		}
		if length >= s.Steps {
			break
		}
	}
	return found
}

// UserSite returns the site of a state's focus, or if that is in the prelude, of the
// user's call that led there.
func (r *Replayer) UserSite(ctx context.Context, s *machine.State) *Site {
	if s.Focus.InPrelude {
		if call := r.UserCall(ctx, s); call != nil {
			return call
		}
	}
	return FocusSite(s)
}
