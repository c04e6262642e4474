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

var operators = parse.Operators{
	"*":  parse.Left(syntax.Mul, 3),
	"+":  parse.Left(syntax.Add, 2),
	"==": parse.Non(syntax.Eq, 1),
}

// e ::= e * e | e + e | e == e
func (p parser) Operator() (parse.Operator, bool) { return p.Parser.Operator(operators) }

// e ::= if e then e else e | let | lambda | rec | application
func (p parser) Operand() syntax.Expr {
	switch p.Token.Text {
	case "if":
		return p.If()
	case "let":
		return p.let()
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
	fn := p.atom()
	if fn == nil {
		p.Unexpected(parse.AnExpression)
	}
	args := parse.Arguments(p.atom)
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

// let ::= let NAME = e in e
func (p parser) let() syntax.Expr {
	start := p.Token.Start
	p.Open("in")
	let := &syntax.Let{Pattern: p.Name()}
	p.Expect("=")
	let.Value = p.Expression()
	let.Decl = p.Since(start)
	p.Close()
	return p.LetBody(let)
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
	p.OpenBracket()
	function.Params = []*syntax.Pattern{p.TypedName(p.typ)}
	p.Close()
	p.Expect(":")
	function.Result = p.typ()
	p.Expect(".")
	return p.FunctionBody(start, function)
}

// T ::= simple type | simple type -> T
func (p parser) typ() *syntax.Type { return p.Arrows("->", p.simpleType) }

// simple type ::= int | bool | ( T )
func (p parser) simpleType() *syntax.Type {
	switch p.Token.Text {
	case "int":
		return p.BaseType(syntax.IntType)
	case "bool":
		return p.BaseType(syntax.BoolType)
	case "(":
		return p.GroupedType(p.typ)
	}
	return p.UnboundType()
}
