package ml

import (
	"slices"
	"strings"

	"backstep/syntax"
	"backstep/syntax/internal/parse"
	"backstep/syntax/internal/scan"
)

// Scoped reads declarations, each a Let or an Alias without its body, and notes
// that the expression which follows is their scope.
func (p *Parser) Scoped(read func() []syntax.Expr) syntax.Expr {
	start, outer := p.Token.Start, p.mark()
	declarations := read()
	return p.Prefix(start, parse.BodyLevel, func(body syntax.Expr) syntax.Expr {
		p.restore(outer)
		for _, declaration := range slices.Backward(declarations) {
			switch declaration := declaration.(type) {
			case *syntax.Let:
				declaration.Body = body
			case *syntax.Alias:
				declaration.Body = body
			}
			body = declaration
		}
		return body
	})
}

// OpenDeclaration accepts the keyword that starts a declaration.
func (p *Parser) OpenDeclaration() { p.Open(p.dialect.Terminators[0]) }

// CloseDeclaration reads the token that ends a declaration.
func (p *Parser) CloseDeclaration() {
	if terminators := p.dialect.Terminators; slices.Contains(terminators, p.Token.Text) {
		p.Advance()
	} else if !p.Library || p.Token.Kind != scan.End {
		p.Unexpected("`" + strings.Join(terminators, "` or `") + "`")
	}
	p.Leave()
}

// Let reads a declaration and its terminator. An operator that it declares
// stays in scope.
//
//	let declaration ::= let BINDER = e in
//	                  | let [rec] name PARAM+ [: T] = e in
//	                  | let [rec] name [: T] = e in
//	name            ::= NAME | operator name
func (p *Parser) Let() *syntax.Let {
	start := p.Token.Start
	p.OpenDeclaration()
	recursive := p.Accept("rec")
	let := &syntax.Let{}
	nameStart := p.Token.Start
	name := p.operatorName()
	if name == nil && (recursive || p.Token.Kind == scan.Name && p.own.StartsParameter(p.Peek(1))) {
		name = p.Name()
	}
	if recursive {
		p.declareOperator(name)
	}

	switch {
	case name == nil:
		let.Pattern = p.own.Binder()
		let.Value = p.value()
	case p.own.StartsParameter(p.Token):
		function := &syntax.Lambda{Form: syntax.Declared, Params: p.own.Parameters()}
		if p.Accept(":") {
			function.Result = p.own.Type()
		}
		function.Body = p.value()
		function.Node = p.Node(name.Span.Start)
		let.Pattern, let.Value = name, function
	default:
		let.Pattern = name
		if p.Accept(":") {
			let.Pattern = p.Typed(nameStart, name, p.own.Type())
		}
		let.Value = p.value()
	}

	if recursive {
		p.makeRecursive(name, let.Value)
	} else if name != nil {
		p.declareOperator(name)
	}
	let.Decl = p.Since(start)
	p.CloseDeclaration()
	return let
}

// value ::= = e
func (p *Parser) value() syntax.Expr {
	p.Expect("=")
	return p.Expression()
}

func (p *Parser) makeRecursive(name *syntax.Pattern, value syntax.Expr) {
	function, ok := value.(*syntax.Lambda)
	if !ok || function.Self != nil {
		p.Fail(value.At().Outer, "`let rec` needs parameters, or a `fn` or `\\` after its `=`",
			"only a function can be recursive: write `let rec f x = …`, or leave out `rec`")
	}
	function.Self = parse.Self(name)
}

var associativities = map[string]syntax.Assoc{"infixl": syntax.LeftAssoc, "infixr": syntax.RightAssoc, "infix": syntax.NonAssoc}

// operatorName reads the operator that a `let` declares, or returns nil.
//
//	operator name ::= [infixl N | infixr N | infix N] ( OP )
func (p *Parser) operatorName() *syntax.Pattern {
	if !p.dialect.DeclaresOperators && !p.Source().Prelude {
		return nil
	}
	fixity := DefaultFixity
	if assoc, ok := associativities[p.Token.Text]; ok {
		p.Advance()
		if p.Token.Kind != scan.Int || len(p.Token.Text) != 1 {
			p.Unexpected("a level from 0 to 9")
		}
		fixity = syntax.Fixity{Level: int(p.Advance().Text[0] - '0'), Assoc: assoc}
	} else if !p.Is("(") || !scan.IsOperator(p.Peek(1).Text) || p.Peek(2).Text != ")" {
		return nil
	}

	start := p.Token.Start
	p.Expect("(")
	name := p.Token.Text
	if _, builtin := Operators[name]; builtin || isPunctuation(name) {
		p.Fail(p.Here(), "`"+name+"` is built in, so it cannot be declared", "choose a spelling of your own, such as `<+>`")
	} else if p.Token.Kind != scan.Symbol || !scan.IsOperator(name) {
		p.Unexpected("an operator")
	}
	p.Advance()
	p.Expect(")")
	return &syntax.Pattern{Span: p.Since(start), Kind: syntax.NamePattern, Name: name, Fixity: &fixity}
}

func isPunctuation(symbol string) bool {
	switch symbol {
	case ":", "..", "...", "->", "=>", "|":
		return true
	}
	return false
}

// isDefinable reports whether the next token, which is not a built-in operator,
// is one that has or could have a definition.
func (p *Parser) isDefinable(symbol string) bool {
	if p.Token.Kind != scan.Symbol || !scan.IsOperator(symbol) {
		return false
	}
	return p.operators[symbol] != nil || p.dialect.DeclaresOperators && !isPunctuation(symbol)
}

// Knows reports whether a symbol means anything here.
func (p *Parser) Knows(symbol string) bool {
	_, builtin := Operators[symbol]
	return builtin || isPunctuation(symbol) || p.operators[symbol] != nil
}

// NamedType accepts the next token, the name of an alias, and looks it up.
func (p *Parser) NamedType() *syntax.Type {
	name := p.Advance()
	var definition []*syntax.Type
	if t := p.aliases[name.Text]; t != nil {
		definition = append(definition, t)
	} else if name.Text == stringAlias {
		definition = append(definition, p.NewType(name.Start, syntax.ListType, p.NewType(name.Start, syntax.CharType)))
	}
	t := p.NewType(name.Start, syntax.NamedType, definition...)
	t.Name = name.Text
	return t
}
