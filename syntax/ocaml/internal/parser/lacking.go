package parser

import (
	"slices"

	"backstep/syntax"
	"backstep/syntax/ocaml/internal/lexer"
)

const firstClassModules = "first-class modules"

// refuse stops at a part of OCaml that Backstep lacks.
func (p *parser) refuse(at syntax.Span, what string) { p.report(lexer.Unsupported(at, what, "")) }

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
		if expected == aPattern && previous.Text != "rec" && (next.Kind != lexer.Symbol && next.Kind != lexer.Infix || next.Text == "_" || closers[next.Text] != "") {
			return "`lazy` patterns"
		}
	case ".":
		if previous.Text == "->" && expected == anExpression && slices.Contains([]string{"", "|", ")", ";;", "in", "end", "let", "type"}, next.Text) {
			return "refutation cases (`-> .`)"
		}
	case "module":
		if previous.Text == "(" && (next.Kind == lexer.Upper || next.Text == "struct" || next.Text == "_") {
			return firstClassModules
		}
	}
	if p.atObject(expected) {
		return "objects and classes"
	}
	if previous.Text == "effect" && expected == anArrow && (p.token.Kind == lexer.Upper || p.is("(")) {
		return "effects"
	}
	return ""
}

// atObject tells the syntax of objects from a reserved word used as a name, or a comment that starts with `#`.
func (p *parser) atObject(expected string) bool {
	previous, next := p.peek(-1), p.peek(1)
	switch p.token.Text {
	case "class":
		named := next.Kind == lexer.Lower || next.Text == "type" || next.Text == "virtual" || next.Text == "["
		return (expected == aDefinition || expected == aSpecification) && named && (p.startsLine() || previous.Kind != lexer.Lower)
	case "object":
		if next.Text == "(" { // its name for itself
			next = p.peek(4)
		}
		return expected == anExpression && slices.Contains([]string{"method", "val", "inherit", "initializer", "end"}, next.Text) ||
			p.peek(1).Text == "(" && p.peek(3).Text == ":"
	case "new":
		return expected == anExpression && next.Kind == lexer.Upper && p.peek(2).Text == "." && !slices.Contains(p.library.Names, next.Text)
	case "#":
		return next.Kind == lexer.Lower && (expected == aType || previous.End == p.token.Start && (previous.Kind == lexer.Lower || previous.Text == ")"))
	case "<":
		return expected == aType && (next.Text == ">" || next.Text == ".." || p.peek(2).Text == ":")
	}
	return false
}

// resultType stops at the `:` after a constructor. Unless the type after it ends in the
// constructor's own, which is called owner, it is a slip for `of`.
func (p *parser) resultType(owner string) {
	colon := p.spanOf(p.advance())
	if !p.is("{") {
		t := p.typeExpr()
		for t.Kind == syntax.FunctionType {
			t = t.Args[1]
		}
		if t.Kind != syntax.ConstructedType || t.Path.Name != owner {
			p.reject(colon, "a constructor's arguments follow `of`, not `:`", "write `Node of int * int`")
		}
	}
	p.refuse(colon, "GADTs (constructors with a result type)")
}
