package machine

import (
	"iter"
	"slices"
	"strings"
	"unicode/utf8"
)

// Items yields the items of a list.
func (v Value) Items() iter.Seq[Value] {
	return func(yield func(Value) bool) {
		for cell := v.Cell(); cell != nil && yield(cell.Head); cell = cell.Tail.Cell() {
		}
	}
}

// Text returns the characters of a list as a string.
func (v Value) Text() string {
	var b strings.Builder
	for item := range v.Items() {
		b.WriteRune(item.Rune())
	}
	return b.String()
}

// String returns a list of characters.
func String(text string) Value {
	return listOf(utf8.RuneCountInString(text), func() Value {
		r, size := utf8.DecodeRuneInString(text)
		text = text[size:]
		return Char(r)
	})
}

// listOf builds a list from front to back. It allocates cells in small batches,
// which is safe because a cell only ever points at later ones.
func listOf(length int, next func() Value) Value {
	const batch = 64
	list := Nil()
	for end := &list; length > 0; length -= batch {
		cells := make([]Cell, min(length, batch))
		for i := range cells {
			cells[i] = Cell{next(), Nil()}
			*end, end = cells[i].value(), &cells[i].Tail
		}
	}
	return list
}

// reversed returns a list back to front.
func reversed(list Value) Value {
	result := Nil()
	for item := range list.Items() {
		result = Cons(item, result)
	}
	return result
}

// inOrder returns the items of a list that was collected back to front.
func inOrder(collected Value, length int) []Value {
	items := slices.AppendSeq(make([]Value, 0, length), collected.Items())
	slices.Reverse(items)
	return items
}
