package replay

import (
	"context"

	"backstep/engine/internal/machine"
	"backstep/syntax"
)

// LastPhrase returns the site of the node that follows all the definitions of a program,
// whose run has just ended with a value. It returns nil if it is interrupted.
func (r *Replayer) LastPhrase(ctx context.Context, last *machine.Node) *Site {
	from := 0
	if _, isEnd := last.Expr.(*syntax.End); isEnd {
		from = r.timeline.State().Steps - 2 // one step gave its value, and one ended the run
	}
	m := r.timeline.Replica(ctx, from)
	if m == nil {
		return nil
	}
	goal := machine.Goal{Watch: func(s *machine.State, _ machine.Action) bool { return s.Focus == last && s.Mode == machine.Evaluating }}
	for !goal.Watch(&m.State, machine.Blocked) {
		goal.Step, m.Work = m.Steps+machine.Quantum, 0
		if m.Run(&goal); ctx.Err() != nil || m.Mode == machine.Done {
			return nil
		}
	}
	return FocusSite(&m.State)
}
