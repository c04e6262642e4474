package trace

import (
	"cmp"

	"backstep/infer/internal/blame"
	"backstep/infer/internal/check"
	"backstep/infer/internal/types"
	"backstep/syntax"
)

// A recorder observes a checker, and writes the trace.
type recorder struct {
	*Trace
	checker *check.Checker
	context *scope // Γ
	taken   types.Pool[step]
}

// Record infers the type of a program, and keeps every step. If the program has
// no type, the last step is Failed.
func Record(lang *syntax.Language, e syntax.Expr) *Trace {
	t := &Trace{lang: lang, program: e, rows: map[*types.Type]int{}, steps: []*step{{kind: Started, expr: e, span: e.At().Span}}}
	r := &recorder{Trace: t}
	c := check.New(lang, e, r)
	r.checker = c
	failed := c.Run()
	t.constraints, t.err = c.Constraints, blame.Explain(c, failed)
	if f, ok := failed.(*check.Unsolvable); ok {
		t.clash = f.Clash
		r.note(step{kind: Failed, goal: f.Clash.Goal, agenda: c.Agenda})
	} else if failed != nil {
		r.note(step{kind: Failed, span: t.err.Span})
	} else {
		r.note(step{kind: Finished, typ: c.Result.Type})
	}
	t.findProgramType()
	return t
}

// note records a step of the rule being applied.
func (r *recorder) note(s step) {
	c := r.checker
	s.expr, s.depth, s.constraints = cmp.Or(c.Rule, c.Program), max(0, c.Depth), int32(len(c.Constraints))
	if s.span.Source == nil {
		s.span = s.expr.At().Span
	}
	r.add(s)
}

func (r *recorder) add(s step) {
	s.variables, s.solved, s.listed, s.context = int32(len(r.variables)), int32(r.checker.Solved), int32(len(r.listed)), r.context
	r.steps = append(r.steps, r.taken.Add(s))
}

func (r *recorder) Now() types.Instant        { return types.Instant(len(r.steps)) }
func (r *recorder) Made(v *types.Type)        { r.variables = append(r.variables, v) }
func (r *recorder) Extended(b *check.Binding) { r.context = r.context.extend(b) }
func (r *recorder) Retracted()                { r.context = r.context.outer }

// Restricted gives a variable a row in the substitution, unless it has one.
func (r *recorder) Restricted(v *types.Type) {
	if _, listed := r.rows[v]; !listed && r.showsSolving() {
		r.rows[v] = len(r.listed)
		r.listed = append(r.listed, v)
	}
}

func (r *recorder) Entered() {
	if hasPremises(r.checker.Rule) {
		r.note(step{kind: Entered})
	}
}

func (r *recorder) Concluded(span syntax.Span, t *types.Type, name *check.Binding) {
	s := step{kind: Concluded, span: span, typ: t}
	if name != nil {
		if s.names = []*check.Binding{name}; name.Polymorphic() {
			s.kind = Instantiated
		}
	}
	r.note(s)
}

func (r *recorder) Matched(span syntax.Span, value *types.Type, names []*check.Binding) {
	r.note(step{kind: Assumed, span: span, names: names, typ: value})
}

// Assumed is a step only if it brings a name, a variable or a constraint.
func (r *recorder) Assumed(span syntax.Span, names []*check.Binding) {
	last := r.steps[r.Last()]
	if len(names) > 0 || int(last.variables) < len(r.variables) || int(last.constraints) < len(r.checker.Constraints) {
		r.note(step{kind: Assumed, span: span, names: names})
	}
}

func (r *recorder) Generalized(span syntax.Span, names []*check.Binding) {
	if len(names) > 0 {
		r.note(step{kind: Generalized, span: span, names: names})
	}
}

// Solving begins at the end of the program, which then has a type, or at the end of a declaration.
func (r *recorder) Solving() {
	if !r.showsSolving() {
		return
	}
	s := step{kind: Solving, typ: r.checker.Result.Type}
	if s.typ == nil {
		s.span = r.checker.Rule.(*syntax.Let).Decl
	}
	r.note(s)
}

func (r *recorder) Moved(move types.Move, g *types.Goal, changed *types.Type) {
	if !r.showsSolving() {
		return
	}
	if changed != nil {
		r.Restricted(changed)
	}
	kind := [...]EventKind{types.Drop: Dropped, types.Decompose: Decomposed, types.Bind: Bound, types.CheckTrait: TraitChecked}[move]
	r.add(step{kind: kind, typ: changed, goal: g, agenda: r.checker.Agenda, constraints: r.steps[r.Last()].constraints})
}
