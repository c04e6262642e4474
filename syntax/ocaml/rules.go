package ocaml

import (
	"backstep/syntax"
	"backstep/syntax/internal/ml"
)

// evalRule names a rule after its construct, and then after what became of that.
func evalRule(c syntax.Case) string {
	name := construct(c.Expr)
	_, isMatch := c.Expr.(*syntax.Match)
	switch c.Outcome {
	case syntax.Propagated, syntax.PropagatedLater:
		return "E-" + name + "Raise"
	case syntax.Caught:
		return "E-" + name + "Catch"
	case syntax.ShortCircuited:
		return "E-" + name + "Short"
	case syntax.Failed:
		if isRaise(c.Expr) {
			return "E-Raise"
		}
		return "E-" + name + "Fail"
	case syntax.WasTrue, syntax.WasFalse:
		if !isMatch {
			return "E-" + name + ml.Truth(c.Outcome)
		}
	case syntax.CalledFunction:
		return "E-" + name + "Fun"
	case syntax.CalledRecursive:
		return "E-" + name + "Rec"
	case syntax.PartlyApplied:
		return "E-" + name + "Partial"
	case syntax.Evaluated:
		if name == "App" {
			return "E-AppLibrary"
		}
	case syntax.Undecided:
	}
	return "E-" + name
}

func typeRule(e syntax.Expr) string { return "T-" + construct(e) }

// isRaise reports whether e is a call of one of the functions whose purpose is to raise.
func isRaise(e syntax.Expr) bool {
	if call, ok := e.(*syntax.Apply); ok {
		if v, ok := call.Fn.(*syntax.Var); ok {
			return v.Name == "raise" || v.Name == "raise_notrace" || v.Name == "failwith" || v.Name == "invalid_arg"
		}
	}
	native, ok := e.(*syntax.Native)
	return ok && native.Name == "raise"
}

// construct returns the word that the rules for an expression are named after.
func construct(e syntax.Expr) string {
	switch e := e.(type) {
	case *syntax.Prim:
		return opNames[e.Op]
	case *syntax.Match:
		return [...]string{syntax.PlainMatch: "Match", syntax.FunctionMatch: "Function", syntax.TryMatch: "Try", syntax.DefaultMatch: "Default"}[e.Form]
	case *syntax.Lambda:
		return lambdaName(e)
	case *syntax.Apply:
		if e.Form == syntax.FunctorApply {
			return "FunctorApp"
		}
		return "App"
	case *syntax.Let:
		if f, ok := e.Value.(*syntax.Lambda); ok && f.Self != nil {
			return "LetRec"
		}
		return [...]string{syntax.ValueLet: "Let", syntax.DefaultLet: "Let", syntax.ExceptionLet: "Exception",
			syntax.ModuleLet: "Module", syntax.IncludeLet: "Include", syntax.OpenLet: "Open"}[e.Form]
	case *syntax.LetGroup:
		if e.Recursive {
			return "LetRec"
		}
		return "Let"
	case *syntax.Seq:
		if e.Phrase {
			return "Phrase"
		}
		return "Seq"
	case *syntax.Declare:
		if e.Declaration != nil && e.Declaration.Kind == syntax.OpenDeclaration {
			return "Open"
		}
		return "Declare"
	case *syntax.If:
		return "If"
	case *syntax.While:
		return "While"
	case *syntax.For:
		return "For"
	case *syntax.Annotated:
		return "Annot"
	case *syntax.Structure:
		return "Struct"
	case *syntax.End:
		return "End"
	case *syntax.ModulePath:
		return "Path"
	case *syntax.NewException:
		return "NewException"
	case *syntax.Native:
		return "Native"
	}
	return dataName(e)
}

func lambdaName(e *syntax.Lambda) string {
	switch {
	case e.Form == syntax.Functor:
		return "Functor"
	case e.Self != nil:
		return "Rec"
	}
	return "Fun"
}

func dataName(e syntax.Expr) string {
	switch e.(type) {
	case *syntax.Int:
		return "Int"
	case *syntax.Float:
		return "Float"
	case *syntax.Bool:
		return "Bool"
	case *syntax.Char:
		return "Char"
	case *syntax.ByteString:
		return "String"
	case *syntax.Unit:
		return "Unit"
	case *syntax.Nil:
		return "Nil"
	case *syntax.List:
		return "List"
	case *syntax.Tuple:
		return "Tuple"
	case *syntax.Array:
		return "Array"
	case *syntax.Construct:
		return "Construct"
	case *syntax.NamedRecord:
		return "Record"
	case *syntax.Field:
		return "Field"
	case *syntax.SetField:
		return "SetField"
	}
	return "Var"
}

var opNames = map[syntax.Op]string{
	syntax.Add: "Add", syntax.Sub: "Sub", syntax.Mul: "Mul", syntax.Div: "Div", syntax.Mod: "Mod", syntax.Neg: "Neg",
	syntax.AddFloat: "AddFloat", syntax.SubFloat: "SubFloat", syntax.MulFloat: "MulFloat", syntax.DivFloat: "DivFloat", syntax.NegFloat: "NegFloat",
	syntax.Eq: "Eq", syntax.Ne: "Ne", syntax.Lt: "Lt", syntax.Le: "Le", syntax.Gt: "Gt", syntax.Ge: "Ge", syntax.Same: "Same", syntax.NotSame: "NotSame",
	syntax.And: "And", syntax.Or: "Or", syntax.Cons: "Cons", syntax.Concat: "Concat", syntax.CharAt: "CharAt",
	syntax.Deref: "Deref", syntax.Assign: "Assign", syntax.Index: "Index", syntax.SetIndex: "SetIndex", syntax.Assert: "Assert", syntax.Delay: "Lazy",
}
