package machine

import "backstep/syntax"

// The rest of the fast path: the forms that are too rare or too long to belong in
// the loop of sprint.eval. Each counts the steps that its twin in step.go takes.

// other evaluates a node whose first step has been counted. It returns either a
// node in tail position to go on with, or nil and the value.
func (s *sprint) other(form Form, n *Node, env *Env, at level) (*Node, *Env, level, Value) {
	var v Value
	switch form {
	case Defined:
		v = n.remember(env)
	case Lambda:
		v = closure(n, keep(env))
	case Build:
		v = s.build(n, env, at)
	case Comprehension:
		v = s.comprehension(n, env, at)
	case Match:
		return s.match(n, env, at)
	case Sequence:
		if s.eval(n.Parts[0], env, at); s.status == running {
			s.fuel--
			return n.Parts[1], env, at, v
		}
		s.leave(SequenceFrame, 0, n, env, Value{}, at)
	case Try:
		var caught bool
		if v, caught = s.handle(n.Parts[0], env, at); caught {
			return n.Parts[1], env, at, v
		} else if s.status != running {
			s.leave(TryFrame, 0, n, env, Value{}, at)
		}
	default:
		if form != Raise || !s.raise() {
			s.fuel++
			s.stopBefore(n, env, at)
		}
	}
	return nil, nil, at, v
}

// remember looks up a variable that has one value for the whole run, and sees to
// it that neither this node nor another has to search for it again.
func (n *Node) remember(env *Env) Value {
	if n.binding.known == nil {
		v := env.Drop(n.Index).Value
		n.binding.known = &v
	}
	if n.Constant = *n.binding.known; n.trap == nil {
		n.quick = Constant
	}
	return n.Constant
}

// handle evaluates n under a frame that catches, and counts the step that pops it.
func (s *sprint) handle(n *Node, env *Env, at level) (v Value, caught bool) {
	s.handlers++
	v = s.eval(n, env, at)
	s.handlers--
	if s.status != stopping {
		s.fuel--
		caught, s.status = s.status == raising, running
	}
	return v, caught
}

