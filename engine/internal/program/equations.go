package program

import (
	"backstep/infer"
	"backstep/syntax"
)

// LoadEquations reads equations between types, as a program that has only an inference.
// The diagnostic is a syntax error, or says why they have no unifier.
func LoadEquations(lang *syntax.Language, source *syntax.Source) (*Program, *syntax.Diagnostic) {
	p := &Program{Language: lang, Source: source}
	trace, problem := infer.Unify(lang, source)
	if problem != nil {
		p.problem = problem
	} else {
		p.Tree, p.equations, p.problem = trace.Tree(), trace, trace.Error()
	}
	return p, p.problem
}

// IsEquations reports whether LoadEquations has read the program. If so it has no Types, and cannot be run.
func (p *Program) IsEquations() bool { return p.equations != nil }

// Inference returns the record of the inference of a program that parses.
func (p *Program) Inference() *infer.Trace {
	if p.IsEquations() {
		return p.equations
	}
	return infer.Record(p.Language, p.Tree)
}
