package replay

import (
	"context"
	"slices"
	"sort"

	"backstep/engine/internal/machine"
)

// An Evaluation is one time that a node was evaluated. It was under way at the step, with so
// many frames waiting for it.
type Evaluation struct {
	Node        *machine.Node
	Depth, Step int
}

// CallAt returns the evaluation of the user's call that has led a state into the prelude.
func CallAt(s *machine.State) Evaluation { return Evaluation{s.Site, callDepth(s), s.Steps} }

// An Operand is a part of a node, and the step after which the machine had its value in hand.
type Operand struct {
	Node *machine.Node
	Step int
}

// Operands finds some parts of an evaluation. It leaves out any that has no value by then.
func (r *Replayer) Operands(ctx context.Context, of Evaluation, parts []*machine.Node) []Operand {
	defer r.done()
	steps, began := make([]int, len(parts)), false
	goal := machine.Goal{Step: of.Step, Depth: of.Depth + 1, OverPrelude: !of.Node.InPrelude, Watch: func(s *machine.State, _ machine.Action) bool {
		switch {
		case s.Mode == machine.Evaluating && s.Focus == of.Node && s.Stack.Len() == of.Depth && s.Steps < of.Step:
			began = true
			clear(steps)
		case s.Mode == machine.Returning && s.Stack.Len() == of.Depth+1 && s.Stack.Top().Node == of.Node:
			if i := slices.Index(parts, s.Stack.Top().Hole()); i >= 0 {
				steps[i] = s.Steps
			}
		}
		return false
	}}
	for length, from := 64, of.Step; from > 0 && !began && slices.Contains(steps, 0); length *= 8 {
		from = max(0, of.Step-length)
		m := r.timeline.Replica(ctx, from)
		if m == nil {
			return nil
		}
		r.search(ctx, m, goal)
	}
	var found []Operand
	for i, step := range steps {
		if step > 0 {
			found = append(found, Operand{parts[i], step})
		}
	}
	return found
}

// LastOutput returns the step that wrote the last of the output that there is by a step.
func (r *Replayer) LastOutput(ctx context.Context, by, written int) int {
	return sort.Search(by, func(step int) bool {
		m := r.timeline.Replica(ctx, step)
		return m == nil || m.Written >= written
	})
}
