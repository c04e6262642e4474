package derive

import (
	"context"
	"errors"
	"slices"

	"backstep/engine/internal/machine"
	"backstep/engine/internal/timeline"
	"backstep/infer"
	"backstep/syntax"
)

// ErrTooLarge says that a tree has more judgements than its options allow.
var ErrTooLarge = errors.New("the derivation is too large")

// Options bound a tree.
type Options struct {
	Depth       int // the number of levels, with the premises of the last folded; 0 for all
	MaxNodes    int // of judgements; 0 for no bound
	MaxSteps    int // of the machine; 0 for no bound
	OpenPrelude bool
}

// Whole runs a machine from step 0 to its end, and returns the derivation. Its input is
// the log's. The error is ErrTooLarge, the context's, or a *syntax.Diagnostic
// if the run met a limit.
func Whole(ctx context.Context, m *machine.Machine, types *infer.Result, options Options) (*Derivation, error) {
	b := newBranch(m, policy{openPrelude: options.OpenPrelude, depth: options.Depth})
	for nextLook := 0; m.Mode != machine.Done; {
		if m.Steps >= nextLook || m.Work >= machine.Quantum {
			if err := ctx.Err(); err != nil {
				return nil, err
			}
			nextLook = m.Steps + machine.Quantum
			m.Housekeep()
		}
		if options.MaxSteps > 0 {
			if nextLook = min(nextLook, options.MaxSteps); m.Steps >= options.MaxSteps {
				return nil, timeline.StepLimit(m)
			}
		}
		if m.Exceeded != nil {
			return nil, m.Exceeded
		}
		if b.advance(m, nextLook) == machine.NeedsInput {
			m.Log.Closed = true
		}
		if options.MaxNodes > 0 && b.kept > options.MaxNodes {
			return nil, ErrTooLarge
		}
	}
	return publish(newWriter(m, types), &b.top.judgement), nil
}

// advance takes a step, or inside an opaque judgement as many as it can up to the last.
func (b *branch) advance(m *machine.Machine, last int) machine.Stop {
	if b.waiting() {
		concluded := func(state *machine.State, _ machine.Action) bool { return state.Mode != machine.Evaluating }
		stop := m.Run(&machine.Goal{Step: last, Depth: b.top.frames, Watch: concluded})
		b.skipTo(&m.State)
		return stop
	}
	t := m.Observe()
	if t.Action == machine.Blocked {
		return m.Obstacle()
	}
	b.observe(&t, &m.State)
	return machine.Reached
}

// inOrder returns the premises that j has kept, in the order of evaluation.
func (j *judgement) inOrder() []*judgement {
	var premises []*judgement
	for p := j.premises; p != nil; p = p.earlier {
		premises = append(premises, &p.judgement)
	}
	slices.Reverse(premises)
	return premises
}

// publish turns a finished tree into text.
func publish(w writer, root *judgement) *Derivation {
	names := newLegend(w)
	var recursion syntax.Recursion
	var visit func(*judgement) *Inference
	visit = func(j *judgement) *Inference {
		n := &Inference{Rule: names.rule(j), Conclusion: names.conclusion(j), Folded: j.count > 0 && j.premises == nil}
		for _, p := range j.inOrder() {
			n.Premises = append(n.Premises, syntax.Descend(&recursion, func() *Inference { return visit(p) }))
		}
		return n
	}
	d := &Derivation{Root: visit(root)}
	d.Legend = names.definitions()
	return d
}
