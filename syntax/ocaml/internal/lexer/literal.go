package lexer

import (
	"math"
	"strconv"
	"strings"
	"unicode/utf8"

	"backstep/syntax"
)

// number reads an integer or a float.
func (l *lexer) number() Kind {
	start, kind := l.at, Int
	digits, exponent := "0123456789", byte('e')
	if radix := radixDigits(l.peek(1)); l.peek(0) == '0' && strings.IndexByte(radix, l.peek(2)) >= 0 {
		digits, exponent = radix, 0
		if l.peek(1)|0x20 == 'x' {
			exponent = 'p'
		}
		l.at += 2
	}
	isPart := func(c byte) bool { return c == '_' || strings.IndexByte(digits, c) >= 0 }
	l.skip(isPart)
	if exponent != 0 && l.accept(".") {
		kind = Float
		l.skip(isPart)
	}
	if sign := l.peek(1) == '+' || l.peek(1) == '-'; l.peek(0)|0x20 == exponent && (isDigit(l.peek(1)) || sign && isDigit(l.peek(2))) {
		kind, digits = Float, "0123456789"
		l.at += 2
		l.skip(isPart)
	}
	end := l.at
	l.skip(isWord)
	switch suffix := l.text[end:l.at]; {
	case kind == Int && (suffix == "l" || suffix == "L" || suffix == "n"):
		l.refuse(start, "`int32`, `int64` and `nativeint` literals", "a plain `int` has 63 bits: leave out the `"+suffix+"`")
	case suffix != "":
		l.fail(start, l.at, "`"+syntax.Shorten(l.text[start:l.at], 30)+"` is not a number",
			"a name cannot start with a digit, and a product needs its `*`")
	case kind == Int:
		if _, fits := IntValue(l.text[start:end]); !fits {
			l.fail(start, end, "this integer is too large for the type `int`", "an `int` has 63 bits, so the largest is 4611686018427387903")
		}
	}
	return kind
}

func radixDigits(letter byte) string {
	switch letter {
	case 'x', 'X':
		return "0123456789abcdefABCDEF"
	case 'o', 'O':
		return "01234567"
	case 'b', 'B':
		return "01"
	}
	return ""
}

// IntValue returns the value of an Int token. As in OCaml, a decimal may be one more than
// max_int, which lets min_int be written, and the other bases may fill all 63 bits.
func IntValue(text string) (value int64, fits bool) {
	base, most := 10, uint64(1)<<62
	if len(text) > 2 && radixDigits(text[1]) != "" {
		base, most = 0, math.MaxInt64
	}
	n, err := strconv.ParseUint(strings.ReplaceAll(text, "_", ""), base, 64)
	return Wrap(int64(n)), err == nil && n <= most
}

// Wrap cuts an integer to 63 bits.
func Wrap(n int64) int64 { return n << 1 >> 1 }

// FloatValue returns the value of a Float token.
func FloatValue(text string) float64 {
	text = strings.ToLower(strings.ReplaceAll(text, "_", ""))
	if strings.HasPrefix(text, "0x") && !strings.Contains(text, "p") {
		text += "p0"
	}
	value, _ := strconv.ParseFloat(text, 64) // the only error is of range, and gives infinity as OCaml does
	return value
}

// escape reads the escape that text starts with. Its length is 0 if there is none.
func escape(text string) (code, length int) {
	if len(text) < 2 {
		return 0, 0
	}
	if i := strings.IndexByte(`\'" ntbr`, text[1]); i >= 0 {
		return int("\\'\" \n\t\b\r"[i]), 2
	}
	from, length, base := 1, 4, 10
	switch text[1] {
	case 'x':
		from, base = 2, 16
	case 'o':
		from, length, base = 2, 5, 8
	}
	if len(text) >= length {
		if n, err := strconv.ParseUint(text[from:length], base, 16); err == nil {
			return int(n), length
		}
	}
	return 0, 0
}

// charLength returns the length of the character literal that text starts with, or 0.
func charLength(text string) int {
	if len(text) < 3 || text[1] == '\'' {
		return 0
	}
	length := 1
	if text[1] == '\\' {
		_, length = escape(text[1:])
	}
	if length == 0 || !strings.HasPrefix(text[1+length:], "'") {
		return 0
	}
	return length + 2
}

// CharValue returns the value of a Char token.
func CharValue(text string) rune {
	if text[1] != '\\' {
		return rune(text[1])
	}
	code, _ := escape(text[1:])
	return rune(code)
}

