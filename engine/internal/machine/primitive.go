package machine

import (
	"fmt"

	"backstep/syntax"
)

// A primitive is a built-in operation that calls no function.
type primitive struct {
	// do ignores the operands beyond the operation's arity.
	do func(m *Machine, a, b, c Value) (Value, Cause)
	// acts is set if it changes the World, and selects if its result is a part of an operand.
	acts, selects bool
}

// primitiveOf is the table of primitives. Get and Set are not in it: see traverse.
func primitiveOf(op syntax.Op) primitive {
	switch op {
	case syntax.Add, syntax.Sub, syntax.Mul, syntax.Div, syntax.Mod:
		return primitive{do: func(m *Machine, a, b, _ Value) (Value, Cause) { return m.arithmetic(op, a, b) }}
	case syntax.Neg:
		return primitive{do: func(m *Machine, a, _, _ Value) (Value, Cause) { return m.arithmetic(syntax.Sub, Int(0), a) }}
	case syntax.AddFloat:
		return onFloats(func(x, y float64) float64 { return x + y })
	case syntax.SubFloat:
		return onFloats(func(x, y float64) float64 { return x - y })
	case syntax.MulFloat:
		return onFloats(func(x, y float64) float64 { return x * y })
	case syntax.DivFloat:
		return onFloats(func(x, y float64) float64 { return x / y })
	case syntax.NegFloat:
		return pure(func(a, _, _ Value) Value { return Float(-a.Float()) })

	case syntax.Eq, syntax.Ne, syntax.Lt, syntax.Le, syntax.Gt, syntax.Ge:
		return primitive{do: func(m *Machine, a, b, _ Value) (Value, Cause) { return m.comparison(op, a, b) }}
	case syntax.Same, syntax.NotSame:
		return pure(func(a, b, _ Value) Value { return Bool(same(a, b) == (op == syntax.Same)) })
	case syntax.Not:
		return pure(func(a, _, _ Value) Value { return Bool(!a.IsTrue()) })
	case syntax.And, syntax.Or:
		return pure(func(a, b, _ Value) Value {
			if decides(op, a) {
				return a
			}
			return b
		})
	case syntax.Assert:
		return primitive{do: func(_ *Machine, a, _, _ Value) (Value, Cause) { return Unit(), unless(a.IsTrue(), FailedAssertion) }}

	case syntax.Cons:
		return pure(func(a, b, _ Value) Value { return Cons(a, b) })
	case syntax.IsEmpty:
		return pure(func(a, _, _ Value) Value { return Bool(a.Cell() == nil) })
	case syntax.Head:
		return primitive{do: ofCell(func(c *Cell) Value { return c.Head }), selects: true}
	case syntax.Tail: // a part too, but people think of it as a new list
		return primitive{do: ofCell(func(c *Cell) Value { return c.Tail })}
	case syntax.Concat:
		return primitive{do: (*Machine).concat}
	case syntax.CharAt:
		return primitive{do: charAt}

	case syntax.Deref:
		return primitive{do: func(m *Machine, a, _, _ Value) (Value, Cause) { return m.Store.Read(a.Block().Base), NoCause }, selects: true}
	case syntax.Index:
		return primitive{do: (*Machine).index, selects: true}
	case syntax.Assign:
		return primitive{do: func(m *Machine, a, b, _ Value) (Value, Cause) { return m.setIndex(a, Int(0), b) }, acts: true}
	case syntax.SetIndex:
		return primitive{do: (*Machine).setIndex, acts: true}
	case syntax.Delay:
		return primitive{do: func(m *Machine, a, _, _ Value) (Value, Cause) {
			// As in OCaml, a constant, a name or a function is not worth delaying.
			if c := a.Closure(); syntax.IsImmediate(c.Function.Body().Expr) && c.Function.Body().Form != Forward {
				body, env := c.Function.Body(), c.Env.bind(Unit())
				v, ok := body.immediate(env)
				if !ok {
					v = body.Place.find(env)
				}
				return m.Store.allocate(lazyLayout, Int(LazyDone), v), NoCause
			}
			return m.Store.allocate(lazyLayout, Int(LazyWaiting), a), NoCause
		}, acts: true}

	case syntax.Output:
		return writes(func(_ *Machine, v Value) string { return v.Text() })
	case syntax.Print:
		return writes(func(m *Machine, v Value) string {
			text, _ := m.Store.Format(m.Program.Language, v, nil, MaxPrinted)
			return text
		})

	case syntax.Stack:
		return pure(func(a, b, _ Value) Value { return newPath(StackedPath, a.Path(), b.Path()).value() })
	case syntax.Distort:
		return pure(distorted)
	case syntax.Get, syntax.Set, syntax.NoOp:
		return primitive{}
	}
	panic(fmt.Sprintf("no rule for operation %d", op))
}

