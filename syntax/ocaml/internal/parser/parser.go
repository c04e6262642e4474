// Package parser reads OCaml into Backstep's tree, by recursive descent. It accepts what
// OCaml 4.13 does, and refuses by name the parts that Backstep lacks. Start at Program.
//
// Each method has its production above it. Parsing stops at the first error: report
// panics with it and run recovers it.
package parser

import (
	"fmt"

	"backstep/syntax"
	"backstep/syntax/ocaml/internal/lexer"
)

// A parser is a cursor over the tokens of one source.
type parser struct {
	*program
	*unit
	lexer.Scanned
	source *syntax.Source
	index  int         // of token
	token  lexer.Token // the next one, not yet accepted

	open []opening
	// These only help to explain errors. Each is the index of a token.
	phrase, lastPhrase int      // the first of the phrase being read, and of the one before
	cutIf, cutAt       int      // the last `if` whose branch a `;` ended, and that `;`
	closed             [][2]int // the two ends of each block that `end` or `done` has closed

	// modulePrefix is what the names of exceptions start with here, such as "Pile.". Inside
	// a module that has no name, anonymous is set and they start with nothing.
	modulePrefix string
	anonymous    bool

	handled   map[*syntax.Pattern]syntax.Span // the patterns after an `exception` that no arm has yet claimed
	repeating bool                            // an arm's body is being read for both a value and an exception
}

// An opening is a bracket, or a keyword that waits for another.
type opening struct {
	index  int // of its token
	closer string
}

func (g *program) parser(source *syntax.Source, u *unit) *parser {
	p := &parser{program: g, unit: u, Scanned: lexer.Scan(source), source: source,
		handled: map[*syntax.Pattern]syntax.Span{}}
	p.seek(0)
	return p
}

func (p *parser) seek(index int) {
	p.index = min(index, len(p.Tokens)-1)
	p.token = p.Tokens[p.index]
}

// advance accepts the next token and returns it.
func (p *parser) advance() lexer.Token {
	token := p.token
	p.seek(p.index + 1)
	return token
}

// peek returns the token n places after the next one; peek(-1) is the last one accepted.
func (p *parser) peek(n int) lexer.Token {
	if p.index+n < 0 {
		return lexer.Token{}
	}
	return p.Tokens[min(p.index+n, len(p.Tokens)-1)]
}

func (p *parser) is(text string) bool { return p.token.Text == text }

func (p *parser) accept(text string) bool {
	found := p.is(text)
	if found {
		p.advance()
	}
	return found
}

func (p *parser) expect(text string) {
	if !p.accept(text) {
		p.unexpected("`" + text + "`")
	}
}

// expectKind accepts a token of some kind, which an error calls what.
func (p *parser) expectKind(kind lexer.Kind, what string) lexer.Token {
	if p.token.Kind != kind {
		p.unexpected(what)
	}
	return p.advance()
}

// enter accepts a token that begins a construct, which errors point back at until it is
// left. The closer is the token that it waits for, if any. These are what the nesting limit counts.
func (p *parser) enter(closer string) {
	p.limitDepth(1)
	p.open = append(p.open, opening{p.index, closer})
	p.advance()
}

// limitDepth stops if so many more levels of nesting would be too many.
func (p *parser) limitDepth(more int) {
	if len(p.open)+more > syntax.MaxNesting {
		p.report(&syntax.Diagnostic{Kind: syntax.LimitError, Span: p.here(),
			Message: fmt.Sprintf("nesting limit: brackets and types can be at most %d deep", syntax.MaxNesting)})
	}
}

// proceed expects the word that the innermost construct waits for, after which it waits for another.
func (p *parser) proceed(closer string) {
	p.expect(p.open[len(p.open)-1].closer)
	p.open[len(p.open)-1].closer = closer
}

// close expects the token that ends the innermost construct.
func (p *parser) close() {
	if open := p.open[len(p.open)-1]; open.closer == "end" || open.closer == "done" {
		p.closed = append(p.closed, [2]int{open.index, p.index})
	}
	p.proceed("")
	p.leave()
}

// leave ends the innermost construct without reading a token.
func (p *parser) leave() { p.open = p.open[:len(p.open)-1] }

// separated reads `item ; item …` with an optional last `;`, and closes the bracket around it.
func (p *parser) separated(item func()) {
	closer := p.open[len(p.open)-1].closer
	for item(); p.accept(";") && !p.is(closer); {
		item()
	}
	p.close()
}

func (p *parser) start() int { return int(p.token.Start) }

func (p *parser) spanOf(t lexer.Token) syntax.Span { return p.source.Span(int(t.Start), int(t.End)) }

// here returns the span of the next token. The end of the file is just after the last
// token, where whatever is missing would go.
func (p *parser) here() syntax.Span {
	if p.token.Kind == lexer.End {
		return p.after()
	}
	return p.spanOf(p.token)
}

// after returns the empty span at the end of the last token accepted.
func (p *parser) after() syntax.Span { return p.since(int(p.peek(-1).End)) }

// since returns the span from an offset to the end of the last token accepted.
func (p *parser) since(start int) syntax.Span { return p.source.Span(start, int(p.peek(-1).End)) }

// node returns the place of an expression that ends with the last token accepted.
func (p *parser) node(start int) syntax.Node { return nodeAt(p.since(start)) }

func nodeAt(span syntax.Span) syntax.Node { return syntax.Node{Span: span, Outer: span} }
