package engine

import (
	"context"
	"errors"
	"slices"
	"strings"

	"backstep/engine/internal/derive"
	"backstep/engine/internal/move"
	"backstep/infer"
	"backstep/syntax"
)

// Rule returns the rule of evaluation or of typing that the position is applying.
func (d *Debugger) Rule(ctx context.Context) (Rule, error) {
	if d.view == Types {
		return typeRule(d.typing)
	}
	growth, err := d.Derivation(ctx)
	if err != nil {
		return Rule{}, err
	}
	return growth.Rule(), nil
}

// typeRule returns the rule of the step, or while solving, the one that asked for the constraint.
func typeRule(typing *move.Inference) (Rule, error) {
	const mostPremises, room = 16, 50
	lang, trace := typing.Language, typing.Trace()
	step := trace.Origin(typing.Step())
	m, turnstile := trace.At(step), lang.Rules.Context+" ⊢ "
	unknown := func(e syntax.Expr) string { return turnstile + derive.SourceTerm(lang, e, room) + " : ?" }

	rule := Rule{Name: m.Rule, Conclusion: RuleLine{Filled: unknown(m.Expr), State: JudgementCurrent}}
	switch {
	case move.Concludes(m.Event):
		rule.Conclusion.Filled = turnstile + m.Judgement
		if added := m.Constraints.Added("="); len(added) > 0 && lang.Typing.Has(syntax.DeferredSolving) {
			rule.Conclusion.Filled += " | {" + syntax.Shorten(strings.Join(added, "; "), 4*room) + "}"
		}
	case m.Kind == infer.Failed && m.Equation != nil && !lang.Typing.Has(syntax.DeferredSolving):
		rule.Conclusion.State = JudgementRaised // the premises do not fit the rule
	case m.Kind != infer.Entered && m.Kind != infer.Assumed:
		return Rule{}, errors.New("this step applies no typing rule")
	}

	var schema derive.Schema
	parts, finished := derive.TypingPremises(m.Expr), finishedPremises(typing, step)
	if len(parts) <= mostPremises {
		schema = derive.TypingSchema(lang, m.Expr)
	}
	for i, part := range parts[:min(len(parts), mostPremises)] {
		line := RuleLine{Filled: unknown(part), State: JudgementPending}
		if i < len(finished) {
			line = RuleLine{Filled: turnstile + trace.At(finished[i]).Judgement, State: JudgementFinished}
		}
		if _, isCall := m.Expr.(*syntax.Apply); m.Kind == infer.Failed && (isCall || part.At().Span == m.Span) {
			line.State = JudgementRaised
		}
		if schema.Premises != nil {
			line.Schema = syntax.Shorten(schema.Premises[i], 4*room)
		}
		rule.Premises = append(rule.Premises, line)
	}
	if len(parts) > mostPremises {
		rule.Premises = append(rule.Premises, RuleLine{Filled: "…", State: JudgementOmitted})
	}
	side := RuleLine{Schema: schema.Side, State: JudgementPending}
	if len(m.Fresh) > 0 {
		side.Filled, side.State = "new: "+strings.Join(m.Fresh, ", "), JudgementFinished
	}
	if side.Schema != "" || side.Filled != "" {
		rule.Premises = append(rule.Premises, side)
	}
	rule.Conclusion.Schema = syntax.Shorten(schema.Conclusion, 4*room)
	return rule, nil
}

// finishedPremises returns the steps that concluded premises of the rule at a step.
func finishedPremises(typing *move.Inference, last int) (steps []int) {
	at := typing.Trace().Event(last)
	if at.Kind == infer.Entered || len(syntax.Children(at.Expr)) == 0 {
		return nil
	}
	// A call concludes once for each argument, from the two conclusions before.
	_, isCall := at.Expr.(*syntax.Apply)
	depth := at.Depth + 1
	if isCall && move.Concludes(at) && !typing.HasEntry(last) {
		depth = at.Depth
	}
	for step := last - 1; step > 0 && (!isCall || len(steps) < 2); step-- {
		e := typing.Trace().Event(step)
		if e.Kind == infer.Entered && e.Expr == at.Expr {
			break
		}
		if move.Concludes(e) && e.Depth == depth {
			steps = append(steps, step)
		}
	}
	slices.Reverse(steps)
	return steps
}
