package parser

import (
	"fmt"
	"slices"
	"strings"

	"backstep/syntax"
	"backstep/syntax/ocaml/internal/lexer"
)

// OCaml ignores layout, so parsing often stops well after the slip. These explanations
// go back to it, by the indentation that shows what the writer meant.

// indent returns how far the line of a token is indented.
func (p *parser) indent(index int) int {
	line := p.source.Line(p.source.LineOf(int(p.Tokens[index].Start))).Text()
	return len(line) - len(strings.TrimLeft(line, " \t"))
}

func (p *parser) noteAt(index int, message string) syntax.Note {
	return syntax.Note{Span: p.spanOf(p.Tokens[index]), Message: message}
}

// gapBefore returns the place just after the token before one.
func (p *parser) gapBefore(index int) syntax.Span {
	end := int(p.Tokens[index-1].End)
	return p.source.Span(end, end)
}

func (p *parser) explain(at syntax.Span, message, hint string, related ...syntax.Note) {
	p.report(&syntax.Diagnostic{Span: at, Message: message, Hint: hint, Related: related})
}

// foreignComment stops at the mark of another language's comment in this phrase, which
// has been taken for an operator.
func (p *parser) foreignComment() {
	for _, t := range p.Tokens[min(p.phrase, p.index) : p.index+1] {
		if mark := t.Text[:min(2, len(t.Text))]; t.Kind == lexer.Infix && !p.seen[t.Text] && (mark == "//" || mark == "/*" || mark == "--") {
			p.fail(p.spanOf(t), "`"+mark+"` does not start a comment in OCaml", CommentHint)
		}
	}
}

// CommentHint says how to write a comment.
const CommentHint = "a comment goes between `(*` and `*)`"

// misplaced stops if the layout shows a slip before the next token.
func (p *parser) misplaced(expected string) {
	open, isOpen := p.innermost()
	complete := expected == aDefinition || isOpen && expected == "`"+open.closer+"`" // what came before could end here
	switch {
	case p.is("else") && p.cutAt > p.phrase:
		p.explain(p.here(), "this `else` belongs to no `if`", "put the whole branch between `begin` and `end`, or remove a `;` that comes just before `else`",
			p.noteAt(p.cutIf, "this `if` has no `else`…"), p.noteAt(p.cutAt, "…because this `;` ends it"))
	case !complete:
	case expected == "`in`" && p.Tokens[open.index].Text == "let":
		p.missingIn(open.index)
	}
	if !complete || p.index == 0 || !p.startsExpression() {
		return
	}
	switch closer := open.closer; {
	case !p.startsLine():
		if p.token.Kind == lexer.Keyword && !p.is("let") && !p.is("begin") && closer != "then" && closer != "do" && closer != "with" {
			p.fail(p.here(), fmt.Sprintf("`%s` cannot start an argument", p.token.Text), "put brackets round the whole of it, or a `;` before it")
		}
	case p.indent(p.index) <= p.indent(p.phrase):
		if expected == aDefinition {
			p.explain(p.here(), "an expression cannot follow a definition directly", "write `let () = …`, or put `;;` before it",
				syntax.Note{Span: p.gapBefore(p.index), Message: "there is no `;;` here"})
		}
	case expected == aDefinition || closer == "in" || p.indent(p.index) > p.indent(open.index) && closer != "then" && closer != "do" && closer != "with":
		p.missingSemicolon(p.index)
	}
}

func (p *parser) missingSemicolon(next int) {
	p.explain(p.gapBefore(next), "a `;` is missing here", "`;` goes between two expressions that are evaluated one after the other",
		syntax.Note{Span: p.gapBefore(next), Message: "one expression ends here"}, p.noteAt(next, "and another starts here"))
}

// missingIn explains a `let` inside an expression that has no `in`.
func (p *parser) missingIn(let int) {
	// A `let` in the margin was meant as a definition, and what came before it ran on.
	if let > p.phrase && p.leads(let) && p.indent(let) <= p.indent(p.phrase) && p.atPhraseEnd() {
		before := p.Tokens[let-1]
		taken := p.noteAt(let, "so this `let` is inside an expression, where it needs an `in`")
		switch before.Text {
		case ";":
			p.explain(p.spanOf(before), "this `;` joins the next definition to this one", "remove it, or write `;;`", p.noteAt(let-1, "an expression must follow this"), taken)
		case "in":
			p.explain(p.spanOf(before), "this `in` joins the next definition to this one",
				"a top-level `let` has no `in`, and a local one needs an expression after it", p.noteAt(let-1, "an expression must follow this"), taken)
		default:
			p.explain(p.gapBefore(let), "expected an expression after "+describe(before), "finish this definition before the next",
				syntax.Note{Span: p.gapBefore(let), Message: "nothing is here"}, taken)
		}
	}
	indent := p.indent(let)
	for i := let + 1; i <= p.index; i++ {
		t := p.Tokens[i]
		continues := t.Text == "and" || t.Text == "|" || t.Text == "in" || t.Kind == lexer.Infix
		if i == p.index && p.atPhraseEnd() || p.leads(i) && p.indent(i) <= indent && !continues {
			hint := "a local definition is `let x = … in` and then the expression that uses it"
			if p.Tokens[i-1].Text == ";" {
				hint = "a local definition ends with `in`, not with `;`"
			}
			p.explain(p.gapBefore(i), "expected `in`, found "+describe(t), hint,
				p.noteAt(let, "this `let` still needs its `in`"), syntax.Note{Span: p.gapBefore(i), Message: "it probably goes here"})
		}
	}
}

func (p *parser) atPhraseEnd() bool {
	return p.token.Kind == lexer.End || p.is(";;") || p.is("end") || p.startsDefinition()
}

// strayIn stops at the `in` of a `let` that was read as a definition.
func (p *parser) strayIn() {
	let := p.phrase
	if p.leads(let) && p.indent(let) > p.indent(p.lastPhrase) && p.Tokens[p.lastPhrase].Text == "let" {
		p.explain(p.gapBefore(let), "a `;` or an `in` is missing here", "without it, the definition above ends here",
			syntax.Note{Span: p.gapBefore(let), Message: "nothing joins this to the next line"},
			p.noteAt(let, "so this `let` starts a top-level definition"), p.noteAt(p.index, "which cannot have an `in`"))
	}
	p.explain(p.here(), "a top-level definition has no `in`", "remove the `in`, or put `;;` before the `let` to make it an expression",
		p.noteAt(let, "with no `;;` before it, this `let` starts a definition"))
}

// suspectInner adds to the error for an unclosed block any inner one that has taken its
// closer, as the indentation of that closer shows.
func (p *parser) suspectInner(problem *syntax.Diagnostic, open opening) {
	for _, block := range p.closed {
		first, last := block[0], block[1]
		if first > open.index && p.Tokens[last].Text == open.closer && p.leads(last) && p.indent(last) < p.indent(first) {
			problem.Related = slices.Insert(problem.Related, 1, p.noteAt(first, "this one ends at…"), p.noteAt(last, "…this, which is indented less"))
			problem.Hint = fmt.Sprintf("does the `%s` on line %d lack its `%s`, and take one meant for another?",
				p.Tokens[first].Text, p.spanOf(p.Tokens[first]).Position().Line, open.closer)
			return
		}
	}
}
