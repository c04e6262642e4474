package syntax

import (
	"fmt"
	"strings"
	"unicode"
	"unicode/utf8"
)

// Printable replaces each character that a terminal would obey, or that would
// reorder the text around it, with one visible character.
func Printable(text string) string { return strings.Map(PrintableRune, text) }

// PrintableRune is Printable for one character.
func PrintableRune(r rune) rune {
	const controlPictures = 0x2400
	switch {
	case r < ' ':
		return controlPictures + r
	case r < 0x7f:
		return r
	case r == 0x7f:
		return '␡'
	case unicode.In(r, unicode.Cc, unicode.Bidi_Control, unicode.Zl, unicode.Zp):
		return utf8.RuneError
	}
	return r
}

// Shorten cuts text to at most limit characters, ending a cut text with "…".
func Shorten(text string, limit int) string {
	count, cut := 0, 0
	for i := range text {
		if count++; count == limit {
			cut = i
		}
		if count > limit {
			return strings.TrimRight(text[:cut], " …") + "…"
		}
	}
	return text
}

// Quote writes text as a literal between two quote characters.
func Quote(text string, quote rune) string {
	var b strings.Builder
	b.WriteRune(quote)
	for _, r := range text {
		b.WriteString(Escape(r, quote))
	}
	b.WriteRune(quote)
	return b.String()
}

// Escape writes one character as it stands between two quote characters.
func Escape(r, quote rune) string {
	switch r {
	case '\b':
		return `\b`
	case '\n':
		return `\n`
	case '\r':
		return `\r`
	case '\t':
		return `\t`
	case '\\', quote:
		return `\` + string(r)
	}
	return string(r)
}

// QuoteBytes is Quote for text that is bytes. Those that are neither printable ASCII
// nor, in a string, part of a printable character are written in decimal: \007.
func QuoteBytes(text string, quote rune) string {
	var b strings.Builder
	b.WriteRune(quote)
	for text != "" {
		r, size := utf8.DecodeRuneInString(text)
		switch escaped := Escape(r, quote); {
		case escaped != string(r):
			b.WriteString(escaped)
		case r == utf8.RuneError && size == 1, PrintableRune(r) != r:
			size = 1
			fmt.Fprintf(&b, `\%03d`, text[0])
		default:
			b.WriteRune(r)
		}
		text = text[size:]
	}
	b.WriteRune(quote)
	return b.String()
}

// AsOperand returns a name as it is written on its own: an operator in brackets.
func AsOperand(name string) string {
	if first, _ := utf8.DecodeRuneInString(name); first == '_' || unicode.IsLetter(first) {
		return name
	}
	return "(" + name + ")"
}
