package lrec

import (
	"backstep/syntax"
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
		p.Binary(context, operators, e.Op, e.Args[0], e.Args[1])
	case *syntax.Let:
		p.Text("let " + e.Pattern.Bare().Name + " = ")
		p.Whole(e.Value)
		p.Text(" in ")
		p.Body(context, e.Body)
	case *syntax.Lambda:
		if param := p.TypedName(e.Params[0], ":"); e.Self == nil {
			p.Text(`\` + param + ". ")
		} else {
			p.Text("rec " + e.Self.Bare().Name + "(" + param + ")" + p.Annotation(":", e.Result) + ". ")
		}
		p.Body(context, e.Body)
	default:
		p.Common(e, context)
	}
}
