package machine

import (
	"math"
	"math/big"

	"backstep/syntax"
)

// primitive applies an operation that has no effect and calls no function.
func (m *Machine) primitive(op syntax.Op, args []Value) (Value, Cause) {
	a := args[0]
	switch op {
	case syntax.Add, syntax.Sub, syntax.Mul, syntax.Div, syntax.Mod:
		return m.arithmetic(op, a, args[1])
	case syntax.Neg:
		return m.arithmetic(syntax.Sub, Int(0), a)
	case syntax.Eq, syntax.Ne, syntax.Lt, syntax.Le, syntax.Gt, syntax.Ge:
		order, work := compare(a, args[1])
		m.Work += work
		return Bool(holds(op, order)), NoCause
	case syntax.Not:
		return Bool(!a.IsTrue()), NoCause
	case syntax.And, syntax.Or:
		if decides(op, a) {
			return a, NoCause
		}
		return args[1], NoCause
	case syntax.Cons:
		return Cons(a, args[1]), NoCause
	case syntax.IsEmpty:
		return Bool(a.Cell() == nil), NoCause
	case syntax.Head, syntax.Tail:
		switch cell := a.Cell(); {
		case cell == nil:
			return Value{}, EmptyList
		case op == syntax.Head:
			return cell.Head, NoCause
		default:
			return cell.Tail, NoCause
		}
	case syntax.Stack:
		return newPath(StackedPath, a.Path(), args[1].Path()).value(), NoCause
	default:
		path := newPath(DistortedPath, a.Path())
		path.Out, path.In = args[1], args[2]
		return path.value(), NoCause
	}
}

// holds reports whether a comparison is true of operands in the given order.
func holds(op syntax.Op, order int) bool {
	switch op {
	case syntax.Eq:
		return order == 0
	case syntax.Ne:
		return order != 0
	case syntax.Lt:
		return order < 0
	case syntax.Le:
		return order <= 0
	case syntax.Gt:
		return order > 0
	}
	return order >= 0
}

func addWords(x, y int64) (int64, bool) { return x + y, (x+y > x) == (y > 0) }

func subtractWords(x, y int64) (int64, bool) { return x - y, (x-y < x) == (y > 0) }

// wordArithmetic computes with unboxed integers. It declines a zero divisor and
// any result that might not fit.
func wordArithmetic(op syntax.Op, x, y int64) (int64, bool) {
	switch op {
	case syntax.Add:
		return addWords(x, y)
	case syntax.Sub:
		return subtractWords(x, y)
	case syntax.Mul:
		small := x == int64(int32(x)) && y == int64(int32(y))
		return x * y, small || x == 0 || x*y/x == y && (x != -1 || y != math.MinInt64)
	}
	switch {
	case y == 0 || y == -1:
		return 0, false
	case op == syntax.Div:
		return x / y, true
	}
	return x % y, true
}

func (m *Machine) arithmetic(op syntax.Op, a, b Value) (Value, Cause) {
	if x, y, ok := words(a, b); ok {
		if z, ok := wordArithmetic(op, x, y); ok {
			return Int(z), NoCause
		}
	}
	x, y, z := a.Big(), b.Big(), new(big.Int)
	longer, shorter := max(len(x.Bits()), len(y.Bits())), min(len(x.Bits()), len(y.Bits()))
	m.Work += 16 + longer
	switch op {
	case syntax.Add:
		z.Add(x, y)
	case syntax.Sub:
		z.Sub(x, y)
	case syntax.Mul:
		if shorter > 0 && x.BitLen()+y.BitLen()-1 > syntax.MaxIntegerBits {
			return Value{}, integerTooBig
		}
		m.Work += longer * min(shorter, 1024)
		z.Mul(x, y)
	default:
		if y.Sign() == 0 {
			return Value{}, ZeroDivisor
		}
		m.Work += longer * min(shorter, 1024)
		if op == syntax.Div {
			z.Quo(x, y)
		} else {
			z.Rem(x, y)
		}
	}
	if z.BitLen() > syntax.MaxIntegerBits {
		return Value{}, integerTooBig
	}
	return BigInt(z), NoCause
}

// build makes the data that a Build node writes out. It may keep items.
func (m *Machine) build(n *Node, items []Value) (Value, Cause) {
	switch e := n.Expr.(type) {
	case *syntax.Tuple:
		return (&Fields{Items: items}).value(), NoCause
	case *syntax.Record:
		return (&Fields{e.Labels, items}).value(), NoCause
	case *syntax.Joined:
		parts := make([]*Path, len(items))
		for i, item := range items {
			parts[i] = item.Path()
		}
		return newPath(JoinedPath, parts...).value(), NoCause
	case *syntax.Range:
		step := big.NewInt(1)
		if e.Next != nil {
			step.Sub(items[1].Big(), items[0].Big())
		}
		return m.rangeOf(items[0], items[len(items)-1], step)
	}
	list := Nil()
	for i := len(items) - 1; i >= 0; i-- {
		list = Cons(items[i], list)
	}
	return list, NoCause
}

// rangeOf is the prelude's range, done in one step so that the user is not shown
// a call that they did not write.
func (m *Machine) rangeOf(from, to Value, step *big.Int) (Value, Cause) {
	count := new(big.Int).Sub(to.Big(), from.Big())
	if step.Sign() == 0 || count.Sign() == -step.Sign() {
		return Nil(), NoCause
	}
	count.Quo(count, step)
	itemBytes := cellBytes + max(integerBytes(from), integerBytes(to))
	if !count.IsInt64() || count.Int64() >= m.Limits.Memory/itemBytes {
		return Value{}, listTooLong
	}
	length, by := int(count.Int64())+1, BigInt(step)
	m.Work += 8 * length
	return listOf(length, func() Value {
		item := from
		from, _ = m.arithmetic(syntax.Add, from, by)
		return item
	}), NoCause
}
