package replay

import (
	"context"

	"backstep/engine/internal/explain"
	"backstep/engine/internal/machine"
	"backstep/syntax"
)

// A Raise is what is shown about the raise that is under way, or has just been
// caught. The machine keeps only the step at which it began.
type Raise struct {
	Origin  machine.State // with the stack still whole
	Place   syntax.Span
	Site    *Site
	Cause   string
	Handler *machine.Frame // nil if there is none
	Doomed  int            // how many frames are above the handler
}

// Raise returns the raise at the position, or nil. If that is the one already known,
// it replays nothing.
func (r *Replayer) Raise(ctx context.Context, known *Raise) *Raise {
	began := r.timeline.State().Raise.Step
	if t := r.timeline.Transition(); t != nil && t.Action == machine.Caught {
		began = t.Raise.Step
	}
	if began == 0 {
		return nil
	}
	if known != nil && known.Origin.Steps == began {
		return known
	}
	m := r.timeline.Replica(ctx, began-1)
	t := m.Observe()
	raise := &Raise{Origin: m.State, Place: explain.UserSpan(explain.Focus(&t, &m.State), &m.State), Cause: r.x.Cause(&t, &m.State)}
	raise.Site = r.UserSite(ctx, &raise.Origin)
	raise.Doomed, raise.Handler = raise.Origin.Handler()
	return raise
}
