package lrec

import "backstep/syntax"

// The definition leaves its rules unnamed, so these names are Backstep's.
func evalRule(c syntax.Case) string {
	name := "E-" + construct(c.Expr)
	switch c.Outcome {
	case syntax.WasTrue:
		return name + "True"
	case syntax.WasFalse:
		return name + "False"
	case syntax.CalledFunction:
		return name + "Lam"
	case syntax.CalledRecursive:
		return name + "Rec"
	case syntax.Undecided, syntax.Evaluated, syntax.ShortCircuited, syntax.PartlyApplied,
		syntax.Failed, syntax.Propagated, syntax.PropagatedLater, syntax.Caught:
	}
	return name
}

func typeRule(e syntax.Expr) string { return "T-" + construct(e) }

var opNames = map[syntax.Op]string{syntax.Add: "Plus", syntax.Mul: "Times", syntax.Eq: "Eq"}

// construct returns the word that the rules for an expression are named after.
func construct(e syntax.Expr) string {
	switch e := e.(type) {
	case *syntax.Int:
		return "Num"
	case *syntax.Bool:
		return "Bool"
	case *syntax.Var:
		return "Var"
	case *syntax.Prim:
		return opNames[e.Op]
	case *syntax.If:
		return "If"
	case *syntax.Let:
		return "Let"
	case *syntax.Lambda:
		if e.Self != nil {
			return "Rec"
		}
		return "Lam"
	}
	return "App"
}
