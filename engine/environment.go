package engine

import (
	"sync"

	"backstep/engine/internal/inspect"
	"backstep/engine/internal/machine"
	"backstep/engine/internal/move"
)

// Environment returns the environment of the focus, or of the selected frame.
func (d *Debugger) Environment() *Outline { return d.inspector.Outline(d.scene()) }

func (d *Debugger) scene() inspect.Scene {
	at, store := d.run.Site(), sync.OnceValue(d.Store)
	return inspect.Scene{Node: at.Node, Env: at.Env, Call: shownCall(d.run), Fresh: freshBindings(d.run),
		Wrote: func(v machine.Value) bool { return store().Wrote(v) }}
}

// shownCall returns the call whose environment is shown, if the state still tells.
func shownCall(run *move.Evaluation) inspect.Call {
	switch s, at := run.State(), run.Site(); {
	case run.Frame > 0:
		return inspect.FrameCall(&s.Stack, run.Frame)
	case s.Mode == machine.Done:
	case run.Over == nil:
		return inspect.FocusCall(s)
	case s.Stack.Len() > 0 && s.Stack.Top().Hole() == at.Node && at.Node.Nesting > 0:
		return inspect.FrameCall(&s.Stack, 1)
	}
	return inspect.Call{}
}

// freshBindings returns how many bindings of the environment shown the last step made.
func freshBindings(run *move.Evaluation) int {
	t, focus := run.Timeline.Transition(), run.State().Focus
	if t == nil || run.Frame > 0 || run.Over != nil {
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
