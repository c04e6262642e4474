package printer

import (
	"backstep/syntax"
	"backstep/syntax/ocaml/internal/lexer"
)

// rest returns what follows a definition or a phrase, and whether e is a phrase.
func rest(e syntax.Expr) (body syntax.Expr, phrase bool) {
	switch e := e.(type) {
	case *syntax.Let:
		return e.Body, e.Phrase
	case *syntax.LetGroup:
		return e.Body, e.Phrase
	case *syntax.Declare:
		return e.Body, e.Phrase
	case *syntax.Seq:
		return e.Second, e.Phrase
	}
	return nil, false
}

func isPhrase(e syntax.Expr) bool {
	_, phrase := rest(e)
	return phrase
}

func isEnd(e syntax.Expr) bool {
	_, ok := e.(*syntax.End)
	return ok
}

func endsInEnd(e syntax.Expr) bool {
	for isPhrase(e) {
		e, _ = rest(e)
	}
	return isEnd(e)
}

// phrases writes a chain. An expression needs `;;` before it, and two definitions
// have the separator between them.
func (p *printer) phrases(e syntax.Expr, separator string) {
	starts := map[syntax.Expr]int{}
	for isPhrase(e) {
		if p.marks[e] != nil {
			starts[e] = p.out.Len()
		}
		seq, isExpression := e.(*syntax.Seq)
		if isExpression {
			p.expr(seq.First, free)
		} else {
			p.definition(e)
		}
		e, _ = rest(e)
		switch _, nextIsExpression := e.(*syntax.Seq); {
		case isEnd(e):
		case isExpression || nextIsExpression || !isPhrase(e):
			p.text(";; ")
		default:
			p.text(separator)
		}
	}
	if isEnd(e) {
		p.mark(e, p.out.Len())
	} else {
		p.expr(e, free)
	}
	for phrase, start := range starts {
		p.mark(phrase, start)
	}
}

// nestedPhrases writes a chain that is inside an expression, as what is left of a module is.
func (p *printer) nestedPhrases(e syntax.Expr) {
	if endsInEnd(e) {
		p.structure(e)
	} else {
		p.phrases(e, ";; ")
	}
}

func (p *printer) structure(body syntax.Expr) {
	p.text("struct ")
	if isEnd(body) {
		p.symbol("end", body)
		return
	}
	p.phrases(body, " ")
	p.text(" end")
}

// isShortOpen reports whether a Declare was written `M.(e)`.
func isShortOpen(e *syntax.Declare) bool {
	d := e.Declaration
	return d.Kind == syntax.OpenDeclaration && d.Span == d.Module.Span
}

// local writes a definition with its `in` and its body.
func (p *printer) local(e syntax.Expr, at place) {
	switch e := e.(type) {
	case *syntax.Declare:
		if isShortOpen(e) {
			p.between(e.Declaration.Module.String()+".(", e.Body, ")")
			return
		}
		if d := e.Declaration; d.Kind == syntax.AbstractDeclaration {
			p.text("fun (type ", d.Types[0].Name, ") -> ")
			p.expr(e.Body, place{lexer.SequenceLevel, at.next})
			return
		}
		p.text("let ")
	case *syntax.Let:
		if e.Form != syntax.ValueLet && e.Form != syntax.DefaultLet {
			p.text("let ")
		}
	}
	p.definition(e)
	p.text(" in ")
	body, _ := rest(e)
	p.expr(body, place{lexer.SequenceLevel, at.next})
}

func (p *printer) definition(e syntax.Expr) {
	switch e := e.(type) {
	case *syntax.Declare:
		p.specification(e.Declaration)
	case *syntax.LetGroup:
		if p.text("let "); e.Recursive {
			p.text("rec ")
		}
		each(p, e.Bindings, " and ", func(b syntax.Binding) { p.binding(b.Pattern, b.Value) })
	case *syntax.Let:
		p.let(e)
	}
}

