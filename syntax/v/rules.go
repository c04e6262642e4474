package v

import (
	"backstep/syntax"
	"backstep/syntax/internal/ml"
)

func evalRule(c syntax.Case) string {
	switch {
	case c.Outcome == syntax.Propagated || c.Outcome == syntax.PropagatedLater:
		return "BS-" + propagation(c)
	case c.Outcome == syntax.CalledFunction:
		return "BS-AppFn"
	case c.Outcome == syntax.CalledRecursive && c.ResultDeclared:
		return "BS-AppFnRec2"
	case c.Outcome == syntax.CalledRecursive:
		return "BS-AppFnRec"
	case c.Outcome == syntax.PartlyApplied && c.Op == syntax.Cons:
		return "BS-AppCon"
	case c.Outcome == syntax.PartlyApplied:
		return "BS-AppBuiltin"
	case c.Op != syntax.NoOp:
		return "BS-" + operation(c)
	}
	switch e := c.Expr.(type) {
	case *syntax.Int, *syntax.Bool, *syntax.Char, *syntax.Nil:
		return "BS-Con0"
	case *syntax.Tuple:
		return "BS-AppConTotal"
	case *syntax.Builtin:
		if e.Op == syntax.Cons {
			return "BS-Con"
		}
	case *syntax.Let:
		if c.Outcome == syntax.Failed {
			return "BS-Let2"
		}
	case *syntax.Match, *syntax.Apply, *syntax.Comprehension:
		if c.Outcome == syntax.Failed {
			return "BS-" + construct(e) + "Fail"
		}
	}
	return "BS-" + construct(c.Expr) + ml.Truth(c.Outcome)
}

func typeRule(e syntax.Expr) string {
	if function, ok := e.(*syntax.Lambda); ok && function.Self != nil {
		if function.Result == nil {
			return "T-Rec2"
		}
		return "T-Rec"
	}
	return "T-" + construct(e)
}

// construct returns the word that the rules for an expression are named after.
func construct(e syntax.Expr) string {
	switch e.(type) {
	case *syntax.Match:
		return "Match"
	case *syntax.Tuple:
		return "Tuple"
	case *syntax.Record:
		return "Record"
	case *syntax.Label:
		return "Label"
	case *syntax.Joined:
		return "Joined"
	case *syntax.Alias:
		return "Alias"
	}
	return ml.Construct(e)
}

// propagation names the rule that passes a raise on. To V's definition, an
// operator or a tuple is an application like any other.
func propagation(c syntax.Case) string {
	later := c.Outcome == syntax.PropagatedLater
	switch c.Expr.(type) {
	case *syntax.Apply, *syntax.Prim, *syntax.Tuple:
		if later {
			return "AppRaise2"
		}
		return "AppRaise"
	case *syntax.Let:
		if later { // the ordinary rule returns whatever the body gives
			return "Let"
		}
	}
	return construct(c.Expr) + "Raise"
}

// operation names the evaluation rule of a built-in operation, without its "BS-".
func operation(c syntax.Case) string {
	switch {
	case c.Op == syntax.Cons:
		return "AppConTotal"
	case c.Op != syntax.And && c.Op != syntax.Or, c.Outcome == syntax.Undecided:
		return ml.Operation(c, equality)
	case (c.Op == syntax.Or) == (c.Outcome == syntax.ShortCircuited): // named after the first operand
		return ml.OpName(c.Op) + "True"
	}
	return ml.OpName(c.Op) + "False"
}

// equality tells the rules for = apart. Each number, character and boolean is a
// constructor of its own.
func equality(c syntax.Case) string {
	switch {
	case c.Left == syntax.RecordShape:
		return "Record" + ml.Truth(c.Outcome)
	case c.Outcome == syntax.WasTrue:
		return "ConTrue"
	case c.Left == c.Right && (c.Left == syntax.ConsShape || c.Left == syntax.TupleShape):
		return "ConFalse"
	}
	return "ConFalse2"
}
