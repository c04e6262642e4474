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
		switch s := d.Inference().Scene(d.typing.Step()); {
		case s.Equation != nil && d.solvesInSteps():
			return solvingRule(s), nil
		case s.Kind == infer.Generalized:
			return generalizingRule(s, d.program.Language.Rules.Context), nil
		}
		return typeRule(d.typing)
	}
	growth, err := d.Derivation(ctx)
	if err != nil {
		return Rule{}, err
	}
	return growth.Rule(), nil
}

// typeRule returns the typing rule of the step.
func typeRule(typing *move.Inference) (Rule, error) {
	const mostPremises, room = 16, 50
	lang, trace := typing.Language, typing.Trace()
	step := trace.Origin(typing.Step())
	m, turnstile := trace.At(step), lang.Rules.Context+" ⊢ "
	unknown := func(e syntax.Expr) string { return turnstile + derive.SourceTerm(lang, e, room) + " : ?" }

	added := m.Constraints.Added("=")
	rule := Rule{Name: m.Rule, Conclusion: RuleLine{Filled: unknown(m.Expr), State: JudgementCurrent}}
	switch {
	case move.Concludes(m.Event):
		rule.Conclusion.Filled = turnstile + m.Judgement
		if len(added) > 0 && lang.Typing.Has(syntax.DeferredSolving) && !lang.Typing.Has(syntax.TypeDirected) {
			rule.Conclusion.Filled += " | {" + syntax.Shorten(strings.Join(added, "; "), 4*room) + "}"
		}
	case m.Kind == infer.Failed && m.Equation != nil && !lang.Typing.Has(syntax.DeferredSolving):
		rule.Conclusion.State = JudgementRaised // the premises do not fit the rule
	case m.Kind != infer.Entered && m.Kind != infer.Assumed:
		return Rule{}, errors.New("this step applies no typing rule")
	}

	var schema derive.Schema
	parts, finished := derive.TypingPremises(lang, m.Expr), trace.Premises(step)
	if len(parts) <= mostPremises {
		schema = derive.TypingSchema(lang, m.Expr)
	}
	for i, part := range parts[:min(len(parts), mostPremises)] {
		line := RuleLine{Filled: unknown(part), State: JudgementPending}
		if j, ok := concluded(lang, finished, part, i); ok {
			line = RuleLine{Filled: turnstile + j.Span.Brief(room) + " : " + j.Type, State: JudgementFinished}
		}
		if _, isCall := m.Expr.(*syntax.Apply); m.Kind == infer.Failed && (isCall || part.At().Span == m.Span) {
			line.State = JudgementRaised
		}
		if i < len(schema.Premises) {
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
	if len(added) > 0 && lang.Typing.Has(syntax.TypeDirected) {
		rule.Premises = append(rule.Premises, RuleLine{Schema: "its type = what is expected", Filled: syntax.Shorten(strings.Join(added, "; "), 4*room), State: JudgementPending})
	}
	rule.Conclusion.Schema = syntax.Shorten(schema.Conclusion, 4*room)
	return rule, nil
}

// concluded finds the judgement about the ith part of a rule. Where types are declared,
// parts are not always typed in the order in which they are written.
func concluded(lang *syntax.Language, finished []infer.Judgement, part syntax.Expr, i int) (infer.Judgement, bool) {
	if lang.Typing.Has(syntax.TypeDirected) {
		for declare, ok := part.(*syntax.Declare); ok; declare, ok = part.(*syntax.Declare) {
			part = declare.Body
		}
		i = slices.IndexFunc(finished, func(j infer.Judgement) bool { return j.Expr == part })
	}
	if i < 0 || i >= len(finished) {
		return infer.Judgement{}, false
	}
	return finished[i], true
}
