package scalar

import (
	"fmt"
	"strings"
)

func textNative(name string) *Function {
	switch name {
	case "string_length":
		return total(Int, func(a, _, _ Value) Value { return Value{Int: int64(len(a.Text))} }, Text)
	case "string_make":
		return partial(Text, stringMake, Int, Char)
	case "string_sub":
		return partial(Text, stringSub, Text, Int, Int)
	case "string_index":
		return total(Int, stringIndex, Text, Int, Char)
	case "string_rindex":
		return total(Int, stringLastIndex, Text, Int, Char)
	case "string_trim":
		return rewriting(func(s string) string { return strings.Trim(s, " \f\n\r\t") })
	case "string_uppercase":
		return rewriting(func(s string) string { return mapASCII(s, 'a', 'A') })
	case "string_lowercase":
		return rewriting(func(s string) string { return mapASCII(s, 'A', 'a') })
	case "string_escaped":
		return rewriting(func(s string) string { return escape(s, '"') })
	case "char_escaped":
		return total(Text, func(a, _, _ Value) Value { return Value{Text: escape(string([]byte{byte(a.Int)}), '\'')} }, Char)
	}
	return nil
}

func rewriting(f func(string) string) *Function {
	return partial(Text, func(a, _, _ Value) (Value, *Failure) {
		s := f(a.Text)
		if len(s) > maxText {
			return Value{}, outOfMemory
		}
		return Value{Text: s}, nil
	}, Text)
}

func stringMake(n, c, _ Value) (Value, *Failure) {
	const maxStringLength = 1<<57 - 9
	switch {
	case n.Int < 0 || n.Int > maxStringLength:
		return Value{}, &Failure{"Invalid_argument", "Bytes.create"}
	case n.Int > maxText:
		return Value{}, outOfMemory
	}
	return Value{Text: strings.Repeat(string([]byte{byte(c.Int)}), int(n.Int))}, nil
}

func stringSub(s, start, n Value) (Value, *Failure) {
	if start.Int < 0 || n.Int < 0 || start.Int+n.Int > int64(len(s.Text)) {
		return Value{}, &Failure{"Invalid_argument", "String.sub / Bytes.sub"}
	}
	return Value{Text: s.Text[start.Int : start.Int+n.Int]}, nil
}

// stringIndex finds the first c at or after from, or gives -1.
func stringIndex(s, from, c Value) Value {
	start := min(max(from.Int, 0), int64(len(s.Text)))
	if i := strings.IndexByte(s.Text[start:], byte(c.Int)); i >= 0 {
		return Value{Int: start + int64(i)}
	}
	return Value{Int: -1}
}

// stringLastIndex finds the last c at or before from, or gives -1.
func stringLastIndex(s, from, c Value) Value {
	end := min(max(from.Int+1, 0), int64(len(s.Text)))
	return Value{Int: int64(strings.LastIndexByte(s.Text[:end], byte(c.Int)))}
}

// mapASCII moves the 26 letters that start at from to those that start at to.
func mapASCII(s string, from, to byte) string {
	mapped := []byte(s)
	for i, c := range mapped {
		if c-from < 26 {
			mapped[i] = c - from + to
		}
	}
	return string(mapped)
}

// escape writes s as it would stand between two of the given quotes.
func escape(s string, quote byte) string {
	var out []byte
	for _, c := range []byte(s) {
		switch named := strings.IndexByte("\n\t\r\b", c); {
		case c == quote || c == '\\':
			out = append(out, '\\', c)
		case named >= 0:
			out = append(out, '\\', "ntrb"[named])
		case c < ' ' || c > '~':
			out = fmt.Appendf(out, "\\%03d", c)
		default:
			out = append(out, c)
		}
	}
	return string(out)
}
