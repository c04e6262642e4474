package timeline

import (
	"context"

	"backstep/engine/internal/machine"
)

// Explore runs ahead to a step, so that there are checkpoints all the way, and returns how
// far towards it the run goes on the input that it has. The position stays as it is.
func (t *Timeline) Explore(ctx context.Context, step int) int {
	if step = min(step, t.end); step <= t.history.furthest || t.limit != nil {
		return step
	}
	state, last, more := t.m.Clone(), t.last, t.More
	t.More = nil
	t.m.Restore(t.history.before(t.history.furthest + 1))
	t.run(ctx, machine.Goal{Step: step})
	step = min(step, t.m.Steps)
	t.m.Restore(&state)
	t.last, t.More = last, more
	return step
}

// NoteProgress is for work on a Replica that is long enough to be shown as a move is.
func (t *Timeline) NoteProgress(step int) { t.progress.Store(int64(step)) }
