package move

import (
	"context"
	"errors"

	"backstep/engine/internal/breakpoint"
	"backstep/engine/internal/machine"
	"backstep/engine/internal/replay"
	"backstep/engine/internal/timeline"
)

// Reduce treats a whole call into the prelude as one reduction.
func (e *Evaluation) Reduce(forward bool) Move {
	return e.search(forward, machine.Goal{Depth: timeline.Forever, OverPrelude: true, Watch: func(s *machine.State, a machine.Action) bool {
		if !s.Focus.InPrelude {
			return a.Reduces()
		}
		return replay.LeavesPrelude(s)
	}}, func(ctx context.Context) string {
		e.showCall(ctx)
		return ""
	})
}

// showCall puts the user's call in focus, if the prelude is just leaving it.
func (e *Evaluation) showCall(ctx context.Context) {
	if replay.LeavesPrelude(e.State()) {
		e.Over = e.Replays.UserCall(ctx, e.State())
	}
}

// Next goes to the value of the current expression, or back to its start.
func (e *Evaluation) Next(forward bool) Move {
	if forward {
		return e.next()
	}
	return e.reverseNext()
}

func (e *Evaluation) next() Move {
	s := e.State()
	if betweenTurns(s) {
		return e.nextTurn()
	}
	if s.Mode != machine.Evaluating {
		return e.Seek(s.Steps + 1)
	}
	return e.finish(s.Stack.Len(), replay.FocusSite(s))
}

func (e *Evaluation) reverseNext() Move {
	s := e.State()
	switch over := e.Finished(); {
	case over != nil && over.Begins:
		return e.Seek(over.Step)
	case betweenTurns(s):
		return e.turn(false, nil)
	case over != nil:
		return e.restart(over.Node, s.Stack.Len(), over.Step)
	case s.Mode != machine.Evaluating:
		return e.restart(s.Focus, s.Stack.Len(), s.Steps)
	}
	back := e.Seek(s.Steps - 1)
	return func(ctx context.Context) (string, error) {
		note, err := back(ctx)
		e.Over = holeSite(e.State())
		return note, err
	}
}

// holeSite returns the site of the expression that the top frame waits for.
func holeSite(s *machine.State) *replay.Site {
	if s.Mode == machine.Evaluating || s.Stack.Len() == 0 {
		return nil
	}
	f := s.Stack.Top()
	if f.Hole() == nil || f.Hole().Scope != f.Scope() {
		return nil
	}
	return replay.FrameSite(f.Hole(), s, 1)
}

// Out goes to the end of the current call, or back to its start.
func (e *Evaluation) Out(forward bool) Move {
	if forward {
		return e.out()
	}
	return e.reverseOut()
}

func (e *Evaluation) out() Move {
	s := e.State()
	within, depth, find := s.Focus.Within, s.CallDepth(), replay.FocusSite(s).Find
	scope := s.Focus.Scope
	if s.Mode != machine.Evaluating && s.Focus.Nesting == 0 && s.Stack.Len() > 0 {
		// This call has just ended, so the one to finish is its caller.
		f := s.Stack.Top()
		within, depth, scope = f.Node.Within, max(0, s.Stack.Len()-1-f.Node.Nesting), f.Scope()
		find = func(s *machine.State) *machine.Env { return s.Stack.Top().Env }
	}
	if within == nil || s.Mode != machine.Evaluating && s.Stack.Len() == 0 {
		return e.Seek(timeline.Forever)
	}
	body := within.Body()
	return e.finish(depth, replay.NewSite(body, s, func(s *machine.State) *machine.Env {
		return find(s).Drop(scope.Len() - body.Scope.Len())
	}))
}

func (e *Evaluation) reverseOut() Move {
	s := e.State()
	n, step := s.Focus, s.Steps
	switch t, over := e.Timeline.Transition(), e.Finished(); {
	case over != nil:
		n, step = over.Node, over.Step
	case t != nil && t.Action == machine.Called:
		n = t.Frame.Node // this call has just begun, so the one to go back over is its caller
	}
	if n.Within == nil {
		return e.Seek(0)
	}
	return e.restart(n.Within.Body(), max(0, s.Stack.Len()-n.Nesting), step)
}

// finish is the move to where the expression that is under way at some depth has
// its value or its raise.
func (e *Evaluation) finish(depth int, over *replay.Site) Move {
	return e.search(true, machine.Goal{Depth: depth, Watch: func(s *machine.State, _ machine.Action) bool {
		return s.Mode != machine.Evaluating
	}}, func(ctx context.Context) string {
		if e.Over = over; over.Node.InPrelude && replay.LeavesPrelude(e.State()) {
			if call := e.Replays.UserCall(ctx, e.State()); call != nil {
				e.Over, call.Inner = call, over.Forget()
			}
		}
		return ""
	})
}

// Finished returns what the last move went over, or nil.
func (e *Evaluation) Finished() *replay.Site {
	if e.Over != nil && e.Over.Inner != nil {
		return e.Over.Inner
	}
	return e.Over
}

// restart is the move back to where the evaluation of a node began, given the
// depth of its stack and a step at which it was under way.
func (e *Evaluation) restart(n *machine.Node, depth, step int) Move {
	return e.search(false, machine.Goal{Depth: depth, Watch: func(s *machine.State, _ machine.Action) bool {
		return s.Focus == n && s.Mode == machine.Evaluating && s.Steps <= step
	}}, nil)
}

// Reach goes on to where a node outside all functions and frames is about to be evaluated.
func (e *Evaluation) Reach(n *machine.Node, found func(context.Context) string) Move {
	goal := machine.Goal{Watch: func(s *machine.State, _ machine.Action) bool { return s.Focus == n && s.Mode == machine.Evaluating }}
	if goal.Watch(e.State(), machine.Blocked) {
		return func(ctx context.Context) (string, error) { return found(ctx), nil }
	}
	return e.search(true, goal, found)
}

// Continue goes to the nearest breakpoint.
func (e *Evaluation) Continue(forward bool, breakpoints *breakpoint.Set) Move {
	return func(ctx context.Context) (string, error) {
		goal, disarm := breakpoints.Arm(ctx)
		defer disarm()
		note, err := e.search(forward, goal, func(ctx context.Context) string {
			e.Outside = true
			return breakpoints.Announce(ctx, e.State())
		})(ctx)
		if e.waiting != nil { // the search alone would go on without the traps
			e.waiting = e.Continue(forward, breakpoints)
		}
		return note, err
	}
}

var errNoRaise = errors.New("no raise is under way here; `break raise` and `continue` find the next one")

// ToHandler goes to where the current raise is caught.
func (e *Evaluation) ToHandler() (Move, error) {
	s := e.State()
	switch {
	case e.Raise == nil:
		return nil, errNoRaise
	case s.Steps >= e.Raise.End:
		return nil, errors.New("this is where the raise ended; `origin` goes back to where it began")
	}
	return e.Seek(e.Raise.End), nil
}

// ToOrigin goes back to where the current raise began. If that is in the prelude, it shows
// the user's call, and from there it goes in.
func (e *Evaluation) ToOrigin() (Move, error) {
	if e.Raise == nil {
		return nil, errNoRaise
	}
	return func(ctx context.Context) (string, error) {
		e.Outside = !e.Outside
		return e.Seek(e.Raise.Origin.Steps)(ctx)
	}, nil
}
