package ml

import "backstep/syntax"

// OpName returns an operation as the names of rules spell it. No built-in function
// is in both dialects, so one table serves.
func OpName(op syntax.Op) string { return opNames[op] }

var opNames = map[syntax.Op]string{
	syntax.Add: "+", syntax.Sub: "-", syntax.Mul: "*", syntax.Div: "÷", syntax.Neg: "-(unary)",
	syntax.Eq: "=", syntax.Ne: "≠", syntax.Lt: "<", syntax.Le: "≤", syntax.Gt: ">", syntax.Ge: "≥",
	syntax.And: "∧", syntax.Or: "∨", syntax.Cons: "List",
	syntax.Head: "Head", syntax.Tail: "Tail", syntax.IsEmpty: "Empty", syntax.Output: "Output",
	syntax.Get: "Get", syntax.Set: "Set", syntax.Stack: "Stacked", syntax.Distort: "Distorted",
}

// Construct returns the word that the rules for a shared construct are named
// after, or "" for any other.
func Construct(e syntax.Expr) string {
	switch e := e.(type) {
	case *syntax.Prim:
		return opNames[e.Op]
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
	if outcome == syntax.WasTrue {
		return "True"
	}
	if outcome == syntax.WasFalse {
		return "False"
	}
	return ""
}

// Operation names the evaluation rule of a built-in operation, without its "BS-".
// The dialects tell the rules for = apart in their own ways.
func Operation(c syntax.Case, equality func(syntax.Case) string) string {
	name := opNames[c.Op]
	switch {
	case c.Op == syntax.Lt, c.Op == syntax.Le, c.Op == syntax.Gt, c.Op == syntax.Ge:
		return inequality(c)
	case c.Op == syntax.Eq && c.Outcome != syntax.Undecided:
		return name + equality(c)
	case c.Op == syntax.Div && c.Outcome == syntax.Failed:
		return name + "Zero"
	}
	return name + Truth(c.Outcome)
}

func inequality(c syntax.Case) string {
	switch {
	case Truth(c.Outcome) == "":
		return "Ineq"
	case c.Left == syntax.IntShape:
		return "IneqNum" + Truth(c.Outcome)
	case c.Left == syntax.CharShape:
		return "IneqChar" + Truth(c.Outcome)
	case c.Left == syntax.NilShape && c.Right == syntax.NilShape:
		return opNames[c.Op] + "Nil"
	case c.Left == syntax.NilShape:
		return opNames[c.Op] + "NilList"
	case c.Right == syntax.NilShape:
		return opNames[c.Op] + "ListNil"
	case c.SameHeads:
		return "IneqListTail"
	}
	return "IneqListHead"
}
