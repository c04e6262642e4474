package engine

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"backstep/engine/internal/derive"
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

// rewrites reports whether a step starts a new line of the reduction sequence. All
// that a prelude function does is one line.
func rewrites(reader *term.Reader, t *machine.Transition, after *machine.State) bool {
	if after.Focus.InPrelude {
		return leavesPrelude(after)
	}
	return reader.Changes(t)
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
	var steps []int
	for length := 16 * count; len(steps) < count && length <= 256*count; length *= 4 {
		if m = d.timeline.Replica(ctx, max(0, now.Steps-length)); m == nil {
			return []Reduction{current}
		}
		scout := m.Fork(&m.State)
		for steps = nil; scout.Steps < now.Steps && d.goesOn(ctx, scout); {
			if t := scout.Observe(); rewrites(d.reader(), &t, &scout.State) {
				steps = append(steps, scout.Steps)
			}
		}
	}
	steps = steps[max(0, len(steps)-count+1):]

	sequence := []Reduction{{}}
	for m.Steps < now.Steps {
		if !d.goesOn(ctx, m) {
			return []Reduction{current}
		}
		latest := &sequence[len(sequence)-1]
		switch listed := slices.Contains(steps, m.Steps+1); {
		case m.Focus.InPrelude && (latest.Term.Text != "" || !listed):
		case listed, m.Mode != machine.Evaluating && len(steps) > 0 && m.Steps < steps[len(steps)-1] && entersPrelude(m):
			latest.Term = d.reader().Redex(&m.State, size)
		}
		if t := m.Observe(); slices.Contains(steps, m.Steps) {
			sequence = append(sequence, Reduction{Step: m.Steps, Rule: d.x.Rule(&t, &m.State)})
		}
	}
	sequence[len(sequence)-1].Term = current.Term
	return sequence
}

// entersPrelude reports whether the next step calls a function of the prelude.
func entersPrelude(m *machine.Machine) bool {
	if m.Mode != machine.Returning || m.Stack.Len() == 0 {
		return false
	}
	f := m.Stack.Top()
	return f.Kind == machine.ArgumentFrame && f.Held.Kind() == machine.ClosureKind &&
		machine.Awaits(f.Held) == 1 && f.Held.Closure().Function.InPrelude
}

// A Growth is the derivation as far as the position, and its current rule.
type Growth = derive.Follower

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
