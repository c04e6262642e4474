package parser

import (
	"slices"

	"backstep/syntax"
	"backstep/syntax/ocaml/internal/lexer"
)

// module-name ::= Upper | _
func (p *parser) moduleName() *syntax.Pattern {
	if p.is("rec") {
		p.refuse(p.here(), "recursive modules")
	}
	if !p.accept("_") {
		p.expectKind(lexer.Upper, aModuleName)
	}
	return &syntax.Pattern{Span: p.spanOf(p.peek(-1)), Name: p.peek(-1).Text}
}

// module-definition ::= module module-name { functor-parameter } [ : signature ] = module
func (p *parser) moduleDefinition(start int) syntax.Expr {
	p.advance()
	name := p.moduleName()
	prefix, anonymous := p.modulePrefix, p.anonymous
	if !p.anonymous {
		p.modulePrefix += name.Name + "."
	}
	params := p.functorParameters()
	if slices.ContainsFunc(params, func(param *syntax.Pattern) bool { return param.Kind == syntax.LiteralPattern }) {
		p.modulePrefix, p.anonymous = "", true // what `F ()` makes has no path
	}
	var signature *syntax.Signature
	if p.accept(":") {
		signature = p.signature()
	}
	if !p.is("=") {
		p.unexpected("`=`")
	}
	p.enter("")
	value := p.module()
	p.leave()
	if signature != nil {
		value = &syntax.Annotated{Node: p.node(signature.Span.Start), Expr: value, Type: signatureType(signature)}
	}
	if params != nil {
		value = &syntax.Lambda{Node: p.node(name.Span.Start), Params: params, Body: value, Form: syntax.Functor}
	}
	p.modulePrefix, p.anonymous = prefix, anonymous
	p.define(name.Name)
	return p.let(start, syntax.ModuleLet, name, value)
}

// functor-parameter ::= ( ) | ( module-name : signature )
func (p *parser) functorParameters() (params []*syntax.Pattern) {
	for p.is("(") {
		p.limitDepth(len(params))
		start := p.start()
		if p.enter(")"); p.is(")") {
			p.close()
			params = append(params, unitPattern(p.since(start)))
			continue
		}
		name := p.moduleName()
		p.expect(":")
		param := typed(name, signatureType(p.signature()))
		p.close()
		p.define(name.Name)
		if p.modulePrefix != "" {
			p.modulePrefix = p.modulePrefix[:len(p.modulePrefix)-1] + "(" + name.Name + ")."
		}
		param.Span = p.since(start)
		params = append(params, param)
	}
	return params
}

// functorHead reads `functor functor-parameter { functor-parameter } ->`, and leaves it open.
func (p *parser) functorHead() []*syntax.Pattern {
	if p.enter("->"); !p.is("(") {
		p.unexpected("`(`")
	}
	params := p.functorParameters()
	p.proceed("")
	return params
}

// module ::= functor-head module | simple-module { ( [ module [ : signature ] ] ) }
// simple-module ::= module-path | struct phrases end | ( module [ : signature ] )
func (p *parser) module() syntax.Expr {
	start := p.start()
	var e syntax.Expr
	switch {
	case p.is("functor"):
		params := p.functorHead()
		body := p.module()
		p.leave()
		return &syntax.Lambda{Node: p.node(start), Params: params, Body: body, Form: syntax.Functor}
	case p.is("struct"):
		p.enter("end")
		chain := p.phrases(nil)
		end := &syntax.End{Node: nodeAt(p.here())}
		p.close()
		e = &syntax.Structure{Node: p.node(start), Body: p.link(chain, end)}
	case p.is("("):
		e = p.moduleGroup(p.module)
	case p.token.Kind == lexer.Upper:
		path := p.modulePath()
		e = &syntax.ModulePath{Node: nodeAt(path.Span), Name: path}
	default:
		p.unexpected(aModule)
	}
	for depth := 1; p.is("("); depth++ {
		p.limitDepth(depth)
		var arg syntax.Expr
		if from := p.start(); p.peek(1).Text == ")" {
			p.seek(p.index + 2)
			arg = &syntax.Unit{Node: p.node(from)}
		} else {
			arg = p.moduleGroup(p.anonymousModule)
		}
		e = &syntax.Apply{Node: p.node(start), Fn: e, Args: []syntax.Expr{arg}, Form: syntax.FunctorApply}
	}
	return e
}

// anonymousModule reads a module that is given no name.
func (p *parser) anonymousModule() syntax.Expr {
	prefix, anonymous := p.modulePrefix, p.anonymous
	p.modulePrefix, p.anonymous = "", true
	e := p.module()
	p.modulePrefix, p.anonymous = prefix, anonymous
	return e
}

func (p *parser) moduleGroup(module func() syntax.Expr) syntax.Expr {
	start := p.start()
	if p.enter(")"); p.is("val") {
		p.refuse(p.here(), firstClassModules)
	}
	e := module()
	if p.accept(":") {
		t := signatureType(p.signature())
		p.close()
		return &syntax.Annotated{Node: p.node(start), Expr: e, Type: t}
	}
	p.close()
	e.At().Outer = p.since(start)
	return e
}

// open ::= open [ ! ] module
func (p *parser) openDefinition(start int) syntax.Expr {
	p.advance()
	p.accept("!")
	e := p.anonymousModule()
	if named, ok := e.(*syntax.ModulePath); ok {
		d := p.opening(named.Name)
		d.Span = p.since(start)
		return declare(d)
	}
	return p.unpacking(start, syntax.OpenLet, e)
}

// opening returns the declaration that opens a module.
func (p *parser) opening(path *syntax.Path) *syntax.Declaration {
	if p.adopt(path); !p.isLibrary(path) {
		p.rebindAll()
	}
	return &syntax.Declaration{Span: path.Span, Kind: syntax.OpenDeclaration, Module: path}
}

// unpacking returns an `include` or an `open` whose module has to be evaluated.
func (p *parser) unpacking(start int, form syntax.LetForm, module syntax.Expr) syntax.Expr {
	const longestName = 40
	if named, ok := module.(*syntax.ModulePath); ok {
		p.adopt(named.Name)
	}
	p.rebindAll()
	at := p.since(start)
	return p.let(start, form, &syntax.Pattern{Span: at, Name: at.Brief(longestName)}, module)
}
