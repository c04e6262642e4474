package replay

import (
	"context"
	"sort"

	"backstep/engine/internal/machine"
)

// Making returns the step that made a cell, which is there by a given step. That is 0
// for one that the run starts with. It reports false if it was interrupted.
func (r *Replayer) Making(ctx context.Context, cell machine.Address, by int) (step int, done bool) {
	step = sort.Search(by, func(step int) bool {
		m := r.timeline.Replica(ctx, step)
		return m == nil || m.Store.Next() > cell
	})
	return step, ctx.Err() == nil
}

// JustWrote reports whether the step that led to the position wrote one of some cells.
func (r *Replayer) JustWrote(ctx context.Context, cells func(machine.Address) bool) bool {
	step := r.timeline.State().Steps
	if step == 0 {
		return false
	}
	m := r.timeline.Replica(ctx, step-1)
	return m != nil && m.Run(&machine.Goal{Step: step, Writes: cells}) == machine.Hit
}
