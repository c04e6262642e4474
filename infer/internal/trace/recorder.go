package trace

import (
	"cmp"
	"math"
	"sync"

	"backstep/infer/internal/blame"
	"backstep/infer/internal/check"
	"backstep/infer/internal/directed"
	"backstep/infer/internal/types"
	"backstep/syntax"
)

// A recorder observes a checker, and writes the trace.
type recorder struct {
	*Trace
	checker *check.Checker
	context *Scope // Γ
	taken   types.Pool[Step]
}

// Record infers the type of a program, and keeps every step. If the program has
// no type, the last step is Failed.
func Record(lang *syntax.Language, e syntax.Expr) *Trace {
	t := &Trace{Lang: lang, Program: e, ProgramNames: namesOf(e), Rows: map[*types.Type]int{}, Steps: []*Step{{Kind: Started, Expr: e, Span: e.At().Span}}}
	r := &recorder{Trace: t}
	c := directed.New(lang, e, r)
	r.checker = c
	failed := c.Run()
	t.Constraints, t.Err = c.Constraints, blame.Explain(c, failed)
	t.Problem = sync.OnceValue(func() *syntax.Diagnostic { return blame.ExplainAsShown(c, failed, t.Variables) })
	if f, ok := failed.(*check.Unsolvable); ok {
		t.Clash = f.Clash
		r.note(Step{Kind: Failed, Goal: f.Clash.Goal, Agenda: c.Agenda})
	} else if failed != nil {
		r.note(Step{Kind: Failed, Span: t.Err.Span})
	} else {
		r.note(Step{Kind: Finished, Type: c.Result.Type})
	}
	t.Findings = directed.Of(c)
	t.findProgramType()
	return t
}

// note records a step of the rule being applied.
func (r *recorder) note(s Step) {
	c := r.checker
	s.Expr, s.Depth, s.Constraints = cmp.Or(c.Rule, c.Program), max(0, c.Depth), int32(len(c.Constraints))
	if s.Span.Source == nil {
		s.Span = s.Expr.At().Span
	}
	r.add(s)
}

func (r *recorder) add(s Step) {
	s.Variables, s.Solved, s.Listed, s.Context = int32(len(r.Variables)), int32(r.checker.Solved), int32(len(r.Listed)), r.context
	r.Steps = append(r.Steps, r.taken.Add(s))
}

func (r *recorder) Now() types.Instant        { return types.Instant(len(r.Steps)) }
func (r *recorder) Extended(b *check.Binding) { r.context = r.context.extend(b) }
func (r *recorder) Retracted()                { r.context = r.context.Outer }

// Made names a new variable unlike every name of the program.
func (r *recorder) Made(v *types.Type) {
	for v.Primes < math.MaxUint8 && r.ProgramNames[v.NumberedName()] {
		v.Primes++
	}
	r.Variables, r.makers = append(r.Variables, v), append(r.makers, r.checker.Rule)
}

// namesOf returns the names that a program binds or uses.
func namesOf(program syntax.Expr) map[string]bool {
	names := map[string]bool{}
	syntax.Walk(program, func(e syntax.Expr) bool {
		if use, ok := e.(*syntax.Var); ok {
			names[use.Name] = true
		}
		for _, binder := range syntax.Binders(e) {
			for _, p := range binder.Pattern.Names() {
				names[p.Name] = true
			}
		}
		return true
	})
	return names
}

// Restricted gives a variable a row in the substitution, unless it has one.
func (r *recorder) Restricted(v *types.Type) {
	if _, listed := r.Rows[v]; !listed && r.ShowsSolving() {
		r.Rows[v] = len(r.Listed)
		r.Listed = append(r.Listed, v)
	}
}

func (r *recorder) Entered() {
	if HasPremises(r.checker.Rule) {
		r.note(Step{Kind: Entered})
	}
}

func (r *recorder) Concluded(span syntax.Span, t *types.Type, name *check.Binding) {
	s := Step{Kind: Concluded, Span: span, Type: t}
	if name != nil {
		if s.Names = []*check.Binding{name}; name.Polymorphic() {
			s.Kind = Instantiated
		}
	}
	r.note(s)
}

func (r *recorder) Matched(span syntax.Span, value *types.Type, names []*check.Binding) {
	r.note(Step{Kind: Assumed, Span: span, Names: names, Type: value})
}

// Assumed is a step only if it brings a name, a variable or a constraint.
func (r *recorder) Assumed(span syntax.Span, names []*check.Binding) {
	last := r.Steps[r.Last()]
	if len(names) > 0 || int(last.Variables) < len(r.Variables) || int(last.Constraints) < len(r.checker.Constraints) {
		r.note(Step{Kind: Assumed, Span: span, Names: names})
	}
}

func (r *recorder) Generalized(span syntax.Span, names []*check.Binding) {
	if len(names) > 0 {
		r.note(Step{Kind: Generalized, Span: span, Names: names})
	}
}

// Solving begins at the end of the program, which then has a type, or at the end of a declaration.
func (r *recorder) Solving() {
	if !r.ShowsSolving() {
		return
	}
	s := Step{Kind: Solving, Type: r.checker.Result.Type}
	switch {
	case r.checker.Rules != nil: // it solves at once, so only constraints that no step has shown need one
		if int(r.Steps[r.Last()].Constraints) == len(r.checker.Constraints) {
			return
		}
	case s.Type == nil:
		s.Span = r.checker.Rule.(*syntax.Let).Decl
	}
	r.note(s)
}

func (r *recorder) Moved(move types.Move, g *types.Goal, changed *types.Type) {
	if !r.ShowsSolving() {
		return
	}
	if changed != nil {
		r.Restricted(changed)
	}
	kind := [...]Kind{types.Drop: Dropped, types.Decompose: Decomposed, types.Bind: Bound, types.CheckTrait: TraitChecked, types.Expand: Expanded}[move]
	r.add(Step{Kind: kind, Type: changed, Goal: g, Agenda: r.checker.Agenda, Constraints: r.Steps[r.Last()].Constraints})
}
