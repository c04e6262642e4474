package breakpoint

import (
	"cmp"
	"context"
	"errors"
	"fmt"
	"slices"

	"backstep/engine/internal/locate"
	"backstep/engine/internal/machine"
	"backstep/engine/internal/query"
	"backstep/engine/internal/replay"
	"backstep/infer"
)

// Arm sets traps for the breakpoints, until disarm is called, and returns the goal of a
// run that stops at them. The context is for their conditions.
func (set *Set) Arm(ctx context.Context) (goal machine.Goal, disarm func()) {
	goal.Traps = true
	waiting, at := set.armChanges(ctx, &goal), map[*machine.Node][]*Breakpoint{}
	for _, b := range set.list {
		for _, n := range b.nodes {
			at[n] = append(at[n], b)
		}
		if b.Raises != locate.NoRaises {
			goal.Raise = func(s *machine.State) bool { return set.firstToFire(ctx, set.at(s), s) != "" }
			goal.CaughtRaises = goal.CaughtRaises || b.Raises == locate.AllRaises
		}
	}
	traps := map[*machine.Node]*machine.Trap{}
	for n, here := range at {
		trap := &machine.Trap{Fires: func(s *machine.State) bool { return set.firstToFire(ctx, here, s) != "" }}
		for _, b := range here {
			q := b.conditions[n]
			if q == nil || len(q.Typing.Assumed) > 0 {
				trap.Unless = nil
				break
			}
			trap.Unless = append(trap.Unless, q.Code)
		}
		traps[n] = trap
	}
	for _, t := range waiting {
		for n := range t.unmet {
			other := traps[n]
			traps[n] = &machine.Trap{Fires: func(s *machine.State) bool {
				if t.meet(s) {
					t.begin(ctx, s)
				}
				return other != nil && other.Fires(s)
			}}
		}
	}
	for n, trap := range traps {
		n.SetTrap(trap)
	}
	return goal, func() {
		for n := range traps {
			n.SetTrap(nil)
		}
	}
}

// Announce says which breakpoint has stopped a run in a state.
func (set *Set) Announce(ctx context.Context, s *machine.State) string {
	if set.quiet {
		return ""
	}
	return cmp.Or(set.announceChange(ctx, s), set.firstToFire(ctx, set.at(s), s))
}

// firstToFire announces the first of some breakpoints whose condition does not
// fail in a state, or returns "". A condition with no value stops the run too, or
// the user would never hear of it.
func (set *Set) firstToFire(ctx context.Context, candidates []*Breakpoint, s *machine.State) string {
	for _, b := range candidates {
		if b.Condition == "" || b.Problem != "" {
			return b.announcement()
		}
		at := &replay.Site{Node: s.Focus, Env: s.Env}
		if b.Raises != locate.NoRaises {
			at = set.replays.UserSite(ctx, s)
		}
		q, err := set.conditionAt(b, at.Node)
		if err != nil {
			continue
		}
		switch answer, err := q.Evaluate(ctx, at.Env, &s.Store, query.RepeatBudget); {
		case ctx.Err() != nil:
			return "Stopped."
		case errors.Is(err, query.ErrUnfit):
		case err != nil:
			return fmt.Sprintf("%s Its condition has no value here: %v.", b.announcement(), err)
		case answer.Value.Kind() == machine.BoolKind && answer.Value.IsTrue():
			return b.announcement()
		}
	}
	return ""
}

// at returns the breakpoints that apply to a state, conditions aside.
func (set *Set) at(s *machine.State) []*Breakpoint {
	return slices.DeleteFunc(slices.Clone(set.list), func(b *Breakpoint) bool {
		switch {
		case s.Mode == machine.Evaluating:
			return !b.covered[s.Focus.Expr]
		case s.Mode != machine.Raising || !b.admits(&s.Raise):
			return true
		case b.Raises == locate.UncaughtRaises:
			_, handler := s.Handler()
			return handler != nil
		}
		return b.Raises != locate.AllRaises || s.Raise.Cause == machine.RaisedAgain
	})
}

// FiresInTypes reports whether a step of the inference stops at a breakpoint, and
// announces that. The step has reached its expression, or turned to solving a
// constraint from it, or done neither.
func (set *Set) FiresInTypes(e infer.Event, reached, solving bool) (string, bool) {
	for _, b := range set.list {
		onLine := b.Line > 0 && b.Col == 0 && b.Source == e.Span.Source && b.Source.LineOf(e.Span.Start) == b.Line
		if b.covered[e.Expr] && (reached || solving) || onLine && solving {
			if set.quiet {
				return "", true
			}
			return b.announcement(), true
		}
	}
	return "", false
}
