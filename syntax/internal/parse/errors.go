package parse

import (
	"fmt"
	"slices"
	"strings"

	"backstep/syntax"
	"backstep/syntax/internal/scan"
)

// What a parser can expect, besides a particular token.
const (
	AnExpression = "an expression"
	AName        = "a name"
	AParameter   = "a parameter"
	APattern     = "a pattern"
	ALabel       = "a label"
	AType        = "a type"
	AnOperand    = "a name or a number" // only for a Slip
	EndOfProgram = "the end of the program"
)

// A Slip is a common mistake, known by the tokens at which parsing stops. An
// empty field matches anything.
type Slip struct {
	Expected string // as passed to Unexpected
	After    string // the last token accepted, or AName
	Found    string // the next token, or AnOperand if that is on the same line and ends a phrase

	Message string // in place of "expected …, found …"; optional
	Hint    string
}

// commonSlips come after a language's own.
var commonSlips = []Slip{
	{Expected: "`else`", Hint: "an `if` always has a value, so it needs both branches"},
	{Expected: "`=`", Found: "==", Hint: "a declaration takes a single `=`"},
	{Expected: EndOfProgram, Found: "else", Message: "this `else` belongs to no `if`"},
}

// Unexpected stops at the next token, which is not what the grammar allows here.
func (p *Parser) Unexpected(expected string) {
	if p.Token.Kind == scan.Invalid {
		p.Fail(p.Here(), p.Token.Value, "")
	}
	if at, hint := p.foreignComment(); hint != "" {
		p.Fail(at, "`"+at.Text()+"` does not start a comment in this language", hint)
	}
	if closer := p.Token.Text; p.closesNothing() {
		p.Fail(p.Here(), "this `"+closer+"` closes nothing", "remove it, or add the `"+openers[closer]+"` that it should match")
	}
	if p.borrowed != nil { // it was read as a name, which is what led the parser astray
		advice := p.config.Foreign[p.borrowed.Name]
		p.Fail(p.borrowed.Span, advice.Message, advice.Hint)
	}
	slip, isSlip := p.slip(expected)
	if slip.Message != "" {
		p.Fail(p.Here(), slip.Message, slip.Hint)
	}
	if advice, ok := p.config.Foreign[p.Token.Text]; ok && !isSlip && !p.declared[p.Token.Text] {
		p.Fail(p.Here(), advice.Message, advice.Hint)
	}

	problem := &syntax.Diagnostic{Span: p.Here(), Message: "expected " + expected + ", found " + describe(p.Token), Hint: slip.Hint}
	if p.meantAsName(expected) {
		problem.Hint = "`" + p.Token.Text + "` is a reserved word, so it cannot be a name"
	}
	if open, ok := p.innermost(); ok && !open.isBracket() && openers[p.Token.Text] != "" && p.Peek(1).Text == open.closer {
		problem.Hint = fmt.Sprintf("this `%s` closes a bracket around the whole `%s`, so it belongs further on", p.Token.Text, open.text)
	}
	// Where a hint explains the error, an unrelated opening would only distract.
	if open, ok := p.innermost(); ok && (problem.Hint == "" || p.Token.Kind == scan.End || strings.Contains(expected, "`"+open.closer+"`")) {
		problem.Related = []syntax.Note{open.note(), {Span: problem.Span, Message: "expected " + expected}}
		if inner, found := p.overrun(open); found {
			note := syntax.Note{Span: inner, Message: fmt.Sprintf("this one runs on over the next `%s` in its column", open.text)}
			problem.Related = slices.Insert(problem.Related, 1, note)
			problem.Hint = fmt.Sprintf("does the `%s` on line %d lack its `%s`, and take one meant for another?", open.text, inner.Position().Line, open.closer)
		}
	}
	p.Report(problem)
}

// meantAsName reports whether the next token looks like a name, but is reserved.
func (p *Parser) meantAsName(expected string) bool {
	switch expected {
	case AName, AParameter, APattern, ALabel:
		return p.Token.Kind == scan.Keyword
	case "`=`", "`=>`", "`->`": // after parameters
		return slices.Contains(p.config.Tokens.Lexicon.Builtins, p.Token.Text)
	}
	return false
}

// innermost returns the nearest construct in this source that waits for a token.
func (p *Parser) innermost() (opening, bool) {
	for _, open := range slices.Backward(p.open) {
		if open.closer != "" && open.span.Source == p.Source() {
			return open, true
		}
	}
	return opening{}, false
}

