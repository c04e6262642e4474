package infer

import (
	"cmp"

	"backstep/syntax"
)

// A recorder observes a checker, and writes the trace.
type recorder struct {
	*Trace
	checker *checker
	context *scope // Γ
	taken   pool[step]
}

// Record infers the type of a program, and keeps every step. If the program has
// no type, the last step is Failed.
func Record(lang *syntax.Language, e syntax.Expr) *Trace {
	t := &Trace{lang: lang, program: e, rows: map[*Type]int{}, steps: []*step{{kind: Started, expr: e, span: e.At().Span}}}
	r := &recorder{Trace: t}
	c := newChecker(lang, e, r)
	r.checker = c
	failed := c.run()
	t.constraints, t.err = c.constraints, explain(c, failed)
	if f, ok := failed.(*unsolvable); ok {
		t.clash = f.clash
		r.note(step{kind: Failed, goal: f.clash.goal, agenda: c.agenda})
	} else if failed != nil {
		r.note(step{kind: Failed, span: t.err.Span})
	} else {
		r.note(step{kind: Finished, typ: c.result.Type})
	}
	t.findProgramType()
	return t
}

// note records a step of the rule being applied.
func (r *recorder) note(s step) {
	c := r.checker
	s.expr, s.depth, s.constraints = cmp.Or(c.rule, c.program), max(0, c.depth), int32(len(c.constraints))
	if s.span.Source == nil {
		s.span = s.expr.At().Span
	}
	r.add(s)
}

func (r *recorder) add(s step) {
	s.variables, s.solved, s.listed, s.context = int32(len(r.variables)), int32(r.checker.solved), int32(len(r.listed)), r.context
	r.steps = append(r.steps, r.taken.add(s))
}

func (r *recorder) Now() instant        { return instant(len(r.steps)) }
func (r *recorder) Made(v *Type)        { r.variables = append(r.variables, v) }
func (r *recorder) Extended(b *binding) { r.context = r.context.extend(b) }
func (r *recorder) Retracted()          { r.context = r.context.outer }

// Restricted gives a variable a row in the substitution, unless it has one.
func (r *recorder) Restricted(v *Type) {
	if _, listed := r.rows[v]; !listed && r.showsSolving() {
		r.rows[v] = len(r.listed)
		r.listed = append(r.listed, v)
	}
}

func (r *recorder) Entered() {
	if hasPremises(r.checker.rule) {
		r.note(step{kind: Entered})
	}
}

func (r *recorder) Concluded(span syntax.Span, t *Type, name *binding) {
	s := step{kind: Concluded, span: span, typ: t}
	if name != nil {
		if s.names = []*binding{name}; name.polymorphic() {
			s.kind = Instantiated
		}
	}
	r.note(s)
}

func (r *recorder) Matched(span syntax.Span, value *Type, names []*binding) {
	r.note(step{kind: Assumed, span: span, names: names, typ: value})
}

// Assumed is a step only if it brings a name, a variable or a constraint.
func (r *recorder) Assumed(span syntax.Span, names []*binding) {
	last := r.steps[r.Last()]
	if len(names) > 0 || int(last.variables) < len(r.variables) || int(last.constraints) < len(r.checker.constraints) {
		r.note(step{kind: Assumed, span: span, names: names})
	}
}

func (r *recorder) Generalized(span syntax.Span, names []*binding) {
	if len(names) > 0 {
		r.note(step{kind: Generalized, span: span, names: names})
	}
}

// Solving begins at the end of the program, which then has a type, or at the end of a declaration.
func (r *recorder) Solving() {
	if !r.showsSolving() {
		return
	}
	s := step{kind: Solving, typ: r.checker.result.Type}
	if s.typ == nil {
		s.span = r.checker.rule.(*syntax.Let).Decl
	}
	r.note(s)
}

func (r *recorder) Moved(move move, g *goal, changed *Type) {
	if !r.showsSolving() {
		return
	}
	if changed != nil {
		r.Restricted(changed)
	}
	kind := [...]EventKind{drop: Dropped, decompose: Decomposed, bindVariable: Bound, checkTrait: TraitChecked}[move]
	r.add(step{kind: kind, typ: changed, goal: g, agenda: r.checker.agenda, constraints: r.steps[r.Last()].constraints})
}
