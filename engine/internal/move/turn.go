package move

import (
	"context"

	"backstep/engine/internal/machine"
	"backstep/engine/internal/replay"
)

// betweenTurns reports whether the body of a loop has just ended.
func betweenTurns(s *machine.State) bool {
	return s.Mode == machine.Returning && s.Stack.Len() > 0 && s.Stack.Top().Kind == machine.TurnFrame
}

// nextTurn goes from the end of one turn to the end of the next, or of the loop.
func (e *Evaluation) nextTurn() Move {
	s := e.State()
	loop := replay.FrameSite(s.Stack.Top().Node, s, 1)
	loop.Inner = &replay.Site{Node: loop.Node, Step: s.Steps, Begins: true, Find: loop.Find} // for the twin
	return e.turn(true, loop)
}

// turn goes to the nearest end of another turn of the loop on top of the stack. If there
// is none, it leaves the loop, and shows that as having gone over a site, which may be nil.
func (e *Evaluation) turn(forward bool, outside *replay.Site) Move {
	depth := e.State().Stack.Len()
	return e.search(forward, machine.Goal{Depth: depth, Watch: func(s *machine.State, _ machine.Action) bool {
		return s.Stack.Len() < depth || betweenTurns(s)
	}}, func(context.Context) string {
		if e.Over = outside; e.State().Stack.Len() == depth {
			e.Over = replay.NewSite(e.State().Stack.Top().Hole(), e.State(), turnEnv)
		}
		return ""
	})
}

// turnEnv returns the environment that the body of the loop on top of the stack has had.
func turnEnv(s *machine.State) *machine.Env {
	f := s.Stack.Top()
	if f.Hole().Scope == f.Scope() {
		return f.Env
	}
	index, _ := f.Turn()
	return &machine.Env{Value: machine.Int(index), Next: f.Env}
}
