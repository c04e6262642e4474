package timeline

import (
	"math/bits"
	"slices"
	"sort"

	"backstep/engine/internal/machine"
)

// Budget is how many bytes the checkpoints may keep alive, beyond what the
// current state needs anyway.
const Budget = 256 << 20

const (
	maxFar      = 4096
	firstStride = 1 << 17
)

// A history is the checkpoints of a run, in two lists that both ascend by step.
//
// The far ones cover the whole run evenly, one for each stride of effort. When
// there are too many, every other one goes and the stride doubles, so any step is
// within about 1/2000 of the run from one of them.
//
// The near ones lead up to where the machine is, a couple for each power of two
// of distance. Going back step by step uses up the closest, and each replay lays
// new ones, so a step back costs a few hundred steps on average.
type history struct {
	far, near []*machine.State
	stride    int
	effort    int // since the last far checkpoint
	furthest  int

	budget int64
	gauge  machine.Gauge
}

func newHistory(start *machine.State) history {
	first := start.Clone()
	return history{far: []*machine.State{&first}, stride: firstStride, budget: Budget}
}

// slice returns how many steps to take before the next call of add.
func (h *history) slice() int { return min(h.stride, machine.Quantum) }

// before returns the latest checkpoint before a step, or else the one at step 0.
func (h *history) before(step int) *machine.State {
	best := h.far[0]
	for _, list := range [][]*machine.State{h.far, h.near} {
		i := sort.Search(len(list), func(i int) bool { return list[i].Steps >= step })
		if i > 0 && list[i-1].Steps > best.Steps {
			best = list[i-1]
		}
	}
	return best
}

// add offers a state that took some effort to get to from the last one offered.
// It reports whether the run has never been so far.
func (h *history) add(s *machine.State, effort int) bool {
	const worthKeeping = 32
	isNew := s.Steps > h.furthest
	if isNew {
		h.furthest, h.effort = s.Steps, h.effort+effort
	}
	if effort < worthKeeping {
		return isNew
	}
	kept := h.addNear(s)
	if isNew && h.effort >= h.stride {
		h.far, h.effort = append(h.far, kept), 0
		if len(h.far) > maxFar {
			h.thinFar(2)
		}
	}
	return isNew
}

// addNear makes a state the newest of the near checkpoints.
func (h *history) addNear(s *machine.State) *machine.State {
	magnitude := func(c *machine.State) int { return bits.Len(uint(s.Steps - c.Steps)) }
	old, kept := h.near, h.near[:0]
	for i, c := range old {
		if c.Steps >= s.Steps {
			break
		}
		flanked := len(kept) > 0 && i+1 < len(old) && magnitude(kept[len(kept)-1]) == magnitude(old[i+1])
		if !flanked {
			kept = append(kept, c)
		}
	}
	clear(old[len(kept):])
	c := s.Clone()
	h.near = append(kept, &c)
	return &c
}

// thinFar keeps one far checkpoint in every so many.
func (h *history) thinFar(every int) {
	var kept []*machine.State
	for i := 0; i < len(h.far); i += every {
		kept = append(kept, h.far[i])
	}
	h.far, h.stride = kept, min(h.stride*every, 1<<40)
}

// keepToBudget trims the history if it could be over its budget: it cannot have grown
// by more than has been allocated. A large state is weighed less often, as that
// takes time in proportion.
func (h *history) keepToBudget(current *machine.State) {
	if h.gauge.Due(h.budget) {
		own, extra := h.trim(current)
		h.gauge.Postpone(max(h.budget-extra, own))
	}
}

// trim drops checkpoints until they fill at most half the budget, which leaves
// room to go on. It returns the weight of the current state, and what the
// checkpoints that stay add to it.
func (h *history) trim(current *machine.State) (own, extra int64) {
	var scale machine.Scale
	own = scale.Weigh(current)

	// The closest checkpoints matter most, and share most with the current state.
	for i, c := range slices.Backward(h.near) {
		if extra += scale.Weigh(c); extra > h.budget/4 {
			h.near = slices.Clone(h.near[i+1:])
			break
		}
	}
	// Then ever finer grids of the far ones, for as long as a whole grid fits.
	for every := 1 << bits.Len(uint(len(h.far))); every > 1; every /= 2 {
		finer := extra
		for i := every / 2; i < len(h.far) && finer <= h.budget/2; i += every {
			finer += scale.Weigh(h.far[i])
		}
		if finer > h.budget/2 {
			h.thinFar(every)
			return own, extra
		}
		extra = finer
	}
	return own, extra
}
