package replay

import (
	"context"
	"errors"
	"slices"

	"backstep/engine/internal/derive"
	"backstep/engine/internal/machine"
	"backstep/engine/internal/timeline"
)

// A trail is checkpoints of a derivation. That depends on all that came before, so
// unlike a term it cannot be read off a state.
type trail struct {
	followers     []*derive.Follower // ascending, and a stride apart
	start, stride int
	recent        []*derive.Follower // a little before the position, and at it
	gauge         machine.Gauge
}

// maxFollowed is how far the derivation is followed from step 0. There is no fast path
// for that, and a deep recursion costs a kilobyte for each frame. Further on it joins
// the run one or two windows before the position.
const (
	maxFollowed = 2_000_000
	window      = 4096
)

// Derivation follows the run up to the position. That takes a single step for each
// step since the nearest point at which it has been before. A call into the prelude
// is one leaf, except while that has called back into the user's code.
func (r *Replayer) Derivation(ctx context.Context, openPrelude bool) (*derive.Follower, error) {
	if !openPrelude {
		if f, err := r.follow(ctx, &r.closed, false, r.timeline.State().Steps); err != nil || !f.HidesUserCode() {
			return f, err
		}
	}
	return r.follow(ctx, &r.open, true, r.timeline.State().Steps)
}

// DerivationAt returns a derivation as it was at an earlier step.
func (r *Replayer) DerivationAt(ctx context.Context, step int, now *derive.Follower) (*derive.Follower, error) {
	if now.OpensPrelude() {
		return r.follow(ctx, &r.open, true, step)
	}
	return r.follow(ctx, &r.closed, false, step)
}

var errNotFollowed = errors.New("following the derivation was stopped")

// begin makes sure that a trail starts where it should for the position.
func (r *Replayer) begin(ctx context.Context, c *trail, openPrelude bool) error {
	start, position := 0, r.timeline.State().Steps
	if position > maxFollowed {
		start = (position/window - 1) * window
	}
	if c.followers != nil && c.start == start {
		return nil
	}
	// A raise can go on discarding frames for any number of steps.
	for from := start; ; from = max(0, 2*from-start-window) {
		m := r.timeline.Replica(ctx, from)
		for m != nil && m.Mode != machine.Evaluating && m.Steps < start+window/2 {
			m.Step()
		}
		if m == nil {
			return errNotFollowed
		}
		if m.Mode == machine.Evaluating {
			first := derive.Join(m, r.x.Types, openPrelude, start+2*window-m.Steps)
			*c = trail{followers: []*derive.Follower{first}, start: start, stride: 1024}
			return nil
		}
	}
}

func (r *Replayer) follow(ctx context.Context, c *trail, openPrelude bool, target int) (*derive.Follower, error) {
	const mostFollowers, lookBack = 256, 256
	if err := r.begin(ctx, c, openPrelude); err != nil {
		return nil, err
	}
	f := c.followers[0]
	for _, candidate := range slices.Concat(c.followers, c.recent) {
		if candidate.Steps() <= target && candidate.Steps() > f.Steps() {
			f = candidate
		}
	}
	defer r.done()
	c.recent = slices.DeleteFunc(c.recent, func(f *derive.Follower) bool { return f.Steps() > target-lookBack/2 })
	for f = f.Clone(); f.Steps() < target && f.Advance(); {
		if left := target - f.Steps(); left >= lookBack && left&(left-1) == 0 {
			c.recent = append(c.recent, f.Clone())
		}
		if f.Steps() >= c.followers[len(c.followers)-1].Steps()+c.stride {
			if c.followers = append(c.followers, f.Clone()); len(c.followers) > mostFollowers {
				c.thin()
			}
		}
		if m := f.Machine(); m.Work >= machine.Quantum || m.Steps%c.stride == 0 {
			c.keepToBudget(f)
		}
		if !r.goesOn(ctx, f.Machine()) {
			return nil, errNotFollowed
		}
	}
	c.recent = append(c.recent[max(0, len(c.recent)-32):], f)
	return f, nil
}

// thin drops every other checkpoint.
func (c *trail) thin() {
	var kept []*derive.Follower
	for i := 0; i < len(c.followers); i += 2 {
		kept = append(kept, c.followers[i])
	}
	c.followers, c.stride = kept, min(2*c.stride, maxFollowed)
}

// keepToBudget drops checkpoints if they keep too much data alive.
func (c *trail) keepToBudget(current *derive.Follower) {
	const budget = timeline.Budget / 4
	if !c.gauge.Due(budget) {
		return
	}
	own, extra := current.Weigh(slices.Concat(c.followers, c.recent))
	for ; extra > budget; extra /= 2 {
		c.thin()
		c.recent = slices.Clone(c.recent[(len(c.recent)+1)/2:])
	}
	c.gauge.Postpone(max(budget, own))
}
