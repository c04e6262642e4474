package breakpoint

// `break change EXPR`. The names of the expression keep the meaning that they had when it
// was set, so only a write to a cell can change its value. A run watches the cells that the
// expression last read, at full speed, and evaluates it again after each write to one.

import (
	"context"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"backstep/engine/internal/explain"
	"backstep/engine/internal/machine"
	"backstep/engine/internal/query"
	"backstep/engine/internal/replay"
	"backstep/syntax"
)

// A subject is an expression, and perhaps a condition, in the environment that they are meant in.
type subject struct {
	value, condition *query.Query
	env              *machine.Env
	step             int // at which that environment was seen

	// It has no value before the newest cell that its names hold is made, at a step that
	// is found when a run first needs it.
	newest machine.Address
	made   int
}

// settle gives the subject its environment.
func (sub *subject) settle(scope *machine.Scope, env *machine.Env, step int) {
	var named []machine.Value
	sub.value.Code.Walk(func(n *machine.Node) {
		index := n.Index
		if n.Form == machine.Member {
			index = n.Place.Index
		}
		if index -= n.Scope.Len() - scope.Len(); index >= 0 && (n.Form == machine.Variable || n.Form == machine.Forward || n.Form == machine.Member) {
			named = append(named, env.Drop(index).Value)
		}
	})
	sub.env, sub.step = env, step
	for _, b := range locationsIn(nil, named...) {
		sub.newest = max(sub.newest, b.Base)
	}
}

// parseChange reads `EXPR [if EXPR]`.
func (set *Set) parseChange(text string) (*Breakpoint, error) {
	b := &Breakpoint{Change: text}
	err := set.placeChange(b)
	if i := strings.LastIndex(text, " if "); err != nil && i > 0 {
		b = &Breakpoint{Change: strings.TrimSpace(text[:i]), Condition: strings.TrimSpace(text[i+len(" if "):])}
		err = set.placeChange(b)
	}
	return b, err
}

// placeChange gives the expression the meaning that it has here. If it has none, it finds
// the nodes at which one of its names has just been bound, and it has one.
func (set *Set) placeChange(b *Breakpoint) (err error) {
	b.subject, b.unmet = nil, map[*machine.Node]*subject{}
	if set.queries.Program == nil {
		return errors.New("the program has a type error, so it does not run")
	}
	if set.code.Language.Spelling.Ops[syntax.Assign] == "" {
		return errors.New("no value ever changes in this language; `break PLACE if EXPR` stops where a name has some value")
	}
	at, state := set.Here(), set.replays.State()
	if b.subject, err = set.subjectAt(b, at.Node); err == nil {
		b.subject.settle(at.Node.Scope, at.Env, state.Steps)
		if r := b.subject.read(context.Background(), &state.Store, reading{}); r.err == nil && len(r.cells)+len(r.inside) == 0 {
			return fmt.Errorf("%s reads no mutable cell, so it never changes; `break PLACE if EXPR` stops where a name has some value", explain.Code(b.Change))
		}
		return nil
	}
	b.subject = nil
	set.afterBindings(b.Change+" "+b.Condition, func(n *machine.Node) bool {
		if s, err := set.subjectAt(b, n); err == nil {
			b.unmet[n] = s
		}
		return true
	})
	for n := range b.unmet {
		for outer := n.Parent; outer != nil; outer = outer.Parent {
			if b.unmet[outer] != nil {
				delete(b.unmet, n)
				break
			}
		}
	}
	if len(b.unmet) > 0 {
		return nil
	}
	return err
}

func (set *Set) subjectAt(b *Breakpoint, n *machine.Node) (s *subject, err error) {
	s = &subject{}
	if s.value, err = set.queries.Prepare(n, b.Change); err == nil && b.Condition != "" {
		s.condition, err = set.queries.PrepareCondition(n, b.Condition)
	}
	return s, err
}

// meet gives the expression the environment of a state, if it has none and means something there.
func (b *Breakpoint) meet(s *machine.State) bool {
	met := b.unmet[s.Focus]
	if met != nil {
		b.subject, b.unmet = met, nil
		met.settle(s.Focus.Scope, s.Env, s.Steps)
	}
	return met != nil
}

