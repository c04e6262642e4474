package replay

import (
	"context"

	"backstep/engine/internal/derive"
	"backstep/engine/internal/explain"
	"backstep/engine/internal/machine"
	"backstep/engine/internal/term"
)

// A Reduction is a term of the reduction sequence, and the step that led to it.
type Reduction struct {
	Step  int
	Rule  string
	Term  term.Term
	Wrote string // the output since the term before
}

// Terms returns the reader of the program's states as terms.
func (r *Replayer) Terms() *term.Reader {
	if r.terms == nil {
		r.terms = term.New(r.program, r.x.Types)
	}
	return r.terms
}

// A Sequencer divides the steps of a run into the lines of its reduction sequence.
// All that the prelude does before it returns, or calls the user's code, is one line.
type Sequencer struct {
	reader *term.Reader
	x      *explain.Explainer
	began  int // the first step that has changed the term since the last line; 0 if none has
}

// NewSequencer returns a sequencer that has seen no step.
func NewSequencer(reader *term.Reader, x *explain.Explainer) *Sequencer {
	return &Sequencer{reader: reader, x: x}
}

// A Rewrite is the steps that lead from one line to the next.
type Rewrite struct {
	first, last int
	Rule        string
}

// See takes in a step, and reports whether that completes a line.
func (s *Sequencer) See(t *machine.Transition, after *machine.State) (Rewrite, bool) {
	changes := s.reader.Changes(t)
	if changes && s.began == 0 {
		s.began = after.Steps
	}
	done := Rewrite{s.began, after.Steps, derive.PreludeRule(s.x.Language)}
	switch {
	case changes && !after.Focus.InPrelude:
		done.Rule = s.x.Rule(t, after)
	case s.began == 0 || !LeavesPrelude(after):
		return Rewrite{}, false
	}
	s.began = 0
	return done, true
}

// Reductions returns up to count of the latest terms, of about size characters,
// oldest first. The last is the state at the position, with its control marked. In
// the others the mark is on the redex that led to the next.
func (r *Replayer) Reductions(ctx context.Context, count, size int) []Reduction {
	defer r.done()
	now, count := r.timeline.State(), max(1, count)
	// The terms are read in their order, which is the one in which functions get their names.
	alone := func() []Reduction { return []Reduction{{Step: now.Steps, Term: r.Terms().Term(now, size)}} }

	// Only the last few are printed, so first find out which steps those are.
	var m *machine.Machine
	var lines []Rewrite
	for length := 16 * count; len(lines) < count && length <= 256*count; length *= 4 {
		if m = r.timeline.Replica(ctx, max(0, now.Steps-length)); m == nil {
			return alone()
		}
		if lines = nil; m.Steps == 0 {
			lines = []Rewrite{{}} // the program itself
		}
		scout, s := m.Fork(&m.State), Sequencer{reader: r.Terms(), x: r.x}
		for scout.Steps < now.Steps && r.goesOn(ctx, scout) {
			t := scout.Observe()
			if line, complete := s.See(&t, &scout.State); complete {
				lines = append(lines, line)
			}
		}
		if s.began > 0 {
			lines = append(lines, Rewrite{s.began, now.Steps, derive.PreludeRule(r.x.Language)})
		}
	}
	if lines = lines[max(0, len(lines)-count):]; len(lines) == 0 {
		return alone()
	}

	// A term stays as it is until the next rewrite begins, and only then is its redex known.
	sequence := make([]Reduction, len(lines))
	for i, line := range lines {
		sequence[i] = Reduction{Step: line.last, Rule: line.Rule}
		if i == len(lines)-1 {
			sequence[i].Term = r.Terms().Term(now, size)
			break
		}
		for ; m.Steps < lines[i+1].first-1; m.Observe() {
			if !r.goesOn(ctx, m) {
				return alone()
			}
		}
		sequence[i].Term = r.Terms().Redex(&m.State, size)
	}
	return sequence
}
