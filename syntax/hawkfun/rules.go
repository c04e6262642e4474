package hawkfun

import "backstep/syntax"

// The definition gives no rules for evaluation, so these names are Backstep's.
func evalRule(c syntax.Case) string {
	name := "E-" + rulesFor(c.Expr).eval
	switch c.Outcome {
	case syntax.WasTrue:
		return name + "True"
	case syntax.WasFalse:
		return name + "False"
	case syntax.CalledRecursive:
		return name + "Rec"
	case syntax.Propagated, syntax.PropagatedLater:
		return name + "Raise"
	case syntax.Failed:
		if c.Op == syntax.Div {
			return name + "Zero"
		}
		return name + "Empty"
	case syntax.Undecided, syntax.Evaluated, syntax.ShortCircuited, syntax.CalledFunction, syntax.PartlyApplied, syntax.Caught:
	}
	return name
}

// The definition numbers its typing rules.
func typeRule(e syntax.Expr) string { return "Rule " + rulesFor(e).typing }

type rules struct{ eval, typing string }

var opRules = map[syntax.Op]rules{
	syntax.Not: {"Not", "14"}, syntax.Cons: {"Cons", "15"}, syntax.Head: {"Hd", "16"},
	syntax.Tail: {"Tl", "17"}, syntax.IsEmpty: {"Ise", "18"}, syntax.Print: {"Print", "19"},
	syntax.Add: {"Add", "20"}, syntax.Sub: {"Sub", "20"}, syntax.Mul: {"Mul", "20"}, syntax.Div: {"Div", "20"},
	syntax.Lt: {"Lt", "21"}, syntax.Le: {"Le", "21"}, syntax.Eq: {"Eq", "22"}, syntax.Ne: {"Ne", "22"},
}

func rulesFor(e syntax.Expr) rules {
	switch e := e.(type) {
	case *syntax.Var:
		return rules{"Name", "1"}
	case *syntax.Int:
		return rules{"Int", "2"}
	case *syntax.Bool:
		if e.Value {
			return rules{"Bool", "3"}
		}
		return rules{"Bool", "4"}
	case *syntax.Unit:
		return rules{"Null", "5"}
	case *syntax.Nil:
		return rules{"Nil", "6"}
	case *syntax.Let:
		if function, ok := e.Value.(*syntax.Lambda); !ok || function.Form != syntax.Declared {
			return rules{"Var", "9"}
		} else if function.Self == nil {
			return rules{"Fun", "8"}
		}
		return rules{"FunRec", "10"}
	case *syntax.Lambda:
		if e.Self != nil {
			return rules{"FunRec", "10"}
		}
		return rules{"Fn", "11"}
	case *syntax.Apply:
		return rules{"App", "12"}
	case *syntax.If:
		return rules{"If", "13"}
	case *syntax.Prim:
		return opRules[e.Op]
	}
	return rules{"Seq", "23"}
}
