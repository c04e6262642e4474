package l1

import (
	"backstep/syntax"
	"backstep/syntax/internal/ml"
	"backstep/syntax/internal/unparse"
)

// A printer adds L1's own forms to those that it shares with V.
type printer struct{ *ml.Printer }

func printTree(e syntax.Expr, marked ...syntax.Expr) syntax.Printed {
	p := printer{dialect.Printer(&spelling)}
	return p.Print(e, marked, p.layout)
}

func (p printer) layout(e syntax.Expr, context unparse.Context) {
	switch e := e.(type) {
	case *syntax.Input:
		p.Text("input")
	case *syntax.Seq:
		p.Sequence(context, e)
	case *syntax.Try:
		p.Text("try ")
		p.Whole(e.Body)
		p.Text(" with ")
		p.Body(context, e.Handler)
	case *syntax.Lambda:
		p.lambda(context, e)
	default:
		p.Layout(e, context)
	}
}

func (p printer) lambda(context unparse.Context, e *syntax.Lambda) {
	if e.Self == nil || e.Self.Type == nil || len(e.Params) != 1 || e.Params[0].Type == nil {
		p.Layout(e, context)
		return
	}
	p.Text("rec " + p.TypedName(e.Self, " : ") + " " + p.TypedName(e.Params[0], " : ") + " => ")
	p.Body(context, e.Body)
}
