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

// list returns a list of some items.
func list(items []Value) Value {
	result := Nil()
	for _, item := range slices.Backward(items) {
		result = Cons(item, result)
	}
	return result
}

// Length returns how many different cells a list has, and whether the last leads back
// to one of them.
func (v Value) Length() (cells int, cyclic bool) {
	// A marker waits where the count was last a power of two, until the walk comes round to it.
	var marker *Cell
	marked := 0
	for cell := v.Cell(); cell != nil; cell, cells = cell.Tail.Cell(), cells+1 {
		if cell == marker {
			return v.cellsWithCycle(cells - marked), true
		}
		if cells&(cells-1) == 0 {
			marker, marked = cell, cells
		}
	}
	return cells, false
}

func (v Value) cellsWithCycle(period int) int {
	behind, ahead, cells := v.Cell(), v.Cell(), 0
	for ; cells < period || ahead != behind; ahead, cells = ahead.Tail.Cell(), cells+1 {
		if cells >= period {
			behind = behind.Tail.Cell()
		}
	}
	return cells
}
