package layout

import (
	"slices"

	"backstep/infer"
	"backstep/tui/internal/canvas"
	"backstep/tui/internal/pane"
	"backstep/tui/internal/typepane"
)

// A Slot is a pane's claim on a column.
type Slot struct {
	Pane         Pane
	Least, Share int // its fewest rows, and its part of any that are left
	Rank         int // the highest is the first to go without
}

// A TypesStep is what decides which panes the Types view shows.
type TypesStep struct {
	Scene         *infer.Scene
	SolvesInSteps bool
	Hidden        bool      // the step waits for a guess, and the Scene is the one before it
	Finished      bool      // the step itself is the last
	Rule          pane.Pane // may be nil
}

// Slots returns the panes that have something to say at this step, from the top down.
func (step TypesStep) Slots(column canvas.Region) []Slot {
	s, roomy := step.Scene, column.W >= 54 && column.H >= 24
	var slots []Slot
	add := func(wanted bool, p Pane, least, share, rank int) {
		if wanted {
			slots = append(slots, Slot{p, least, share, rank})
		}
	}
	switch {
	case s.Equation != nil && step.SolvesInSteps:
		failed := 0 // the equation that fails matters more than those that wait
		if s.Kind == infer.Failed {
			failed = 1
		}
		add(true, Equation, 5, 3, 1-failed)
		add(roomy, Rule, 7, 0, 3)
		add(true, Constraints, 4, 3, failed)
		add(true, Substitution, 3, 3, 2)
	case s.Working != nil:
		add(true, Equation, min(column.H, len(typepane.Working(s.Working).Lines(column.Inside()))+2), 0, 0)
		add(roomy, Rule, 6, 0, 3)
		add(s.Substitution.Len > 0, Substitution, 3, 1, 1)
		add(roomy || s.Substitution.Len == 0, Derivation, 5, 2, 2)
	case s.Kind == infer.Finished && step.SolvesInSteps, step.Hidden && step.Finished:
		add(true, Substitution, 3, 1, 0)
	case step.Hidden && s.Phase == "solving":
		add(true, Substitution, 3, 1, 0)
	case s.Phase == "solving":
		add(true, Rule, 7, 0, 1)
		add(true, Constraints, 4, 3, 0)
		add(s.Substitution.Len > 0, Substitution, 3, 2, 2)
	default:
		rows := 8
		if rule, ok := step.Rule.(pane.Rule); ok {
			rows = max(rows, min(column.H*2/5, rule.Height(column.Inside())+2))
		}
		add(roomy, Rule, rows, 0, 2)
		add(true, Derivation, 5, 3, 1)
		add(s.Equation != nil, Equation, 5, 2, 0)
		add(s.Equation == nil && (s.Constraints.Len > 0 || roomy), Constraints, 4, 2, 0)
		add(roomy && s.Substitution.Len > 0, Substitution, 4, 2, 3)
	}
	return slots
}

// Share divides a column among the panes that fit it, and gives each its place.
func Share(r canvas.Region, slots []Slot, place func(Pane, canvas.Region)) {
	var spare, shares int
	for {
		spare, shares = r.H, 0
		last := 0
		for i, s := range slots {
			if spare, shares = spare-s.Least, shares+s.Share; s.Rank > slots[last].Rank {
				last = i
			}
		}
		if spare >= 0 || len(slots) == 1 {
			break
		}
		slots = slices.Delete(slots, last, last+1)
	}
	for i, s := range slots {
		extra := max(0, spare) * s.Share / max(1, shares)
		spare, shares = spare-extra, shares-s.Share
		box, rest := r.Top(s.Least + extra)
		if i == len(slots)-1 {
			box = r
		}
		place(s.Pane, box)
		r = rest
	}
}
