// Package wording is the words that messages and steps share. Start at reason.go,
// which has all that is said about each reason for a constraint.
package wording

import (
	"fmt"
	"strings"

	"backstep/infer/internal/types"
	"backstep/syntax"
)

// Widths, in characters, beyond which a text is cut.
const (
	RowWidth  = 200 // a type on a line of its own
	TypeWidth = 60  // a type inside a sentence
	CodeWidth = 30  // code inside a sentence
)

// Excerpt quotes the start of some source.
func Excerpt(span syntax.Span) string { return syntax.Code(span.Brief(CodeWidth)) }

// Count returns "1 argument" or "2 arguments".
func Count(n int, noun string) string {
	if n == 1 {
		return "1 " + noun
	}
	return fmt.Sprintf("%d %ss", n, noun)
}

// Enumerate returns "a", "a and b" or "a, b and c", and sums up a long list.
func Enumerate(items []string) string {
	const most = 4
	if len(items) > most {
		items = append(items[:most-1:most-1], fmt.Sprintf("%d more", len(items)-most+1))
	}
	if len(items) < 2 {
		return strings.Join(items, "")
	}
	return strings.Join(items[:len(items)-1], ", ") + " and " + items[len(items)-1]
}

// QuoteAll quotes each text.
func QuoteAll(texts []string) []string {
	quoted := make([]string, len(texts))
	for i, text := range texts {
		quoted[i] = syntax.Code(text)
	}
	return quoted
}

// Either returns one of two wordings, for one thing or for several.
func Either(n int, one, several string) string {
	if n == 1 {
		return one
	}
	return several
}

// Given names what a program starts with: "prelude" or "library".
func Given(lang *syntax.Language) string {
	if lang.Library != nil {
		return "library"
	}
	return "prelude"
}

// SortOf names the outermost part of a type: "`Int`", "a list".
func SortOf(lang *syntax.Language, t *types.Type) string {
	switch {
	case t.IsVariable && len(t.TraitsAt(types.Forever).Fields) > 0, t.Is(syntax.RecordType):
		return "a record"
	case t.IsVariable:
		return "a value"
	case t == types.String:
		return "a string"
	case t.Decl == types.FormatDecl:
		return "a format"
	case t.Decl != nil && len(t.Args) > 0 && strings.ContainsAny(t.Decl.Path()[:1], "aeiouAEIOU"):
		return "an " + syntax.Code(t.Decl.Path())
	case t.Decl != nil && len(t.Args) > 0:
		return "a " + syntax.Code(t.Decl.Path())
	case t.Kind == syntax.ListType:
		return "a list"
	case t.Kind == syntax.FunctionType:
		return "a function"
	case t.Kind == syntax.AccessorType:
		return "an accessor"
	case t.Kind == syntax.TupleType && len(t.Args) == 2:
		return "a pair"
	case t.Kind == syntax.TupleType:
		return "a tuple of " + Count(len(t.Args), "item")
	}
	return syntax.Code(types.Numbered(lang, types.Forever, 0).Label(t))
}

// TraitPhrase names the types with a trait. Only the inferred languages speak of traits.
func TraitPhrase(lang *syntax.Language, kind types.TraitKind) string {
	switch {
	case lang.Typing.Has(syntax.NamedTraits):
		return "an " + kind.String() + " type"
	case kind == types.Equatable:
		return "an equality type"
	}
	return "an ordered type"
}
