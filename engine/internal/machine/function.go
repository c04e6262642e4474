package machine

import "backstep/syntax"

// closure closes a Lambda over env. A recursive function is bound in its own
// environment once and for all, so that a call only has to add the argument.
func closure(function *Node, env *Env, contained bool) Value {
	c := &Closure{Function: function, Env: env}
	v := c.value().containedIf(contained)
	if function.Recursive {
		c.Env = env.bind(v)
	}
	return v
}

// Awaits returns how many more arguments a function takes before it runs.
func Awaits(function Value) int {
	if function.Kind() == PartialKind {
		p := function.Partial()
		return p.Op.Arity() - p.Given
	}
	if function.Kind() == PendingKind {
		return function.Pending().gaps()
	}
	c := function.Closure()
	return len(c.Function.Params) - c.Given
}

// given returns a function with one more argument, which is not its last.
func given(function, arg Value) Value {
	if function.Kind() == PartialKind {
		p := *function.Partial()
		p.Args[p.Given] = arg
		p.Given++
		return p.value()
	}
	c := function.Closure()
	return (&Closure{c.Function, c.Env.bind(arg), c.Given + 1}).value()
}

// Arguments returns the arguments that a closure has been given so far.
func (c *Closure) Arguments() []Value {
	args := make([]Value, c.Given)
	for i, env := c.Given-1, c.Env; i >= 0; i, env = i-1, env.Next {
		args[i] = env.Value
	}
	return args
}

// Captured returns the environment that the closure was made in, which its
// function's Scope names.
func (c *Closure) Captured() *Env {
	if c.Function.Recursive {
		return c.Env.Drop(c.Given + 1)
	}
	return c.Env.Drop(c.Given)
}

// Outer is Captured without the functions that were declared together with this one,
// which hold one another.
func (c *Closure) Outer() *Env {
	if group := c.Function.Parent; group != nil && group.Form == Group && group.closesAtOnce() && c.Function != group.Last() {
		return c.Captured().Drop(len(group.Params))
	}
	return c.Captured()
}

// with returns a built-in's operands, given the last.
func (p *Partial) with(last Value) (op syntax.Op, args [3]Value) {
	copy(args[:], p.Args[:])
	args[p.Given] = last
	return p.Op, args
}

// decides reports whether the first operand of And or Or is also its result.
func decides(op syntax.Op, first Value) bool { return first.IsTrue() == (op == syntax.Or) }

// shortCircuit returns the result of a partly applied And or Or that has no need
// of its second argument.
func shortCircuit(function Value) (Value, bool) {
	if function.Kind() != PartialKind {
		return Value{}, false
	}
	p := function.Partial()
	return p.Args[0], (p.Op == syntax.And || p.Op == syntax.Or) && p.Given == 1 && decides(p.Op, p.Args[0])
}

// ClosureSize returns how many bindings a Lambda's closure has before any argument.
func (n *Node) ClosureSize() int {
	if n.Recursive {
		return n.Scope.Len() + 1
	}
	return n.Scope.Len()
}

// Scope names the closure's Env.
func (c *Closure) Scope() *Scope {
	return c.Function.Body().Scope.Oldest(c.Function.ClosureSize() + c.Given)
}
