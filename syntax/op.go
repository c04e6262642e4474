package syntax

// An Op is a built-in operation. A language offers some of them, under its own
// spelling.
type Op uint8

// The built-in operations. Output writes a string; Print writes any value.
const (
	NoOp Op = iota
	Add
	Sub
	Mul
	Div
	Mod
	Neg
	Eq
	Ne
	Lt
	Le
	Gt
	Ge
	Not
	And
	Or
	Cons
	Head
	Tail
	IsEmpty
	Output
	Print
	Get
	Set
	Stack
	Distort

	AddFloat
	SubFloat
	MulFloat
	DivFloat
	NegFloat
	Same     // a == b: they are one object
	NotSame  // a != b
	Concat   // s ^ t
	CharAt   // s.[i]
	Deref    // !r
	Assign   // r := v
	Index    // a.(i)
	SetIndex // a.(i) <- v
	Assert   // assert e
	Delay    // lazy e, whose operand is a Lambda of the form Delayed
)

// Arity returns the number of operands.
func (op Op) Arity() int {
	switch op {
	case Neg, Not, Head, Tail, IsEmpty, Output, Print, NegFloat, Deref, Assert, Delay:
		return 1
	case Set, Distort, SetIndex:
		return 3
	case NoOp, Add, Sub, Mul, Div, Mod, Eq, Ne, Lt, Le, Gt, Ge, And, Or, Cons, Get, Stack,
		AddFloat, SubFloat, MulFloat, DivFloat, Same, NotSame, Concat, CharAt, Assign, Index:
	}
	return 2
}

// Infix reports whether the operation is written between its operands.
func (op Op) Infix() bool {
	return op.Arity() == 2 && op != Get && op != Stack && op != CharAt && op != Index
}

// A Fixity says how tightly an operator binds, and to which side.
type Fixity struct {
	Level int
	Assoc Assoc
}

// An Assoc is the side to which an operator associates.
type Assoc uint8

// The associativities.
const (
	LeftAssoc Assoc = iota
	RightAssoc
	NonAssoc
)
