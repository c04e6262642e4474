package program

import (
	"slices"

	"backstep/engine/internal/machine"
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
	// leftOut are the errors of the file, which the call does not need the definitions of.
	leftOut []*syntax.Diagnostic
}

// Calling returns the program with an expression as its last phrase, or where a file is a
// single expression, in place of what follows the definitions. That replaces any earlier
// call, and an empty text only removes it. The results are as for Load.
//
// If the file has errors, the definitions that have one or need one are left out. A call
// that needs any of those has no Tree, and the diagnostic says what is in its way.
func (p *Program) Calling(text string) (*Program, *syntax.Diagnostic) {
	file := File(p)
	if text == "" || file.Tree == nil && file.remainder().Tree == nil {
		return file, file.Problem()
	}
	calling, problem := file.grafted(syntax.NewSource("<call>", text))
	if problem == nil && file.Types == nil {
		problem = calling.keepSound()
	}
	if problem != nil {
		calling.Tree = nil
		return calling, problem
	}
	return calling, calling.check()
}

// grafted returns a file with a call after all its definitions, unchecked.
func (p *Program) grafted(call *syntax.Source) (*Program, *syntax.Diagnostic) {
	read := p.readable()
	kept := read.definitions()
	calling := &Program{Language: p.Language, Source: read.Source, call: &graft{file: p, source: call}}
	e, problem := p.Language.Parse(call, query.ContextAfter(p.Language, read.Tree, kept))
	if problem == nil {
		calling.call.expr, calling.Tree = e, chain(kept, e)
	}
	return calling, problem
}

// Call returns the text of the program's call, or nil if it has none.
func (p *Program) Call() *syntax.Source {
	if p.call == nil {
		return nil
	}
	return p.call.source
}

// Callable reports whether the file has definitions for a call to use. They may have errors.
func (p *Program) Callable() bool {
	file := File(p)
	if file.Tree == nil {
		file = &Program{Language: p.Language, Tree: file.remainder().Tree}
	}
	return !p.IsEquations() && slices.ContainsFunc(file.definitions(), isDefinition)
}

// FileHasErrors reports whether the file has any, even if the program's call goes without them.
func (p *Program) FileHasErrors() bool { return File(p).Problem() != nil }

// File returns the program without its call.
func File(p *Program) *Program {
	if p.call != nil {
		return p.call.file
	}
	return p
}

// definitions returns the nodes that a call comes after. Each has the next as its last child.
func (p *Program) definitions() (kept []syntax.Expr) {
	e := p.Tree
	if e == nil {
		return nil
	}
	for ; syntax.IsPhrase(e) || !p.Language.Phrases && (isDefinition(e) || isSequence(e)); e = Rest(e) {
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

// Rest returns what comes after a definition or a phrase.
func Rest(e syntax.Expr) syntax.Expr {
	children := syntax.Children(e)
	return children[len(children)-1]
}

// chain returns copies of some definitions, each with the next as its body, and then a last
// expression. Their spans stop short of any text that is no longer part of them.
func chain(definitions []syntax.Expr, last syntax.Expr) syntax.Expr {
	for _, e := range slices.Backward(definitions) {
		next := last
		switch e := e.(type) {
		case *syntax.Let:
			c := *e
			c.Body, last = next, &c
		case *syntax.LetGroup:
			c := *e
			c.Body, last = next, &c
		case *syntax.Declare:
			c := *e
			c.Body, last = next, &c
		case *syntax.Alias:
			c := *e
			c.Body, last = next, &c
		case *syntax.Seq:
			c := *e
			c.Second, last = next, &c
		}
		span := ownSpan(e).To(next.At().Span)
		*last.At() = syntax.Node{Span: span, Outer: span}
	}
	return last
}

// ownSpan returns the text of a definition or a phrase, without what follows it.
func ownSpan(e syntax.Expr) syntax.Span {
	switch e := e.(type) {
	case *syntax.Let:
		return e.Decl
	case *syntax.LetGroup:
		return e.Decl
	case *syntax.Declare:
		return e.Declaration.Span
	case *syntax.Alias:
		return e.Span.Source.Span(e.Span.Start, e.Span.Start).To(e.Type.Span)
	case *syntax.Seq:
		return e.First.At().Outer
	}
	return e.At().Outer
}

// NodeOf returns the node of an expression that comes after some definitions.
func NodeOf(code *machine.Program, e syntax.Expr) *machine.Node {
	n := code.Root
	for e = syntax.Unwrapped(e); n.Expr != e; {
		n = n.Last()
	}
	return n
}

// LastNode returns the node of the last phrase, or of the call. It is nil for a program that is one expression.
func LastNode(p *Program, code *machine.Program) *machine.Node {
	switch {
	case p.Language.Phrases:
		return NodeOf(code, p.lastPhrase())
	case p.call != nil:
		return NodeOf(code, p.call.expr)
	}
	return nil
}

// CallExpr returns the tree of the program's call, or nil if it has none.
func CallExpr(p *Program) syntax.Expr {
	if p.call == nil {
		return nil
	}
	return p.call.expr
}