// primitives is primitiveOf, worked out once.
var primitives [64]primitive

func init() {
	for op := range syntax.Delay + 1 {
		primitives[op] = primitiveOf(op)
	}
}

func pure(f func(a, b, c Value) Value) primitive {
	return primitive{do: func(_ *Machine, a, b, c Value) (Value, Cause) { return f(a, b, c), NoCause }}
}

func onFloats(f func(x, y float64) float64) primitive {
	return primitive{do: func(_ *Machine, a, b, _ Value) (Value, Cause) { return Float(f(a.Float(), b.Float())), NoCause }}
}

func writes(line func(*Machine, Value) string) primitive {
	return primitive{acts: true, do: func(m *Machine, a, _, _ Value) (Value, Cause) {
		m.write(line(m, a) + "\n")
		return Unit(), NoCause
	}}
}

func ofCell(part func(*Cell) Value) func(*Machine, Value, Value, Value) (Value, Cause) {
	return func(_ *Machine, list, _, _ Value) (Value, Cause) {
		if list.Cell() == nil {
			return Value{}, EmptyList
		}
		return part(list.Cell()), NoCause
	}
}

func unless(ok bool, cause Cause) Cause {
	if ok {
		return NoCause
	}
	return cause
}

func (m *Machine) comparison(op syntax.Op, a, b Value) (Value, Cause) {
	if m.Program.Language.Evaluation.Exceptions {
		order, cause := m.order(a, b, false)
		return Bool(order == unordered && op == syntax.Ne || order != unordered && holds(op, order)), cause
	}
	order, work := compare(a, b)
	m.Work += work
	return Bool(holds(op, order)), NoCause
}

// holds reports whether a comparison is true of operands in the given order.
func holds(op syntax.Op, order int) bool {
	if order == 0 {
		return op == syntax.Eq || op == syntax.Le || op == syntax.Ge
	}
	if order < 0 {
		return op == syntax.Ne || op == syntax.Lt || op == syntax.Le
	}
	return op == syntax.Ne || op == syntax.Gt || op == syntax.Ge
}

func (m *Machine) concat(a, b, _ Value) (Value, Cause) {
	size := len(a.Bytes()) + len(b.Bytes())
	if int64(size) > m.Limits.Memory {
		return Value{}, dataTooLarge
	}
	m.Work += size / 8
	return ByteString(a.Bytes() + b.Bytes()), NoCause
}

func charAt(_ *Machine, text, index, _ Value) (Value, Cause) {
	if i := uint64(index.Int()); i < uint64(len(text.Bytes())) {
		return Char(rune(text.Bytes()[i])), NoCause
	}
	return Value{}, OutOfBounds
}

func (m *Machine) index(array, index, _ Value) (Value, Cause) {
	if b, i := array.Block(), uint64(index.Int()); i < uint64(b.Len) {
		return m.Store.Read(b.At(int(i))), NoCause
	}
	return Value{}, OutOfBounds
}

func (m *Machine) setIndex(array, index, v Value) (Value, Cause) {
	if b, i := array.Block(), uint64(index.Int()); i < uint64(b.Len) {
		m.Store.write(b.At(int(i)), v)
		return Unit(), NoCause
	}
	return Value{}, OutOfBounds
}
