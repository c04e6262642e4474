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
// payload (a character, a truth value, a constructor) and an origin, and ref points at whatever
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
	FloatKind
	StringKind      // bytes, which are no list
	ConstructedKind // by a variant's constructor or an exception's
	ModuleKind
	MutableKind // a Block of the store
	PendingKind
	// ReclaimedKind is what a cell holds once the run cannot reach it. Only the debugger can.
	ReclaimedKind
	gapKind  // only ever held by a Pending
	taskKind // only ever held by a frame
)

// HasFields reports whether values of the kind are Fields.
func (k Kind) HasFields() bool {
	return 1<<k&(1<<TupleKind|1<<RecordKind|1<<ConstructedKind|1<<ModuleKind) != 0
}

// IsFunction reports whether the value can be applied.
func (v Value) IsFunction() bool {
	return 1<<v.Kind()&(1<<ClosureKind|1<<PartialKind|1<<PendingKind) != 0
}

const (
	kindMask     = 1<<5 - 1
	payloadShift = 5
	payloadMask  = 1<<21 - 1
	originShift  = 26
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

const stuck = "the machine is stuck on a value of the wrong kind"

func (v Value) as(kind Kind) unsafe.Pointer {
	if v.ref == nil || Kind(v.word&kindMask) != kind {
		panic(stuck)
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

// Int returns an integer that fits a word, a character's code, or a truth value as 0 or 1.
func (v Value) Int() int64 {
	switch {
	case v.ref == nil:
		return v.word
	case v.Kind() == IntKind:
		return v.Big().Int64()
	}
	return v.payload()
}

// Float returns a floating-point number.
func Float(x float64) Value { return tagged(FloatKind, 0, unsafe.Pointer(&x)) }

// Float returns the number of a floating-point value.
func (v Value) Float() float64 { return *(*float64)(v.as(FloatKind)) }

// ByteString returns a string that is no list.
func ByteString(text string) Value { return tagged(StringKind, 0, unsafe.Pointer(&text)) }

// Bytes returns the text of a ByteString.
func (v Value) Bytes() string { return *(*string)(v.as(StringKind)) }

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

// After returns the next cell, or nil. It is for the views: within a `let rec`, a tail may be no list yet.
func (c *Cell) After() *Cell {
	if c.Tail.Kind() != ConsKind {
		return nil
	}
	return c.Tail.Cell()
}

// Cons returns a list.
func Cons(head, tail Value) Value { return (&Cell{head, tail}).value() }

// Cell returns the first cell of a list, or nil if it is empty.
func (v Value) Cell() *Cell {
	if v.word&kindMask == int64(NilKind) {
		return nil
	}
	return (*Cell)(v.as(ConsKind))
}

func (f *Fields) value() Value {
	kinds := [...]Kind{TupleLayout: TupleKind, RecordLayout: RecordKind, NamedRecordLayout: RecordKind,
		VariantLayout: ConstructedKind, ExceptionLayout: ConstructedKind, ModuleLayout: ModuleKind}
	return tagged(kinds[f.Form], int64(f.Index), unsafe.Pointer(f))
}

// Fields returns the inside of a value whose kind HasFields.
func (v Value) Fields() *Fields {
	if !v.Kind().HasFields() {
		panic(stuck)
	}
	return (*Fields)(v.ref)
}

func (b *Block) value() Value { return tagged(MutableKind, 0, unsafe.Pointer(b)) }

// Block returns the cells of a mutable value.
func (v Value) Block() *Block { return (*Block)(v.as(MutableKind)) }

func (p *Pending) value() Value { return tagged(PendingKind, 0, unsafe.Pointer(p)) }

// Pending returns the inside of a function that has gaps among its arguments.
func (v Value) Pending() *Pending { return (*Pending)(v.as(PendingKind)) }

func gap() Value { return immediate(gapKind, 0) }

// IsGap reports whether an argument of a Pending is yet to be given.
func (v Value) IsGap() bool { return v.Kind() == gapKind }

// containedIf marks a closure or a module as self-contained. See library_call.go.
func (v Value) containedIf(contained bool) Value {
	if contained {
		v.word |= 1 << payloadShift
	}
	return v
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
// mark travels with every copy and changes nothing else. An integer has to be
// boxed to carry one.
func (v Value) computedAt(step int) Value {
	if v.ref == nil {
		v = tagged(IntKind, 0, unsafe.Pointer(big.NewInt(v.word)))
	}
	v.word = v.word&(1<<originShift-1) | int64(step)<<originShift
	return v
}

// ComputedAt returns the step that computed the value, if StepWithOrigins took that step.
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

func (v Value) onHeap() bool { return v.ref != nil && v.ref != unsafe.Pointer(&nothing) }
