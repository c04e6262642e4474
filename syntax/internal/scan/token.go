// Package scan cuts source text into tokens, for every language.
//
// It reads one token at a time, because what counts as an operator in V depends
// on the declarations that the parser has seen so far. It knows the symbols of
// all the languages, so that a parser can name one that is not its own.
package scan

import "backstep/syntax"

// A Token is one word, literal or symbol.
type Token struct {
	Kind       Kind
	Text       string // in its plain spelling: "=>" for "⇒"; a literal as it was written
	Value      string // what a Char or a String holds; what is wrong with an Invalid
	Start, End int
}

// A Kind is a class of tokens.
type Kind uint8

// The classes of tokens.
const (
	End Kind = iota // of the file
	Name
	TypeName // a word that starts with a capital, under Options.CapitalTypes
	Keyword
	Int
	Char
	String
	Symbol
	Invalid
)

// Options are the ways in which the tokens of the languages differ.
type Options struct {
	Lexicon  syntax.Lexicon
	NotEqual string // what "≠" stands for

	UnicodeNames  bool // letters are not only those of ASCII
	ReservedTypes bool // the lexicon's type names are keywords
	CapitalTypes  bool // only the names of types start with a capital
	Wildcard      bool // `_` alone is a symbol, not a name
	Radixes       bool // 0x, 0o and 0b start an integer
	OperatorRuns  bool // an operator is the longest run of OperatorCharacters

	Symbols []string // of several characters, besides those that all languages know
}

// OperatorCharacters are what a declared operator is made of.
const OperatorCharacters = ":?!%$&*+-./<=>@^|~"

// longSymbols lists a symbol before any that it starts with.
var longSymbols = []string{"=>", "->", "::", "...", "..", "<=", ">=", "<>", "!=", "==", "&&", "||", "//"}

// plain returns the spelling that a typeset symbol stands for, or "".
func (o *Options) plain(r rune) string {
	switch r {
	case '⇒':
		return "=>"
	case '→':
		return "->"
	case 'λ':
		return `\`
	case '×':
		return "*"
	case '÷':
		return "/"
	case '−':
		return "-"
	case '≤':
		return "<="
	case '≥':
		return ">="
	case '≠':
		return o.NotEqual
	case '∧':
		return "&&"
	case '∨':
		return "||"
	case '“', '”':
		return `"`
	case '‘', '’':
		return "'"
	}
	return ""
}

func (o *Options) keywords() map[string]bool {
	groups := [][]string{o.Lexicon.Keywords, o.Lexicon.Constants, o.Lexicon.Builtins}
	if o.ReservedTypes {
		groups = append(groups, o.Lexicon.TypeNames)
	}
	keywords := make(map[string]bool, 32)
	for _, group := range groups {
		for _, word := range group {
			keywords[word] = true
		}
	}
	return keywords
}
