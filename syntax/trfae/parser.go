package trfae

import (
	"backstep/syntax"
	"backstep/syntax/internal/parse"
	"backstep/syntax/internal/scan"
)

type parser struct{ *parse.Parser }

func parseProgram(source *syntax.Source, _ syntax.Context) (syntax.Expr, *syntax.Diagnostic) {
	p := parser{parse.New(source, &config)}
	p.Grammar = p
	return p.Program()
}

const unaryLevel = 7

// expr ::= expr OP expr
var operators = parse.Operators{
	"*": parse.Left(syntax.Mul, 6), "/": parse.Left(syntax.Div, 6), "%": parse.Left(syntax.Mod, 6),
	"+": parse.Left(syntax.Add, 5), "-": parse.Left(syntax.Sub, 5),
	"<": parse.Left(syntax.Lt, 4), "<=": parse.Left(syntax.Le, 4),
	">": parse.Left(syntax.Gt, 4), ">=": parse.Left(syntax.Ge, 4),
	"==": parse.Left(syntax.Eq, 3), "!=": parse.Left(syntax.Ne, 3),
	"&&": parse.Left(syntax.And, 2),
	"||": parse.Left(syntax.Or, 1),
}

// expr ::= - expr | ! expr | val ID = expr ; expr | def | if | function | call
func (p parser) Operand() syntax.Expr {
	switch {
	case p.Is("-") && !p.atNegativeNumber():
		return p.PrefixOp(syntax.Neg, unaryLevel)
	case p.Is("!"):
		return p.PrefixOp(syntax.Not, unaryLevel)
	case p.Is("val"):
		return p.PlainLet(";")
	case p.Is("def"):
		return p.def()
	case p.Is("if"):
		return p.conditional()
	case p.Is("(") && p.Peek(1).Kind == scan.Name && p.Peek(2).Text == ":":
		return p.function()
	}
	return p.call()
}

// atNegativeNumber reports whether digits touch the minus sign that is next.
func (p parser) atNegativeNumber() bool {
	digits := p.Peek(1)
	return digits.Kind == scan.Int && digits.Start == p.Token.End
}

// def ::= def ID parameter : type = expr ; expr
func (p parser) def() syntax.Expr {
	start := p.Token.Start
	p.Open(";")
	name := p.Name()
	function := &syntax.Lambda{Form: syntax.Declared, Self: parse.Self(name), Params: p.parameter()}
	p.Expect(":")
	function.Result = p.typ()
	p.Expect("=")
	function.Body = p.Expression()
	function.Node = p.Node(name.Span.Start)
	let := &syntax.Let{Decl: p.Since(start), Pattern: name, Value: function}
	p.Close()
	return p.LetBody(let)
}

// if ::= if ( expr ) expr else expr
func (p parser) conditional() syntax.Expr {
	start := p.Token.Start
	p.Open("else")
	e := &syntax.If{Cond: p.bracketed()}
	e.Then = p.Expression()
	p.Close()
	return p.ElseBranch(start, e)
}

// function ::= parameter => expr
func (p parser) function() syntax.Expr {
	start := p.Token.Start
	function := &syntax.Lambda{Params: p.parameter()}
	p.Expect("=>")
	return p.FunctionBody(start, function)
}

// parameter ::= ( ID : type )
func (p parser) parameter() []*syntax.Pattern { return []*syntax.Pattern{p.TypedParameter(p.typ)} }

// call ::= atom | call ( expr )
func (p parser) call() syntax.Expr {
	start := p.Token.Start
	fn := p.atom()
	var args []syntax.Expr
	for p.Is("(") {
		args = append(args, p.bracketed())
	}
	return p.Apply(start, fn, args)
}

// bracketed reads `( expr )` where the brackets belong to the form around them.
func (p parser) bracketed() syntax.Expr {
	p.OpenBracket()
	e := p.Expression()
	p.Close()
	return e
}

// atom ::= NUMBER | true | false | ID | ( expr ) | { expr }
func (p parser) atom() syntax.Expr {
	switch p.Token.Text {
	case "-":
		return p.NegativeInt()
	case "(":
		return p.Group(")")
	case "{":
		return p.Group("}")
	}
	e := p.Constant()
	if e == nil {
		p.Unexpected(parse.AnExpression)
	}
	return e
}

// type ::= simple type | simple type => type
func (p parser) typ() *syntax.Type { return p.Arrows("=>", p.simpleType) }

// simple type ::= Number | Boolean | ( type )
func (p parser) simpleType() *syntax.Type { return p.SimpleType(p.typ) }
