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

// State returns the state at the position.
func (r *Replayer) State() *machine.State { return r.timeline.State() }

// StoreBefore returns the store before the step that led to the position, which is not the start.
func (r *Replayer) StoreBefore() *machine.Store { return &r.timeline.Transition().Store }

// FirstStop runs from the start until a goal stops it, or as far as the position.
func (r *Replayer) FirstStop(ctx context.Context, goal machine.Goal) {
	m, last := r.timeline.Replica(ctx, 0), r.timeline.State().Steps
	for stop := machine.Paused; m.Steps < last && ctx.Err() == nil && (stop == machine.Paused || stop == machine.Reached); m.Work = 0 {
		goal.Step = min(last, m.Steps+machine.Quantum)
		stop = m.Run(&goal)
	}
}
