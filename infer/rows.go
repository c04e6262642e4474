package infer

import (
	"slices"

	"backstep/infer/internal/trace"
	"backstep/infer/internal/types"
	"backstep/infer/internal/wording"
	"backstep/syntax"
)

// A List makes its rows on demand, so that a long one costs nothing.
type List struct {
	Len   int
	Focus int // the row to keep in sight, or -1
	Row   func(i int) Row
}

// A Row is one entry of a List.
type Row struct {
	Left, Right string
	Note        string
	Span        syntax.Span
	Mark        Mark
	Step        int // in the substitution, the step that bound the variable; 0 if it is unbound

	LeftWas, RightWas string // how the sides read before the step, if it has Rewritten them
	Variable          string // the one that the row stands for, if any
}

// A Mark says what a step has to do with a row.
type Mark uint8

// The marks.
const (
	Unmarked  Mark = iota
	Current        // the step is about this row
	Added          // the step added it
	Rewritten      // the step's binding changed it
	Conflict       // inference fails here
)

// rewrites reports whether the step's binding changed how any of the types read.
func (v view) rewrites(shown ...*types.Type) bool {
	return v.Kind == trace.Bound && slices.ContainsFunc(shown, func(t *types.Type) bool {
		return t.Shows(v.Type, v.Now-1, wording.RowWidth)
	})
}

func (v view) contextRows() List {
	const searched = 100 // how far to look for the row of a name that is used
	gamma := v.Context
	list := List{Len: gamma.Len(), Focus: min(0, gamma.Len()-1)}
	for s, i := gamma, 0; v.Concludes() && len(v.Names) > 0 && s != nil && i < searched; s, i = s.Outer, i+1 {
		if s.Binding == v.Names[0] {
			list.Focus = i
		}
	}
	list.Row = func(i int) Row {
		b := gamma.Entry(i)
		row := Row{Left: b.Pattern.Name, Right: v.Printer(v.Now, wording.RowWidth).Scheme(b.Scheme), Span: b.Pattern.Span}
		switch {
		case v.Concludes() && slices.Contains(v.Names, b):
			row.Mark = Current
		case i < len(v.Names) && v.Names[len(v.Names)-1-i] == b:
			row.Mark = Added
		case v.rewrites(b.Type):
			row.Mark = Rewritten
		}
		return row
	}
	return list
}

func (v view) constraintRows() List {
	first, firstAdded := int(v.Solved), int(v.Previous.Constraints)
	var goals []*types.Goal
	if v.Goal != nil {
		goals = append(goals, v.Goal)
	}
	count, next := len(goals), v.Agenda // the agenda joins goals only as its rows are asked for
	switch {
	case v.ShowsSolving():
		count += next.Len()
	case v.Goal != nil:
		goals[0] = v.Goal.Root()
	default:
		first = firstAdded
	}
	waiting := v.Trace.Constraints[first:v.Step.Constraints]

	list := List{Len: count + len(waiting)}
	if list.Focus = min(0, list.Len-1); v.Goal == nil && v.Kind != trace.Solving {
		list.Focus = list.Len - 1
	}
	list.Row = func(i int) Row {
		if i < count {
			for ; len(goals) <= i; next = next.Next {
				goals = append(goals, next)
			}
			return v.goalRow(goals[i], i == 0)
		}
		k := waiting[i-count]
		row := v.equationRow(k.Left, k.Right, k.Span)
		if row.Note = v.Reason(k); v.Goal == nil && first+i >= firstAdded {
			row.Mark = Added
		}
		return row
	}
	return list
}

func (v view) equationRow(left, right *types.Type, span syntax.Span) Row {
	row := Row{Left: v.row(left, v.Now), Right: v.row(right, v.Now), Span: span}
	if v.rewrites(left, right) {
		row.Mark, row.LeftWas, row.RightWas = Rewritten, v.row(left, v.Now-1), v.row(right, v.Now-1)
	}
	return row
}

func (v view) goalRow(g *types.Goal, inHand bool) Row {
	row := Row{Note: v.Reason(v.InHand()), Span: v.InHand().Span}
	when := v.Now
	switch {
	case inHand && v.Kind == trace.Failed:
		row.Mark, when = Conflict, v.Before()
	case inHand:
		row.Mark, when = Current, v.Before()
	case g.Parent == v.Goal:
		row.Mark = Added
	case v.rewrites(g.Left, g.Right):
		row.Mark = Rewritten
		row.LeftWas, row.RightWas = v.sides(g, v.Now-1)
	}
	row.Left, row.Right = v.sides(g, when)
	return row
}

// sides prints a goal as an equation.
func (v view) sides(g *types.Goal, when types.Instant) (left, right string) {
	switch {
	case g.Trait == nil:
		return v.row(g.Left, when), v.row(g.Right, when)
	case g.Trait.Kind == types.HasLabel:
		return v.row(g.Right, when), "{" + g.Trait.Label + ": " + v.row(g.Trait.Field, when) + ", ...}"
	}
	return v.row(g.Right, when), "any " + g.Trait.Kind.String() + " type"
}

func (v view) substitutionRows() List {
	list := List{Len: int(v.Step.Listed), Focus: int(v.Step.Listed) - 1}
	var changed *types.Type
	if v.Goal != nil && v.Type != nil {
		changed, list.Focus = v.Type, v.Rows[v.Type]
	}
	list.Row = func(i int) Row {
		variable := v.Trace.Listed[i]
		p := v.Printer(v.Now, wording.RowWidth)
		row := Row{Left: p.Name(variable), Variable: p.Name(variable), Note: p.Traits(variable)}
		if variable.At(v.Now) != variable {
			row.Right, row.Step = p.Plain(variable), int(variable.BoundAt)
			row.Span = eventOf(v.Trace, row.Step).Span
		}
		if variable == changed || i >= int(v.Previous.Listed) {
			row.Mark = Added
		} else if v.rewrites(variable) {
			row.Mark, row.RightWas = Rewritten, v.row(variable, v.Now-1)
		}
		return row
	}
	return list
}

// Added writes out the rows that the step added, with a sign between their sides.
// They are together, at the focus.
func (list List) Added(relation string) []string {
	first := list.Focus
	if first < 0 {
		return nil
	}
	if list.Row(first).Mark != Added {
		first++
	}
	for first > 0 && list.Row(first-1).Mark == Added {
		first--
	}
	var rows []string
	for i := first; i < list.Len && list.Row(i).Mark == Added; i++ {
		if row := list.Row(i); row.Right != "" {
			rows = append(rows, row.Left+" "+relation+" "+row.Right)
		}
	}
	return rows
}
