package parse

import (
	"fmt"
	"slices"
	"strings"
	"unicode"
	"unicode/utf8"

	"backstep/syntax"
	"backstep/syntax/internal/scan"
)

// A bracket or a quote without its partner stops the parser with some other
// complaint, often far away. This file looks over the whole source for one.

var openers = map[string]string{")": "(", "]": "[", "}": "{"}

// closesNothing reports whether the next token is a closing bracket too many.
func (p *Parser) closesNothing() bool {
	closer := p.Token.Text
	if openers[closer] == "" {
		return false
	}
	before, all := p.tally(p.Token.Start), p.tally(len(p.Source().Text))
	open, _ := p.innermost()
	switch {
	case open.closer == closer:
		return false
	case open.isBracket() && all[open.text] > all[open.closer]: // it stands in place of another
		return false
	}
	return before[closer] >= before[openers[closer]] || all[closer] > all[openers[closer]]
}

// tally counts each symbol that starts before an offset.
func (p *Parser) tally(end int) map[string]int {
	counts, scanner := map[string]int{}, p.scanner
	scanner.Offset = 0
	for token := scanner.Next(); token.Kind != scan.End && token.Start < end; token = scanner.Next() {
		if token.Kind == scan.Symbol {
			counts[token.Text]++
		}
	}
	return counts
}

// blameRunaway adds to an error the string that may have lost its closing quote.
func (p *Parser) blameRunaway(problem *syntax.Diagnostic) {
	p.scanRest()
	text, found := runaway(p.Source().Strings, problem.Span.Start)
	if !found {
		return
	}
	_, size := utf8.DecodeRuneInString(text.Text())
	quote := text.Source.Span(text.Start, text.Start+size)
	markError(problem)
	problem.Related = append(problem.Related, syntax.Note{Span: quote, Message: "this string runs on over the end of its line"})
	slices.SortStableFunc(problem.Related, func(a, b syntax.Note) int { return a.Span.Start - b.Span.Start })
	problem.Hint = fmt.Sprintf("does the string on line %d lack its closing quote, and take one meant for another?", quote.Position().Line)
}

// runaway looks among the literals that start by an offset. A string may have
// several lines, so one is suspected only if text touches its closing quote, as
// it would an opening one; or failing that, if the last string is never closed.
func runaway(literals []syntax.Span, offset int) (suspect syntax.Span, found bool) {
	for _, literal := range literals {
		_, size := utf8.DecodeRuneInString(literal.Text())
		rest := literal.Text()[size:]
		if last, _ := utf8.DecodeLastRuneInString(rest); !strings.ContainsRune(`"”'’`, last) {
			return suspect, suspect.Source != nil
		}
		if literal.Start > offset || !strings.Contains(rest, "\n") {
			continue
		}
		if next, _ := utf8.DecodeRuneInString(literal.Source.Text[literal.End:]); unicode.IsLetter(next) || unicode.IsDigit(next) || strings.ContainsRune(`"\`, next) {
			return literal, true
		}
		if suspect.Source == nil {
			suspect = literal
		}
	}
	return syntax.Span{}, false
}
