package move

import (
	"backstep/engine/internal/inspect"
	"backstep/engine/internal/machine"
)

// Scene returns the environment of the focus, or of the selected frame, for an inspector to outline.
func (e *Evaluation) Scene(wrote func(machine.Value) bool) inspect.Scene {
	at := e.Site()
	return inspect.Scene{Node: at.Node, Env: at.Env, Call: e.shownCall(), Fresh: e.freshBindings(), Wrote: wrote}
}

// shownCall returns the call whose environment is shown, if the state still tells.
func (e *Evaluation) shownCall() inspect.Call {
	switch s, at := e.State(), e.Site(); {
	case e.Frame > 0:
		return inspect.FrameCall(&s.Stack, e.Frame)
	case s.Mode == machine.Done:
	case e.Over == nil:
		return inspect.FocusCall(s)
	case s.Stack.Len() > 0 && s.Stack.Top().Hole() == at.Node && at.Node.Nesting > 0:
		return inspect.FrameCall(&s.Stack, 1)
	}
	return inspect.Call{}
}

// freshBindings returns how many bindings of the environment shown the last step made.
func (e *Evaluation) freshBindings() int {
	t, focus := e.Timeline.Transition(), e.State().Focus
	if t == nil || e.Frame > 0 || e.Over != nil {
		return 0
	}
	//exhaustive:ignore
	switch t.Action {
	case machine.Bound, machine.Matched, machine.Iterated:
		return focus.Scope.Len() - t.Subject().Scope.Len()
	case machine.Called:
		return focus.Scope.Len() - focus.Within.ClosureSize()
	}
	return 0
}
