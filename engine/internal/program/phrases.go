package program

import (
	"slices"
	"strings"

	"backstep/syntax"
)

// What is particular to a language whose files are rows of phrases.

// HasValue reports whether a program that parses ends in an expression, and not in a definition.
func (p *Program) HasValue() bool {
	_, ended := p.lastPhrase().(*syntax.End)
	return !ended
}

func (p *Program) lastPhrase() syntax.Expr {
	e := p.Tree
	for syntax.IsPhrase(e) {
		e = Rest(e)
	}
	return e
}

// Invitation returns the start of a call to suggest, such as "rev …", for a well-typed
// File that ends in a definition. For any other it returns "".
func (p *Program) Invitation() string {
	if p.Types == nil || p.HasValue() {
		return ""
	}
	example := ""
	for _, v := range p.Types.Values() {
		if kind, _, known := v.Type.Shape(); known && kind == syntax.FunctionType {
			example = syntax.AsOperand(v.Name) + " …"
		}
	}
	if example == "" && slices.ContainsFunc(p.Types.Signature(), func(item string) bool { return strings.Contains(item, "->") }) {
		return "…" // its functions are all in modules
	}
	return example
}
