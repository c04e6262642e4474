package timeline

import (
	"math/bits"
	"sort"

	"backstep/engine/internal/machine"
)

const (
	maxFar      = 4096
	firstStride = 5 << 15
)

// A history is the checkpoints of a run, in two lists that both ascend by step.
//
// The far ones cover the whole run evenly, one for each stride of effort. When
// the run has too many strides, the stride doubles and every other one goes, so any
// step is within about 1/2000 of the run from one of them. If they keep too much
// data alive, budget.go thins them further.
//
// The near ones lead up to where the machine is, a couple for each power of two
// of distance. Going back step by step uses up the closest, and each replay lays
// new ones, so a step back costs a few hundred steps on average.
type history struct {
	far, near []*checkpoint
	stride    int
	effort    int // that it took to get to the furthest step
	furthest  int

	budget      int64
	gauge, pace machine.Gauge
}

// A checkpoint is a copy of a state. The other fields are only for far ones.
type checkpoint struct {
	machine.State
	effort int   // from step 0
	weight int64 // all that it keeps alive, or 0 if it has not been weighed
}

func newHistory(start *machine.State) history {
	return history{far: []*checkpoint{{State: start.Clone()}}, stride: firstStride, budget: Budget}
}

// slice returns how many steps to take before the next call of add. A run that allocates
// much takes longer ones: each of its checkpoints keeps alive data that would otherwise be
// dead, and the collector's work on that can double the time of the run.
func (h *history) slice() int {
	const heavy = 256 << 10 // bytes since the last slice began
	allocates := h.stride >= firstStride && h.pace.Due(0)
	if h.pace.Postpone(heavy); allocates && h.furthest > machine.Quantum {
		return machine.Quantum
	}
	return min(h.stride, machine.Quantum)
}

// before returns the latest checkpoint before a step, or else the one at step 0.
func (h *history) before(step int) *machine.State {
	best := h.far[0]
	for _, list := range [][]*checkpoint{h.far, h.near} {
		i := sort.Search(len(list), func(i int) bool { return list[i].Steps >= step })
		if i > 0 && list[i-1].Steps > best.Steps {
			best = list[i-1]
		}
	}
	return &best.State
}

// add offers a state that took some effort to get to from the last one offered.
// It reports whether the run has never been so far.
func (h *history) add(s *machine.State, effort int, keep bool) bool {
	const worthKeeping = 32
	isNew := s.Steps > h.furthest
	if isNew {
		h.furthest, h.effort = s.Steps, h.effort+effort
	}
	if effort < worthKeeping || !keep {
		return isNew
	}
	kept := h.addNear(s)
	if isNew && h.effort/h.stride > h.far[len(h.far)-1].effort/h.stride {
		kept.effort, h.far = h.effort, append(h.far, kept)
		if h.effort/h.stride >= maxFar {
			h.stride *= 2
			h.far = lightest(h.far, h.stride)
		}
	}
	return isNew
}

// addNear makes a state the newest of the near checkpoints.
func (h *history) addNear(s *machine.State) *checkpoint {
	magnitude := func(c *checkpoint) int { return bits.Len(uint(s.Steps - c.Steps)) }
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
	c := &checkpoint{State: s.Clone()}
	h.near = append(kept, c)
	return c
}

// lightest cuts the run into stretches of so much effort, and returns one far
// checkpoint from each: the lightest, or the first of equals. Those of stretches
// twice as long are among them, and so is step 0.
func lightest(far []*checkpoint, stretch int) []*checkpoint {
	kept := []*checkpoint{far[0]}
	for _, c := range far[1:] {
		switch last := &kept[len(kept)-1]; {
		case c.effort/stretch > (*last).effort/stretch:
			kept = append(kept, c)
		case c.weight < (*last).weight:
			*last = c
		}
	}
	return kept
}
