package lexer

import (
	"fmt"
	"regexp"
	"strings"
	"unicode"
	"unicode/utf8"

	"backstep/syntax"
)

// Hidden is the one attribute that is a token, and only in the library.
const Hidden = "[@@hidden]"

// Scanned is a source as tokens, without its comments and attributes.
type Scanned struct {
	Tokens   []Token                      // the last is an End
	Problems map[int32]*syntax.Diagnostic // of each Invalid token, by its Start
}

type lexer struct {
	Scanned
	source  *syntax.Source
	text    string
	at      int
	problem *syntax.Diagnostic // the first in the token being read
}

// Scan reads a whole source, past any errors, and notes its comments and strings in it.
func Scan(source *syntax.Source) Scanned {
	const bytesPerToken = 3
	l := &lexer{source: source, text: source.Text}
	l.Tokens, l.Problems = make([]Token, 0, len(l.text)/bytesPerToken+1), map[int32]*syntax.Diagnostic{}
	source.Comments, source.Strings = nil, nil
	for {
		token := l.next()
		if token.Kind == Symbol && token.Text == "[@" {
			if token = l.attribute(token); token.Text == "" {
				continue
			}
		}
		if l.Tokens = append(l.Tokens, token); token.Kind == End {
			return l.Scanned
		}
	}
}

func (l *lexer) next() Token {
	l.skipSpace()
	start := l.at
	if l.problem != nil {
		start = l.problem.Span.Start
		return l.token(Invalid, start)
	}
	return l.token(l.read(), start)
}

func (l *lexer) token(kind Kind, start int) Token {
	if l.problem != nil {
		const mostProblems = 1000 // a file that is no text at all has millions
		if len(l.Problems) < mostProblems {
			l.Problems[int32(start)] = l.problem
		}
		kind, l.problem = Invalid, nil
	}
	return Token{l.text[start:l.at], int32(start), int32(l.at), kind}
}

func (l *lexer) fail(start, end int, message, hint string) {
	if l.problem == nil {
		l.problem = &syntax.Diagnostic{Span: l.source.Span(start, end), Message: message, Hint: hint}
	}
}

func (l *lexer) refuse(start int, what, hint string) {
	if l.problem == nil {
		l.problem = Unsupported(l.source.Span(start, l.at), what, hint)
	}
}

// Unsupported returns the error for a part of OCaml that Backstep lacks.
func Unsupported(at syntax.Span, what, hint string) *syntax.Diagnostic {
	if hint == "" {
		hint = "this is a limit of Backstep, not a mistake in the program"
	}
	return &syntax.Diagnostic{Kind: syntax.UnsupportedError, Span: at, Message: "Backstep does not support " + what, Hint: hint}
}

// peek returns the byte n places on, or 0 past the end.
func (l *lexer) peek(n int) byte {
	if l.at+n < len(l.text) {
		return l.text[l.at+n]
	}
	return 0
}

func (l *lexer) skip(wanted func(byte) bool) {
	for l.at < len(l.text) && wanted(l.text[l.at]) {
		l.at++
	}
}

func (l *lexer) accept(text string) bool {
	found := strings.HasPrefix(l.text[l.at:], text)
	if found {
		l.at += len(text)
	}
	return found
}

var lineDirective = regexp.MustCompile(`^#[ \t]*[0-9]+[ \t]*"[^"\n]*"`)

func (l *lexer) skipSpace() {
	for {
		switch c, start := l.peek(0), l.at; {
		case c == ' ', c == '\n', c == '\t', c == '\f', c == '\r':
			l.at++
		case c == '(' && l.peek(1) == '*':
			l.comment()
			l.source.Comments = append(l.source.Comments, l.source.Span(start, l.at))
		case c == '#' && (start == 0 && l.peek(1) == '!' || (start == 0 || l.text[start-1] == '\n') && lineDirective.MatchString(l.text[start:])):
			l.skip(func(c byte) bool { return c != '\n' })
			l.source.Comments = append(l.source.Comments, l.source.Span(start, l.at))
		default:
			return
		}
	}
}

// comment skips a comment, in which comments nest and a string may hold `*)`.
func (l *lexer) comment() {
	start := l.at
	for depth := 0; l.at < len(l.text); {
		from := l.at
		switch c := l.peek(0); {
		case c == '(' && l.accept("(*"):
			depth++
		case c == '*' && l.accept("*)"):
			if depth--; depth == 0 {
				return
			}
		case c == '"' && !l.skipString(), c == '{' && l.opensQuoted() && !l.skipQuoted():
			l.fail(start, start+2, "this comment is never closed, because a string inside it is not", "even in a comment, a `\"` needs its pair")
			l.problem.Related = []syntax.Note{{Span: l.source.Span(start, start+2), Message: "the comment starts here"},
				{Span: l.source.Span(from, from+1), Message: "this string runs to the end of the file"}}
			return
		case l.at > from: // a string
		case c == '\'' && l.accept("''"):
		case c == '\'':
			l.at += max(1, charLength(l.text[l.at:]))
		case isLower(c) || isUpper(c):
			l.skip(isWord)
		default:
			l.at++
		}
	}
	hint := "end it with `*)`; comments nest, so each `(*` inside needs its own"
	if strings.HasPrefix(l.text[start:], "(*)") {
		hint = "to name the operator, put spaces round it: `( * )`"
	}
	l.fail(start, start+2, "this comment is never closed", hint)
}

