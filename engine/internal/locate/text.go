package locate

import (
	"fmt"
	"regexp"
	"strconv"
	"strings"

	"backstep/engine/internal/explain"
	"backstep/syntax"
)

// quoted matches a place that is named by its text: "TEXT" or `TEXT`, and then #N for
// the Nth such place. Unlike a line, it stays the same when the program is edited.
var quoted = regexp.MustCompile("^(?:\"([^\"]+)\"|`([^`]+)`)(?:#(\\d+))?")

// Cut splits a command's argument after the place that it starts with.
func Cut(text string) (place, rest string, found bool) {
	if place = quoted.FindString(text); place != "" {
		return place, text[len(place):], true
	}
	return strings.Cut(text, " ")
}

// find returns the place that a quoted text names. If whole expressions have that text,
// only they count. Otherwise it is wherever the text is found, outside comments.
func (c Code) find(text string) (Location, error) {
	parts := quoted.FindStringSubmatch(text)
	sought := parts[1] + parts[2]
	words := strings.Fields(regexp.QuoteMeta(sought))
	pattern, err := regexp.Compile(strings.Join(words, `\s+`))
	if err != nil || len(words) == 0 {
		return Location{}, fmt.Errorf("%s names no place; put some of the program's text between the quotes", explain.Code(text))
	}
	expressions := c.expressions()
	var whole, anywhere []syntax.Span
	for _, at := range pattern.FindAllStringIndex(c.Source.Text, -1) {
		span := c.Source.Span(at[0], at[1])
		if expressions[span] != nil {
			whole = append(whole, span)
		} else if !inComment(span) {
			anywhere = append(anywhere, span)
		}
	}
	if whole == nil {
		whole = anywhere
	}
	n := 1
	if parts[3] != "" {
		n, _ = strconv.Atoi(parts[3])
	}
	switch {
	case len(whole) == 0:
		return Location{}, fmt.Errorf("the program does not have the text %s", explain.Code(sought))
	case n < 1 || n > len(whole):
		return Location{}, fmt.Errorf("the places with the text %s are #1 to #%d", explain.Code(sought), len(whole))
	}
	span := whole[n-1]
	return Location{Source: c.Source, Line: span.Position().Line, Col: span.Position().Col, length: span.End - span.Start}, nil
}

func inComment(span syntax.Span) bool {
	for _, comment := range span.Source.Comments {
		if comment.Contains(span) {
			return true
		}
	}
	return false
}

// expressions maps spans to the outermost expression that has each, with or without its brackets.
func (c Code) expressions() map[syntax.Span]syntax.Expr {
	found := map[syntax.Span]syntax.Expr{}
	syntax.Walk(c.Tree, func(e syntax.Expr) bool {
		for _, span := range []syntax.Span{e.At().Span, e.At().Outer} {
			if found[span] == nil {
				found[span] = e
			}
		}
		return true
	})
	return found
}