// meetInThePast looks for that environment in the steps up to the position.
func (set *Set) meetInThePast(ctx context.Context, b *Breakpoint) {
	unmet := b.unmet
	for n := range unmet {
		n.SetTrap(&machine.Trap{Fires: b.meet})
	}
	set.replays.FirstStop(ctx, machine.Goal{Traps: true})
	for n := range unmet {
		n.SetTrap(nil)
	}
}

// A tracker follows the value of one breakpoint's expression through a run.
type tracker struct {
	*Breakpoint
	replays *replay.Replayer
	last    reading
	step    int // at which it was read; -1 before that
}

// begin catches up with a state that the run may have jumped to. It returns the step at which
// to look again, since the making of a cell is no write.
func (t *tracker) begin(ctx context.Context, s *machine.State) int {
	if t.subject == nil {
		return math.MaxInt
	}
	if t.step != s.Steps {
		t.last, t.step = t.subject.read(ctx, &s.Store, reading{}), s.Steps
	}
	if t.subject.newest < s.Store.Next() {
		return math.MaxInt
	}
	if t.subject.made == 0 {
		if made, done := t.replays.Making(ctx, t.subject.newest, t.subject.step); done {
			t.subject.made = made
		}
	}
	return max(t.subject.made, s.Steps+1)
}

// wrote reports whether the step that led to a state fires the breakpoint.
func (t *tracker) wrote(ctx context.Context, s *machine.State) bool {
	if t.subject == nil {
		return false
	}
	before := t.last
	t.last, t.step = t.subject.read(ctx, &s.Store, before), s.Steps
	return t.last.differs(before) && t.subject.holds(ctx, s)
}

// holds reports whether the condition is not false. One with no value stops the run too.
func (sub *subject) holds(ctx context.Context, s *machine.State) bool {
	if sub.condition == nil {
		return true
	}
	answer, err := sub.condition.Evaluate(ctx, sub.env, &s.Store, query.RepeatBudget)
	return err != nil || answer.Value.Kind() == machine.BoolKind && answer.Value.IsTrue()
}

// armChanges makes a goal stop at changes. It returns the trackers that wait for an environment.
func (set *Set) armChanges(ctx context.Context, goal *machine.Goal) (waiting []*tracker) {
	var trackers []*tracker
	for _, b := range set.list {
		if b.Change == "" || b.Problem != "" {
			continue
		}
		if b.subject == nil {
			set.meetInThePast(ctx, b)
		}
		if trackers = append(trackers, &tracker{Breakpoint: b, replays: set.replays, step: -1}); b.subject == nil {
			waiting = append(waiting, trackers[len(trackers)-1])
		}
	}
	if len(trackers) == 0 {
		return nil
	}
	goal.Writes = func(a machine.Address) bool {
		return slices.ContainsFunc(trackers, func(t *tracker) bool { return t.last.dependsOn(a) })
	}
	goal.Begin = func(s *machine.State) int {
		until := math.MaxInt
		for _, t := range trackers {
			until = min(until, t.begin(ctx, s))
		}
		return until
	}
	goal.Wrote = func(s *machine.State) (stops bool) {
		for _, t := range trackers {
			stops = t.wrote(ctx, s) || stops
		}
		return stops
	}
	return waiting
}

// announceChange says which expression the step that led to a state has changed, or returns "".
func (set *Set) announceChange(ctx context.Context, s *machine.State) string {
	for _, b := range set.list {
		if b.subject == nil || b.Problem != "" || s.Steps == 0 {
			continue
		}
		before := b.subject.read(ctx, set.replays.StoreBefore(), reading{})
		if now := b.subject.read(ctx, &s.Store, before); now.differs(before) && b.subject.holds(ctx, s) {
			changed, old, current := fmt.Sprintf("Breakpoint %d: %s has changed", b.Number, explain.Code(b.Change)), set.describe(b, before), set.describe(b, now)
			if old == current { // in a part that does not fit
				return changed + "."
			}
			return fmt.Sprintf("%s from %s to %s.", changed, old, current)
		}
	}
	return ""
}

func (set *Set) describe(b *Breakpoint, r reading) string {
	const brief = 30
	if r.err != nil {
		return "having no value"
	}
	return explain.Code(r.answer.Store.Describe(set.code.Language, r.answer.Value, b.subject.value.Typing.Type, brief))
}