// attribute skips to the end of `[@…]`, and returns no token unless it has one to give.
func (l *lexer) attribute(open Token) Token {
	for depth := 1; depth > 0; {
		switch t := l.next(); {
		case t.Kind == Invalid:
			return t
		case t.Kind == End:
			l.fail(int(open.Start), int(open.End), "this attribute is never closed", "end it with `]`")
			return l.token(Invalid, int(open.Start))
		case t.Text[0] == '[':
			depth++
		case t.Text == "]" || t.Text == "|]":
			depth--
		}
	}
	if token := l.token(Symbol, int(open.Start)); l.source.Prelude && token.Text == Hidden {
		return token
	}
	return Token{}
}

// read passes over one token.
func (l *lexer) read() Kind {
	start := l.at
	switch c := l.peek(0); {
	case start == len(l.text):
		return End
	case isLower(c):
		return l.word()
	case isUpper(c):
		l.skip(isWord)
		return Upper
	case isDigit(c):
		return l.number()
	case c == '"', c == '{' && l.opensQuoted():
		return l.stringLiteral()
	case c == '\'':
		return l.charLiteral()
	case c == '~' || c == '?':
		return l.label()
	}
	return l.symbol()
}

func (l *lexer) word() Kind {
	start := l.at
	l.skip(isWord)
	word := l.text[start:l.at]
	kind, isReserved := reserved[word]
	if !isReserved {
		return Lower
	}
	if (word == "let" || word == "and") && strings.IndexByte("$&*+-/<=>@^|", l.peek(0)) >= 0 {
		l.at++
		l.skip(func(c byte) bool { return strings.IndexByte("!$%&*+-/:=>?@^|", c) >= 0 })
		if word == "let" {
			return LetOperator
		}
		return AndOperator
	}
	return kind
}

// label reads a token that starts with `~` or `?`.
func (l *lexer) label() Kind {
	start := l.at
	l.at++
	if isSymbol(l.peek(0)) {
		l.skip(isSymbol)
		return Prefix
	}
	if isLower(l.peek(0)) {
		if l.skip(isWord); l.accept(":") {
			if name := l.text[start+1 : l.at-1]; name != "_" && reserved[name] != End {
				l.fail(start, l.at, "`"+name+"` is a reserved word, so it cannot be a label", "")
			}
			if l.text[start] == '~' {
				return Label
			}
			return OptionalLabel
		}
	}
	l.at = start + 1
	return Symbol
}

func (l *lexer) symbol() Kind {
	start, c := l.at, l.peek(0)
	l.at++
	switch c {
	case '(', ')', ']', '{', '}', ',', '`':
	case '[':
		_ = l.accept("|") || l.accept("@") || l.accept("%")
	case ';':
		l.accept(";")
	case ':':
		if l.accept(":") || l.accept("=") {
			return Infix
		}
		l.accept(">")
	case '.':
		if !l.accept(".") && strings.IndexByte("!$%&*+-/:=>?@^|", l.peek(0)) >= 0 {
			l.skip(isSymbol)
		}
	case '#':
		l.skip(func(c byte) bool { return c == '#' || isSymbol(c) })
	default:
		if !isSymbol(c) {
			l.stray(start)
			return Invalid
		}
		if c == '|' && l.accept("]") {
			return Symbol
		}
		l.skip(isSymbol)
		return operatorKind(l.text[start:l.at])
	}
	return Symbol
}

func operatorKind(text string) Kind {
	switch {
	case text == "->", text == "<-", text == "|":
		return Symbol
	case text[0] == '!' && text != "!=":
		return Prefix
	}
	return Infix
}

// lookalikes are what a word processor or a slide puts in place of OCaml's symbols.
var lookalikes = map[rune]string{
	'“': `"`, '”': `"`, '‘': "'", '’': "'", '−': "-", '–': "-", '→': "->", '←': "<-", '×': "*", '≤': "<=", '≥': ">=", '≠': "<>", 'λ': "fun",
}

// stray reports a character that starts no token.
func (l *lexer) stray(start int) {
	r, size := utf8.DecodeRuneInString(l.text[start:])
	l.at = start + size
	shown, hint := "`"+string(r)+"`", ""
	switch {
	case r == '\\':
		hint = "a function is written `fun x -> e`"
	case lookalikes[r] != "":
		hint = "write `" + lookalikes[r] + "`"
	case unicode.IsLetter(r):
		hint = "a name is made of ASCII letters, digits, `_` and `'`"
	case unicode.IsSpace(r) || !unicode.IsGraphic(r):
		shown, hint = fmt.Sprintf("the invisible character %U", r), "delete it, or type a plain space"
	}
	l.fail(start, l.at, shown+" can stand only in a string or a comment", hint)
}
