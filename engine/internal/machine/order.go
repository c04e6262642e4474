package machine

// Comparison and hashing of any two values, for a language whose types do not say which
// can be compared. It looks through the store, and raises if it meets a function.

import (
	"cmp"
	"math"
	"strings"

	"backstep/engine/internal/scalar"
)

// unordered is the result of comparing with a float that is not a number.
const unordered = 2

// ordinal returns the number that stands for a value with nothing inside it.
func (v Value) ordinal() (int64, bool) {
	switch kind := v.Kind(); {
	case kind == IntKind, kind == BoolKind, kind == CharKind, kind == UnitKind, kind == NilKind:
		return v.Int(), true
	case kind == ConstructedKind && v.Fields().Form == VariantLayout && len(v.Fields().Items) == 0:
		return v.payload(), true
	}
	return 0, false
}

// same is physical equality.
func same(a, b Value) bool {
	x, unboxed := a.ordinal()
	if y, both := b.ordinal(); unboxed || both {
		return unboxed && both && x == y
	}
	return a.address() == b.address() || a.Kind() == MutableKind && a.Block().Len+b.Block().Len == 0
}

// order compares two values of one type. If total is set, each value equals itself
// and nan is the least float.
func (m *Machine) order(a, b Value, total bool) (int, Cause) {
	const mostWork, mostWaiting = 1 << 28, 1 << 24 // beyond which it can only be going round a cycle
	if x, y, unboxed := words(a, b); unboxed {
		return cmp.Compare(x, y), NoCause
	}
	var room [8][2]Value
	todo := room[:0]
	for work := 0; work < mostWork && len(todo) < mostWaiting; work++ {
		m.Work += 2
		order, items := 0, 0
		if !total || a != b {
			if a.IsFunction() || b.IsFunction() {
				return 0, ComparedFunctions
			}
			order, items = m.outerOrder(a, b, total)
		}
		switch {
		case order != 0:
			return order, NoCause
		case items == 0 && len(todo) == 0:
			return 0, NoCause
		case items == 0:
			a, b, todo = todo[len(todo)-1][0], todo[len(todo)-1][1], todo[:len(todo)-1]
		case a.Kind() == ConsKind:
			todo = append(todo, [2]Value{a.Cell().Tail, b.Cell().Tail})
			a, b = a.Cell().Head, b.Cell().Head
		default:
			for i := items - 1; i > 0; i-- {
				todo = append(todo, [2]Value{m.Store.Item(a, i), m.Store.Item(b, i)})
			}
			a, b = m.Store.Item(a, 0), m.Store.Item(b, 0)
		}
	}
	return 0, endlessComparison
}

// outerOrder compares two values without their items, and says how many those are.
func (m *Machine) outerOrder(a, b Value, total bool) (order, items int) {
	x, leftBare := a.ordinal()
	y, rightBare := b.ordinal()
	switch kind := a.Kind(); {
	case leftBare && rightBare:
		return cmp.Compare(x, y), 0
	case leftBare:
		return -1, 0
	case rightBare:
		return 1, 0
	case kind == FloatKind && !total && (math.IsNaN(a.Float()) || math.IsNaN(b.Float())):
		return unordered, 0
	case kind == FloatKind:
		return cmp.Compare(a.Float(), b.Float()), 0
	case kind == StringKind:
		m.Work += len(a.Bytes()) / 64
		return strings.Compare(a.Bytes(), b.Bytes()), 0
	case kind == ConsKind:
		return 0, 2
	case kind == MutableKind && a.Block().Form == BytesLayout:
		m.Work += a.Block().Len + b.Block().Len
		return strings.Compare(m.Store.bytes(a.Block()), m.Store.bytes(b.Block())), 0
	case kind == MutableKind && a.Block().Form == LazyLayout:
		return 0, 2
	case kind == MutableKind:
		return cmp.Compare(a.Block().Len, b.Block().Len), a.Block().Len
	}
	f, g := a.Fields(), b.Fields()
	if f.Form == ExceptionLayout && f.Layout != g.Layout {
		return cmp.Or(cmp.Compare(min(1, len(g.Items)), min(1, len(f.Items))), cmp.Compare(len(f.Items), len(g.Items)), strings.Compare(f.Name, g.Name), 1), 0
	}
	return cmp.Compare(f.Index, g.Index), len(f.Items)
}

// hash returns a number that equal values share.
func (s *Store) hash(v Value) int64 {
	var h scalar.Hash
	if number, bare := v.hashedNumber(); bare {
		h.Int(number)
		return h.Sum()
	}
	var room [scalar.HashedValues + 1]Value
	queue := append(room[:0], v)
	for i := 0; i < min(len(queue), scalar.HashedValues) && !h.Full(); i++ {
		v, items := queue[i], 0
		switch number, bare := v.hashedNumber(); {
		case bare:
			h.Int(number)
		case v.Kind() == FloatKind:
			h.Float(v.Float())
		case v.Kind() == StringKind:
			h.Text(v.Bytes())
		case v.Kind() == ConsKind:
			if h.Block(0, 2); len(queue) < scalar.HashedValues {
				queue = append(queue, v.Cell().Head, v.Cell().Tail)
			}
		case v.Kind() == MutableKind && v.Block().Form == BytesLayout:
			h.Text(s.bytes(v.Block()))
		case v.Kind() == MutableKind:
			items = v.Block().Len
			h.Block(0, items)
		case v.Kind().HasFields():
			items = len(v.Fields().Items)
			h.Block(v.Fields().Constructor.Tag(), items)
		}
		for j := 0; j < items && len(queue) < scalar.HashedValues; j++ {
			queue = append(queue, s.Item(v, j))
		}
	}
	return h.Sum()
}

// hashedNumber is ordinal, but counts a constant constructor among the constant ones alone.
func (v Value) hashedNumber() (int64, bool) {
	number, bare := v.ordinal()
	if bare && v.Kind() == ConstructedKind {
		number -= int64(v.Fields().Constructor.Tag())
	}
	return number, bare
}
