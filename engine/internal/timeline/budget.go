package timeline

import (
	"math/bits"
	"slices"

	"backstep/engine/internal/machine"
)

// Budget is how many bytes the checkpoints may keep alive, beyond what the
// current state needs anyway.
const Budget = 256 << 20

// keepToBudget trims the history if it could be over its budget: it cannot have grown
// by more than has been allocated. A large state is weighed less often, as that
// takes time in proportion.
func (h *history) keepToBudget(current *machine.State) {
	if h.gauge.Due(h.budget) {
		own, extra := h.trim(current)
		h.gauge.Postpone(max(h.budget-extra, own))
	}
}

// trim drops checkpoints until they fill little over half the budget, which leaves
// room to go on. It returns the weight of the current state, and what the
// checkpoints that stay add to it.
func (h *history) trim(current *machine.State) (own, extra int64) {
	var retained machine.Retained
	own = retained.Add(current)

	// The closest checkpoints matter most, and share most with the current state.
	for i, c := range slices.Backward(h.near) {
		if extra += retained.Add(&c.State); extra > h.budget/4 {
			h.near = slices.Clone(h.near[i+1:])
			return h.trim(current) // on a scale that has not counted c
		}
	}
	// Then the far ones, for ever shorter stretches, as long as each stretch can have
	// one. A run that builds large data and drops it is light just after each drop,
	// so taking the lightest fits in many more than an even spacing would.
	h.weighFar()
	kept := h.far[:1]
	for stretch := h.stride << bits.Len(uint(h.effort/h.stride)); len(kept) < len(h.far); stretch /= 2 {
		finer, weight := lightest(h.far, stretch), extra
		for _, c := range finer {
			if weight += retained.Add(&c.State); weight > h.budget/2 {
				return own, extra + h.keepFar(kept)
			}
		}
		kept, extra = finer, weight
	}
	return own, extra
}

// keepFar keeps the chosen far checkpoints, and any others that are too light to
// matter, so that one heavy part of a run does not cost the rest theirs. It returns
// the weight of those others.
func (h *history) keepFar(chosen []*checkpoint) (others int64) {
	var kept []*checkpoint
	for _, c := range h.far {
		switch {
		case len(chosen) > 0 && c == chosen[0]:
			kept, chosen = append(kept, c), chosen[1:]
		case c.weight <= h.budget/8/maxFar:
			kept, others = append(kept, c), others+c.weight
		}
	}
	h.far = kept
	return others
}

// weighFar gives the latest far checkpoints their weights, in two passes over their
// data and not one for each. What a run has dropped it never gets back. So going
// forwards, a checkpoint adds to the scale what was made since the one before it,
// and going backwards, what is dropped before the one after it.
func (h *history) weighFar() {
	first := len(h.far)
	for first > 1 && h.far[first-1].weight == 0 {
		first--
	}
	unweighed := h.far[first:]

	var forwards, backwards machine.Retained
	dropped := make([]int64, len(unweighed))
	for i, c := range slices.Backward(unweighed) {
		dropped[i] = backwards.Add(&c.State)
	}
	var alive int64
	for i, c := range unweighed {
		alive += forwards.Add(&c.State)
		c.weight = max(1, alive)
		alive -= dropped[i]
	}
}
