package v

import (
	"backstep/syntax"
	"backstep/syntax/internal/ml"
	"backstep/syntax/internal/parse"
	"backstep/syntax/internal/scan"
	"backstep/syntax/internal/unparse"
)

// A printer adds V's own forms to those that it shares with L1.
type printer struct{ *ml.Printer }

func printTree(e syntax.Expr, marked ...syntax.Expr) syntax.Printed {
	p := printer{dialect.Printer(&spelling)}
	return p.Print(e, marked, p.layout)
}

func (p printer) layout(e syntax.Expr, context unparse.Context) {
	switch e := e.(type) {
	case *syntax.Label:
		p.Text("#" + e.Name)
	case *syntax.Joined:
		p.Items("#(", e.Items, ")")
	case *syntax.Tuple:
		p.Items("(", e.Items, ")")
	case *syntax.Record:
		p.record(e)
	case *syntax.Match:
		p.match(context, e)
	case *syntax.Alias:
		p.alias(context, e)
	case *syntax.Apply:
		p.apply(context, e)
	case *syntax.Lambda:
		p.lambda(context, e)
	default:
		p.Layout(e, context)
	}
}

func (p printer) record(e *syntax.Record) {
	before := "{"
	for i, item := range e.Items {
		p.Text(before + e.Labels[i] + ": ")
		p.Whole(item)
		before = ", "
	}
	p.Text("}")
}

// beforeArm is the context of an arm that another follows. Its `|` ends every
// form but an inner match, which would take the arm for its own.
var beforeArm = unparse.Context{Left: unparse.Free.Left, Right: syntax.Fixity{Level: parse.BodyLevel - 1}}

func (p printer) match(context unparse.Context, e *syntax.Match) {
	p.BracketIf(context.Right != unparse.Free.Right, context)
	p.Text("match ")
	p.Whole(e.Scrutinee)
	p.Text(" with ")
	for i, arm := range e.Arms {
		p.Text(p.Pattern(arm.Pattern, unparse.NoArrow))
		if arm.Guard != nil {
			p.Text(" when ")
			p.Whole(arm.Guard)
		}
		p.Text(" -> ")
		if i == len(e.Arms)-1 {
			p.Whole(arm.Body)
		} else {
			p.Expr(arm.Body, beforeArm)
			p.Text(" | ")
		}
	}
}

func (p printer) alias(context unparse.Context, e *syntax.Alias) {
	p.Text("type alias " + e.Name + p.Annotation(" = ", e.Type))
	p.Terminator()
	shadowed := p.Aliases[e.Name]
	p.Aliases[e.Name] = e.Type
	p.Body(context, e.Body)
	p.Then(func() { p.Aliases[e.Name] = shadowed })
}

func (p printer) apply(context unparse.Context, e *syntax.Apply) {
	if fn, ok := e.Fn.(*syntax.Var); ok && e.Infix && len(e.Args) == 2 && !scan.IsOperator(fn.Name) {
		p.NamedInfix(context, e, "`")
	} else {
		p.Layout(e, context)
	}
}

func (p printer) lambda(context unparse.Context, e *syntax.Lambda) {
	if e.Self == nil || e.Form != syntax.Backslash || scan.IsOperator(e.Self.Name) {
		p.Layout(e, context)
		return
	}
	p.Text("rec " + e.Self.Name + " " + p.Parameters(e.Params...))
	if e.Result != nil {
		p.Text(" : " + p.Type(e.Result, unparse.NoArrow))
	}
	p.Text(" -> ")
	p.Body(context, e.Body)
}