// charLiteral reads a character, or else the quote of a type variable.
func (l *lexer) charLiteral() Kind {
	start := l.at
	if length := charLength(l.text[start:]); length > 0 {
		if l.at += length; CharValue(l.text[start:]) > math.MaxUint8 {
			l.fail(start, l.at, "a character's code is at most 255", "")
		}
		return Char
	}
	l.at++
	switch r, size := utf8.DecodeRuneInString(l.text[l.at:]); {
	case r == '\\':
		l.at++
		l.fail(start, l.at, "this is not an escape that a character can have", "write `'\\n'`, `'\\t'`, `'\\''`, `'\\\\'` or a code of three digits, `'\\065'`")
	case size > 1 && l.peek(size) == '\'':
		l.at += size + 1
		l.fail(start, l.at, "a `char` is one byte, and `"+string(r)+"` takes more", "write it as a string, between `\"`")
	}
	return Symbol
}

func (l *lexer) stringLiteral() Kind {
	start := l.at
	switch {
	case l.peek(0) == '{':
		if !l.skipQuoted() {
			opening := l.text[start : start+strings.IndexByte(l.text[start:], '|')]
			l.fail(start, start+len(opening)+1, "this string is never closed", "end it with `|"+syntax.Shorten(opening[1:], 30)+"}`")
		}
	case !l.skipString():
		l.unclosedString(start)
	default:
		if _, bad := decode(l.text[start+1 : l.at-1]); bad >= 0 {
			l.fail(start+1+bad, start+3+bad, "this escape is out of range", "a byte's code is at most 255, and `\\u{…}` takes a Unicode scalar value")
		}
	}
	l.source.Strings = append(l.source.Strings, l.source.Span(start, l.at))
	return String
}

// unclosedString also points at the first string that spans lines: one missing quote
// turns all later strings inside out.
func (l *lexer) unclosedString(start int) {
	l.fail(start, start+1, "this string is never closed", "end it with `\"`")
	for _, earlier := range l.source.Strings {
		if text := earlier.Text(); text[0] == '"' && strings.Contains(text, "\n") {
			l.problem.Related = []syntax.Note{{Span: l.source.Span(earlier.Start, earlier.Start+1), Message: "this one runs past the end of its line: does it lack its `\"`?"}}
			return
		}
	}
}

// skipString passes over `"…"`, and reports whether it is closed.
func (l *lexer) skipString() bool {
	for l.at++; l.at < len(l.text); l.at++ {
		switch l.text[l.at] {
		case '"':
			l.at++
			return true
		case '\\':
			l.at++
		}
	}
	l.at = len(l.text)
	return false
}

// opensQuoted reports whether `{id|` comes next.
func (l *lexer) opensQuoted() bool {
	n := 1
	for isLower(l.peek(n)) {
		n++
	}
	return l.peek(n) == '|'
}

// skipQuoted passes over `{id|…|id}`, and reports whether it is closed.
func (l *lexer) skipQuoted() bool {
	id, rest, _ := strings.Cut(l.text[l.at+1:], "|")
	_, rest, closed := strings.Cut(rest, "|"+id+"}")
	l.at = len(l.text) - len(rest)
	return closed
}

// StringValue returns the bytes of a String token.
func StringValue(text string) string {
	if text[0] == '{' {
		opening := strings.IndexByte(text, '|') + 1
		return text[opening : len(text)-opening]
	}
	value, _ := decode(text[1 : len(text)-1])
	return value
}

// decode replaces the escapes in text. It returns the offset of one that is out of
// range, or -1. A backslash that starts no escape stands for itself.
func decode(text string) (value string, bad int) {
	if !strings.Contains(text, `\`) {
		return text, -1
	}
	var out []byte
	for i := 0; i < len(text); {
		if text[i] != '\\' {
			out, i = append(out, text[i]), i+1
			continue
		}
		if code, length := escape(text[i:]); length > 0 {
			if code > math.MaxUint8 {
				return "", i
			}
			out, i = append(out, byte(code)), i+length
		} else if r, length := unicodeEscape(text[i:]); length > 0 {
			if !utf8.ValidRune(r) {
				return "", i
			}
			out, i = utf8.AppendRune(out, r), i+length
		} else if strings.HasPrefix(text[i:], "\\\n") {
			for i += 2; i < len(text) && isBlank(text[i]); {
				i++
			}
		} else {
			out, i = append(out, '\\'), i+1
		}
	}
	return string(out), -1
}

// unicodeEscape reads the `\u{…}` that text starts with. Its length is 0 if there is none.
func unicodeEscape(text string) (r rune, length int) {
	const mostDigits = 6
	inside, found := strings.CutPrefix(text, `\u{`)
	rest := strings.TrimLeft(inside, radixDigits('x'))
	digits := inside[:len(inside)-len(rest)]
	if !found || digits == "" || !strings.HasPrefix(rest, "}") {
		return 0, 0
	}
	code, _ := strconv.ParseInt(digits, 16, 32)
	if len(digits) > mostDigits {
		code = -1
	}
	return rune(code), len(`\u{}`) + len(digits)
}
