package machine

import (
	"math/big"
	"unsafe"

	"backstep/syntax"
)

// A Value is what an expression evaluates to. Values never change, so states of
// the machine can share them freely.
//
// It is two words, so that an integer needs no allocation. If ref is nil, word
// is the integer. Otherwise word holds, from its low end, the Kind, a small
// payload (a character, a truth value) and a stamp, and ref points at whatever
// that kind keeps on the heap. Only this file knows that, and its accessors
// check the kind before they follow ref.
type Value struct {
	word int64
	ref  unsafe.Pointer
}

// A Kind is a sort of value.
type Kind uint8

// The kinds of value.
const (
	IntKind Kind = iota
	BoolKind
	CharKind
	UnitKind
	NilKind
	ConsKind
	TupleKind
	RecordKind
	ClosureKind
	PartialKind
	AccessorKind
	taskKind // only ever held by a frame
)

const (
	kindMask     = 1<<4 - 1
	payloadShift = 4
	payloadMask  = 1<<21 - 1
	originShift  = 25
)

// nothing is where ref points when the word says it all.
var nothing byte

func tagged(kind Kind, payload int64, ref unsafe.Pointer) Value {
	return Value{int64(kind) | payload<<payloadShift, ref}
}

func immediate(kind Kind, payload int64) Value {
	return tagged(kind, payload, unsafe.Pointer(&nothing))
}

// Kind returns the sort of value.
func (v Value) Kind() Kind {
	if v.ref == nil {
		return IntKind
	}
	return Kind(v.word & kindMask)
}

func (v Value) payload() int64 { return v.word >> payloadShift & payloadMask }

func (v Value) as(kind Kind) unsafe.Pointer {
	if v.ref == nil || Kind(v.word&kindMask) != kind {
		panic("the machine is stuck on a value of the wrong kind")
	}
	return v.ref
}

// Int returns an integer that fits a word.
func Int(n int64) Value { return Value{word: n} }

// BigInt returns any integer. The caller must not change n afterwards.
func BigInt(n *big.Int) Value {
	if n.IsInt64() {
		return Int(n.Int64())
	}
	return tagged(IntKind, 0, unsafe.Pointer(n))
}

// Big returns an integer value's number, which the caller must not change.
func (v Value) Big() *big.Int {
	if v.ref == nil {
		return big.NewInt(v.word)
	}
	return (*big.Int)(v.as(IntKind))
}

// words returns two values as unboxed integers, if both are.
func words(a, b Value) (x, y int64, ok bool) { return a.word, b.word, a.ref == nil && b.ref == nil }

// Bool returns a truth value.
func Bool(b bool) Value {
	if b {
		return immediate(BoolKind, 1)
	}
	return immediate(BoolKind, 0)
}

// IsTrue returns the truth of a boolean value.
func (v Value) IsTrue() bool { return v.word&(1<<payloadShift) != 0 }

// Char returns a character.
func Char(r rune) Value { return immediate(CharKind, int64(r)) }

// Rune returns the code point of a character value.
func (v Value) Rune() rune { return rune(v.payload()) }

// Unit returns the one value of the unit type.
func Unit() Value { return immediate(UnitKind, 0) }

// Nil returns the empty list.
func Nil() Value { return immediate(NilKind, 0) }

// A Cell is a list that is not empty.
type Cell struct{ Head, Tail Value }

func (c *Cell) value() Value { return tagged(ConsKind, 0, unsafe.Pointer(c)) }

// Cons returns a list.
func Cons(head, tail Value) Value { return (&Cell{head, tail}).value() }

// Cell returns the first cell of a list, or nil if it is empty.
func (v Value) Cell() *Cell {
	if v.word&kindMask == int64(NilKind) {
		return nil
	}
	return (*Cell)(v.as(ConsKind))
}

// Fields are the items of a tuple, or of a record if they have labels.
type Fields struct {
	Labels []string // sorted
	Items  []Value
}

// newFields returns room for some items. Most records are small, and those take one
// allocation in place of two.
func newFields(labels []string, count int) *Fields {
	const small = 4
	if count > small {
		return &Fields{labels, make([]Value, count)}
	}
	both := new(struct {
		Fields
		room [small]Value
	})
	both.Fields = Fields{labels, both.room[:count]}
	return &both.Fields
}

func (f *Fields) value() Value {
	if f.Labels == nil {
		return tagged(TupleKind, 0, unsafe.Pointer(f))
	}
	return tagged(RecordKind, 0, unsafe.Pointer(f))
}

// Fields returns the inside of a tuple or a record.
func (v Value) Fields() *Fields {
	if v.Kind() == TupleKind {
		return (*Fields)(v.ref)
	}
	return (*Fields)(v.as(RecordKind))
}

// A Closure is a function with the environment it was made in. A recursive
// function's environment starts with the function itself. The arguments that it
// has been given so far are on top of that.
type Closure struct {
	Function *Node
	Env      *Env
	Given    int
}

func (c *Closure) value() Value { return tagged(ClosureKind, 0, unsafe.Pointer(c)) }

// Closure returns the inside of a closure value.
func (v Value) Closure() *Closure { return (*Closure)(v.as(ClosureKind)) }

// A Partial is a built-in operation that waits for more arguments.
type Partial struct {
	Op    syntax.Op
	Given int
	Args  [2]Value
}

func (p *Partial) value() Value { return tagged(PartialKind, 0, unsafe.Pointer(p)) }

// Partial returns the inside of a partly applied built-in.
func (v Value) Partial() *Partial { return (*Partial)(v.as(PartialKind)) }

func (p *Path) value() Value { return tagged(AccessorKind, 0, unsafe.Pointer(p)) }

// Accessor returns the path as a value.
func (p *Path) Accessor() Value { return p.value() }

// Path returns the inside of an accessor.
func (v Value) Path() *Path { return (*Path)(v.as(AccessorKind)) }

func (t *Task) value() Value {
	if t == nil {
		return Nil()
	}
	return tagged(taskKind, 0, unsafe.Pointer(t))
}

func (v Value) task() *Task {
	if v.Kind() == NilKind {
		return nil
	}
	return (*Task)(v.as(taskKind))
}

// computedAt returns the same value, marked with the step that computed it. The
// stamp travels with every copy and changes nothing else. An integer has to be
// boxed to carry one.
func (v Value) computedAt(step int) Value {
	if v.ref == nil {
		v = tagged(IntKind, 0, unsafe.Pointer(big.NewInt(v.word)))
	}
	v.word = v.word&(1<<originShift-1) | int64(step)<<originShift
	return v
}

// Stamp returns the step that computed the value, if Machine.Stamp saw it.
func (v Value) ComputedAt() (step int, ok bool) {
	if v.ref == nil {
		return 0, false
	}
	step = int(uint64(v.word) >> originShift)
	return step, step > 0
}

// address identifies what a value keeps on the heap.
func (v Value) address() uintptr { return uintptr(v.ref) }

func addressOf[T any](p *T) uintptr { return uintptr(unsafe.Pointer(p)) }
