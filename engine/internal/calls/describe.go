package calls

import (
	"cmp"
	"context"
	"maps"
	"slices"

	"backstep/engine/internal/explain"
	"backstep/engine/internal/machine"
	"backstep/syntax"
)

// An Ending is how a call ends.
type Ending uint8

// The endings.
const (
	Unknown Ending = iota // the run is not known so far
	Returns
	Raises
	Exits // the program ends itself within it
)

// A Description is a call in words.
type Description struct {
	Text    string // the function and its arguments: `sum 3`
	Ending  Ending
	Result  string      // the value, or what it raises
	Carries bool        // the raise has an exception, and Result is that
	Site    syntax.Span // where it was called, or where the library was that called it
}

// visit shows the states at some steps, in their order, on as few replays as it can.
func (t *Tree) visit(steps []int, see func(*machine.State)) {
	var m *machine.Machine
	for _, step := range steps {
		if m == nil || step-m.Steps > t.stretchSteps {
			m = t.timeline.Replica(context.Background(), step)
		}
		for m.Work = 0; m.Run(&machine.Goal{Step: step}) == machine.Paused; {
			m.Work = 0
		}
		see(&m.State)
	}
}

// visitEnds shows the state at the start of each call, and later that at its end if it has one.
func (t *Tree) visitEnds(calls []Call, start, end func(int, *machine.State)) {
	due := map[int][]int{}
	for i, c := range calls {
		if due[c.Start] = append(due[c.Start], i); c.End != Unfinished {
			due[c.End] = append(due[c.End], i)
		}
	}
	t.visit(slices.Sorted(maps.Keys(due)), func(s *machine.State) {
		for _, i := range due[s.Steps] {
			if calls[i].Start == s.Steps {
				start(i, s)
			} else {
				end(i, s)
			}
		}
	})
}

// Describe puts calls into words.
func (t *Tree) Describe(calls []Call, room explain.Room) []Description {
	all := make([]Description, len(calls))
	t.visitEnds(calls, func(i int, s *machine.State) { all[i].begin(t.x, s, room) },
		func(i int, s *machine.State) { all[i].end(t.x, calls[i], s, room) })
	return all
}

func (d *Description) begin(x *explain.Explainer, s *machine.State, room explain.Room) {
	d.Text, d.Site = x.Called(s, room), s.Site.Span()
}

func (d *Description) end(x *explain.Explainer, c Call, s *machine.State, room explain.Room) {
	switch {
	case s.Exited:
		d.Ending = Exits
	case s.Mode == machine.Raising:
		d.Ending, d.Result, d.Carries = Raises, cmp.Or(x.Exception(s, room.Argument), x.RaiseNoun()), s.Raise.Carries()
	default:
		d.Ending, d.Result = Returns, x.Value(&s.Store, s.Value, c.Function.Body(), room.Argument)
	}
}

// Name returns what the user would call a call's function.
func (c Call) Name() string {
	f := named(c.Function)
	if f.Name == "" {
		const room = 24
		return f.Span().Brief(room)
	}
	return syntax.AsOperand(f.Name)
}

// named returns a function, or if it is only the rest of another's parameters, that one.
func named(f *machine.Node) *machine.Node {
	for f.Name == "" && f.IsBody() {
		f = f.Parent
	}
	return f
}

// UnderWay lists the calls under way at a step, innermost first. Of a long list it keeps the two ends.
func (t *Tree) UnderWay(step int, room explain.Room) []explain.Call {
	const ends = 4
	inner := t.At(step)
	var kept []Call
	for depth := inner.Depth; depth >= 0; depth-- {
		if len(kept) == ends {
			depth = min(depth, ends-1)
		}
		c := t.Ancestor(inner.Number, depth)
		c.End = Unfinished // how it ends is not wanted
		kept = append(kept, c)
	}
	var list []explain.Call
	for i, d := range t.Describe(kept, room) {
		if omitted := inner.Depth + 1 - len(kept); i == ends && omitted > 0 {
			list = append(list, explain.Call{Omitted: omitted})
		}
		list = append(list, explain.Call{Text: d.Text, Site: d.Site})
	}
	return list
}
