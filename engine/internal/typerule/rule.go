// Package typerule writes a step of type inference as a textbook would: as the rule that it
// applies, and as the derivation so far. It does for types what derive does for evaluation.
// Start at At.
package typerule

import (
	"errors"
	"slices"
	"strings"

	"backstep/engine/internal/derive"
	"backstep/engine/internal/move"
	"backstep/infer"
	"backstep/syntax"
)

// At returns the rule of typing or of unification that a position is applying.
func At(typing *move.Inference) (derive.Rule, error) {
	switch s := typing.Trace().Scene(typing.Step()); {
	case s.Equation != nil && typing.SolvesInSteps():
		return solvingRule(s), nil
	case s.Kind == infer.Generalized:
		return generalizingRule(s, typing.Language.Rules.Context), nil
	}
	return typeRule(typing)
}

// typeRule returns the typing rule of the step.
func typeRule(typing *move.Inference) (derive.Rule, error) {
	const mostPremises, room = 16, 50
	lang, trace := typing.Language, typing.Trace()
	step := trace.Origin(typing.Step())
	m, turnstile := trace.At(step), lang.Rules.Context+" ⊢ "
	unknown := func(e syntax.Expr) string { return turnstile + derive.SourceTerm(lang, e, room) + " : ?" }

	added := m.Constraints.Added("=")
	rule := derive.Rule{Name: m.Rule, Conclusion: derive.Line{Filled: unknown(m.Expr), State: derive.Current}}
	switch {
	case move.Concludes(m.Event):
		rule.Conclusion.Filled = turnstile + m.Judgement
		if len(added) > 0 && lang.Typing.Has(syntax.DeferredSolving) && !lang.Typing.Has(syntax.TypeDirected) {
			rule.Conclusion.Filled += " | {" + syntax.Shorten(strings.Join(added, "; "), 4*room) + "}"
		}
	case m.Kind == infer.Failed && m.Equation != nil && !lang.Typing.Has(syntax.DeferredSolving):
		rule.Conclusion.State = derive.Raised // the premises do not fit the rule
	case m.Kind != infer.Entered && m.Kind != infer.Assumed:
		return derive.Rule{}, errors.New("this step applies no typing rule")
	}

	var schema derive.Schema
	parts, finished := derive.TypingPremises(lang, m.Expr), trace.Premises(step)
	if len(parts) <= mostPremises {
		schema = derive.TypingSchema(lang, m.Expr)
	}
	for i, part := range parts[:min(len(parts), mostPremises)] {
		line := derive.Line{Filled: unknown(part), State: derive.Pending}
		if j, ok := concluded(lang, finished, part, i); ok {
			line = derive.Line{Filled: turnstile + j.Span.Brief(room) + " : " + j.Type, State: derive.Finished}
		}
		if _, isCall := m.Expr.(*syntax.Apply); m.Kind == infer.Failed && (isCall || part.At().Span == m.Span) {
			line.State = derive.Raised
		}
		if i < len(schema.Premises) {
			line.Schema = syntax.Shorten(schema.Premises[i], 4*room)
		}
		rule.Premises = append(rule.Premises, line)
	}
	if len(parts) > mostPremises {
		rule.Premises = append(rule.Premises, derive.Line{Filled: "…", State: derive.Omitted})
	}
	side := derive.Line{Schema: schema.Side, State: derive.Pending}
	if len(m.Fresh) > 0 {
		side.Filled, side.State = "new: "+strings.Join(m.Fresh, ", "), derive.Finished
	}
	if side.Schema != "" || side.Filled != "" {
		rule.Premises = append(rule.Premises, side)
	}
	if len(added) > 0 && lang.Typing.Has(syntax.TypeDirected) {
		rule.Premises = append(rule.Premises, derive.Line{Schema: "its type = what is expected", Filled: syntax.Shorten(strings.Join(added, "; "), 4*room), State: derive.Pending})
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
