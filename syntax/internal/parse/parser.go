// Package parse holds what the parsers of all languages are made of: a cursor
// over the tokens, the constructs that are still open, operator precedence, and
// the wording of syntax errors.
//
// Parsing stops at the first error. Fail panics with it and Run recovers it, so
// that the methods of a grammar read as its productions do.
package parse

import (
	"fmt"
	"strings"
	"unicode/utf8"

	"backstep/syntax"
	"backstep/syntax/internal/scan"
)

// A Config is the part of a language's syntax that is data.
type Config struct {
	Tokens scan.Options
	// Foreign explains the words and symbols that belong to sister languages.
	Foreign map[string]syntax.Advice
	// Slips explain tokens that are wrong only in certain places.
	Slips []Slip

	Operators Operators                  // the built-in infix ones
	BaseTypes map[string]syntax.TypeKind // by name
}

// A Parser is a cursor over the tokens of a source.
type Parser struct {
	Token    scan.Token // the next one, not yet accepted
	Previous scan.Token // the last one accepted

	// Grammar reads the parts of an Expression.
	Grammar Grammar
	// Splits, if set, reports whether a symbol that ends in `-` is two tokens.
	Splits func(symbol string) bool

	config  *Config
	scanner scan.Scanner
	open    []opening
	closed  []syntax.Span // from each indented keyword that has been closed to its closer
	imports []syntax.Span // the imports that led to this source, outermost first

	pending   []pending // see Expression
	floor     int
	recursion syntax.Recursion

	typeDepths map[*syntax.Type]int

	declared map[string]bool // the foreign words that the program has made its own
	borrowed *syntax.Var     // the first that it used without doing so
}

// An opening is a bracket, or a keyword that waits for another.
type opening struct {
	span         syntax.Span
	text, closer string
}

func (o opening) isBracket() bool { return o.text == "(" || o.text == "[" || o.text == "{" }

func (o opening) mayBeIndented() bool {
	before := o.span.Source.Text[:o.span.Start]
	return strings.HasSuffix(before, "  ") || strings.HasSuffix(before, "\t") || strings.HasSuffix(before, "\n ")
}

// New returns a parser at the first token of a source.
func New(source *syntax.Source, config *Config) *Parser {
	p := &Parser{
		config:     config,
		scanner:    scan.New(source, &config.Tokens),
		typeDepths: map[*syntax.Type]int{},
		declared:   map[string]bool{},
	}
	p.Token = p.scanner.Next()
	return p
}

// Run calls read, and returns the error at which it stopped, if any.
func (p *Parser) Run(read func()) *syntax.Diagnostic {
	return Catch(func() {
		defer p.scanRest()
		read()
	})
}

// Catch calls read, and returns the diagnostic that it panics with, if any. That is how a parser stops.
func Catch(read func()) (problem *syntax.Diagnostic) {
	defer func() {
		switch stop := recover().(type) {
		case nil:
		case *syntax.Diagnostic:
			problem = stop
		default:
			panic(stop)
		}
	}()
	read()
	return nil
}

// scanRest notes the comments and strings after an error, for the highlighter.
func (p *Parser) scanRest() {
	for p.Token.Kind != scan.End {
		p.Token = p.scanner.Next()
	}
}

// Program reads the whole source as one expression.
func (p *Parser) Program() (program syntax.Expr, problem *syntax.Diagnostic) {
	problem = p.Run(func() {
		if p.Token.Kind == scan.End {
			p.Fail(p.Source().Span(0, 0), "the program is empty", "a program is one expression, such as `1 + 2`")
		}
		e := p.Expression()
		if p.Token.Kind != scan.End {
			p.Unexpected(EndOfProgram)
		}
		program = e
	})
	return program, problem
}

// Within calls read with the cursor in another source, which is imported at a
// place in this one.
func (p *Parser) Within(source *syntax.Source, at syntax.Span, read func()) {
	scanner, token, previous := p.scanner, p.Token, p.Previous
	defer func() {
		p.scanRest()
		p.scanner, p.Token, p.Previous = scanner, token, previous
		p.imports = p.imports[:len(p.imports)-1]
	}()
	p.imports = append(p.imports, at)
	p.scanner = scanner.Over(source)
	p.Token, p.Previous = p.scanner.Next(), scan.Token{}
	read()
}

