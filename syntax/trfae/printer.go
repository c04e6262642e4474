package trfae

import (
	"backstep/syntax"
	"backstep/syntax/internal/parse"
	"backstep/syntax/internal/unparse"
)

type printer struct{ *unparse.Printer }

func printTree(e syntax.Expr, marked ...syntax.Expr) syntax.Printed {
	p := printer{&unparse.Printer{Spelling: &spelling}}
	return p.Print(e, marked, p.layout)
}

func (p printer) layout(e syntax.Expr, context unparse.Context) {
	switch e := e.(type) {
	case *syntax.Prim:
		p.prim(context, e)
	case *syntax.If:
		p.Items("if (", []syntax.Expr{e.Cond}, ") ")
		p.Whole(e.Then)
		p.Text(" else ")
		p.Last(context, parse.ElseLevel, e.Else)
	case *syntax.Apply:
		p.BracketIf(context == unparse.Atom, context)
		p.Expr(e.Fn, unparse.Atom)
		for i := range e.Args {
			p.Items("(", e.Args[i:i+1], ")")
		}
	case *syntax.Lambda:
		p.function(context, e)
	case *syntax.Let:
		p.declaration(context, e)
	default:
		p.Common(e, context)
	}
}

func (p printer) prim(context unparse.Context, e *syntax.Prim) {
	if e.Op.Infix() {
		p.Binary(context, operators, e.Op, e.Args[0], e.Args[1])
		return
	}
	p.Text(spelling.Ops[e.Op])
	if e.Op == syntax.Neg {
		p.Apart("-0123456789") // touching a digit, the sign would be part of the number
	}
	p.Last(context, unaryLevel, e.Args[0])
}

func (p printer) function(context unparse.Context, e *syntax.Lambda) {
	if e.Self != nil {
		p.declaration(context, unparse.Declaration(e))
		return
	}
	p.Text(p.parameter(e) + " => ")
	p.Body(context, e.Body)
}

func (p printer) parameter(e *syntax.Lambda) string {
	return "(" + p.TypedName(e.Params[0], ": ") + ")"
}

func (p printer) declaration(context unparse.Context, e *syntax.Let) {
	if function := unparse.Declares(e); function != nil && function.Self != nil {
		p.Text("def ")
		p.Marked(function, func() {
			p.Text(e.Pattern.Name + p.parameter(function) + p.Annotation(": ", function.Result) + " = ")
			p.Whole(function.Body)
		})
	} else {
		p.Text("val " + e.Pattern.Bare().Name + " = ")
		p.Whole(e.Value)
	}
	p.Text("; ")
	p.Body(context, e.Body)
}
