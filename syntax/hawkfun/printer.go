package hawkfun

import (
	"math/big"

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
	case *syntax.Int:
		if e.Value.Sign() < 0 { // no literal is negative, and there is no minus sign
			p.Binary(context, operators, syntax.Sub, &syntax.Int{Value: new(big.Int)}, &syntax.Int{Value: new(big.Int).Neg(e.Value)})
		} else {
			p.Text(e.Value.String())
		}
	case *syntax.Nil:
		p.Text("([]" + p.Annotation(" : ", e.Type) + ")")
	case *syntax.Prim:
		if e.Op.Infix() {
			p.Binary(context, operators, e.Op, e.Args[0], e.Args[1])
		} else {
			p.Text(spelling.Ops[e.Op] + " ")
			p.Last(context, unaryLevel, e.Args[0])
		}
	case *syntax.Seq:
		p.Sequence(context, e)
	case *syntax.If:
		p.If(p.BracketIf(context.Left.Level == unaryLevel, context), e)
	case *syntax.Lambda:
		p.function(e)
	case *syntax.Let:
		p.local(e)
	default:
		p.Common(e, context)
	}
}

func (p printer) function(e *syntax.Lambda) {
	if e.Self != nil {
		p.local(unparse.Declaration(e))
		return
	}
	p.Text("fn")
	p.parameters(e)
	p.Text(" => ")
	p.Whole(e.Body)
	p.Text(" end")
}

func (p printer) parameters(e *syntax.Lambda) {
	for _, param := range e.Params {
		p.Text(" (" + p.TypedName(param, " : ") + ")")
	}
}

// local writes a chain of Lets as the bindings of one `local`.
func (p printer) local(first *syntax.Let) {
	p.Text("local ")
	p.binding(first)
	var rest []*syntax.Let
	body := first.Body
	for let, ok := body.(*syntax.Let); ok; let, ok = body.(*syntax.Let) {
		p.Text(" ")
		p.Begin(let)
		p.binding(let)
		rest, body = append(rest, let), let.Body
	}
	p.Text(" in ")
	p.Whole(body)
	p.Text(" end")
	for _, let := range rest {
		p.End(let)
	}
}

func (p printer) binding(let *syntax.Let) {
	function := unparse.Declares(let)
	if function == nil {
		p.Text("var " + let.Pattern.Bare().Name + " = ")
		p.Whole(let.Value)
		return
	}
	keyword, result := "fun ", ""
	if function.Self != nil {
		keyword, result = "fun rec ", p.Annotation(" : ", function.Result)
	}
	p.Text(keyword)
	p.Marked(function, func() {
		p.Text(let.Pattern.Name)
		p.parameters(function)
		p.Text(result + " = ")
		p.Whole(function.Body)
	})
}
