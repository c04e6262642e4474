package parser

import (
	"math/big"

	"backstep/syntax"
	"backstep/syntax/ocaml/internal/lexer"
)

func (p *parser) startsSimple() bool {
	//exhaustive:ignore
	switch p.token.Kind {
	case lexer.Lower, lexer.Upper, lexer.Prefix, lexer.Int, lexer.Float, lexer.Char, lexer.String:
		return true
	case lexer.Keyword, lexer.Symbol:
		switch p.token.Text {
		case "(", "[", "[|", "{", "begin", "true", "false", "`", "[%", "new", "object":
			return true
		}
	}
	return false
}

// simple ::= atom { . selector }
func (p *parser) simple() syntax.Expr { return p.selections(p.atom(), false) }

// selections reads what is selected from e, and where that can be assigned, any `<- expr`.
//
//	selector ::= qualifiers lower | ( sequence ) | [ sequence ]
func (p *parser) selections(e syntax.Expr, assignable bool) syntax.Expr {
	for start := e.At().Outer.Start; p.accept("."); {
		if p.is("{") {
			p.refuse(p.here(), "big arrays (`a.{i}`)")
		}
		if !p.is("(") && !p.is("[") {
			label := p.path(lexer.Lower, aField)
			if assignable && p.accept("<-") {
				value := syntax.Descend(&p.recursion, p.expression)
				return &syntax.SetField{Node: p.node(start), Record: e, Label: label, Value: value}
			}
			e = &syntax.Field{Node: p.node(start), Record: e, Label: label}
			continue
		}
		bracket := p.token
		p.enter(closers[bracket.Text])
		args := []syntax.Expr{e, p.sequence()}
		p.close()
		if assignable && p.accept("<-") {
			return p.indexing(start, bracket, append(args, syntax.Descend(&p.recursion, p.expression)))
		}
		e = p.indexing(start, bracket, args)
	}
	return e
}

// indexing returns `a.(i)`, `s.[i]` or an assignment to one. These mean the `get` and `set`
// of whichever module is called Array or String.
func (p *parser) indexing(start int, bracket lexer.Token, args []syntax.Expr) syntax.Expr {
	module, function, op := "Array", "get", syntax.Index
	if len(args) == 3 {
		function, op = "set", syntax.SetIndex
	}
	if bracket.Text == "[" {
		module, op = "String", syntax.CharAt
	}
	switch {
	case p.isRebound(module):
	case module == "String" && function == "set":
		module = "Bytes"
	default:
		return &syntax.Prim{Node: p.node(start), Op: op, Args: args}
	}
	path := &syntax.Path{Span: p.spanOf(bracket), Modules: []string{module}, Name: function}
	return &syntax.Apply{Node: p.node(start), Fn: qualified(path), Args: args}
}

// atom ::= lower | constant | prefix atom | qualified | bracketed | begin [ sequence ] end
func (p *parser) atom() syntax.Expr {
	//exhaustive:ignore
	switch t := p.token; t.Kind {
	case lexer.Lower:
		if e := ownPlace(t.Text, p.here()); e != nil {
			p.advance()
			return e
		}
		return &syntax.Var{Node: nodeAt(p.spanOf(p.advance())), Name: t.Text}
	case lexer.Upper:
		return p.qualifiedAtom()
	case lexer.Prefix:
		p.advance()
		return p.prefixed(t, t.Text, syntax.Descend(&p.recursion, p.atom))
	}
	switch start := p.start(); p.token.Text {
	case "(":
		if p.atOperatorName() {
			name := p.valueName()
			return variable(p.since(start), name)
		}
		return p.group(")")
	case "begin":
		return p.group("end")
	case "[":
		if items := p.items(); items != nil {
			return &syntax.List{Node: p.node(start), Items: items}
		}
		return &syntax.Nil{Node: p.node(start)}
	case "[|":
		items := p.items()
		return &syntax.Array{Node: p.node(start), Items: items}
	case "{":
		return p.record()
	}
	return p.constant(anExpression)
}

