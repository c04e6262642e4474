package l1

import (
	"backstep/syntax"
	"backstep/syntax/internal/ml"
)

func evalRule(c syntax.Case) string {
	_, isTry := c.Expr.(*syntax.Try)
	_, isApply := c.Expr.(*syntax.Apply)
	raised := c.Outcome == syntax.Propagated || c.Outcome == syntax.PropagatedLater
	switch {
	case isTry && (raised || c.Outcome == syntax.Caught):
		return "BS-TryRaise"
	case raised && c.Op != syntax.NoOp && !isApply:
		return "BS-" + operation(syntax.Case{Op: c.Op}) + "Raise"
	case raised:
		return "BS-" + construct(c.Expr) + "Raise"
	case c.Outcome == syntax.CalledFunction:
		return "BS-AppFn"
	case c.Outcome == syntax.CalledRecursive:
		return "BS-AppRec"
	case c.Outcome == syntax.PartlyApplied:
		return "BS-AppBuiltin"
	case c.Op != syntax.NoOp:
		return "BS-" + operation(c)
	}
	return "BS-" + variant(c.Expr) + ml.Truth(c.Outcome)
}

func typeRule(e syntax.Expr) string { return "T-" + variant(e) }

// construct returns the word that the rules for an expression are named after.
func construct(e syntax.Expr) string {
	switch e.(type) {
	case *syntax.Unit:
		return "Skip"
	case *syntax.Seq:
		return "Sequential"
	case *syntax.Try:
		return "Try"
	case *syntax.Input:
		return "Input"
	}
	return ml.Construct(e)
}

// variant is construct, with the 2 that marks a form without its types.
func variant(e syntax.Expr) string {
	name, typed := construct(e), true
	switch e := e.(type) {
	case *syntax.Let:
		typed = e.Pattern.Kind == syntax.TypedPattern
	case *syntax.Lambda:
		for _, param := range e.Params {
			typed = typed && param.Kind == syntax.TypedPattern
		}
		if e.Self != nil {
			name, typed = "Rec", typed && (e.Self.Kind == syntax.TypedPattern || e.Result != nil)
		}
	}
	if !typed {
		return name + "2"
	}
	return name
}

// operation names the evaluation rule of a built-in operation, without its "BS-".
func operation(c syntax.Case) string {
	name := ml.OpName(c.Op)
	switch {
	case c.Outcome == syntax.Undecided:
	case c.Outcome == syntax.ShortCircuited:
		return name + "Short"
	case c.Outcome == syntax.Failed && c.Op != syntax.Div, c.Op == syntax.Output && c.Left == syntax.NilShape:
		return name + "Empty"
	case c.Op == syntax.Cons && c.Right == syntax.ConsShape:
		return name + "2"
	}
	return ml.Operation(c, equality)
}

func equality(c syntax.Case) string {
	switch {
	case c.Left == syntax.IntShape:
		return "Num" + ml.Truth(c.Outcome)
	case c.Left == syntax.CharShape:
		return "Char" + ml.Truth(c.Outcome)
	case c.Left == syntax.BoolShape:
		return "Bool" + ml.Truth(c.Outcome)
	case c.Left == syntax.NilShape && c.Right == syntax.NilShape:
		return "NilTrue"
	case c.Right == syntax.NilShape:
		return "NilFalse1"
	case c.Left == syntax.NilShape:
		return "NilFalse2"
	case c.SameHeads: // the tails decide, whichever way
		return "ListTrue"
	}
	return "ListFalse"
}
