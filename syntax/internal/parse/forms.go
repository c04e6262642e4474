package parse

import (
	"fmt"

	"backstep/syntax"
	"backstep/syntax/internal/scan"
)

// Constant reads the atoms that all languages have, or returns nil.
//
//	constant ::= INT | CHAR | STRING | true | false | NAME
func (p *Parser) Constant() syntax.Expr {
	switch token := p.Token; {
	case token.Kind == scan.Name:
		return p.Var()
	case token.Kind == scan.Int:
		return p.Int()
	case token.Kind == scan.Char:
		return &syntax.Char{Node: p.Leaf(), Value: []rune(token.Value)[0]}
	case token.Kind == scan.String:
		return &syntax.String{Node: p.Leaf(), Value: token.Value}
	case token.Text == "true" || token.Text == "false":
		return &syntax.Bool{Node: p.Leaf(), Value: token.Text == "true"}
	}
	return nil
}

// Int accepts the next token, an integer.
func (p *Parser) Int() *syntax.Int {
	value := p.Token.Integer(syntax.MaxIntegerBits)
	if value == nil {
		p.Limit(p.Here(), fmt.Sprintf("integer limit: this number has more than %d million bits", syntax.MaxIntegerBits/1_000_000))
	}
	return &syntax.Int{Node: p.Leaf(), Value: value}
}

// NegativeInt accepts the next two tokens, a minus sign and an integer.
func (p *Parser) NegativeInt() *syntax.Int {
	start := p.Advance().Start
	n := p.Int()
	n.Value.Neg(n.Value)
	n.Node = p.Node(start)
	return n
}

// Var reads a use of a name.
func (p *Parser) Var() *syntax.Var {
	name := p.Token.Text
	if p.Token.Kind != scan.Name {
		p.Unexpected(AName)
	}
	use := &syntax.Var{Node: p.Leaf(), Name: name}
	if _, foreign := p.config.Foreign[name]; foreign && !p.declared[name] && p.borrowed == nil {
		p.borrowed = use
	}
	return use
}

// Name reads a name that is being bound.
func (p *Parser) Name() *syntax.Pattern {
	name := p.Token.Text
	if p.Token.Kind != scan.Name {
		p.Unexpected(AName)
	}
	if _, foreign := p.config.Foreign[name]; foreign {
		p.declared[name] = true
	}
	return &syntax.Pattern{Span: p.Leaf().Span, Kind: syntax.NamePattern, Name: name}
}

// Self returns a recursive function's own binding of the name that declares it.
func Self(name *syntax.Pattern) *syntax.Pattern {
	self := *name
	return &self
}

// Typed returns a pattern with the type that has just been read.
func (p *Parser) Typed(start int, pattern *syntax.Pattern, t *syntax.Type) *syntax.Pattern {
	return &syntax.Pattern{Span: p.Since(start), Kind: syntax.TypedPattern, Items: []*syntax.Pattern{pattern}, Type: t}
}

// TypedName reads a name with its type.
//
//	typed name ::= NAME : T
func (p *Parser) TypedName(readType func() *syntax.Type) *syntax.Pattern {
	name := p.Name()
	p.Expect(":")
	return p.Typed(name.Span.Start, name, readType())
}

// TypedParameter reads a name with its type, in brackets.
//
//	typed parameter ::= ( NAME : T )
func (p *Parser) TypedParameter(readType func() *syntax.Type) *syntax.Pattern {
	p.OpenBracket()
	param := p.TypedName(readType)
	p.Close()
	return param
}

// Group reads an expression between brackets.
func (p *Parser) Group(closer string) syntax.Expr {
	start := p.Token.Start
	return p.Grouped(start, Enclosed(p, closer, p.Expression))
}

// Grouped notes that brackets have just been closed around e.
func (p *Parser) Grouped(start int, e syntax.Expr) syntax.Expr {
	if node := e.At(); node.Span.Source == p.Source() {
		node.Outer = p.Since(start)
	}
	return e
}

