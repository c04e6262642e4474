package machine

import (
	"math"
	"math/big"

	"backstep/syntax"
)

func addWords(x, y int64) (int64, bool) { return x + y, (x+y > x) == (y > 0) }

func subtractWords(x, y int64) (int64, bool) { return x - y, (x-y < x) == (y > 0) }

// wordArithmetic computes with unboxed integers. It declines a zero divisor and
// any result that might not fit.
func wordArithmetic(op syntax.Op, x, y int64) (int64, bool) {
	//exhaustive:ignore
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
	case y == 0 || y == -1 && x == math.MinInt64:
		return 0, false
	case op == syntax.Div:
		return x / y, true
	}
	return x % y, true
}

func (m *Machine) arithmetic(op syntax.Op, a, b Value) (Value, Cause) {
	if spare := m.Program.spareBits; spare > 0 {
		z, ok := wordArithmetic(op, a.Int(), b.Int())
		return Int(z << spare >> spare), unless(ok || op == syntax.Mul, ZeroDivisor)
	}
	if x, y, ok := words(a, b); ok {
		if z, ok := wordArithmetic(op, x, y); ok {
			return Int(z), NoCause
		}
	}
	x, y, z := a.Big(), b.Big(), new(big.Int)
	longer, shorter := max(len(x.Bits()), len(y.Bits())), min(len(x.Bits()), len(y.Bits()))
	m.Work += 16 + longer
	//exhaustive:ignore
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

// rangeOf is the prelude's range, done in one step so that the user is not shown
// a call that they did not write.
func (m *Machine) rangeOf(e *syntax.Range, bounds []Value) (Value, Cause) {
	from, to, step := bounds[0], bounds[len(bounds)-1], big.NewInt(1)
	if e.Next != nil {
		step.Sub(bounds[1].Big(), from.Big())
	}
	count := new(big.Int).Sub(to.Big(), from.Big())
	if step.Sign() == 0 || count.Sign() == -step.Sign() {
		return Nil(), NoCause
	}
	count.Quo(count, step)
	itemBytes := cellBytes + max(integerBytes(from), integerBytes(to))
	if !count.IsInt64() || count.Int64() >= m.Limits.Memory/itemBytes {
		return Value{}, dataTooLarge
	}
	length, by := int(count.Int64())+1, BigInt(step)
	m.Work += 8 * length
	return listOf(length, func() Value {
		item := from
		from, _ = m.arithmetic(syntax.Add, from, by)
		return item
	}), NoCause
}
