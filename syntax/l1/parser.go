package l1

import (
	"backstep/syntax"
	"backstep/syntax/internal/ml"
	"backstep/syntax/internal/parse"
	"backstep/syntax/internal/scan"
)

// A parser adds L1's own forms to the grammar that it shares with V.
type parser struct{ *ml.Parser }

// open form ::= … | try e with e
func (p parser) OwnForm() (syntax.Expr, bool) {
	if !p.Is("try") {
		return nil, false
	}
	start := p.Token.Start
	body := parse.Enclosed(p.Parser.Parser, "with", p.Expression)
	return p.Prefix(start, parse.BodyLevel, func(handler syntax.Expr) syntax.Expr {
		return &syntax.Try{Body: body, Handler: handler}
	}), true
}

// atom ::= … | skip | input
func (p parser) OwnAtom() syntax.Expr {
	switch p.Token.Text {
	case "skip":
		return &syntax.Unit{Node: p.Leaf()}
	case "input":
		return &syntax.Input{Node: p.Leaf()}
	}
	return nil
}

// e ::= … | e ; e
func (p parser) OwnOperator() (parse.Operator, bool) { return parse.Sequence, p.Accept(";") }

// atom ::= … | ( e )
func (p parser) AfterFirst(start int, first syntax.Expr) syntax.Expr {
	p.Close()
	return p.Grouped(start, first)
}

func (p parser) StartsParameter(token scan.Token) bool {
	return token.Kind == scan.Name || token.Text == "("
}

// PARAM+
func (p parser) Parameters() []*syntax.Pattern {
	params := []*syntax.Pattern{p.Parameter()}
	for p.StartsParameter(p.Token) {
		params = append(params, p.Parameter())
	}
	return params
}

// PARAM ::= NAME | ( NAME : T )
func (p parser) Parameter() *syntax.Pattern {
	if p.Token.Kind == scan.Name {
		return p.Name()
	}
	if !p.Is("(") {
		p.Unexpected(parse.AParameter)
	}
	return p.TypedParameter(p.Type)
}

// BINDER ::= NAME [: T]
func (p parser) Binder() *syntax.Pattern {
	name := p.Name()
	if !p.Accept(":") {
		return name
	}
	return p.Typed(name.Span.Start, name, p.Type())
}

// e ::= … | rec NAME PARAM+ [: T] => e | rec NAME : T -> T NAME : T => e
func (p parser) Recursive(function *syntax.Lambda) {
	if p.Accept(":") {
		t := p.Type()
		if t.Kind != syntax.FunctionType {
			p.Fail(t.Span, "the type after a recursive function's name is that of the whole function",
				"write `rec f : Int -> Int n : Int => e`")
		}
		function.Self = p.Typed(function.Self.Span.Start, function.Self, t)
		function.Params = []*syntax.Pattern{p.TypedName(p.Type)}
	} else if function.Params = p.Parameters(); p.Accept(":") {
		function.Result = p.Type()
	}
	p.Expect("=>")
}

// T ::= list type | list type -> T
func (p parser) Type() *syntax.Type { return p.Arrows("->", p.listType) }

// list type ::= simple type | list type list
func (p parser) listType() *syntax.Type {
	start := p.Token.Start
	t := p.simpleType()
	// Before a `:`, the word is the parameter of a typed `rec`.
	for p.Is("list") && p.Peek(1).Text != ":" {
		p.Advance()
		t = p.NewType(start, syntax.ListType, t)
	}
	return t
}

// simple type ::= Int | Bool | Char | Unit | String | [ T ] | ( T )
func (p parser) simpleType() *syntax.Type {
	start := p.Token.Start
	if t := p.BaseType(); t != nil {
		return t
	}
	switch p.Token.Text {
	case "(":
		return parse.Enclosed(p.Parser.Parser, ")", p.Type)
	case "[":
		return p.NewType(start, syntax.ListType, parse.Enclosed(p.Parser.Parser, "]", p.Type))
	}
	if p.Token.Kind != scan.Name {
		p.Unexpected(parse.AType)
	}
	return p.NamedType()
}