// If reads a conditional up to its last branch.
//
//	if ::= if e then e else e
func (p *Parser) If() syntax.Expr {
	start := p.Token.Start
	p.Open("then")
	e := &syntax.If{Cond: p.Expression()}
	p.Continue("else")
	e.Then = p.Expression()
	p.Close()
	return p.ElseBranch(start, e)
}

// ElseBranch notes a conditional that has been read up to its last branch.
func (p *Parser) ElseBranch(start int, e *syntax.If) syntax.Expr {
	return p.Prefix(start, ElseLevel, func(last syntax.Expr) syntax.Expr {
		e.Else = last
		return e
	})
}

// FunctionBody notes a function that has been read up to its body.
func (p *Parser) FunctionBody(start int, function *syntax.Lambda) syntax.Expr {
	return p.Prefix(start, BodyLevel, func(body syntax.Expr) syntax.Expr {
		function.Body = body
		return function
	})
}

// PlainLet reads a declaration of one name, up to its body.
//
//	plain let ::= KEYWORD NAME = e CLOSER e
func (p *Parser) PlainLet(closer string) syntax.Expr {
	start := p.Token.Start
	p.Open(closer)
	let := &syntax.Let{Pattern: p.Name()}
	p.Expect("=")
	let.Value = p.Expression()
	let.Decl = p.Since(start)
	p.Close()
	return p.LetBody(let)
}

// LetBody notes a declaration that has been read up to its body.
func (p *Parser) LetBody(let *syntax.Let) syntax.Expr {
	return p.Prefix(let.Decl.Start, BodyLevel, func(body syntax.Expr) syntax.Expr {
		let.Body = body
		return let
	})
}

// Atoms reads a function and its arguments, if it has any, until atom returns nil.
func (p *Parser) Atoms(atom func() syntax.Expr) (fn syntax.Expr, args []syntax.Expr) {
	if fn = atom(); fn == nil {
		p.Unexpected(AnExpression)
	}
	for arg := atom(); arg != nil; arg = atom() {
		args = append(args, arg)
	}
	return fn, args
}

// Apply returns fn applied to the arguments just read, or fn if there are none.
func (p *Parser) Apply(start int, fn syntax.Expr, args []syntax.Expr) syntax.Expr {
	if len(args) == 0 {
		return fn
	}
	return &syntax.Apply{Node: p.Node(start), Fn: fn, Args: args}
}

// NewType returns the type that has just been read.
func (p *Parser) NewType(start int, kind syntax.TypeKind, args ...*syntax.Type) *syntax.Type {
	t := &syntax.Type{Span: p.Since(start), Kind: kind, Args: args}
	depth := 0
	for _, arg := range args {
		depth = max(depth, p.typeDepths[arg]+1)
	}
	if depth > syntax.MaxNesting {
		p.tooDeep(t.Span)
	}
	if depth > 0 {
		p.typeDepths[t] = depth
	}
	return t
}

// BaseType reads the name of a base type, or returns nil.
func (p *Parser) BaseType() *syntax.Type {
	kind, ok := p.config.BaseTypes[p.Token.Text]
	if !ok {
		return nil
	}
	return p.NewType(p.Advance().Start, kind)
}

// Arrows reads a type that may be a function's.
//
//	T ::= operand | operand ARROW T
func (p *Parser) Arrows(arrow string, operand func() *syntax.Type) *syntax.Type {
	start := p.Token.Start
	t := operand()
	if !p.Is(arrow) {
		return t
	}
	// The arrow is open only to count towards the nesting limit.
	p.Open("")
	result := p.Arrows(arrow, operand)
	p.Leave()
	return p.NewType(start, syntax.FunctionType, t, result)
}

// SimpleType reads the types that all languages have. A name that is no type of
// the language is, like any unbound name, the type checker's to report.
//
//	simple type ::= BASE | ( T ) | NAME
func (p *Parser) SimpleType(readType func() *syntax.Type) *syntax.Type {
	if t := p.BaseType(); t != nil {
		return t
	}
	if p.Is("(") {
		return Enclosed(p, ")", readType)
	}
	if p.Token.Kind != scan.Name {
		p.Unexpected(AType)
	}
	t := p.NewType(p.Advance().Start, syntax.NamedType)
	t.Name = p.Previous.Text
	return t
}
