package parser

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"backstep/syntax"
	"backstep/syntax/ocaml/internal/lexer"
)

// What the parser can expect, besides a particular token.
const (
	anExpression        = "an expression"
	aPattern            = "a pattern"
	aParameter          = "a parameter"
	aName               = "a name"
	aLabel              = "a label"
	aField              = "the name of a field"
	aConstructor        = "a constructor"
	anArrow             = "`->` or `when`"
	aRecordBase         = "`with` after the record to copy"
	aType               = "a type"
	aTypeName           = "the name of a type"
	aTypeVariable       = "the name of a type variable"
	aTypeAfterArguments = "the name of a type after its arguments"
	aLabelledArrow      = "`->` after a labelled parameter"
	aModule             = "a module"
	aModuleName         = "the name of a module"
	aSignature          = "a signature"
	aSignatureName      = "the name of a signature"
	aDefinition         = "a definition"
	aSpecification      = "`val`, `type` or another item of a signature"
	aFileName           = "the name of a file, in quotes"
)

// fail stops with a syntax error.
func (p *parser) fail(at syntax.Span, message, hint string) {
	p.report(&syntax.Diagnostic{Span: at, Message: message, Hint: hint})
}

// reject stops at what OCaml's grammar allows, its type checker does not, and the tree cannot hold.
func (p *parser) reject(at syntax.Span, message, hint string) {
	p.report(&syntax.Diagnostic{Kind: syntax.TypeError, Span: at, Message: message, Hint: hint})
}

// report stops with a diagnostic. It does not return.
func (p *parser) report(problem *syntax.Diagnostic) {
	hasNotes := problem.Related != nil || len(p.imports) > 0
	if hasNotes && !slices.ContainsFunc(problem.Related, func(n syntax.Note) bool { return n.Span == problem.Span }) {
		problem.Related = append(problem.Related, syntax.Note{Span: problem.Span, Message: "the error is found here"})
	}
	if len(p.imports) > 0 {
		problem.Related = append(problem.Related, syntax.Note{Span: p.imports[len(p.imports)-1], Message: "that file is needed here"})
	}
	panic(problem)
}

// unexpected stops at the next token, which is not what the grammar allows here.
func (p *parser) unexpected(expected string) {
	p.foreignComment()
	if problem := p.Problems[p.token.Start]; problem != nil {
		p.report(problem)
	}
	if what := p.lacking(expected); what != "" {
		p.refuse(p.here(), what)
	}
	p.misplaced(expected)
	problem := &syntax.Diagnostic{Span: p.here(), Message: "expected " + expected + ", found " + describe(p.token)}
	advice := p.advice(expected)
	problem.Message, problem.Hint = cmp.Or(advice.Message, problem.Message), advice.Hint
	// Where a hint explains the error, an unrelated opening would only distract.
	if open, ok := p.innermost(); ok && advice.Message == "" && (advice.Hint == "" || expected == "`"+open.closer+"`") {
		problem.Related = []syntax.Note{p.note(open), {Span: problem.Span, Message: "expected " + expected}}
		p.suspectInner(problem, open)
	}
	p.report(problem)
}

// innermost returns the nearest construct that waits for a token.
func (p *parser) innermost() (opening, bool) {
	for _, open := range slices.Backward(p.open) {
		if open.closer != "" {
			return open, true
		}
	}
	return opening{}, false
}

func (p *parser) note(o opening) syntax.Note {
	t := p.Tokens[o.index]
	if closers[t.Text] != "" {
		return syntax.Note{Span: p.spanOf(t), Message: fmt.Sprintf("this `%s` is still open", t.Text)}
	}
	return syntax.Note{Span: p.spanOf(t), Message: fmt.Sprintf("this `%s` still needs its `%s`", t.Text, o.closer)}
}

func describe(t lexer.Token) string {
	switch {
	case t.Kind == lexer.End:
		return "the end of the file"
	case t.Text == "`":
		return "a backtick"
	}
	line, _, _ := strings.Cut(t.Text, "\n")
	return "`" + syntax.Shorten(line, 30) + "`"
}

func (p *parser) startsLine() bool { return p.leads(p.index) }

// leads reports whether a token is the first on its line.
func (p *parser) leads(index int) bool {
	return index == 0 || strings.Contains(p.source.Text[p.Tokens[index-1].End:p.Tokens[index].Start], "\n")
}

// curried stops at the second argument of a constructor.
func (p *parser) curried(name *syntax.Path) {
	p.fail(p.here(), fmt.Sprintf("the constructor `%s` is given its arguments one after another", name),
		fmt.Sprintf("write them as a tuple, `%s (a, b)`, or bracket a single one, `%s (f x)`", name, name))
}

// bareCons stops at a `(::)` that is not applied to a pair.
func (p *parser) bareCons(at syntax.Span) {
	p.reject(at, "`::` is a constructor of two arguments, not a function",
		"write `x :: rest`, or `List.cons` for the function")
}
