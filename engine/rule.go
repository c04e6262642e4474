package engine

import (
	"context"
	"errors"
	"slices"
	"strings"

	"backstep/infer"
	"backstep/syntax"
)

// Rule returns the rule of evaluation or of typing that the position is applying.
func (d *Debugger) Rule(ctx context.Context) (Rule, error) {
	if d.view == Types {
		return d.typeRule()
	}
	growth, err := d.Derivation(ctx)
	if err != nil {
		return Rule{}, err
	}
	return growth.Rule(), nil
}

// typeRule has no lines with metavariables, only the ones filled in.
func (d *Debugger) typeRule() (Rule, error) {
	const mostPremises, room = 16, 50
	trace := d.Inference()
	m, turnstile := trace.At(d.typeStep), d.program.Language.Rules.Context+" ⊢ "
	unknown := func(e syntax.Expr) string { return turnstile + e.At().Span.Brief(room) + " : ?" }
	rule := Rule{Name: m.Rule}
	switch {
	case m.Kind == infer.Entered || m.Kind == infer.Assumed:
		parts := syntax.Children(m.Expr)
		for _, part := range parts[:min(len(parts), mostPremises)] {
			rule.Premises = append(rule.Premises, RuleLine{Filled: unknown(part), State: JudgementPending})
		}
		rule.Conclusion = RuleLine{Filled: unknown(m.Expr), State: JudgementCurrent}
		return rule, nil
	case !concludes(m.Event):
		return rule, errors.New("this step applies no typing rule")
	}

	// An application concludes once for each argument, from the two conclusions before.
	depth, wanted := m.Depth+1, min(len(syntax.Children(m.Expr)), mostPremises)
	if _, isApply := m.Expr.(*syntax.Apply); isApply {
		if wanted = 2; !d.hasEntry(m.Event) {
			depth = m.Depth
		}
	}
	for step := d.typeStep - 1; step > 0 && len(rule.Premises) < wanted; step-- {
		if e := trace.Event(step); concludes(e) && e.Depth == depth {
			rule.Premises = append(rule.Premises, RuleLine{Filled: turnstile + trace.At(step).Judgement, State: JudgementFinished})
		}
	}
	slices.Reverse(rule.Premises)
	if len(m.Fresh) > 0 {
		rule.Premises = append(rule.Premises, RuleLine{Filled: "new: " + strings.Join(m.Fresh, ", "), State: JudgementFinished})
	}
	rule.Conclusion = RuleLine{Filled: turnstile + m.Judgement, State: JudgementCurrent}
	if added := m.Constraints.Added("="); len(added) > 0 && d.program.Language.Typing.Inferred {
		rule.Conclusion.Filled += " | {" + syntax.Shorten(strings.Join(added, "; "), 4*room) + "}"
	}
	return rule, nil
}
