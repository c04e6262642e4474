package hawkfun

import (
	"slices"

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

// expr ::= expr OP expr
var operators = parse.Operators{
	"*": parse.Left(syntax.Mul, 5), "/": parse.Left(syntax.Div, 5),
	"+": parse.Left(syntax.Add, 4), "-": parse.Left(syntax.Sub, 4),
	"::": parse.Right(syntax.Cons, 3),
	"<":  parse.Non(syntax.Lt, 2), "<=": parse.Non(syntax.Le, 2),
	"=": parse.Left(syntax.Eq, 1), "<>": parse.Left(syntax.Ne, 1),
	";": parse.Sequence,
}

const unaryLevel = 6

var unary = map[string]syntax.Op{
	"not": syntax.Not, "hd": syntax.Head, "tl": syntax.Tail, "ise": syntax.IsEmpty, "print": syntax.Print,
}

// expr  ::= if expr then expr else expr | unary
// unary ::= UNARY unary | atom atom*
func (p parser) Operand() syntax.Expr {
	if op, ok := unary[p.Token.Text]; ok {
		return p.PrefixOp(op, unaryLevel)
	}
	if p.Is("if") && p.Level() != unaryLevel {
		return p.If()
	}
	start := p.Token.Start
	fn, args := p.Atoms(p.atom)
	if _, ok := unary[p.Token.Text]; ok {
		p.Fail(p.Here(), syntax.Code(p.Token.Text)+" cannot start an argument",
			"put the argument in brackets, or put `;` between two expressions")
	}
	return p.Apply(start, fn, args)
}

// atom ::= constant | null | local | function | ( expr ) | ( [] : type )
func (p parser) atom() syntax.Expr {
	switch p.Token.Text {
	case "null":
		return &syntax.Unit{Node: p.Leaf()}
	case "local":
		return p.local()
	case "fn":
		return p.function()
	case "(":
		if p.Peek(1).Text == "[" && p.Peek(2).Text == "]" {
			return p.emptyList()
		}
		return p.Group(")")
	}
	return p.Constant()
}

// empty list ::= ( [] : type )
func (p parser) emptyList() syntax.Expr {
	start := p.Token.Start
	p.Open(")")
	p.Expect("[")
	p.Expect("]")
	p.Expect(":")
	t := p.typ()
	p.Close()
	return &syntax.Nil{Node: p.Node(start), Type: t}
}

// function ::= fn parameters => expr end
func (p parser) function() syntax.Expr {
	start := p.Token.Start
	p.Open("end")
	function := &syntax.Lambda{Params: p.parameters()}
	p.Expect("=>")
	function.Body = p.Expression()
	p.Close()
	function.Node = p.Node(start)
	return function
}

// local ::= local binding+ in expr end
func (p parser) local() syntax.Expr {
	start := p.Token.Start
	p.Open("in")
	lets := []*syntax.Let{p.binding()}
	for p.Is("var") || p.Is("fun") {
		lets = append(lets, p.binding())
	}
	p.Continue("end")
	e := p.Expression()
	p.Close()
	for _, let := range slices.Backward(lets) {
		let.Node, let.Body = p.Node(let.Decl.Start), e
		e = let
	}
	*e.At() = p.Node(start)
	return e
}

// binding reads one declaration of a `local`. The Let has no body yet.
//
//	binding ::= var NAME = expr
//	          | fun NAME parameters = expr
//	          | fun rec NAME parameters : type = expr
func (p parser) binding() *syntax.Let {
	start := p.Token.Start
	if p.Accept("var") {
		name := p.Name()
		p.Expect("=")
		value := p.Expression()
		return &syntax.Let{Decl: p.Since(start), Pattern: name, Value: value}
	}
	if !p.Accept("fun") {
		p.Unexpected(aBinding)
	}
	recursive := p.Accept("rec")
	name := p.Name()
	function := &syntax.Lambda{Form: syntax.Declared, Params: p.parameters()}
	if recursive {
		p.Expect(":")
		function.Self, function.Result = parse.Self(name), p.typ()
	}
	p.Expect("=")
	function.Body = p.Expression()
	function.Node = p.Node(name.Span.Start)
	return &syntax.Let{Decl: p.Since(start), Pattern: name, Value: function}
}

// parameters ::= ( NAME : type )+
func (p parser) parameters() []*syntax.Pattern {
	var params []*syntax.Pattern
	for p.Is("(") {
		params = append(params, p.TypedParameter(p.typ))
	}
	if p.Token.Kind == scan.Name {
		p.Fail(p.Here(), "a parameter needs its type: HawkFun does not infer it, as L1 and V do",
			"write `("+syntax.Shorten(p.Token.Text, 30)+" : int)`, with the type that you mean")
	} else if params == nil {
		p.Unexpected(parse.AParameter)
	}
	return params
}

// type ::= list type | list type -> type
func (p parser) typ() *syntax.Type { return p.Arrows("->", p.listType) }

// list type ::= int | bool | unit | ( type ) | list type list
func (p parser) listType() *syntax.Type {
	start := p.Token.Start
	t := p.SimpleType(p.typ)
	for p.Accept("list") {
		t = p.NewType(start, syntax.ListType, t)
	}
	return t
}
