package parser

import (
	"slices"

	"backstep/syntax"
	"backstep/syntax/ocaml/internal/lexer"
)

func signatureType(s *syntax.Signature) *syntax.Type {
	return &syntax.Type{Span: s.Span, Kind: syntax.SignatureType, Signature: s}
}

// signature-definition ::= module type name = signature
func (p *parser) signatureDefinition() *syntax.Declaration {
	start := p.start()
	p.seek(p.index + 2)
	if p.token.Kind != lexer.Lower && p.token.Kind != lexer.Upper {
		p.unexpected(aSignatureName)
	}
	d := &syntax.Declaration{Kind: syntax.SignatureDeclaration, Name: p.advance().Text}
	if p.token.Kind == lexer.End || p.is(";;") || p.is("end") || p.is("val") || p.startsDefinition() {
		p.refuse(p.since(start), "abstract module types")
	}
	p.expect("=")
	d.Signature = p.signature()
	d.Span = p.since(start)
	return d
}

// signature ::= functor-head signature | simple-signature { with refinement { and refinement } } [ -> signature ]
func (p *parser) signature() *syntax.Signature {
	start := p.start()
	if p.is("functor") {
		params := p.functorHead()
		s := p.signature()
		p.leave()
		return p.functorSignature(start, params, s)
	}
	s := p.simpleSignature()
	for depth := 1; p.accept("with"); depth++ {
		p.limitDepth(depth)
		s = &syntax.Signature{Kind: syntax.RefinedSignature, Inner: s}
		for s.Refinements == nil || p.accept("and") {
			s.Refinements = append(s.Refinements, p.refinement())
		}
		s.Span = p.since(start)
	}
	if !p.is("->") {
		return s
	}
	p.enter("")
	result := p.signature()
	p.leave()
	return p.functorSignature(start, []*syntax.Pattern{typed(&syntax.Pattern{Span: s.Span, Name: "_"}, signatureType(s))}, result)
}

func (p *parser) functorSignature(start int, params []*syntax.Pattern, result *syntax.Signature) *syntax.Signature {
	p.limitDepth(len(params))
	for _, param := range slices.Backward(params) {
		result = &syntax.Signature{Span: p.since(start), Kind: syntax.FunctorSignature, Param: param, Inner: result}
	}
	return result
}

// simple-signature ::= qualifiers name | sig specifications end | module type of module | ( signature )
func (p *parser) simpleSignature() *syntax.Signature {
	start, s := p.start(), &syntax.Signature{}
	switch {
	case p.is("("):
		p.enter(")")
		s = p.signature()
		p.close()
		return s
	case p.is("sig"):
		p.enter("end")
		s.Kind, s.Items = syntax.ListedSignature, p.specifications()
		p.close()
	case p.is("module"):
		p.enter("type")
		p.proceed("of")
		p.proceed("")
		s.Kind, s.Module = syntax.ModuleSignature, p.anonymousModule()
		p.leave()
	default:
		path := p.qualifiers()
		if p.atFunctorPath() {
			p.refuse(p.here(), "applying a functor inside the name of a signature")
		}
		if p.token.Kind != lexer.Lower && p.token.Kind != lexer.Upper {
			p.unexpected(aSignature)
		}
		s.Name = p.finish(path, p.advance().Text)
	}
	s.Span = p.since(start)
	return s
}

// refinement ::= type type-parameters qualifiers lower ( = [ private ] | := ) type
//
//	| module qualifiers Upper ( = | := ) module-path
func (p *parser) refinement() (r syntax.Refinement) {
	start := p.start()
	if p.accept("module") {
		if p.is("type") {
			p.refuse(p.since(start), "`with module type`")
		}
		r.Name = p.memberPath(lexer.Upper, aModuleName)
		if r.Removes = p.accept(":="); !r.Removes {
			p.expect("=")
		}
		if r.Module = p.modulePath(); p.is("(") {
			p.refuse(p.here(), "applying a functor after `with module`")
		}
		return r
	}
	p.expect("type")
	r.Type = &syntax.TypeDecl{Params: p.typeParameters()}
	r.Name = p.memberPath(lexer.Lower, aTypeName)
	if r.Removes = p.accept(":="); !r.Removes {
		p.expect("=")
		r.Type.Private = p.accept("private")
	}
	r.Type.Name, r.Type.Equal = r.Name.Name, p.typeExpr()
	r.Type.Span = p.since(start)
	return r
}

// memberPath reads a path into a signature, whose first module is no file.
func (p *parser) memberPath(kind lexer.Kind, what string) *syntax.Path {
	first := p.token.Text
	was := p.defined[first]
	p.defined[first] = true
	path := p.path(kind, what)
	p.defined[first] = was
	return path
}

// specifications ::= { specification | ;; }
func (p *parser) specifications() (items []*syntax.Declaration) {
	for p.token.Kind != lexer.End && !p.is("end") {
		if !p.accept(";;") {
			items = append(items, p.specification())
		}
	}
	return items
}

// specification ::= val value-name : type | type-definition | exception constructor | signature-definition
//
//	| module module-name { functor-parameter } : signature | module module-name = module-path
//	| open [ ! ] module-path | include signature
func (p *parser) specification() *syntax.Declaration {
	start, d := p.start(), &syntax.Declaration{}
	switch {
	case p.is("type"):
		if d = p.typeDefinition(); p.is(":=") {
			p.refuse(p.here(), "local substitutions (`type t := …`)")
		}
	case p.is("module") && p.peek(1).Text == "type":
		return p.signatureDefinition()
	case p.accept("val"):
		d.Kind, d.Name = syntax.ValueDeclaration, p.binder().Name
		p.expect(":")
		d.Type = p.typeExpr()
	case p.accept("exception"):
		d.Kind, d.Exception = syntax.ExceptionDeclaration, p.constructor("exn")
		d.Name = d.Exception.Name
	case p.accept("module"):
		p.moduleSpecification(d)
	case p.accept("open"):
		p.accept("!")
		d = p.opening(p.modulePath())
	case p.accept("include"):
		d.Kind, d.Signature = syntax.IncludeDeclaration, p.signature()
	case p.is("external"):
		p.refuse(p.here(), "`external` functions")
	default:
		p.unexpected(aSpecification)
	}
	d.Span = p.since(start)
	return d
}

func (p *parser) moduleSpecification(d *syntax.Declaration) {
	d.Kind, d.Name = syntax.ModuleDeclaration, p.moduleName().Name
	if p.is(":=") {
		p.refuse(p.here(), "local substitutions (`module M := …`)")
	}
	if p.accept("=") {
		d.Module = p.modulePath()
	} else {
		start, params := p.start(), p.functorParameters()
		p.expect(":")
		d.Signature = p.functorSignature(start, params, p.signature())
	}
	p.define(d.Name)
}
