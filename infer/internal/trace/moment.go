package trace

import (
	"slices"

	"backstep/infer/internal/check"
	"backstep/infer/internal/types"
	"backstep/infer/internal/wording"
	"backstep/syntax"
)

// A Moment is the state of inference just after one step.
type Moment struct {
	Event
	Phase       string    // "collecting", "solving", "checking", "done" or "failed"
	Rule        string    // a typing rule, or what the solver did
	Sentence    string    // the step in words, with code between backticks
	Judgement   string    // "f x : X3", when a rule concludes
	Concluded   string    // the type in Judgement
	Fresh       []string  // the variables that the step made
	Equation    *Equation // the equation in hand, as it stood before the step; nil if there is none
	ProgramType string    // as known so far; "" until the program's last rule gives it one

	// Context is Γ without the prelude, innermost first: a name and its scheme.
	Context List
	// Constraints is the equation in hand and then those that wait, each with
	// its reason. A trait that waits to be checked reads `T = any Equatable type`.
	// In an annotated language it is the premises that the step checked.
	Constraints List
	// Substitution is the variables that are bound or have traits, oldest first:
	// a variable, its type ("" if it is unbound) and its traits.
	Substitution List
}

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

// A view is a trace, looked at just after one step.
type view struct {
	*Trace
	*step
	now      types.Instant
	previous *step
}

// At returns the state just after step n.
func (t *Trace) At(n int) Moment {
	v := view{t, t.steps[n], types.Instant(n), t.steps[max(0, n-1)]}
	m := Moment{
		Event:        t.Event(n),
		Phase:        v.phase(),
		Rule:         v.rule(),
		Sentence:     v.sentence(),
		Fresh:        v.fresh(),
		Context:      v.contextRows(),
		Constraints:  v.constraintRows(),
		Substitution: v.substitutionRows(),
	}
	if v.concludes() {
		m.Concluded = v.row(v.typ, v.now)
		m.Judgement = v.span.Brief(2*wording.CodeWidth) + " : " + m.Concluded
	}
	if v.goal != nil {
		m.Equation = v.equation()
	}
	if t.typeKnown > 0 && n >= t.typeKnown {
		m.ProgramType = types.Numbered(t.lang, v.now, wording.RowWidth).Qualified(t.steps[t.typeKnown].typ)
	}
	return m
}

func (v view) row(t *types.Type, when types.Instant) string {
	return types.Numbered(v.lang, when, wording.RowWidth).Plain(t)
}

// inHand returns the constraint that the step's goal is a part of.
func (v view) inHand() *check.Constraint { return v.Trace.constraints[v.solved-1] }

// before returns the time at which to read the equation in hand. In an annotated
// language one step holds all of unification, and its bindings show no variables.
func (v view) before() types.Instant {
	if !v.showsSolving() {
		return v.now
	}
	return v.now - 1
}

func (v view) phase() string {
	switch {
	case v.kind == Failed:
		return "failed"
	case v.kind == Finished:
		return "done"
	case !v.showsSolving():
		return "checking"
	case v.kind == Solving || v.kind == Generalized || v.goal != nil:
		return "solving"
	}
	return "collecting"
}

func (v view) rule() string {
	switch v.kind {
	case Started:
		return "Start"
	case Finished:
		return "Done"
	case Solving:
		return "Solve"
	case Dropped:
		return "Drop"
	case Decomposed:
		return "Decompose"
	case Bound:
		return "Bind"
	case TraitChecked:
		return "Trait"
	case Generalized:
		return "Generalise"
	case Failed:
		switch {
		case v.err.Kind == syntax.LimitError:
			return "Limit"
		case v.clash != nil && v.showsSolving():
			return [...]string{types.Mismatch: "Clash", types.Circular: "Occurs check", types.MissingTrait: "Trait"}[v.clash.Kind]
		}
		if _, ok := v.expr.(*syntax.Alias); ok {
			return "Alias"
		}
	}
	return v.lang.Rules.Type(v.expr)
}