// Source returns the source that the cursor is in.
func (p *Parser) Source() *syntax.Source { return p.scanner.Source }

// Advance accepts the next token and returns it.
func (p *Parser) Advance() scan.Token {
	p.Previous, p.Token = p.Token, p.scanner.Next()
	if t := &p.Token; p.Splits != nil && t.Kind == scan.Symbol && len(t.Text) > 1 && t.Text[len(t.Text)-1] == '-' && p.Splits(t.Text) {
		_, minus := utf8.DecodeLastRuneInString(p.Source().Text[:t.End])
		t.Text, t.End = t.Text[:len(t.Text)-1], t.End-minus
		p.scanner.Offset = t.End
	}
	return p.Previous
}

// Ahead returns a scanner for the tokens after the next one.
func (p *Parser) Ahead() scan.Scanner { return p.scanner }

// Peek returns the token n places after the next one.
func (p *Parser) Peek(n int) scan.Token {
	ahead, token := p.scanner, p.Token
	for range n {
		token = ahead.Next()
	}
	return token
}

// Is reports whether the next token is a given word or symbol.
func (p *Parser) Is(text string) bool { return p.Token.Text == text }

// Accept accepts the next token if it is a given word or symbol.
func (p *Parser) Accept(text string) bool {
	if !p.Is(text) {
		return false
	}
	p.Advance()
	return true
}

// Expect accepts the next token, which must be a given word or symbol.
func (p *Parser) Expect(text string) {
	if !p.Accept(text) {
		p.Unexpected(syntax.Code(text))
	}
}

// Open accepts a token that begins a construct, which errors point back at until
// it is closed. Open constructs are what the nesting limit counts.
func (p *Parser) Open(closer string) {
	if len(p.open) == syntax.MaxNesting {
		p.tooDeep(p.Here())
	}
	p.open = append(p.open, opening{p.Here(), p.Token.Text, closer})
	p.Advance()
}

// OpenBracket opens a `(`, which must be next.
func (p *Parser) OpenBracket() {
	if !p.Is("(") {
		p.Unexpected("`(`")
	}
	p.Open(")")
}

// Continue expects the word that the innermost construct waits for, after which
// it waits for another.
func (p *Parser) Continue(closer string) {
	p.Expect(p.open[len(p.open)-1].closer)
	p.open[len(p.open)-1].closer = closer
}

// Close expects the token that ends the innermost construct.
func (p *Parser) Close() {
	p.Expect(p.open[len(p.open)-1].closer)
	p.Leave()
}

// Leave ends the innermost construct without reading a token.
func (p *Parser) Leave() {
	if open := p.open[len(p.open)-1]; open.closer != "" && !open.isBracket() && open.mayBeIndented() {
		p.closed = append(p.closed, p.Since(open.span.Start))
	}
	p.open = p.open[:len(p.open)-1]
}

// Enclosed accepts the token that opens a construct, its one part, and its closer.
func Enclosed[T any](p *Parser, closer string, part func() T) T {
	p.Open(closer)
	read := part()
	p.Close()
	return read
}

// Commas reads the rest of a bracketed list whose first item has been read,
// and its closing bracket.
func Commas[T any](p *Parser, first T, item func() T) []T {
	items := []T{first}
	for p.Accept(",") {
		items = append(items, item())
	}
	p.Close()
	return items
}

func (p *Parser) tooDeep(at syntax.Span) {
	p.Limit(at, fmt.Sprintf("nesting limit: brackets and types can be at most %d deep", syntax.MaxNesting))
}

// Here returns the span of the next token. The end of the file is just after
// the last token, where whatever is missing would go.
func (p *Parser) Here() syntax.Span {
	if p.Token.Kind == scan.End {
		return p.Source().Span(p.Previous.End, p.Previous.End)
	}
	return p.Source().Span(p.Token.Start, p.Token.End)
}

// Since returns the span from an offset to the end of the last token accepted.
func (p *Parser) Since(start int) syntax.Span { return p.Source().Span(start, p.Previous.End) }

// Node returns the place of an expression that ends with the last token accepted.
func (p *Parser) Node(start int) syntax.Node {
	span := p.Since(start)
	return syntax.Node{Span: span, Outer: span}
}

// Leaf accepts a token that is a whole expression, and returns its place.
func (p *Parser) Leaf() syntax.Node { return p.Node(p.Advance().Start) }
