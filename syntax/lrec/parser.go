package lrec

import (
	"backstep/syntax"
	"backstep/syntax/internal/parse"
)

type parser struct{ *parse.Parser }

func parseProgram(source *syntax.Source, _ syntax.Context) (syntax.Expr, *syntax.Diagnostic) {
	p := parser{parse.New(source, &config)}
	p.Grammar = p
	return p.Program()
}

// e ::= e OP e
var operators = parse.Operators{
	"*":  parse.Left(syntax.Mul, 3),
	"+":  parse.Left(syntax.Add, 2),
	"==": parse.Non(syntax.Eq, 1),
}

// e ::= if e then e else e | let NAME = e in e | lambda | rec | application
func (p parser) Operand() syntax.Expr {
	switch p.Token.Text {
	case "if":
		return p.If()
	case "let":
		return p.PlainLet("in")
	case `\`:
		return p.lambda()
	case "rec":
		return p.rec()
	}
	return p.application()
}

// application ::= atom atom* [if | let | lambda | rec]
func (p parser) application() syntax.Expr {
	start := p.Token.Start
	fn, args := p.Atoms(p.atom)
	switch p.Token.Text {
	case "if", "let", `\`, "rec":
		return p.Prefix(start, parse.ApplicationLevel, func(last syntax.Expr) syntax.Expr {
			return &syntax.Apply{Fn: fn, Args: append(args, last)}
		})
	}
	return p.Apply(start, fn, args)
}

// atom ::= NAT | true | false | NAME | ( e )
func (p parser) atom() syntax.Expr {
	if p.Is("(") {
		return p.Group(")")
	}
	return p.Constant()
}

// lambda ::= \ NAME : T . e
func (p parser) lambda() syntax.Expr {
	start := p.Advance().Start
	function := &syntax.Lambda{Params: []*syntax.Pattern{p.TypedName(p.typ)}}
	p.Expect(".")
	return p.FunctionBody(start, function)
}

// rec ::= rec NAME ( NAME : T ) : T . e
func (p parser) rec() syntax.Expr {
	start := p.Advance().Start
	function := &syntax.Lambda{Self: p.Name()}
	function.Params = []*syntax.Pattern{p.TypedParameter(p.typ)}
	p.Expect(":")
	function.Result = p.typ()
	p.Expect(".")
	return p.FunctionBody(start, function)
}

// T ::= simple type | simple type -> T
func (p parser) typ() *syntax.Type { return p.Arrows("->", p.simpleType) }

// simple type ::= int | bool | ( T )
func (p parser) simpleType() *syntax.Type { return p.SimpleType(p.typ) }
