package trace

import (
	"fmt"
	"slices"

	"backstep/infer/internal/check"
	"backstep/infer/internal/equations"
	"backstep/infer/internal/types"
	"backstep/infer/internal/wording"
	"backstep/syntax"
)

// RecordEquations unifies the equations in a source, and keeps every step. In place of a
// program the trace has a tuple with an item for each. The diagnostic is a syntax error.
func RecordEquations(lang *syntax.Language, source *syntax.Source) (*Trace, *syntax.Diagnostic) {
	stepped := *lang
	stepped.Typing.Features |= syntax.DeferredSolving | syntax.TypeVariables
	t := &Trace{Lang: &stepped, Rows: map[*types.Type]int{}, given: map[*types.Type]string{}}
	r := &recorder{Trace: t, checker: &check.Checker{}}
	c := r.checker
	c.Solver = types.NewSolver(stepped.Typing, r)
	c.BindsLeft = true

	system, problem := equations.Parse(lang, source, &c.Solver)
	if problem != nil {
		return nil, problem
	}
	whole := system.Equations[0].Span.To(system.Equations[len(system.Equations)-1].Span)
	program := &syntax.Tuple{Node: syntax.Node{Span: whole, Outer: whole}}
	for i, e := range system.Equations {
		item := &syntax.Verbatim{Node: syntax.Node{Span: e.Span, Outer: e.Span}, Text: e.Span.Text()}
		program.Items = append(program.Items, item)
		c.Constraints = append(c.Constraints, &check.Constraint{Left: e.Left, Right: e.Right, Index: int32(i), Rule: item, Span: e.Span})
	}
	t.Program, t.Constraints, t.given, c.Program = program, c.Constraints, system.Names, program
	r.note(Step{Kind: Started})

	switch failure := types.Attempt(func() {
		for _, k := range c.Constraints {
			c.Unify(k.Left, k.Right, nil)
		}
	}).(type) {
	case *types.Clash:
		t.Clash = failure
		r.note(Step{Kind: Failed, Goal: failure.Goal, Agenda: c.Agenda})
		t.Err = t.At(t.Last()).noUnifier()
	case *types.Overflow:
		t.Err = &syntax.Diagnostic{Kind: syntax.LimitError, Span: c.InHand().Span, Message: "type size limit: the types have grown too large to unify",
			Hint: "look for equations that each use the one before twice"}
		r.note(Step{Kind: Failed, Span: t.Err.Span})
	default:
		r.note(Step{Kind: Finished})
	}
	t.Problem = func() *syntax.Diagnostic { return t.Err }
	return t, nil
}

// Equations reports whether the trace is of equations that have no program.
func (t *Trace) Equations() bool { return t.given != nil }

// noUnifier is the error for the clash at which equations fail.
func (v View) noUnifier() *syntax.Diagnostic {
	p := v.Printer(v.Before(), wording.TypeWidth)
	d := &syntax.Diagnostic{Kind: syntax.TypeError, Span: v.InHand().Span}
	if v.Clash.Kind == types.Circular {
		d.Message = fmt.Sprintf("there is no unifier: the occurs check fails on %s, since %s would contain itself, and so be infinite",
			syntax.Code(p.Plain(v.Clash.Left)+" = "+p.Plain(v.Clash.Right)), v.was(v.Clash.Left))
	} else {
		d.Message = fmt.Sprintf("there is no unifier: %s is a clash, since no substitution can make two different constructors equal",
			syntax.Code(p.Plain(v.Clash.Left)+" = "+p.Plain(v.Clash.Right)))
	}
	// The bindings that made the equation what it is now, and those that made them.
	const most = 20
	k := v.InHand()
	todo, seen := types.Variables(types.Outset, wording.RowWidth, k.Left, k.Right), map[*types.Type]bool{}
	for i := 0; i < len(todo) && len(d.Related) < most; i++ {
		if variable := todo[i]; variable.Binding != nil && !seen[variable] {
			seen[variable] = true
			at := v.At(int(variable.BoundAt))
			d.Related = append(d.Related, syntax.Note{Span: at.InHand().Span, Message: fmt.Sprintf("this binds %s to %s", at.was(variable), at.is(variable))})
			todo = append(todo, types.Variables(types.Outset, wording.RowWidth, variable.Binding, at.InHand().Left, at.InHand().Right)...)
		}
	}
	if len(d.Related) > 0 {
		slices.SortStableFunc(d.Related, func(a, b syntax.Note) int { return a.Span.Start - b.Span.Start })
		d.Related = append(d.Related, syntax.Note{Span: k.Span,
			Message: "with that applied, this reads " + syntax.Code(p.Plain(k.Left)+" = "+p.Plain(k.Right))})
	}
	return d
}
