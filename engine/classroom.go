package engine

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"backstep/engine/internal/derive"
	"backstep/engine/internal/explain"
	"backstep/engine/internal/machine"
	"backstep/engine/internal/term"
	"backstep/engine/internal/timeline"
)

// The two other ways to read a run, as a textbook writes it: a sequence of terms,
// and a big-step derivation. Neither costs anything until it is asked for.
type classroom struct {
	terms *term.Reader

	// The derivation with each prelude call as one leaf, and with all of it.
	closed, open trail
	openPrelude  bool
}

// A trail is checkpoints of a derivation. That depends on all that came before, so
// unlike a term it cannot be read off a state.
type trail struct {
	followers []*derive.Follower // ascending, and a stride apart
	stride    int
	recent    []*derive.Follower // a little before the position, and at it
	gauge     machine.Gauge
}

// maxFollowed bounds the steps that the derivation is followed for. There is no
// fast path for that, and a deep recursion costs a kilobyte for each frame.
const maxFollowed = 2_000_000

// A Term is the whole state as one program, with one part marked.
type Term = term.Term

// A Reduction is a term of the reduction sequence, and the step that led to it.
type Reduction struct {
	Step  int
	Rule  string
	Term  Term
	Wrote string // the output since the term before
}

func (d *Debugger) reader() *term.Reader {
	if d.classroom.terms == nil {
		d.classroom.terms = term.New(d.code, d.program.Types)
	}
	return d.classroom.terms
}

// A sequencer divides the steps of a run into the lines of its reduction sequence.
// All that the prelude does before it returns, or calls the user's code, is one line.
type sequencer struct {
	reader *term.Reader
	x      *explain.Explainer
	began  int // the first step that has changed the term since the last line; 0 if none has
}

// A rewrite is the steps that lead from one line to the next.
type rewrite struct {
	first, last int
	rule        string
}

// see takes in a step, and reports whether that completes a line.
func (s *sequencer) see(t *machine.Transition, after *machine.State) (rewrite, bool) {
	changes := s.reader.Changes(t)
	if changes && s.began == 0 {
		s.began = after.Steps
	}
	done := rewrite{s.began, after.Steps, derive.PreludeRule}
	switch {
	case changes && !after.Focus.InPrelude:
		done.rule = s.x.Rule(t, after)
	case s.began == 0 || !leavesPrelude(after):
		return rewrite{}, false
	}
	s.began = 0
	return done, true
}

// Reductions returns up to count of the latest terms, of about size characters,
// oldest first. The last is the state at the position, with its control marked. In
// the others the mark is on the redex that led to the next.
func (d *Debugger) Reductions(ctx context.Context, count, size int) []Reduction {
	defer d.replayed.Store(0)
	now, count := d.state(), max(1, count)
	current := Reduction{Step: now.Steps, Term: d.reader().Term(now, size)}

	// Only the last few are printed, so first find out which steps those are.
	var m *machine.Machine
	var lines []rewrite
	for length := 16 * count; len(lines) < count && length <= 256*count; length *= 4 {
		if m = d.timeline.Replica(ctx, max(0, now.Steps-length)); m == nil {
			return []Reduction{current}
		}
		if lines = nil; m.Steps == 0 {
			lines = []rewrite{{}} // the program itself
		}
		scout, s := m.Fork(&m.State), sequencer{reader: d.reader(), x: d.x}
		for scout.Steps < now.Steps && d.goesOn(ctx, scout) {
			t := scout.Observe()
			if line, complete := s.see(&t, &scout.State); complete {
				lines = append(lines, line)
			}
		}
		if s.began > 0 {
			lines = append(lines, rewrite{s.began, now.Steps, derive.PreludeRule})
		}
	}
	if lines = lines[max(0, len(lines)-count):]; len(lines) == 0 {
		return []Reduction{current}
	}

	// A term stays as it is until the next rewrite begins, and only then is its redex known.
	sequence := make([]Reduction, len(lines))
	for i, line := range lines {
		sequence[i] = Reduction{Step: line.last, Rule: line.rule, Term: current.Term}
		if i == len(lines)-1 {
			break
		}
		for ; m.Steps < lines[i+1].first-1; m.Observe() {
			if !d.goesOn(ctx, m) {
				return []Reduction{current}
			}
		}
		sequence[i].Term = d.reader().Redex(&m.State, size)
	}
	return sequence
}

// A Growth is the derivation as far as the position, and its current rule.
type Growth = derive.Follower

// A JudgementRow is a line of a Growth's outline.
type JudgementRow = derive.Row

// A Rule is one rule, whole, as the position is using it.
type Rule = derive.Rule

// A RuleLine is a premise or the conclusion of a Rule.
type RuleLine = derive.Line

// A JudgementState is how far a judgement has got.
type JudgementState = derive.State

// The states.
const (
	JudgementPending  = derive.Pending
	JudgementOpen     = derive.Open
	JudgementCurrent  = derive.Current
	JudgementFinished = derive.Finished
	JudgementRaised   = derive.Raised
	JudgementOmitted  = derive.Omitted
)

// OpenPrelude says whether the derivation always shows the inside of prelude calls.
func (d *Debugger) OpenPrelude(open bool) { d.classroom.openPrelude = open }

// Derivation follows the run up to the position. That takes a single step for each
// step since the nearest point at which it has been before. A call into the prelude
// is one leaf, except while that has called back into the user's code.
func (d *Debugger) Derivation(ctx context.Context) (*Growth, error) {
	if d.state().Steps > maxFollowed {
		return nil, fmt.Errorf("the derivation is followed only for the first %d million steps", maxFollowed/1_000_000)
	}
	if !d.classroom.openPrelude {
		if f, err := d.follow(ctx, &d.classroom.closed, false); err != nil || !f.HidesUserCode() {
			return f, err
		}
	}
	return d.follow(ctx, &d.classroom.open, true)
}

func (d *Debugger) follow(ctx context.Context, c *trail, openPrelude bool) (*Growth, error) {
	const mostFollowers, lookBack = 256, 256
	target := d.state().Steps
	if c.followers == nil {
		*c = trail{followers: []*derive.Follower{derive.Follow(d.timeline.Replica(context.WithoutCancel(ctx), 0), openPrelude)}, stride: 1024}
	}
	f := c.followers[0]
	for _, candidate := range slices.Concat(c.followers, c.recent) {
		if candidate.Steps() <= target && candidate.Steps() > f.Steps() {
			f = candidate
		}
	}
	defer d.replayed.Store(0)
	c.recent = slices.DeleteFunc(c.recent, func(r *derive.Follower) bool { return r.Steps() > target-lookBack/2 })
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
		if !d.goesOn(ctx, f.Machine()) {
			return nil, errors.New("following the derivation was stopped")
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
