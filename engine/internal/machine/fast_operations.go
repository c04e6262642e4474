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
	case n.Op == syntax.Deref:
		return s.m.Store.Read(a.Block().Base)
	}
	if v, ok := s.operate(n, env, n.Op, a, Value{}, Value{}); ok {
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
	return s.operation(n, env, a, b)
}

func (s *fastPath) binaryBackwards(n *Node, env *Env) Value {
	s.fuel--
	b, ok := s.leaf(n.second, env)
	if !ok {
		if b = n.second.run(s, n.second, env); s.status != running {
			return s.leave(OperandFrame, 0, n, env, Value{})
		}
	}
	s.fuel--
	a, ok := s.leaf(n.first, env)
	if !ok {
		if a = n.first.run(s, n.first, env); s.status != running {
			return s.leave(OperandFrame, 1, n, env, b)
		}
	}
	return s.operation(n, env, a, b)
}

// twoLeaves is binary for the likes of `n - 1` and `x < y`, which most loops spend their
// time on. Their order makes no difference.
func (s *fastPath) twoLeaves(n *Node, env *Env) Value {
	a, b := n.first.leafValue(env), n.second.leafValue(env)
	x, y, unboxed := words(a, b)
	switch s.fuel -= twoLeavesSteps; {
	case unboxed && n.sign != 0 && small(x) && small(y):
		return Int(x + n.sign*y)
	case unboxed && n.compares != 0:
		return Bool(n.holdsOf(x, y))
	}
	s.fuel++
	return s.operation(n, env, a, b)
}

const twoLeavesSteps = 5

// small reports whether an integer is so far within the range of every language that
// adding or subtracting two cannot leave it.
func small(x int64) bool { return uint64(x+1<<60) < 1<<61 }

// prepareOperation works out once what a Binary does with unboxed integers.
func (n *Node) prepareOperation() {
	for order := -1; order <= 1 && IsComparison(n.Op); order++ {
		if holds(n.Op, order) {
			n.compares |= 1 << (order + 1)
		}
	}
	if n.Op == syntax.Add {
		n.sign = 1
	}
	if n.Op == syntax.Sub {
		n.sign = -1
	}
}

func (n *Node) holdsOf(x, y int64) bool {
	var order uint8
	if x >= y {
		order++
	}
	if x > y {
		order++
	}
	return n.compares>>order&1 != 0
}

// operation is the last step of a Binary.
func (s *fastPath) operation(n *Node, env *Env, a, b Value) Value {
	s.fuel--
	if x, y, unboxed := words(a, b); unboxed {
		switch {
		case n.compares != 0:
			return Bool(n.holdsOf(x, y))
		case n.sign != 0 && small(x) && small(y):
			return Int(x + n.sign*y)
		case n.Op == syntax.Mul && x == int64(int32(x)) && y == int64(int32(y)) && small(x*y):
			return Int(x * y)
		case n.Op == syntax.Div && y > 0:
			return Int(x / y)
		case n.Op == syntax.Mod && y > 0:
			return Int(x % y)
		}
	}
	return s.otherBinary(n, env, a, b)
}

func (s *fastPath) otherBinary(n *Node, env *Env, a, b Value) Value {
	if n.Op == syntax.Cons {
		return Cons(a, b)
	}
	if v, ok := s.operate(n, env, n.Op, a, b, Value{}); ok {
		return v
	}
	if n.order != nil {
		a, b = b, a
	}
	return s.decline(OperandFrame, 1, n, env, a, b)
}

func (s *fastPath) field(n *Node, env *Env) Value {
	s.fuel--
	record, ok := s.leaf(n.first, env)
	if !ok {
		if record = n.first.run(s, n.first, env); s.status != running {
			return s.leave(OperandFrame, 0, n, env, Nil())
		}
	}
	s.fuel--
	return s.m.Store.Item(record, n.Index)
}

// buildsDirectly reports whether the values of a Build's parts are just the items of its result.
func (n *Node) buildsDirectly() bool {
	return n.layout != nil && (n.layout.Form == TupleLayout || n.layout.Form == RecordLayout || n.layout.Arity == len(n.Parts))
}

// fields is build for a node that buildsDirectly.
func (s *fastPath) fields(n *Node, env *Env) Value {
	f := newFields(n.layout, len(n.Parts))
	if turn, ok := s.operands(n, env, f.Items); !ok {
		return s.leave(OperandFrame, turn, n, env, n.held(f.Items, turn))
	}
	return f.value()
}

// operands evaluates all the parts of a Build, or returns the turn of one that gave no value.
func (s *fastPath) operands(n *Node, env *Env, values []Value) (turn int, ok bool) {
	s.fuel--
	for turn := range n.Parts {
		i := n.PartAt(turn)
		v, ok := s.leaf(n.Parts[i], env)
		if !ok {
			if v = n.Parts[i].run(s, n.Parts[i], env); s.status != running {
				return turn, false
			}
		}
		s.fuel--
		values[i] = v
	}
	return 0, true
}

func (s *fastPath) build(n *Node, env *Env) Value {
	var room [6]Value
	items := room[:]
	if len(n.Parts) > len(room) {
		items = make([]Value, len(n.Parts))
	}
	if turn, ok := s.operands(n, env, items); !ok {
		return s.leave(OperandFrame, turn, n, env, n.held(items, turn))
	}
	if n.Op != syntax.NoOp {
		if v, ok := s.operate(n, env, n.Op, items[0], items[1], items[2]); ok {
			return v
		}
	} else if !n.acts || !s.inCondition {
		if v, cause := s.m.build(n, env, items[:len(n.Parts)]); cause == NoCause {
			return s.done(n, env, v)
		}
	}
	last := len(n.Parts) - 1
	return s.decline(OperandFrame, last, n, env, n.held(items, last), items[n.PartAt(last)])
}

// held returns what an OperandFrame holds at a turn, given the values of the parts.
func (n *Node) held(parts []Value, turn int) Value {
	list := Nil()
	for i := range turn {
		list = Cons(parts[n.PartAt(i)], list)
	}
	return list
}

// collected returns operands as an OperandFrame holds them.
func collected(items []Value) Value {
	list := Nil()
	for _, item := range items {
		list = Cons(item, list)
	}
	return list
}

// operate applies a built-in on behalf of n. It reports false if the step is better left
// to the machine, and has then changed nothing.
func (s *fastPath) operate(n *Node, env *Env, op syntax.Op, a, b, c Value) (Value, bool) {
	p := &primitives[op]
	switch {
	case p.acts && s.inCondition, p.do == nil && !a.Path().direct():
		return Value{}, false
	case op == syntax.Get:
		return a.Path().get(b), true
	case op == syntax.Set:
		return a.Path().set(b, c), true
	}
	v, cause := p.do(s.m, a, b, c)
	if cause.raises() {
		return s.raise(n, env, Raised{Cause: cause, Operand: a}), true
	}
	return s.done(n, env, v), cause == NoCause
}
