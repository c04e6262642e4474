package scalar

import (
	"strconv"
	"strings"
)

// ExceptionArgument writes one as Printexc does, knowing no types: whatever is kept as
// a number, a character or a constant constructor too, is that number.
func ExceptionArgument(kind Kind, v Value) string {
	through := func(native string) string {
		f, _ := Lookup(native)
		text, _ := f.Do(v, Value{}, Value{})
		return text.Text
	}
	switch kind {
	case Text:
		return `"` + through("string_escaped") + `"`
	case Float:
		return through("string_of_float")
	case Int, Char, Bool:
	}
	return strconv.FormatInt(v.Int, 10)
}

// ExceptionText writes an exception with its arguments, as Printexc does.
func ExceptionText(name string, args []string) string {
	if len(args) == 0 {
		return name
	}
	return name + "(" + strings.Join(args, ", ") + ")"
}