// overrun looks inside an unclosed construct for another of its kind whose indentation
// says that it was meant to end sooner. That one has taken the missing closer.
func (p *Parser) overrun(open opening) (keyword syntax.Span, found bool) {
	const furthest = 50 // lines
	source := open.span.Source
	outer := source.Line(source.LineOf(open.span.Start)).Text()
	outerIndent := len(outer) - len(strings.TrimLeft(outer, " \t"))
	for _, inner := range p.closed {
		if inner.Source != source || inner.Start < open.span.Start || !strings.HasPrefix(inner.Text(), open.text) {
			continue
		}
		first := source.LineOf(inner.Start)
		indent := source.Text[source.Line(first).Start:inner.Start]
		if len(indent) <= outerIndent || strings.TrimLeft(indent, " \t") != "" {
			continue
		}
		for line := first + 1; line <= min(source.LineOf(inner.End-1), first+furthest); line++ {
			if strings.HasPrefix(source.Line(line).Text(), indent+open.text+" ") {
				return source.Span(inner.Start, inner.Start+len(open.text)), true
			}
		}
	}
	return syntax.Span{}, false
}

func (o opening) note() syntax.Note {
	if o.isBracket() {
		return syntax.Note{Span: o.span, Message: fmt.Sprintf("this `%s` is still open", o.text)}
	}
	return syntax.Note{Span: o.span, Message: fmt.Sprintf("this `%s` still needs its `%s`", o.text, o.closer)}
}

func describe(token scan.Token) string {
	if token.Kind == scan.End {
		return "the end of the file"
	}
	if token.Text == "`" {
		return "a backtick"
	}
	return syntax.Code(syntax.Shorten(token.Text, 30))
}

func (p *Parser) slip(expected string) (Slip, bool) {
	matches := func(want, got string) bool { return want == "" || want == got }
	afterName := p.Previous.Kind == scan.Name
	atOperand := (p.Token.Kind == scan.Name || p.Token.Kind == scan.Int) && !strings.Contains(p.Source().Text[p.Previous.End:p.Token.Start], "\n") &&
		p.Peek(1).Kind != scan.Name && p.Peek(1).Kind != scan.Int
	for _, slip := range slices.Concat(p.config.Slips, commonSlips) {
		if matches(slip.Expected, expected) &&
			(matches(slip.After, p.Previous.Text) || slip.After == AName && afterName) &&
			(matches(slip.Found, p.Token.Text) || slip.Found == AnOperand && atOperand) {
			return slip, true
		}
	}
	return Slip{}, false
}

// foreignComment finds the mark of another language's comment at the error, and
// says how to write one here.
func (p *Parser) foreignComment() (at syntax.Span, hint string) {
	lexicon, text := p.config.Tokens.Lexicon, p.Source().Text
	hint = "a comment goes between `(*` and `*)`"
	if lexicon.LineComments {
		hint = "a comment runs from `//` to the end of the line"
	}
	for _, start := range []int{p.Previous.Start, p.Token.Start} {
		rest := text[start:]
		if strings.HasPrefix(rest, "/*") || strings.HasPrefix(rest, "//") && !lexicon.LineComments ||
			strings.HasPrefix(rest, "(*") && !strings.HasPrefix(rest, "(*)") && strings.Contains(rest, "*)") && !lexicon.BlockComments {
			return p.Source().Span(start, start+2), hint
		}
	}
	return syntax.Span{}, ""
}

// Fail stops with a syntax error.
func (p *Parser) Fail(at syntax.Span, message, hint string) {
	p.Report(&syntax.Diagnostic{Span: at, Message: message, Hint: hint})
}

// Limit stops because the program is too large in some way.
func (p *Parser) Limit(at syntax.Span, message string) {
	p.Report(&syntax.Diagnostic{Kind: syntax.LimitError, Span: at, Message: message})
}

// Report stops with a diagnostic. It does not return.
func (p *Parser) Report(problem *syntax.Diagnostic) {
	if problem.Kind == syntax.SyntaxError && problem.Span.Source == p.Source() {
		p.blameRunaway(problem)
	}
	if len(p.imports) > 0 {
		markError(problem)
		problem.Related = append(problem.Related, syntax.Note{Span: p.imports[len(p.imports)-1], Message: "imported here"})
	}
	panic(problem)
}

// markError lists the place of an error among its notes, before others join them.
func markError(problem *syntax.Diagnostic) {
	if !slices.ContainsFunc(problem.Related, func(n syntax.Note) bool { return n.Span == problem.Span }) {
		problem.Related = append(problem.Related, syntax.Note{Span: problem.Span, Message: "the error is here"})
	}
}
