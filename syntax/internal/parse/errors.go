package parse

import (
	"cmp"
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
	AType        = "a type"
	EndOfProgram = "the end of the program"
)

// A Slip is a common mistake, known by the tokens at which parsing stops. An
// empty field matches anything.
type Slip struct {
	Expected string // as passed to Unexpected
	After    string // the last token accepted
	Found    string

	Message string // in place of "expected …, found …"; optional
	Hint    string
}

// commonSlips come after a language's own.
var commonSlips = []Slip{
	{Expected: "`else`", Hint: "an `if` always has a value, so it needs both branches"},
	{Expected: "`=`", Found: "==", Hint: "a declaration takes a single `=`"},
	{Expected: EndOfProgram, Found: ")", Message: "this `)` closes nothing", Hint: "remove it, or add the `(` that it should match"},
	{Expected: EndOfProgram, Found: "]", Message: "this `]` closes nothing", Hint: "remove it, or add the `[` that it should match"},
	{Expected: EndOfProgram, Found: "else", Message: "this `else` belongs to no `if`"},
}

// Unexpected stops at the next token, which is not what the grammar allows here.
func (p *Parser) Unexpected(expected string) {
	problem := &syntax.Diagnostic{Span: p.Here(), Message: "expected " + expected + ", found " + describe(p.Token)}
	foreign, isForeign := p.config.Foreign[p.Token.Text]
	if p.Token.Kind == scan.Invalid {
		p.Fail(p.Here(), p.Token.Value, "")
	} else if at, hint := p.foreignComment(); hint != "" {
		p.Fail(at, "`"+at.Text()+"` does not start a comment in this language", hint)
	} else if p.suspect.Message != "" {
		// The word was read as a name, which is what led the parser astray.
		advice := p.config.Foreign[p.suspect.Message]
		p.Fail(p.suspect.Span, advice.Message, advice.Hint)
	} else if slip, ok := p.slip(expected); ok {
		problem.Message, problem.Hint = cmp.Or(slip.Message, problem.Message), slip.Hint
	} else if isForeign && !p.declared[p.Token.Text] {
		p.Fail(p.Here(), foreign.Message, foreign.Hint)
	} else if p.Token.Kind == scan.Keyword && (expected == AName || expected == AParameter) {
		problem.Hint = "`" + p.Token.Text + "` is a reserved word, so it cannot be a name"
	}
	for _, open := range slices.Backward(p.open) {
		if open.closer != "" && open.span.Source == p.Source() {
			problem.Related = []syntax.Note{open.note()}
			break
		}
	}
	p.Report(problem)
}

func (o opening) note() syntax.Note {
	if strings.Contains("([{", o.text) {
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
	return "`" + syntax.Shorten(token.Text, 30) + "`"
}

func (p *Parser) slip(expected string) (Slip, bool) {
	matches := func(want, got string) bool { return want == "" || want == got }
	for _, slip := range slices.Concat(p.config.Slips, commonSlips) {
		if matches(slip.Expected, expected) && matches(slip.After, p.Previous.Text) && matches(slip.Found, p.Token.Text) {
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
	if len(p.imports) > 0 {
		if !slices.ContainsFunc(problem.Related, func(n syntax.Note) bool { return n.Span == problem.Span }) {
			problem.Related = append(problem.Related, syntax.Note{Span: problem.Span})
		}
		problem.Related = append(problem.Related, syntax.Note{Span: p.imports[len(p.imports)-1], Message: "imported here"})
	}
	panic(problem)
}
