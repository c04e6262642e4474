package ml

import "backstep/syntax"

// Symbol returns an operator as the names of rules spell it, or "".
func Symbol(op syntax.Op) string { return symbols[op] }

var symbols = map[syntax.Op]string{
	syntax.Add: "+", syntax.Sub: "-", syntax.Mul: "*", syntax.Div: "÷", syntax.Neg: "-(unary)",
	syntax.Eq: "=", syntax.Ne: "≠", syntax.Lt: "<", syntax.Le: "≤", syntax.Gt: ">", syntax.Ge: "≥",
	syntax.And: "∧", syntax.Or: "∨",
}

// Construct returns the word that the rules for a shared construct are named
// after, or "" for any other.
func Construct(e syntax.Expr) string {
	switch e.(type) {
	case *syntax.Int:
		return "Num"
	case *syntax.Bool:
		return "Bool"
	case *syntax.Char:
		return "Char"
	case *syntax.String:
		return "String"
	case *syntax.Nil:
		return "Nil"
	case *syntax.Var:
		return "Ident"
	case *syntax.Builtin:
		return "Builtin"
	case *syntax.If:
		return "If"
	case *syntax.Raise:
		return "Raise"
	case *syntax.Lambda:
		return "Fn"
	case *syntax.Apply:
		return "App"
	case *syntax.Let:
		return "Let"
	case *syntax.List:
		return "ListLiteral"
	case *syntax.Range:
		return "Range"
	case *syntax.Comprehension:
		return "Comprehension"
	}
	return ""
}

// Truth returns "True" or "False" for a test that is decided, and otherwise "".
func Truth(outcome syntax.Outcome) string {
	switch outcome {
	case syntax.WasTrue:
		return "True"
	case syntax.WasFalse:
		return "False"
	}
	return ""
}

// Inequality names the rule for < ≤ > or ≥, without its "BS-".
func Inequality(c syntax.Case) string {
	switch {
	case Truth(c.Outcome) == "":
		return "Ineq"
	case c.Left == syntax.IntShape:
		return "IneqNum" + Truth(c.Outcome)
	case c.Left == syntax.CharShape:
		return "IneqChar" + Truth(c.Outcome)
	case c.Left == syntax.NilShape && c.Right == syntax.NilShape:
		return Symbol(c.Op) + "Nil"
	case c.Left == syntax.NilShape:
		return Symbol(c.Op) + "NilList"
	case c.Right == syntax.NilShape:
		return Symbol(c.Op) + "ListNil"
	case c.SameHeads:
		return "IneqListTail"
	}
	return "IneqListHead"
}
