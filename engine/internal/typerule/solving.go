package typerule

import (
	"cmp"
	"slices"
	"strings"

	"backstep/engine/internal/derive"
	"backstep/infer"
	"backstep/syntax"
)

// The rules of unification are written as the typing rules are. Over the bar is the equation
// in hand, with any condition on it, and under the bar is what takes its place.

// solvingRule returns the rule that a step applies to the equation in hand.
func solvingRule(s infer.Scene) derive.Rule {
	const room = 200
	hand := s.Constraints.Row(0)
	line := func(schema, filled string) derive.Line {
		return derive.Line{Schema: schema, Filled: syntax.Shorten(filled, room), State: derive.Finished}
	}
	equation, added := hand.Left+" = "+hand.Right, strings.Join(s.Constraints.Added("="), ",  ")
	other := hand.Right // the side that is not the variable
	if hand.Left != s.Variable {
		other = hand.Left
	}
	rule := derive.Rule{Name: s.Rule}
	switch {
	case s.Equation.Trait && s.Kind == infer.Failed:
		rule.Premises = []derive.Line{line("T must have a trait", equation)}
		rule.Conclusion = line("failure: it cannot", "failure")
	case s.Equation.Trait:
		rule.Premises = []derive.Line{line("T must have a trait", equation)}
		rule.Conclusion = line("its parts must, or a variable takes it on", cmp.Or(added, "nothing more to check"))
	case s.Kind == infer.Dropped:
		rule.Name, rule.Premises = "Drop (delete)", []derive.Line{line("T = T", equation)}
		rule.Conclusion = line("nothing", "nothing")
	case s.Kind == infer.Bound:
		rule.Premises = []derive.Line{line("X = T, or T = X", equation), line("X does not occur in T", s.Variable+" does not occur in "+other)}
		rule.Conclusion = line("X ↦ T, everywhere", s.Variable+" ↦ "+s.Value)
	case s.Kind == infer.Failed && s.Variable != "":
		rule.Premises = []derive.Line{line("X = T, or T = X", equation), line("X occurs inside T", s.Variable+" occurs inside "+other)}
		rule.Conclusion = line("failure", "failure")
	case s.Rule == "Clash":
		rule.Premises = []derive.Line{line("C(…) = D(…)", equation), line("C and D differ", markedLabel(s.Equation.Left)+" and "+markedLabel(s.Equation.Right)+" differ")}
		rule.Conclusion = line("failure", "failure")
	case s.Kind == infer.Failed:
		rule.Premises = []derive.Line{line("X = T, and T is declared after X is made", equation)}
		rule.Conclusion = line("failure", "failure")
	case s.Rule == "Decompose":
		rule.Premises = []derive.Line{line("C(S1, …, Sn) = C(T1, …, Tn)", equation)}
		rule.Conclusion = line("S1 = T1,  …,  Sn = Tn", added)
	default:
		rule.Premises = []derive.Line{line("A = T, and A abbreviates S", equation)}
		rule.Conclusion = line("S = T", added)
	}
	if rule.Conclusion.State = derive.Current; s.Kind == infer.Failed {
		rule.Conclusion.State = derive.Raised
	}
	return rule
}

// markedLabel returns the constructor at the part of a type that is being matched.
func markedLabel(t *infer.Tree) string {
	if t.Marked {
		return t.Label
	}
	for _, child := range t.Children {
		if label := markedLabel(child); label != "" {
			return label
		}
	}
	return ""
}

// generalizingRule returns the part of the rule for `let` that makes a scheme, for the first name.
func generalizingRule(s infer.Scene, gamma string) derive.Rule {
	last := slices.IndexFunc(s.Working, func(row infer.Row) bool { return row.Left == "scheme" })
	solved, general := "", "none"
	for _, row := range s.Working[:last] {
		switch row.Left {
		case "generalise":
			general = row.Right
		case "collected", "gives":
			solved = row.Right
		}
	}
	return derive.Rule{Name: s.Rule,
		Premises: []derive.Line{
			{Schema: "T, once solved", Filled: solved, State: derive.Finished},
			{Schema: "X… in T, not in " + gamma, Filled: general, State: derive.Finished},
		},
		Conclusion: derive.Line{Schema: "x : ∀X…. T", Filled: s.Working[last].Right, State: derive.Current}}
}
