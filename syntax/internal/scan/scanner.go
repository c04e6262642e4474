package scan

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"

	"golang.org/x/text/unicode/norm"

	"backstep/syntax"
)

// A Scanner is a place in a source. A copy of it looks ahead without moving the
// original.
type Scanner struct {
	Source *syntax.Source
	Offset int

	options  *Options
	keywords map[string]bool
}

// New returns a scanner at the start of a source.
func New(source *syntax.Source, options *Options) Scanner {
	return Scanner{options: options, keywords: options.keywords()}.Over(source)
}

// Over returns a scanner for the same language, at the start of another source.
func (s Scanner) Over(source *syntax.Source) Scanner {
	source.Comments, source.Strings = nil, nil
	s.Source, s.Offset = source, 0
	return s
}

// Next reads a token. At the end of the file it returns End for ever.
func (s *Scanner) Next() Token {
	if open, closed := s.skipSpace(); !closed {
		return Token{Kind: Invalid, Text: "(*", Value: "this comment is never closed with `*)`", Start: open, End: open + 2}
	}
	start := s.Offset
	r, size := s.peek()
	switch {
	case size == 0:
		return Token{Kind: End, Start: start, End: start}
	case startsName(r):
		return s.word()
	case isDigit(r):
		return s.number()
	case s.options.Lexicon.TextLiterals && (r == '"' || r == '“' || r == '”'):
		return s.stringLiteral()
	case s.options.Lexicon.TextLiterals && (r == '\'' || r == '‘' || r == '’'):
		return s.charLiteral()
	case s.options.OperatorRuns && s.operatorPart(r) != "":
		return s.operatorRun()
	}
	return s.symbol()
}

func (s *Scanner) rest() string { return s.Source.Text[s.Offset:] }

func (s *Scanner) at(text string) bool { return strings.HasPrefix(s.rest(), text) }

// peek returns the next character and its size, which is 0 at the end.
func (s *Scanner) peek() (rune, int) { return utf8.DecodeRuneInString(s.rest()) }

// token returns the token from start to here.
func (s *Scanner) token(kind Kind, start int) Token {
	return Token{Kind: kind, Text: s.Source.Text[start:s.Offset], Start: start, End: s.Offset}
}

func (s *Scanner) invalid(start int, problem string) Token {
	token := s.token(Invalid, start)
	token.Value = problem
	return token
}

// note records the stretch from start to here, unless looking ahead already has.
func (s *Scanner) note(spans *[]syntax.Span, start int) {
	if n := len(*spans); n == 0 || (*spans)[n-1].Start < start {
		*spans = append(*spans, s.Source.Span(start, s.Offset))
	}
}

// skipSpace passes white space and comments. If a comment is not closed, it
// returns where that starts.
func (s *Scanner) skipSpace() (open int, closed bool) {
	for {
		start := s.Offset
		r, size := s.peek()
		switch {
		case unicode.IsSpace(r) || r == '\ufeff' || r == '\u200b':
			s.Offset += size
		case r == '/' && s.options.Lexicon.LineComments && s.at("//"):
			line, _, _ := strings.Cut(s.rest(), "\n")
			s.Offset += len(line)
			s.note(&s.Source.Comments, start)
		case r == '(' && s.options.Lexicon.BlockComments && s.at("(*") && !s.at("(*)"):
			closed := s.skipBlockComment()
			s.note(&s.Source.Comments, start)
			if !closed {
				return start, false
			}
		default:
			return 0, true
		}
	}
}

func (s *Scanner) skipBlockComment() (closed bool) {
	for depth := 0; s.rest() != ""; {
		switch {
		case s.at("(*)"): // multiplication, so that code which uses it can be commented out
			s.Offset += 3
		case s.at("(*"):
			s.Offset += 2
			depth++
		case s.at("*)"):
			s.Offset += 2
			if depth--; depth == 0 {
				return true
			}
		default:
			s.Offset++
		}
	}
	return false
}

func isDigit(r rune) bool { return '0' <= r && r <= '9' }

