package trace

import "backstep/syntax"

// A Judgement is a node of the typing derivation, and the steps that it lasts for.
type Judgement struct {
	Expr       syntax.Expr
	Span       syntax.Span // less than that of Expr for the `f a` of `f a b`
	Begin, End int         // End is 0 if inference fails first
	Premises   []*Judgement
	Below      *Judgement // the conclusion that it is a premise of
	Depth      int
	Size       int // how many judgements are above it
}

// ConcludedBy reports whether the judgement has its type after step n.
func (j *Judgement) ConcludedBy(n int) bool { return j.End > 0 && j.End <= n }

// Judgements is the whole derivation, as far as inference gets.
type Judgements struct {
	Root  *Judgement // nil if no rule is applied
	of    map[syntax.Expr]*Judgement
	endAt map[int]*Judgement
	names map[*syntax.Pattern]Owner
}

// Judgements returns the derivation.
func (t *Trace) Judgements() *Judgements {
	t.indexJudgements.Do(t.findJudgements)
	return &t.judgements
}

func (t *Trace) findJudgements() {
	all := Judgements{of: map[syntax.Expr]*Judgement{}, endAt: map[int]*Judgement{}, names: map[*syntax.Pattern]Owner{}}
	ground := &Judgement{}
	open := ground
	for n, s := range t.Steps {
		switch {
		case s.Kind == Assumed:
			for _, b := range s.Names {
				all.names[b.Pattern] = Owner{b.Pattern.Span, b, b.Type, n}
			}
		case s.Concludes() && s.Expr == open.Expr && s.Partial():
			part := &Judgement{Expr: s.Expr, Span: s.Span, Begin: open.Begin, End: n, Premises: open.Premises, Below: open}
			for _, premise := range part.Premises {
				premise.Below = part
			}
			open.Premises, all.endAt[n] = []*Judgement{part}, part
		case s.Concludes() && s.Expr == open.Expr:
			open.End, all.endAt[n], open = n, open, open.Below
		case s.Concludes() || s.Kind == Entered:
			j := &Judgement{Expr: s.Expr, Span: s.Span, Begin: n, Below: open}
			if open.Premises, all.of[s.Expr] = append(open.Premises, j), j; s.Kind == Entered {
				open = j
			} else {
				j.End, all.endAt[n] = n, j
			}
		}
	}
	if len(ground.Premises) > 0 {
		all.Root = ground.Premises[0]
		all.Root.Below = nil
		all.Root.measure()
	}
	t.judgements = all
}

// measure sets the depths and sizes. It does not recurse, since a program is as deep as it is long.
func (j *Judgement) measure() {
	order := []*Judgement{j}
	for i := 0; i < len(order); i++ {
		for _, premise := range order[i].Premises {
			premise.Depth, order = order[i].Depth+1, append(order, premise)
		}
	}
	for i := len(order) - 1; i > 0; i-- {
		order[i].Below.Size += order[i].Size + 1
	}
}

// Judgement returns the judgement that the step is about. While solving, that is
// the one whose rule asked for the constraint. It is nil if there is no derivation.
func (v View) Judgement() *Judgement {
	all, step := v.Judgements(), v.Origin(int(v.Now))
	if j := all.endAt[step]; j != nil {
		return j
	}
	if j := all.of[v.Steps[step].Expr]; j != nil {
		return j
	}
	// The step has failed at a leaf, which is a part of the last judgement left open.
	j := all.Root
	for j != nil && len(j.Premises) > 0 && j.Premises[len(j.Premises)-1].End == 0 {
		j = j.Premises[len(j.Premises)-1]
	}
	return j
}
