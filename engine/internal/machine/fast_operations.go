package machine

import "backstep/syntax"

// The fast path's built-in operations. The commonest cases are done on the spot, and
// the rest by the machine's own primitives.

func (s *fastPath) unary(n *Node, env *Env) Value {
	s.fuel--
	a, ok := s.leaf(n.first, env)
	if !ok {
		if a = n.first.run(s, n.first, env); s.status != running {
			return s.leave(OperandFrame, 0, n, env, Value{})
		}
	}
	switch s.fuel--; {
	case n.Op == syntax.IsEmpty:
		return Bool(a.Kind() == NilKind)
	case n.Op == syntax.Head && a.Kind() == ConsKind:
		return a.Cell().Head
	case n.Op == syntax.Tail && a.Kind() == ConsKind:
		return a.Cell().Tail
	}
	if v, ok := s.operate(n.Op, a); ok {
		return v
	}
	return s.decline(OperandFrame, 0, n, env, Value{}, a)
}

func (s *fastPath) binary(n *Node, env *Env) Value {
	s.fuel--
	a, ok := s.leaf(n.first, env)
	if !ok {
		if a = n.first.run(s, n.first, env); s.status != running {
			return s.leave(OperandFrame, 0, n, env, Value{})
		}
	}
	s.fuel--
	b, ok := s.leaf(n.second, env)
	if !ok {
		if b = n.second.run(s, n.second, env); s.status != running {
			return s.leave(OperandFrame, 1, n, env, a)
		}
	}
	s.fuel--
	if x, y, unboxed := words(a, b); unboxed {
		switch n.Op {
		case syntax.Add:
			if sum, fits := addWords(x, y); fits {
				return Int(sum)
			}
		case syntax.Sub:
			if difference, fits := subtractWords(x, y); fits {
				return Int(difference)
			}
		case syntax.Eq:
			return Bool(x == y)
		case syntax.Ne:
			return Bool(x != y)
		case syntax.Lt:
			return Bool(x < y)
		case syntax.Le:
			return Bool(x <= y)
		case syntax.Gt:
			return Bool(x > y)
		case syntax.Ge:
			return Bool(x >= y)
		}
	}
	return s.otherBinary(n, env, a, b)
}

// nameAndConstant is binary for the likes of `n - 1` and `n = 0`, which most loops
// spend their time on.
func (s *fastPath) nameAndConstant(n *Node, env *Env) Value {
	const steps = 5
	x, y, unboxed := words(env.Drop(n.first.Index).Value, n.second.Constant)
	switch difference, fits := subtractWords(x, y); {
	case !unboxed:
	case n.Op == syntax.Sub && fits:
		s.fuel -= steps
		return Int(difference)
	case n.Op == syntax.Eq:
		s.fuel -= steps
		return Bool(x == y)
	case n.Op == syntax.Lt:
		s.fuel -= steps
		return Bool(x < y)
	}
	return s.binary(n, env)
}

func (s *fastPath) otherBinary(n *Node, env *Env, a, b Value) Value {
	if n.Op == syntax.Cons {
		return Cons(a, b)
	}
	if x, y, unboxed := words(a, b); unboxed {
		if z, fits := wordArithmetic(n.Op, x, y); fits {
			return Int(z)
		}
	}
	if v, ok := s.operate(n.Op, a, b); ok {
		return v
	}
	return s.decline(OperandFrame, 1, n, env, a, b)
}

func (s *fastPath) build(n *Node, env *Env) Value {
	var operands [3]Value
	var items, kept []Value
	if items = operands[:0]; n.Op == syntax.NoOp {
		kept = make([]Value, len(n.Parts))
		items = kept[:0]
	}
	s.fuel--
	for i, part := range n.Parts {
		v := part.run(s, part, env)
		if s.status != running {
			return s.leave(OperandFrame, i, n, env, collected(items))
		}
		s.fuel--
		items = append(items, v)
	}
	var v Value
	var ok bool
	if n.Op == syntax.NoOp {
		v, ok = s.conclude(s.m.build(n, kept))
	} else {
		v, ok = s.operate(n.Op, items...)
	}
	if last := len(items) - 1; !ok {
		return s.decline(OperandFrame, last, n, env, collected(items[:last]), items[last])
	}
	return v
}

// collected returns operands as an OperandFrame holds them.
func collected(items []Value) Value {
	list := Nil()
	for _, item := range items {
		list = Cons(item, list)
	}
	return list
}

// operate applies a built-in, if that has no effect and calls no function. It
// reports false if the step is better left to the machine.
func (s *fastPath) operate(op syntax.Op, args ...Value) (Value, bool) {
	switch op {
	case syntax.Output, syntax.Print:
		return Value{}, false
	case syntax.Get, syntax.Set:
		switch path := args[0].Path(); {
		case !path.direct():
			return Value{}, false
		case op == syntax.Get:
			return path.get(args[1]), true
		default:
			return path.set(args[1], args[2]), true
		}
	}
	return s.conclude(s.m.primitive(op, args))
}

func (s *fastPath) conclude(v Value, cause Cause) (Value, bool) {
	if s.m.Work >= Quantum {
		s.room = 0 // stop at the next call, so that Run can pause
	}
	return v, cause == NoCause || cause < integerTooBig && s.raise()
}