func (v view) fresh() []string {
	const most = 50
	if !v.lang.Typing.Has(syntax.TypeVariables) {
		return nil
	}
	var names []string
	for _, variable := range v.Trace.variables[v.previous.variables:v.step.variables] {
		if len(names) == most {
			return append(names, "…")
		}
		names = append(names, types.Numbered(v.lang, v.now, 0).Name(variable))
	}
	return names
}

// rewrites reports whether the step's binding changed how any of the types read.
func (v view) rewrites(shown ...*types.Type) bool {
	return v.kind == Bound && slices.Contains(types.Variables(v.now-1, wording.RowWidth, shown...), v.typ)
}

func (v view) contextRows() List {
	const searched = 100 // how far to look for the row of a name that is used
	gamma := v.step.context
	list := List{Len: gamma.len(), Focus: min(0, gamma.len()-1)}
	for s, i := gamma, 0; v.concludes() && len(v.names) > 0 && s != nil && i < searched; s, i = s.outer, i+1 {
		if s.Binding == v.names[0] {
			list.Focus = i
		}
	}
	list.Row = func(i int) Row {
		b := gamma.entry(i)
		row := Row{Left: b.Pattern.Name, Right: types.Numbered(v.lang, v.now, wording.RowWidth).Scheme(b.Scheme), Span: b.Pattern.Span}
		switch {
		case v.concludes() && slices.Contains(v.names, b):
			row.Mark = Current
		case i < len(v.names) && v.names[len(v.names)-1-i] == b:
			row.Mark = Added
		case v.rewrites(b.Type):
			row.Mark = Rewritten
		}
		return row
	}
	return list
}

func (v view) constraintRows() List {
	first, firstAdded := int(v.solved), int(v.previous.constraints)
	var goals []*types.Goal
	if v.goal != nil {
		goals = append(goals, v.goal)
	}
	switch {
	case v.showsSolving():
		for g := v.agenda; g != nil; g = g.Next {
			goals = append(goals, g)
		}
	case v.goal != nil:
		goals[0] = v.goal.Root()
	default:
		first = firstAdded
	}
	waiting := v.Trace.constraints[first:v.step.constraints]

	list := List{Len: len(goals) + len(waiting)}
	if list.Focus = min(0, list.Len-1); v.goal == nil && v.kind != Solving {
		list.Focus = list.Len - 1
	}
	list.Row = func(i int) Row {
		if i < len(goals) {
			return v.goalRow(goals[i], i == 0)
		}
		k := waiting[i-len(goals)]
		row := Row{Left: v.row(k.Left, v.now), Right: v.row(k.Right, v.now), Note: wording.Reason(v.lang, k), Span: k.Span}
		if v.goal == nil && first+i >= firstAdded {
			row.Mark = Added
		} else if v.rewrites(k.Left, k.Right) {
			row.Mark = Rewritten
		}
		return row
	}
	return list
}

func (v view) goalRow(g *types.Goal, inHand bool) Row {
	row := Row{Note: wording.Reason(v.lang, v.inHand()), Span: v.inHand().Span}
	when := v.now
	switch {
	case inHand && v.kind == Failed:
		row.Mark, when = Conflict, v.before()
	case inHand:
		row.Mark, when = Current, v.before()
	case g.Parent == v.goal:
		row.Mark = Added
	case v.rewrites(g.Left, g.Right):
		row.Mark = Rewritten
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
	list := List{Len: int(v.step.listed), Focus: int(v.step.listed) - 1}
	var changed *types.Type
	if v.goal != nil && v.typ != nil {
		changed, list.Focus = v.typ, v.rows[v.typ]
	}
	list.Row = func(i int) Row {
		variable := v.Trace.listed[i]
		p := types.Numbered(v.lang, v.now, wording.RowWidth)
		row := Row{Left: p.Name(variable), Note: p.Traits(variable)}
		if variable.At(v.now) != variable {
			row.Right, row.Step = p.Plain(variable), int(variable.BoundAt)
			row.Span = v.Event(row.Step).Span
		}
		if variable == changed || i >= int(v.previous.listed) {
			row.Mark = Added
		} else if v.rewrites(variable) {
			row.Mark = Rewritten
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
