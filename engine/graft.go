package engine

import (
	"slices"

	"backstep/engine/internal/query"
	"backstep/syntax"
)

// A call is an expression that is put after a file's definitions. The two make one tree,
// so the call is checked, stepped and shown like any other code, in a source of its own.

// A graft is what a program with a call is made from.
type graft struct {
	file   *Program
	source *syntax.Source
	expr   syntax.Expr
}

// Calling returns the program with an expression as its last phrase, or where a file is a
// single expression, in place of what follows the definitions. That replaces any earlier
// call, and an empty text only removes it. The results are as for Load.
func (p *Program) Calling(text string) (*Program, *syntax.Diagnostic) {
	file := p.file()
	if text == "" || file.Tree == nil {
		return file, file.problem
	}
	kept := file.definitions()
	calling := &Program{Language: p.Language, Source: p.Source, call: &graft{file: file, source: syntax.NewSource("<call>", text)}}
	e, problem := p.Language.Parse(calling.call.source, query.ContextAfter(p.Language, file.Tree, kept))
	if problem != nil {
		return calling, problem
	}
	calling.call.expr, calling.Tree = e, chain(kept, e)
	return calling, calling.check()
}

// Call returns the text of the program's call, or nil if it has none.
func (p *Program) Call() *syntax.Source {
	if p.call == nil {
		return nil
	}
	return p.call.source
}

// Callable reports whether the file is well typed, and has definitions for a call to use.
func (p *Program) Callable() bool {
	file := p.file()
	return file.Types != nil && slices.ContainsFunc(file.definitions(), isDefinition)
}

func (p *Program) file() *Program {
	if p.call != nil {
		return p.call.file
	}
	return p
}

// definitions returns the nodes that a call comes after. Each has the next as its last child.
func (p *Program) definitions() (kept []syntax.Expr) {
	e := p.Tree
	for ; syntax.IsPhrase(e) || !p.Language.Phrases && (isDefinition(e) || isSequence(e)); e = rest(e) {
		kept = append(kept, e)
	}
	if _, ended := e.(*syntax.End); p.Language.Phrases && !ended {
		return append(kept, &syntax.Seq{Node: syntax.Node{Span: e.At().Outer, Outer: e.At().Outer}, First: e, Second: e, Phrase: true})
	}
	for !p.Language.Phrases && len(kept) > 0 && isSequence(kept[len(kept)-1]) {
		kept = kept[:len(kept)-1]
	}
	return kept
}

func isDefinition(e syntax.Expr) bool {
	switch e.(type) {
	case *syntax.Let, *syntax.LetGroup, *syntax.Declare, *syntax.Alias:
		return true
	}
	return false
}

func isSequence(e syntax.Expr) bool {
	_, is := e.(*syntax.Seq)
	return is
}

// rest returns what comes after a definition or a phrase.
func rest(e syntax.Expr) syntax.Expr {
	children := syntax.Children(e)
	return children[len(children)-1]
}

// chain returns copies of some definitions, each with the next as its body, and then a last
// expression. Their spans stop short of any text that is no longer part of them.
func chain(definitions []syntax.Expr, last syntax.Expr) syntax.Expr {
	for _, e := range slices.Backward(definitions) {
		var own syntax.Span
		next := last
		switch e := e.(type) {
		case *syntax.Let:
			c := *e
			own, c.Body, last = c.Decl, next, &c
		case *syntax.LetGroup:
			c := *e
			own, c.Body, last = c.Decl, next, &c
		case *syntax.Declare:
			c := *e
			own, c.Body, last = c.Declaration.Span, next, &c
		case *syntax.Alias:
			c := *e
			own, c.Body, last = c.Span.Source.Span(c.Span.Start, c.Span.Start).To(c.Type.Span), next, &c
		case *syntax.Seq:
			c := *e
			own, c.Second, last = c.First.At().Outer, next, &c
		}
		span := own.To(next.At().Span)
		*last.At() = syntax.Node{Span: span, Outer: span}
	}
	return last
}
