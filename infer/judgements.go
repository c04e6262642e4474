package infer

import (
	"slices"

	"backstep/infer/internal/trace"
	"backstep/syntax"
)

// A Judgement is a row of the typing derivation as an outline, with each conclusion before its premises.
type Judgement struct {
	Expr  syntax.Expr
	Span  syntax.Span // less than that of Expr for the `f a` of `f a b`
	Rule  string
	Type  string // as it stands; "" until the rule concludes
	Depth int
	// Step is the one that concludes it, or begins it if it is never concluded. No two rows have the same.
	Step           int
	Begun, Current bool
	Folded         int // how many judgements above it have no row
}

// Judgements returns the derivation as it has grown by step n, around the judgement that
// the step is about. The way down to that one is unfolded and all else is folded, except
// that it is the other way round for a row whose Step is turned.
func (t *Trace) Judgements(n int, turned map[int]bool) []Judgement {
	const mostLevels, mostPremises, mostRows, small = 60, 20, 1000, 8
	v := view{t.record.At(n)}
	current := v.Judgement()
	if current == nil {
		return nil
	}
	top, towards := current, map[*trace.Judgement]*trace.Judgement{current: nil}
	for ; top.Below != nil && len(towards) < mostLevels; top = top.Below {
		towards[top.Below] = top
	}
	var rows []Judgement
	var list func(j *trace.Judgement, unfolded bool)
	list = func(j *trace.Judgement, unfolded bool) {
		row := Judgement{Expr: j.Expr, Span: j.Span, Rule: v.Lang.Rules.Type(j.Expr), Depth: j.Depth, Step: max(j.Begin, j.End),
			Begun: j.Begin <= n, Current: j == current}
		if j.ConcludedBy(n) {
			row.Type, row.Folded = v.row(v.Steps[j.End].Type, v.Now), j.Size
		}
		next, onTheWay := towards[j]
		if unfolded = unfolded || onTheWay; unfolded == turned[row.Step] || !row.Begun || len(rows) > mostRows {
			rows = append(rows, row)
			return
		}
		first := max(0, slices.Index(j.Premises, next)-mostPremises/2)
		premises := j.Premises[first:min(len(j.Premises), first+mostPremises)]
		for _, premise := range premises {
			row.Folded = max(0, row.Folded-premise.Size-1)
		}
		rows = append(rows, row)
		for _, premise := range premises {
			list(premise, unfolded && next == nil && j.Size <= small)
		}
	}
	list(top, true)
	return rows
}

// Premises returns the premises that are concluded by step n, of the rule that the step is
// about. Their types are as they stand then.
func (t *Trace) Premises(n int) (rows []Judgement) {
	const most = 100
	v := view{t.record.At(n)}
	j := v.Judgement()
	if j == nil || j.Expr != t.Event(n).Expr {
		return nil
	}
	for _, premise := range j.Premises[:min(len(j.Premises), most)] {
		if premise.ConcludedBy(n) {
			rows = append(rows, Judgement{Expr: premise.Expr, Span: premise.Span, Type: v.row(v.Steps[premise.End].Type, v.Now)})
		}
	}
	return rows
}
