package infer

import (
	"fmt"
	"strings"

	"backstep/syntax"
)

// Widths, in characters, beyond which a text is cut.
const (
	rowWidth  = 200 // a type on a line of its own
	typeWidth = 60  // a type inside a sentence
	codeWidth = 30  // code inside a sentence
)

// quote marks text as code.
func quote(text string) string {
	// A name in backticks is V's way to call it infix, and would end the quotation.
	return "`" + strings.ReplaceAll(text, "`", "'") + "`"
}

// code quotes the start of some source.
func code(span syntax.Span) string { return quote(span.Brief(codeWidth)) }

// count returns "1 argument" or "2 arguments".
func count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// enumerate returns "a", "a and b" or "a, b and c", and sums up a long list.
func enumerate(items []string) string {
	const most = 4
	if len(items) > most {
		items = append(items[:most-1:most-1], fmt.Sprintf("%d more", len(items)-most+1))
	}
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:len(items)-1], ", ") + " and " + items[len(items)-1]
}

// quoteAll quotes each text.
func quoteAll(texts []string) []string {
	quoted := make([]string, len(texts))
	for i, text := range texts {
		quoted[i] = quote(text)
	}
	return quoted
}

// either returns one of two wordings, for one thing or for several.
func either(n int, one, several string) string {
	if n == 1 {
		return one
	}
	return several
}

// sortOf names the outermost part of a type: "`Int`", "a list".
func sortOf(lang *syntax.Language, t *Type) string {
	switch {
	case t.isVariable && len(t.traitsAt(forever).fields) > 0, t.is(syntax.RecordType):
		return "a record"
	case t.isVariable:
		return "a value"
	case t == stringType:
		return "a string"
	case t.kind == syntax.ListType:
		return "a list"
	case t.kind == syntax.FunctionType:
		return "a function"
	case t.kind == syntax.AccessorType:
		return "an accessor"
	case t.kind == syntax.TupleType && len(t.args) == 2:
		return "a pair"
	case t.kind == syntax.TupleType:
		return "a tuple of " + count(len(t.args), "item")
	}
	return quote(numbered(lang, forever, 0).label(t))
}

// traitPhrase names the types with a trait. Only the inferred languages speak of traits.
func traitPhrase(lang *syntax.Language, kind traitKind) string {
	switch {
	case lang.Typing.Has(syntax.NamedTraits):
		return "an " + kind.String() + " type"
	case kind == equatable:
		return "an equality type"
	}
	return "an ordered type"
}
