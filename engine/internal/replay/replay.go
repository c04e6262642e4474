// Package replay tells what the machine does not keep, by running part of the past
// again on a machine of its own. Nothing here moves the position.
//
// Each file answers one question: site.go, which environment a call had; raise.go, how
// a raise began; origin.go, which step computed a value; operands.go, what that step
// worked with; reductions.go and derivation.go, how a textbook would write the run so far. Start at origin.go.
package replay

import (
	"cmp"
	"context"
	"sync/atomic"

	"backstep/engine/internal/explain"
	"backstep/engine/internal/machine"
	"backstep/engine/internal/term"
	"backstep/engine/internal/timeline"
)

// A Replayer answers questions about the past of one timeline. None costs anything
// until it is asked.
type Replayer struct {
	// Restart, if it is set, returns a machine at step 0 of the run, with a program of its own.
	Restart func() *machine.Machine

	timeline *timeline.Timeline
	program  *machine.Program
	x        *explain.Explainer
	progress atomic.Int64

	terms *term.Reader
	// The derivation with each prelude call as one leaf, and with all of it.
	closed, open trail
}

// New returns a replayer for a timeline that runs a program.
func New(t *timeline.Timeline, p *machine.Program, x *explain.Explainer) *Replayer {
	return &Replayer{timeline: t, program: p, x: x}
}

// Progress returns the step that a replay has got to, or if none is under way, that
// the timeline has. Any goroutine may call it.
func (r *Replayer) Progress() int {
	return cmp.Or(int(r.progress.Load()), r.timeline.Progress())
}

// Program returns the program that is run.
func (r *Replayer) Program() *machine.Program { return r.program }

func (r *Replayer) done() { r.progress.Store(0) }

// goesOn is for each step of a replay. Now and then it notes the progress, and
// reports false if the context is cancelled.
func (r *Replayer) goesOn(ctx context.Context, m *machine.Machine) bool {
	const often = 4096
	if m.Steps%often != 0 && m.Work < machine.Quantum {
		return true
	}
	m.Work = 0
	r.progress.Store(int64(m.Steps))
	return ctx.Err() == nil
}
