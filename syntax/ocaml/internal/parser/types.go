package parser

import (
	"backstep/syntax"
	"backstep/syntax/ocaml/internal/lexer"
)

// annotation ::= [ : type ]
func (p *parser) annotation() *syntax.Type {
	if !p.accept(":") {
		return nil
	}
	return p.typeExpr()
}

// polymorphic-type ::= [ type-variable { type-variable } . ] type
func (p *parser) polymorphicType() *syntax.Type {
	n := 0
	for p.peek(n).Text == "'" {
		n += 2
	}
	if n == 0 || p.peek(n).Text != "." {
		return p.typeExpr()
	}
	start, t := p.start(), &syntax.Type{Kind: syntax.PolymorphicType}
	for !p.accept(".") {
		t.Args = append(t.Args, p.typeVariable())
	}
	t.Args = append(t.Args, p.typeExpr())
	t.Span = p.since(start)
	return t
}

// type ::= tuple-type | [ [ ? ] lower : ] tuple-type -> type
func (p *parser) typeExpr() *syntax.Type {
	start := p.start()
	var label syntax.ArgumentLabel
	switch {
	case p.token.Kind == lexer.OptionalLabel:
		label = labelOf(p.advance())
	case p.is("?"), p.token.Kind == lexer.Lower && p.peek(1).Text == ":":
		label.Optional = p.accept("?")
		label.Name = p.expectKind(lexer.Lower, aLabel).Text
		p.expect(":")
	}
	t := p.tupleType()
	if !p.is("->") {
		if label.Name != "" {
			p.unexpected(aLabelledArrow)
		}
		if p.is("as") && p.peek(1).Text == "'" {
			p.refuse(p.here(), "naming a part of a type with `as`")
		}
		return t
	}
	p.enter("")
	result := p.typeExpr()
	p.leave()
	return &syntax.Type{Span: p.since(start), Kind: syntax.FunctionType, Args: []*syntax.Type{t, result}, Label: label}
}

// tuple-type ::= factors
func (p *parser) tupleType() *syntax.Type {
	start, factors := p.start(), p.factors()
	if len(factors) == 1 {
		return factors[0]
	}
	return &syntax.Type{Span: p.since(start), Kind: syntax.TupleType, Args: factors}
}

// factors ::= applied-type { * applied-type }
func (p *parser) factors() []*syntax.Type {
	factors := []*syntax.Type{p.appliedType()}
	for p.accept("*") {
		factors = append(factors, p.appliedType())
	}
	return factors
}

// applied-type ::= ( type-variable | _ | type-path | ( type ) | ( type , type { , type } ) type-path ) { type-path }
func (p *parser) appliedType() *syntax.Type {
	start := p.start()
	var t *syntax.Type
	switch {
	case p.is("'"):
		t = p.typeVariable()
	case p.accept("_"):
		t = &syntax.Type{Span: p.since(start), Kind: syntax.WildcardType}
	case p.is("("):
		p.enter(")")
		args := []*syntax.Type{p.typeExpr()}
		for p.accept(",") {
			args = append(args, p.typeExpr())
		}
		p.close()
		if t = args[0]; len(args) > 1 {
			t = p.constructedType(start, args, aTypeAfterArguments)
		}
	default:
		t = p.constructedType(start, nil, aType)
	}
	for depth := 1; p.token.Kind == lexer.Lower || p.token.Kind == lexer.Upper && (p.peek(1).Text == "." || p.atFunctorPath()); depth++ {
		p.limitDepth(depth)
		t = p.constructedType(start, []*syntax.Type{t}, aType)
	}
	return t
}

// type-path ::= qualifiers lower
func (p *parser) constructedType(start int, args []*syntax.Type, expected string) *syntax.Type {
	path := p.qualifiers()
	if p.atFunctorPath() {
		p.refuse(p.here(), "applying a functor inside the name of a type")
	}
	p.finish(path, p.expectKind(lexer.Lower, expected).Text)
	return &syntax.Type{Span: p.since(start), Kind: syntax.ConstructedType, Path: path, Args: args}
}

// atFunctorPath reports whether something like `Make(M).t` comes next.
func (p *parser) atFunctorPath() bool {
	if p.token.Kind != lexer.Upper || p.peek(1).Text != "(" {
		return false
	}
	n := 2
	for p.peek(n).Kind == lexer.Upper && p.peek(n+1).Text == "." {
		n += 2
	}
	after := p.peek(n + 2).Text
	return p.peek(n).Kind == lexer.Upper && p.peek(n+1).Text == ")" && (after == "." || after == "(")
}

// type-variable ::= ' ( lower | Upper )
func (p *parser) typeVariable() *syntax.Type {
	start := p.start()
	if p.expect("'"); p.token.Kind != lexer.Lower && p.token.Kind != lexer.Upper {
		p.unexpected(aTypeVariable)
	}
	name := p.advance().Text
	if name[0] == '_' {
		p.reject(p.since(start), "the name of a type variable cannot start with `_`",
			"that is how a weak variable is printed; in a program, write `'a` or `_`")
	}
	return &syntax.Type{Span: p.since(start), Kind: syntax.VariableType, Name: name}
}