func (p *printer) let(e *syntax.Let) {
	switch e.Form {
	case syntax.ExceptionLet:
		if _, isNew := e.Value.(*syntax.NewException); !isNew {
			p.text("exception ", e.Pattern.Name, " = ")
		}
		p.expr(e.Value, free)
	case syntax.ModuleLet:
		p.module(e.Pattern.Name, e.Value)
	case syntax.IncludeLet:
		p.between("include ", e.Value, "")
	case syntax.OpenLet:
		p.between("open ", e.Value, "")
	case syntax.ValueLet, syntax.DefaultLet:
		if f, ok := e.Value.(*syntax.Lambda); ok && f.Self != nil && f.Self.Bare().Name == e.Pattern.Name {
			p.text("let rec ")
			p.recursiveBinding(f)
			return
		}
		p.text("let ")
		p.binding(e.Pattern, e.Value)
	}
}

// module writes `module M (X : S) : R = m`.
func (p *printer) module(name string, value syntax.Expr) {
	p.text("module ", name)
	start, inner := p.out.Len(), value
	if functor, ok := inner.(*syntax.Lambda); ok {
		p.parameters(headOf(functor), arrowLevel)
		inner = functor.Body
	}
	sealed := inner
	if annotated, ok := inner.(*syntax.Annotated); ok {
		p.text(" : ")
		p.typeAt(annotated.Type, arrowLevel)
		inner = annotated.Expr
	}
	p.between(" = ", inner, "")
	p.mark(sealed, start+1)
	p.mark(value, start+1)
}

func (p *printer) specification(d *syntax.Declaration) {
	switch d.Kind {
	case syntax.TypesDeclaration:
		if p.text("type "); d.NotRecursive {
			p.text("nonrec ")
		}
		each(p, d.Types, " and ", func(t *syntax.TypeDecl) { p.typeDeclaration(t, t.Name, " = ") })
	case syntax.SignatureDeclaration:
		p.text("module type ", d.Name, " = ")
		p.signature(d.Signature)
	case syntax.OpenDeclaration:
		p.text("open ", d.Module.String())
	case syntax.AbstractDeclaration: // it is no item, and local writes it
	case syntax.SkippedDirective:
		p.text("#", d.Name)
	case syntax.ValueDeclaration:
		p.text("val ", valueName(d.Name), " : ")
		p.typeAt(d.Type, arrowLevel)
	case syntax.ExceptionDeclaration:
		p.text("exception ")
		p.constructor(d.Exception)
	case syntax.ModuleDeclaration:
		if p.text("module ", d.Name); d.Module != nil {
			p.text(" = ", d.Module.String())
			return
		}
		p.text(" : ")
		p.signature(d.Signature)
	case syntax.IncludeDeclaration:
		p.text("include ")
		p.signature(d.Signature)
	}
}

func (p *printer) signature(s *syntax.Signature) {
	switch s.Kind {
	case syntax.NamedSignature:
		p.text(s.Name.String())
	case syntax.ListedSignature:
		p.text("sig ")
		for _, item := range s.Items {
			p.specification(item)
			p.text(" ")
		}
		p.text("end")
	case syntax.FunctorSignature:
		p.text("functor ")
		p.pattern(s.Param, simpleLevel)
		p.text(" -> ")
		p.signature(s.Inner)
	case syntax.RefinedSignature:
		p.bracketed(s.Inner.Kind == syntax.FunctorSignature, func() { p.signature(s.Inner) })
		p.text(" with ")
		each(p, s.Refinements, " and ", p.refinement)
	case syntax.ModuleSignature:
		p.between("module type of ", s.Module, "")
	}
}

func (p *printer) refinement(r syntax.Refinement) {
	equals := " = "
	if r.Removes {
		equals = " := "
	}
	if r.Type == nil {
		p.text("module ", r.Name.String(), equals, r.Module.String())
		return
	}
	p.text("type ")
	p.typeDeclaration(r.Type, r.Name.String(), equals)
}