// operate applies a built-in, if that has no effect and calls no function. It
// reports false if the step is better left to the machine.
func (s *sprint) operate(op syntax.Op, args ...Value) (Value, bool) {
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

func (s *sprint) conclude(v Value, cause Cause) (Value, bool) {
	if s.m.Work >= Quantum {
		s.room = 0 // stop at the next call, so that Run can pause
	}
	return v, cause == NoCause || cause < integerTooBig && s.raise()
}

func (s *sprint) unary(n *Node, env *Env, a Value, at level) Value {
	if v, ok := s.operate(n.Op, a); ok {
		return v
	}
	return s.decline(OperandFrame, 0, n, env, Value{}, a, at)
}

func (s *sprint) binary(n *Node, env *Env, a, b Value, at level) Value {
	if v, ok := s.operate(n.Op, a, b); ok {
		return v
	}
	return s.decline(OperandFrame, 1, n, env, a, b, at)
}

func (s *sprint) build(n *Node, env *Env, at level) Value {
	var operands [3]Value
	var items, kept []Value
	if items = operands[:0]; n.Op == syntax.NoOp {
		kept = make([]Value, len(n.Parts))
		items = kept[:0]
	}
	for i, part := range n.Parts {
		v := s.eval(part, env, at)
		if s.status != running {
			return s.leave(OperandFrame, i, n, env, collected(items), at)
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
		return s.decline(OperandFrame, last, n, env, collected(items[:last]), items[last], at)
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

func (s *sprint) match(n *Node, env *Env, at level) (*Node, *Env, level, Value) {
	v := s.eval(n.Parts[0], env, at)
	if s.status != running {
		return nil, nil, at, s.leave(MatchFrame, 0, n, env, Value{}, at)
	}
	for i := range n.Arms {
		arm := &n.Arms[i]
		if s.fuel--; !s.m.matcher.match(arm.Pattern, v) {
			continue
		}
		inner, innerAt := s.bindFound(env, at)
		if arm.Guard != nil {
			verdict, caught := s.handle(arm.Guard, inner, innerAt)
			if s.status != running {
				return nil, nil, at, s.leave(GuardFrame, i, n, inner, v, at)
			}
			if caught || !verdict.IsTrue() {
				continue
			}
		}
		return arm.Body, inner, innerAt, Value{}
	}
	s.fuel--
	return nil, nil, at, s.fail(MatchFrame, len(n.Arms), n, env, Value{}, v, at)
}

func (s *sprint) comprehension(n *Node, env *Env, at level) Value {
	items := s.eval(n.Parts[0], env, at)
	if s.status != running {
		return s.leave(SourceFrame, 0, n, env, Value{}, at)
	}
	results := Nil()
	for s.fuel--; items.Cell() != nil; s.fuel-- {
		// Each round may take all that was reserved for one.
		if int(at.reserved) > min(s.fuel, s.room) || !s.m.matcher.match(n.Pattern, items.Cell().Head) {
			if latest := results.Cell(); latest != nil {
				return s.decline(ItemFrame, 0, n, env, Cons(latest.Tail, items), latest.Head, at)
			}
			return s.decline(SourceFrame, 0, n, env, Value{}, items, at)
		}
		items = items.Cell().Tail
		inner, innerAt := s.bindFound(env, at)
		v := s.eval(n.Parts[1], inner, innerAt)
		if s.status != running {
			return s.leave(ItemFrame, 0, n, env, Cons(results, items), at)
		}
		results = Cons(v, results)
	}
	return reversed(results)
}

// applyInTurn gives any function the arguments of n, one at a time. It returns
// the body and environment of a call in tail position, or else nil and the value.
func (s *sprint) applyInTurn(n *Node, env *Env, function Value, at level) (*Node, *Env, Value) {
	for i := 1; ; i++ {
		s.fuel-- // the step that turns to argument i
		if result, ok := shortCircuit(function); ok {
			return nil, nil, result
		}
		arg := s.eval(n.Parts[i], env, at)
		if s.status != running {
			return nil, nil, s.leave(ArgumentFrame, i, n, env, function, at)
		}
		last := i == len(n.Parts)-1
		if Awaits(function) > 1 {
			if function = given(function, arg); last {
				s.fuel--
				return nil, nil, function
			}
			continue
		}

		s.fuel-- // the step that applies the function
		body, inner, result, ok := s.apply(function, arg)
		switch {
		case !ok:
			return nil, nil, s.decline(ArgumentFrame, i, n, env, function, arg, at)
		case last:
			return body, inner, result
		case body != nil:
			result = s.call(n, body, inner, at)
		}
		if function = result; s.status != running {
			return nil, nil, s.leave(FunctionFrame, i+1, n, env, Value{}, at)
		}
	}
}

// apply gives a function its last argument. It returns a body to evaluate or a
// result, unless the step is better left to the machine.
func (s *sprint) apply(function, arg Value) (body *Node, env *Env, result Value, ok bool) {
	if function.Kind() == PartialKind {
		op, args := function.Partial().with(arg)
		result, ok = s.operate(op, args[:op.Arity()]...)
		return nil, nil, result, ok
	}
	c := function.Closure()
	env = c.Env.bind(arg)
	if s.m.matcher.matchParams(c.Function, env) != nil {
		return nil, nil, Value{}, s.raise()
	}
	return c.Function.Body(), s.m.matcher.extend(env), Value{}, true
}

// call evaluates the body of a function that n calls, not in tail position.
func (s *sprint) call(n, body *Node, env *Env, at level) Value {
	if !n.InPrelude {
		at.site = n
	}
	reserved := int(at.reserved) + body.cost
	if reserved > s.fuel || reserved > s.room {
		return s.stopBefore(body, env, at)
	}
	at.reserved = int32(reserved)
	return s.eval(body, env, at)
}
