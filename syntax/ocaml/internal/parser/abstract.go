package parser

// Locally abstract types: `fun (type a) -> e` and `let f : type a. t = e`.

import (
	"slices"

	"backstep/syntax"
	"backstep/syntax/ocaml/internal/lexer"
)

// abstract-names ::= type lower { lower }
func (p *parser) abstractNames() (names []lexer.Token) {
	for p.expect("type"); names == nil || p.token.Kind == lexer.Lower; {
		names = append(names, p.expectKind(lexer.Lower, aTypeName))
	}
	return names
}

// abstracted returns `fun (type a) -> body`, for each of some names.
func (p *parser) abstracted(start int, names []lexer.Token, body syntax.Expr) syntax.Expr {
	for _, name := range slices.Backward(names) {
		at := p.spanOf(name)
		d := &syntax.Declaration{Span: at, Kind: syntax.AbstractDeclaration, Types: []*syntax.TypeDecl{{Span: at, Name: name.Text}}}
		body = &syntax.Declare{Node: p.node(start), Declaration: d, Body: body}
	}
	return body
}

// abstractBinding reads `: type a. t = e` as `: 'a. t = fun (type a) -> (e : t)`, which is
// how OCaml defines it. If no `a` is written in e, then e alone means the same.
func (p *parser) abstractBinding(name *syntax.Pattern) syntax.Binding {
	p.advance()
	start, names := p.start(), p.abstractNames()
	p.expect(".")
	written := p.typeExpr()
	isAbstract := func(text string) bool {
		return slices.ContainsFunc(names, func(name lexer.Token) bool { return name.Text == text })
	}
	general := &syntax.Type{Span: p.since(start), Kind: syntax.PolymorphicType}
	for _, v := range names {
		general.Args = append(general.Args, &syntax.Type{Span: p.spanOf(v), Kind: syntax.VariableType, Name: v.Text})
	}
	general.Args = append(general.Args, withVariables(written, isAbstract))
	p.expect("=")
	from := p.index
	value := p.sequence()
	if slices.ContainsFunc(p.Tokens[from:p.index], func(t lexer.Token) bool { return isAbstract(t.Text) }) {
		value = p.abstracted(value.At().Outer.Start, names, annotated(value, written))
	}
	return syntax.Binding{Pattern: typed(name, general), Value: value}
}

// withVariables returns a copy of t that has a variable for each of some types.
func withVariables(t *syntax.Type, chosen func(name string) bool) *syntax.Type {
	if t.Kind == syntax.ConstructedType && t.Args == nil && t.Path.Modules == nil && chosen(t.Path.Name) {
		return &syntax.Type{Span: t.Span, Kind: syntax.VariableType, Name: t.Path.Name}
	}
	copied := *t
	if copied.Args = nil; t.Path != nil {
		copied.Path = new(*t.Path) // each use of a name has a Path of its own
	}
	for _, arg := range t.Args {
		copied.Args = append(copied.Args, withVariables(arg, chosen))
	}
	return &copied
}

// annotated gives an expression a type, if there is one.
func annotated(e syntax.Expr, t *syntax.Type) syntax.Expr {
	if t == nil {
		return e
	}
	return &syntax.Annotated{Node: nodeAt(e.At().Outer), Expr: e, Type: t}
}