func startsName(r rune) bool { return r == '_' || unicode.IsLetter(r) && r != 'λ' }

// IsOperator reports whether a declared name is made of symbols, not letters.
func IsOperator(name string) bool {
	return name != "" && strings.IndexByte(OperatorCharacters, name[0]) >= 0
}

func (s *Scanner) continuesName(r rune) bool {
	if r == '’' { // a typeset prime
		r = '\''
	}
	return startsName(r) || unicode.IsDigit(r) || strings.ContainsRune(s.options.Lexicon.NameMarks, r) ||
		r >= utf8.RuneSelf && unicode.IsMark(r)
}

var typesetLetters = strings.NewReplacer("ﬀ", "ff", "ﬁ", "fi", "ﬂ", "fl", "ﬃ", "ffi", "ﬄ", "ffl", "’", "'")

func (s *Scanner) word() Token {
	start := s.Offset
	for r, size := s.peek(); s.continuesName(r); r, size = s.peek() {
		s.Offset += size
	}
	token := s.token(Name, start)
	if !isASCII(token.Text) {
		token.Text = norm.NFC.String(typesetLetters.Replace(token.Text))
		if !s.options.UnicodeNames && !isASCII(token.Text) {
			return s.invalid(start, "a name in this language can hold only the letters a to z and A to Z")
		}
	}
	switch first, _ := utf8.DecodeRuneInString(token.Text); {
	case s.keywords[token.Text]:
		token.Kind = Keyword
	case s.options.Wildcard && token.Text == "_":
		token.Kind = Symbol
	case s.options.CapitalTypes && (unicode.IsUpper(first) || unicode.IsTitle(first)):
		token.Kind = TypeName
	}
	return token
}

func isASCII(text string) bool {
	for i := range len(text) {
		if text[i] >= utf8.RuneSelf {
			return false
		}
	}
	return true
}

// operatorPart returns what a character adds to an operator, or "" if it ends one.
func (s *Scanner) operatorPart(r rune) string {
	if i := strings.IndexRune(OperatorCharacters, r); i >= 0 {
		return OperatorCharacters[i : i+1]
	}
	if plain := s.options.plain(r); IsOperator(plain) {
		return plain
	}
	return ""
}

func (s *Scanner) operatorRun() Token {
	start := s.Offset
	for r, size := s.peek(); s.operatorPart(r) != "" && !s.at("//"); r, size = s.peek() {
		s.Offset += size
	}
	token := s.token(Symbol, start)
	if !isASCII(token.Text) {
		var plain strings.Builder
		for _, r := range token.Text {
			plain.WriteString(s.operatorPart(r))
		}
		if token.Text = plain.String(); strings.Contains(token.Text, "//") {
			return s.invalid(start, "an operator cannot hold `//`, which starts a comment")
		}
	}
	return token
}

func (s *Scanner) symbol() Token {
	start := s.Offset
	r, size := s.peek()
	if IsOperator(s.rest()) && IsOperator(s.rest()[1:]) {
		for _, symbols := range [...][]string{s.options.Symbols, longSymbols} {
			for _, symbol := range symbols {
				if s.at(symbol) {
					s.Offset += len(symbol)
					return s.token(Symbol, start)
				}
			}
		}
	}
	s.Offset += size
	token := s.token(Symbol, start)
	switch plain := s.options.plain(r); {
	case plain == "-" && s.at(">"): // an arrow whose hyphen alone was typeset
		s.Offset++
		token.Text, token.End = "->", s.Offset
	case plain != "":
		token.Text = plain
	case r >= utf8.RuneSelf && unicode.Is(unicode.Pd, r):
		return s.invalid(start, fmt.Sprintf("`%c` (%U) is a dash, not the minus sign `-`", r, r))
	case !unicode.IsGraphic(r):
		return s.invalid(start, fmt.Sprintf("the invisible character %U cannot stand in a program", r))
	case r >= utf8.RuneSelf:
		return s.invalid(start, fmt.Sprintf("the character `%c` (%U) cannot stand in a program", r, r))
	}
	return token
}
