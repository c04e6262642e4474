// Package program reads a source as far as it can be read: its tree, its types and its errors.
//
// Start at Load. graft.go puts a call after a file's definitions, problems.go finds every error
// and what can be called in spite of them, and fix.go gives the program as it is after a fix.
// The engine exports Program, so what only the engine needs is a function here, not a method.
package program

import (
	"cmp"

	"backstep/engine/internal/explain"
	"backstep/engine/internal/locate"
	"backstep/engine/internal/salvage"
	"backstep/infer"
	"backstep/syntax"
)

// A Program is a source that has been read as far as it can be.
type Program struct {
	Language *syntax.Language
	Source   *syntax.Source
	Tree     syntax.Expr   // nil after a syntax error
	Types    *infer.Result // nil after any error

	equations *infer.Trace // see LoadEquations

	problem  *syntax.Diagnostic   // that checking found
	problems []*syntax.Diagnostic // once they are asked for
	unread   *syntax.Diagnostic   // the syntax error of a file
	left     *salvage.Remainder   // of that file, once it is asked for
	edited   []*syntax.Source     // other files that fixes have changed, which need not be on disk
	call     *graft               // nil unless Calling made the program
}

// Load parses and type-checks a source. It returns a program even with a
// diagnostic, but only one without may be run.
func Load(lang *syntax.Language, source *syntax.Source) (*Program, *syntax.Diagnostic) {
	p := parse(lang, source, nil)
	if p.unread != nil {
		return p, p.unread
	}
	return p, p.check()
}

func parse(lang *syntax.Language, source *syntax.Source, edited []*syntax.Source) *Program {
	p := &Program{Language: lang, Source: source, edited: edited}
	if p.Tree, p.unread = lang.Parse(source, syntax.Context{Edited: edited}); p.unread != nil {
		p.Tree = nil
	}
	return p
}

func (p *Program) check() *syntax.Diagnostic {
	types, problem := infer.Check(p.Language, p.Tree)
	if p.problem = problem; problem == nil {
		p.Types = types
	}
	return problem
}

// Problem returns why a program has no Types, or nil.
func (p *Program) Problem() *syntax.Diagnostic { return cmp.Or(p.unread, p.problem) }

// Type returns the type of a well-typed program, as its language prints it.
func (p *Program) Type() string { return infer.Format(p.Language, p.Types.Type) }

// Sources returns the program's file, those that it imports, and its prelude.
func (p *Program) Sources() []*syntax.Source { return Code(p).Sources() }

// Code returns the text and the tree of a program, to find places in.
func Code(p *Program) locate.Code {
	return locate.Code{Language: p.Language, Source: p.Source, Tree: p.Tree}
}

// Explainer returns what puts the steps of a program into words.
func Explainer(p *Program) *explain.Explainer {
	return &explain.Explainer{Language: p.Language, Source: p.Source, Types: p.Types}
}
