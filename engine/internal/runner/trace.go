package runner

import (
	"context"

	"backstep/engine/internal/machine"
	"backstep/engine/internal/position"
	"backstep/engine/internal/program"
	"backstep/engine/internal/replay"
	"backstep/engine/internal/term"
)

// A Step is one line of a trace.
type Step struct {
	position.Position
	// Wrote is the output of this step alone.
	Wrote string
}

// Trace runs a well-typed program and shows each step, starting with step 0. It
// stops at the first error that show returns.
func Trace(ctx context.Context, p *program.Program, options Options, show func(Step) error) (Outcome, error) {
	r := newRunner(p, options, options.newLog(), nil)
	if err := show(Step{Position: position.OfStep(r.x, nil, &r.m.State)}); err != nil {
		return Outcome{}, err
	}
	return r.observe(ctx, func(t *machine.Transition) error {
		return show(Step{position.OfStep(r.x, t, &r.m.State), r.takeOutput()})
	})
}

// TraceTerms runs a well-typed program and shows it as a sequence of terms, each
// of about so many characters. What the prelude does is one reduction.
func TraceTerms(ctx context.Context, p *program.Program, options Options, size int, show func(replay.Reduction) error) (Outcome, error) {
	r := newRunner(p, options, options.newLog(), nil)
	reader := term.New(r.m.Program, p.Types)
	if err := show(replay.Reduction{Term: reader.Term(&r.m.State, size)}); err != nil {
		return Outcome{}, err
	}
	lines := replay.NewSequencer(reader, r.x)
	return r.observe(ctx, func(t *machine.Transition) error {
		line, complete := lines.See(t, &r.m.State)
		if !complete {
			return nil
		}
		return show(replay.Reduction{Step: r.m.Steps, Rule: line.Rule, Term: reader.Term(&r.m.State, size), Wrote: r.takeOutput()})
	})
}
