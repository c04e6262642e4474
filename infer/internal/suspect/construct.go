package suspect

import (
	"slices"

	"backstep/infer/internal/check"
	"backstep/syntax"
)

// construct names the form of an expression, alike in all languages.
func construct(e syntax.Expr) string {
	switch e := e.(type) {
	case *syntax.Int, *syntax.Float, *syntax.Bool, *syntax.Char, *syntax.String, *syntax.ByteString, *syntax.Unit:
		return "literal"
	case *syntax.Nil:
		return "nil"
	case *syntax.Var, *syntax.Builtin:
		return "name"
	case *syntax.Apply:
		if e.Infix {
			return "infix"
		}
		return "call"
	case *syntax.Prim:
		switch {
		case e.Op == syntax.Cons:
			return "cons"
		case check.IsComparison(e.Op):
			return "comparison"
		case e.Op.Infix():
			return "operation"
		}
		return "call"
	case *syntax.If:
		if e.OneArmed {
			return "if-then"
		}
		return "if"
	case *syntax.Match, *syntax.Try:
		return "match"
	case *syntax.Lambda:
		return "function"
	case *syntax.Let, *syntax.LetGroup:
		return "let"
	case *syntax.Seq:
		return "sequence"
	case *syntax.List, *syntax.Array, *syntax.Range:
		return "list"
	case *syntax.Tuple:
		return "tuple"
	}
	return "data"
}

// role names what an expression is to the one around it.
func role(e, around syntax.Expr) string {
	children := syntax.Children(around)
	i, kind := slices.Index(children, e), construct(around)
	switch kind {
	case "call":
		if _, isApply := around.(*syntax.Apply); isApply && i == 0 {
			return "callee"
		}
		return "argument"
	case "infix":
		if i == 0 {
			return "operator"
		}
	case "if", "if-then", "match":
		if i == 0 {
			return "tested"
		}
		return "branch"
	case "let":
		if i < len(children)-1 {
			return "definition"
		}
		return "let-body"
	}
	return "of-" + kind
}

// IsOperator reports whether s is the operator between two operands, for which its operation is blamed.
func (s *Suspect) IsOperator() bool {
	call, ok := s.Around.(*syntax.Apply)
	return ok && call.Infix && call.Fn == s.Expr
}