// constant ::= int | float | char | string | true | false
func (p *parser) constant(expected string) syntax.Expr {
	t, node := p.token, nodeAt(p.here())
	var e syntax.Expr
	switch {
	case t.Kind == lexer.Int:
		value, _ := lexer.IntValue(t.Text)
		e = &syntax.Int{Node: node, Value: big.NewInt(value)}
	case t.Kind == lexer.Float:
		e = &syntax.Float{Node: node, Value: lexer.FloatValue(t.Text)}
	case t.Kind == lexer.Char:
		e = &syntax.Char{Node: node, Value: lexer.CharValue(t.Text)}
	case t.Kind == lexer.String:
		e = &syntax.ByteString{Node: node, Value: lexer.StringValue(t.Text)}
	case p.is("true"), p.is("false"):
		e = &syntax.Bool{Node: node, Value: p.is("true")}
	default:
		p.unexpected(expected)
	}
	p.advance()
	return e
}

// qualified ::= qualifiers ( Upper | value-name | bracketed )
func (p *parser) qualifiedAtom() syntax.Expr {
	start, path := p.start(), p.qualifiers()
	switch {
	case p.token.Kind == lexer.Upper:
		p.finish(path, p.advance().Text)
		return &syntax.Construct{Node: p.node(start), Name: path}
	case closers[p.token.Text] == "" || p.atOperatorName():
		return qualified(p.finish(path, p.valueName()))
	}
	open := p.opening(p.opened(path))
	body := p.atom()
	body.At().Outer = body.At().Span // the brackets are the open's
	return &syntax.Declare{Node: p.node(start), Declaration: open, Body: body}
}

// group ::= ( [ sequence [ : type ] ] ) | begin [ sequence ] end
func (p *parser) group(closer string) syntax.Expr {
	start := p.start()
	if p.peek(1).Text == "::" && p.peek(2).Text == ")" {
		p.bareCons(p.here().To(p.spanOf(p.peek(2))))
	}
	if p.enter(closer); p.is(closer) {
		p.close()
		return &syntax.Unit{Node: p.node(start)}
	}
	e := p.sequence()
	if closer == ")" && p.accept(":") {
		t := p.typeExpr()
		p.close()
		return &syntax.Annotated{Node: p.node(start), Expr: e, Type: t}
	}
	p.close()
	// The brackets of a tuple read as part of it.
	if tuple, ok := e.(*syntax.Tuple); ok && tuple.Span.Start == tuple.Items[0].At().Outer.Start && closer == ")" {
		tuple.Span = p.since(start)
	}
	if function, ok := e.(*syntax.Lambda); ok && function.Params[0].Name == syntax.Unnamed {
		function.Body.At().Outer = p.since(start) // its cases are the same text
	}
	e.At().Outer = p.since(start)
	return e
}

// items ::= [ expr { ; expr } [ ; ] ], in the brackets of a list or an array
func (p *parser) items() (items []syntax.Expr) {
	closer := closers[p.token.Text]
	if p.enter(closer); p.is(closer) {
		p.close()
		return nil
	}
	p.separated(func() { items = append(items, p.expression()) })
	return items
}

// record ::= { [ simple with ] field { ; field } [ ; ] }
// field  ::= qualifiers lower [ : type ] [ = expr ]
func (p *parser) record() syntax.Expr {
	start, e := p.start(), &syntax.NamedRecord{}
	if p.enter("}"); !p.atField() && p.startsSimple() {
		e.Base = p.simple()
		if !p.accept("with") {
			p.unexpected(aRecordBase)
		}
	}
	p.separated(func() {
		label := p.path(lexer.Lower, aField)
		t := p.annotation()
		var item syntax.Expr = variable(lastName(label), label.Name)
		if p.accept("=") {
			item = p.expression()
		}
		e.Labels, e.Items = append(e.Labels, label), append(e.Items, annotated(item, t))
	})
	e.Node = p.node(start)
	return e
}

// atField reports whether a record starts with a field, and not with what it copies.
func (p *parser) atField() bool {
	n := 0
	for p.peek(n).Kind == lexer.Upper && p.peek(n+1).Text == "." {
		n += 2
	}
	return p.peek(n).Kind == lexer.Lower && p.peek(n+1).Text != "with" && p.peek(n+1).Text != "."
}
