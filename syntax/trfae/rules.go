package trfae

import "backstep/syntax"

func evalRule(c syntax.Case) string {
	name := construct(c.Expr)
	_, isIf := c.Expr.(*syntax.If)
	switch {
	case isIf && c.Outcome == syntax.WasTrue:
		return "If_T"
	case isIf && c.Outcome == syntax.WasFalse:
		return "If_F"
	case c.Outcome == syntax.Failed: // the definition has no rule for a zero divisor
		return name + "_Zero"
	case c.Outcome == syntax.Propagated, c.Outcome == syntax.PropagatedLater:
		return name + "_Error"
	}
	return name
}

func typeRule(e syntax.Expr) string { return "τ-" + construct(e) }

func derived(op syntax.Op) string { return operations[op].desugaring }

var operations = map[syntax.Op]struct{ name, desugaring string }{
	syntax.Add: {name: "Add"}, syntax.Mul: {name: "Mul"}, syntax.Div: {name: "Div"},
	syntax.Mod: {name: "Mod"}, syntax.Eq: {name: "Eq"}, syntax.Lt: {name: "Lt"},

	syntax.Neg: {"Neg", "e * (-1)"},
	syntax.Sub: {"Sub", "e1 + (-e2)"},
	syntax.Not: {"Not", "if (e) false else true"},
	syntax.And: {"And", "if (e1) e2 else false"},
	syntax.Or:  {"Or", "if (e1) true else e2"},
	syntax.Ne:  {"Ne", "!(e1 == e2)"},
	syntax.Le:  {"Le", "(e1 < e2) || (e1 == e2)"},
	syntax.Gt:  {"Gt", "!(e1 <= e2)"},
	syntax.Ge:  {"Ge", "!(e1 < e2)"},
}

// construct returns the word that the rules for an expression are named after.
func construct(e syntax.Expr) string {
	switch e := e.(type) {
	case *syntax.Int:
		return "Num"
	case *syntax.Bool:
		return "Bool"
	case *syntax.Var:
		return "Id"
	case *syntax.Prim:
		return operations[e.Op].name
	case *syntax.If:
		return "If"
	case *syntax.Let:
		if function, ok := e.Value.(*syntax.Lambda); ok && function.Self != nil {
			return "Rec"
		}
		return "Val"
	case *syntax.Lambda:
		if e.Self != nil {
			return "Rec"
		}
		return "Fun"
	}
	return "App"
}
