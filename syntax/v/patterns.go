package v

import (
	"slices"

	"backstep/syntax"
	"backstep/syntax/internal/parse"
	"backstep/syntax/internal/scan"
)

func (p *parser) StartsParameter(token scan.Token) bool {
	switch token.Kind {
	case scan.Name, scan.Int, scan.Char, scan.String:
		return true
	case scan.End, scan.TypeName, scan.Keyword, scan.Symbol, scan.Invalid:
	}
	return slices.Contains(patternStarts, token.Text)
}

var patternStarts = []string{"_", "(", "[", "{", "-", "true", "false", "nil", "True", "False", "Nil"}

// PARAM+
func (p *parser) Parameters() []*syntax.Pattern {
	params := []*syntax.Pattern{p.simplePattern(parse.AParameter)}
	for p.StartsParameter(p.Token) {
		params = append(params, p.simplePattern(parse.AParameter))
	}
	p.checkNames(params...)
	return params
}

// PARAM ::= simple pattern
func (p *parser) Parameter() *syntax.Pattern {
	param := p.simplePattern(parse.AParameter)
	p.checkNames(param)
	return param
}

// BINDER ::= p
func (p *parser) Binder() *syntax.Pattern {
	binder := p.innerPattern()
	p.checkNames(binder)
	return binder
}

// checkNames refuses patterns that bind a name twice between them.
func (p *parser) checkNames(patterns ...*syntax.Pattern) {
	if len(patterns) == 1 && len(patterns[0].Items) == 0 {
		return
	}
	seen := map[string]syntax.Span{}
	for _, name := range (&syntax.Pattern{Kind: syntax.TuplePattern, Items: patterns}).Names() {
		if first, twice := seen[name.Name]; twice {
			second := name.Span
			if second.Start < first.Start { // fields are in label order
				first, second = second, first
			}
			p.twice("`"+name.Name+"` is bound twice", first, second, "give each its own name; a guard can compare them: `(a, b) when a = b`")
		}
		seen[name.Name] = name.Span
	}
}

// pattern reads its types with readType, as a match arm's stop before `->`.
//
//	p ::= cons pattern | p : T
func (p *parser) pattern(readType func() *syntax.Type) *syntax.Pattern {
	start := p.Token.Start
	pattern := p.consPattern()
	for p.Accept(":") {
		pattern = p.Typed(start, pattern, readType())
	}
	return pattern
}

func (p *parser) innerPattern() *syntax.Pattern { return p.pattern(p.Type) }

// cons pattern ::= simple pattern | simple pattern :: cons pattern
func (p *parser) consPattern() *syntax.Pattern {
	var cells []*syntax.Pattern
	for {
		start := p.Here()
		last := p.simplePattern(parse.APattern)
		if p.Accept("::") {
			cells = append(cells, &syntax.Pattern{Span: start, Kind: syntax.ConsPattern, Items: []*syntax.Pattern{last, nil}})
			continue
		}
		for _, cell := range slices.Backward(cells) {
			cell.Span, cell.Items[1] = p.Since(cell.Span.Start), last
			last = cell
		}
		return last
	}
}

// simplePattern reads a pattern that can be a parameter.
//
//	simple pattern ::= NAME | _ | literal | nil | Nil | [ ] | [ p , … ] | ( p ) | ( p , p , … )
//	                 | { l : p , … } | { l : p , … , ... }
func (p *parser) simplePattern(expected string) *syntax.Pattern {
	start := p.Token.Start
	pattern := &syntax.Pattern{Kind: syntax.ListPattern}
	switch {
	case p.Accept("_"):
		pattern.Kind = syntax.WildcardPattern
	case p.Token.Kind == scan.Name:
		return p.Name()
	case p.Accept("nil"), p.Accept("Nil"):
	case p.Is("["):
		if p.Open("]"); p.Is("]") {
			p.Close()
		} else {
			pattern.Items = parse.Commas(p.Parser.Parser, p.innerPattern(), p.innerPattern)
		}
	case p.Is("("):
		p.Open(")")
		pattern.Kind, pattern.Items = syntax.TuplePattern, parse.Commas(p.Parser.Parser, p.innerPattern(), p.innerPattern)
		if len(pattern.Items) == 1 {
			return pattern.Items[0]
		}
	case p.Is("{"):
		pattern.Kind = syntax.RecordPattern
		pattern.Labels, pattern.Items, pattern.Open = fields(p, p.innerPattern, true)
	default:
		pattern.Kind, pattern.Literal = syntax.LiteralPattern, p.literal(expected)
	}
	pattern.Span = p.Since(start)
	return pattern
}

// literal ::= [-] INT | CHAR | STRING | true | false | True | False
func (p *parser) literal(expected string) syntax.Expr {
	switch {
	case p.Is("-") && p.Peek(1).Kind == scan.Int:
		return p.NegativeInt()
	case p.Is("True"), p.Is("False"):
		return p.OwnAtom()
	case p.Token.Kind == scan.TypeName:
		p.capitalised()
	}
	literal := p.Constant()
	if literal == nil {
		p.Unexpected(expected)
	}
	return literal
}