// type-definition ::= type [ nonrec ] type-declaration { and type-declaration }
func (p *parser) typeDefinition() *syntax.Declaration {
	start := int(p.advance().Start)
	d := &syntax.Declaration{Kind: syntax.TypesDeclaration, NotRecursive: p.accept("nonrec")}
	for d.Types == nil || p.accept("and") {
		d.Types = append(d.Types, p.typeDeclaration())
	}
	d.Span = p.since(start)
	return d
}

// type-declaration ::= type-parameters lower [ = [ private ] type ] [ = [ private ] representation ]
func (p *parser) typeDeclaration() *syntax.TypeDecl {
	start := p.start()
	d := &syntax.TypeDecl{Params: p.typeParameters()}
	if path := p.qualifiers(); p.peek(1).Text == "+=" {
		p.refuse(p.spanOf(p.peek(1)), "extensible variants")
	} else if path.Modules != nil {
		p.fail(path.Span, "a type is declared by its own name, without a module", "")
	}
	d.Name = p.expectKind(lexer.Lower, aTypeName).Text
	if p.accept("=") {
		if d.Private = p.accept("private"); !p.atRepresentation() {
			d.Equal = p.typeExpr()
		}
		if d.Equal == nil || !d.Private && p.accept("=") {
			d.Private = d.Private || p.accept("private")
			p.representation(d)
		}
	}
	if p.is("constraint") {
		p.refuse(p.here(), "constraints on the parameters of a type")
	}
	d.Span, d.Hidden = p.since(start), p.accept(lexer.Hidden)
	return d
}

// type-parameters ::= [ type-parameter | ( type-parameter { , type-parameter } ) ]
func (p *parser) typeParameters() (params []syntax.TypeParam) {
	switch p.token.Text {
	case "(":
		for p.enter(")"); params == nil || p.accept(","); {
			params = append(params, p.typeParameter())
		}
		p.close()
	case "'", "_", "+", "-", "!", "+!", "-!", "!+", "!-":
		params = append(params, p.typeParameter())
	}
	return params
}

// type-parameter ::= [ + | - ] [ ! ] ( type-variable | _ )
func (p *parser) typeParameter() (param syntax.TypeParam) {
	start := p.start()
	// Injectivity, which `!` promises, matters only to GADTs.
	switch p.accept("!"); {
	case p.accept("+"), p.accept("+!"), p.accept("!+"):
		param.Variance = 1
	case p.accept("-"), p.accept("-!"), p.accept("!-"):
		param.Variance = -1
	}
	if p.accept("!"); !p.accept("_") {
		param.Name = p.typeVariable().Name
	}
	param.Span = p.since(start)
	return param
}

func (p *parser) atRepresentation() bool {
	return p.is("|") || p.is("{") || p.is("..") || p.atBuiltInConstructor() ||
		p.token.Kind == lexer.Upper && p.peek(1).Text != "." && !p.atFunctorPath()
}

func (p *parser) atBuiltInConstructor() bool {
	next := p.peek(1).Text
	return p.is("true") || p.is("false") || p.is("[") && next == "]" || p.is("(") && (next == ")" || next == "::")
}

// representation ::= fields | [ "|" ] constructor { "|" constructor }
func (p *parser) representation(d *syntax.TypeDecl) {
	switch {
	case p.is("{"):
		p.fields(d)
		return
	case p.is(".."):
		p.refuse(p.here(), "extensible variants")
	case p.accept("|") && (p.token.Kind == lexer.End || p.is(";;") || p.is("end") || p.is("and") || p.startsDefinition()):
		p.refuse(p.spanOf(p.peek(-1)), "variants with no constructor")
	}
	for d.Constructors == nil || p.accept("|") {
		c := p.constructor(d.Name)
		if c.Index = len(d.Constructors); c.Record != nil {
			c.Record.Name, c.Record.Params = d.Name+"."+c.Name, d.Params
		}
		if c.Index > 0 {
			before := d.Constructors[c.Index-1]
			c.Constants = before.Constants + 1 - min(1, before.Arity())
		}
		d.Constructors = append(d.Constructors, c)
	}
}

// constructor ::= Upper [ of ( factors | fields ) ]
func (p *parser) constructor(owner string) *syntax.ConstructorDecl {
	start := p.start()
	if p.atBuiltInConstructor() {
		p.refuse(p.here(), "declaring `[]`, `::`, `()`, `true` or `false` as a constructor of one's own")
	}
	c := &syntax.ConstructorDecl{Name: p.expectKind(lexer.Upper, aConstructor).Text}
	switch {
	case p.is(":"):
		p.resultType(owner)
	case !p.accept("of"):
	case p.is("{"):
		from := p.start()
		c.Record = &syntax.TypeDecl{Name: c.Name}
		p.fields(c.Record)
		c.Record.Span = p.since(from)
	default:
		c.Args = p.factors()
	}
	c.Span = p.since(start)
	return c
}

// fields ::= { [ mutable ] lower : polymorphic-type { ; … } [ ; ] }
func (p *parser) fields(d *syntax.TypeDecl) {
	p.enter("}")
	p.separated(func() {
		start := p.start()
		f := &syntax.FieldDecl{Mutable: p.accept("mutable"), Index: len(d.Fields), Owner: d}
		f.Name = p.expectKind(lexer.Lower, aField).Text
		p.expect(":")
		f.Type = p.polymorphicType()
		f.Span = p.since(start)
		d.Fields = append(d.Fields, f)
	})
}
