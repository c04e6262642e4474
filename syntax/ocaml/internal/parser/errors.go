package parser

import (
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

const firstClassModules = "first-class modules"

// fail stops with a syntax error.
func (p *parser) fail(at syntax.Span, message, hint string) {
	p.report(&syntax.Diagnostic{Span: at, Message: message, Hint: hint})
}

// refuse stops at a part of OCaml that Backstep lacks.
func (p *parser) refuse(at syntax.Span, what string) { p.report(lexer.Unsupported(at, what, "")) }

// report stops with a diagnostic. It does not return.
func (p *parser) report(problem *syntax.Diagnostic) {
	if len(p.imports) > 0 {
		if !slices.ContainsFunc(problem.Related, func(n syntax.Note) bool { return n.Span == problem.Span }) {
			problem.Related = append(problem.Related, syntax.Note{Span: problem.Span, Message: "it is here"})
		}
		problem.Related = append(problem.Related, syntax.Note{Span: p.imports[len(p.imports)-1], Message: "that file is needed here"})
	}
	panic(problem)
}

// unexpected stops at the next token, which is not what the grammar allows here.
func (p *parser) unexpected(expected string) {
	if problem := p.Problems[p.token.Start]; problem != nil {
		p.report(problem)
	}
	if what := p.lacking(expected); what != "" {
		p.refuse(p.here(), what)
	}
	problem := &syntax.Diagnostic{Span: p.here(), Message: "expected " + expected + ", found " + describe(p.token)}
	if open, ok := p.innermost(); ok {
		problem.Related = []syntax.Note{p.note(open), {Span: problem.Span, Message: "expected " + expected}}
	}
	p.report(problem)
}

// lacking names the part of OCaml that starts at the next token, if Backstep lacks it.
func (p *parser) lacking(expected string) string {
	previous, next := p.peek(-1), p.peek(1)
	switch p.token.Text {
	case "`":
		if (next.Kind == lexer.Upper || next.Kind == lexer.Lower) && p.peek(2).Text != "`" && (expected == anExpression || expected == aPattern) {
			return "polymorphic variants"
		}
	case "[":
		if expected == aType && (next.Text == "`" || next.Text == "<" || next.Text == ">") {
			return "polymorphic variants"
		}
	case "[|":
		if expected == aType && next.Text == "`" {
			return "polymorphic variants"
		}
	case "[%":
		return "extension nodes"
	case "%":
		if previous.Kind == lexer.Keyword && previous.End == p.token.Start && next.Kind == lexer.Lower {
			return "extension nodes"
		}
	case ":>":
		if expected == "`)`" || expected == "`=`" && next.Text != "sig" && next.Kind != lexer.Upper {
			return "coercions (`:>`)"
		}
	case "lazy":
		if expected == aPattern && next.Text != "=" {
			return "`lazy` patterns"
		}
	case "module":
		if previous.Text == "(" && (next.Kind == lexer.Upper || next.Text == "struct" || next.Text == "_") {
			return firstClassModules
		}
	case "type":
		if previous.Text == "(" && expected == aPattern && next.Kind == lexer.Lower {
			return "locally abstract types (`(type a)`)"
		}
	case "effect":
		return ""
	}
	if p.atObject(expected) {
		return "objects and classes"
	}
	if previous.Text == "effect" && expected == anArrow {
		return "effects"
	}
	return ""
}

// atObject tells the syntax of objects from a reserved word used as a name, or a comment that starts with `#`.
func (p *parser) atObject(expected string) bool {
	previous, next := p.peek(-1), p.peek(1)
	switch p.token.Text {
	case "class":
		return (expected == aDefinition || expected == aSpecification) && previous.Kind != lexer.Lower || p.startsLine() && next.Text != "=" && next.Text != "->"
	case "object":
		return expected == anExpression && slices.Contains([]string{"method", "val", "inherit", "initializer", "end", "("}, next.Text)
	case "new":
		return expected == anExpression && next.Kind == lexer.Upper && p.peek(2).Text == "."
	case "#":
		return next.Kind == lexer.Lower && !p.startsLine() && (previous.Kind == lexer.Lower || previous.Text == ")" || expected == aType) &&
			(next.Start == p.token.End || previous.End == p.token.Start)
	case "<":
		return expected == aType && (next.Text == ">" || next.Text == ".." || p.peek(2).Text == ":")
	}
	return false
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

// sameLine reports whether the next token is on the line of the last.
func (p *parser) sameLine() bool { return !p.startsLine() }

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
	p.report(&syntax.Diagnostic{Kind: syntax.TypeError, Span: at, Message: "`::` is a constructor of two arguments, not a function",
		Hint: "write `x :: rest`, or `List.cons` for the function"})
}

// strayIn stops at the `in` of a `let` that was read as a definition.
func (p *parser) strayIn() {
	p.report(&syntax.Diagnostic{Span: p.here(), Message: "this `in` follows a top-level definition",
		Related: []syntax.Note{{Span: p.spanOf(p.Tokens[p.open[len(p.open)-1].index]), Message: "with no `;;` before it, this `let` starts a definition"}},
		Hint:    "remove the `in`, or put `;;` before the `let` to make it an expression"})
}
