package machine

// The fast path's applications.

// application takes the usual case, in which a closure gets just the arguments that
// it lacks and has only names to bind.
func (s *fastPath) application(n *Node, env *Env) Value {
	s.fuel--
	function, ok := s.leaf(n.first, env)
	if !ok {
		if function = n.first.run(s, n.first, env); s.status != running {
			return s.leave(FunctionFrame, 1, n, env, Value{})
		}
	}
	args := n.Parts[1:]
	if function.Kind() != ClosureKind {
		return s.applyInTurn(n, env, function)
	}
	c := function.Closure()
	if len(c.Function.Params)-c.Given != len(args) || c.Function.unpacks {
		return s.applyInTurn(n, env, function)
	}

	base, inner := s.free, c.Env
	s.free += len(args)
	for i, arg := range args {
		s.fuel--
		v, ok := s.leaf(arg, env)
		if !ok {
			if v = arg.run(s, arg, env); s.status != running {
				return s.leave(ArgumentFrame, i+1, n, env, s.soFar(c, inner, i))
			}
		}
		inner = s.bindAt(base+i, v, inner)
	}
	if s.fuel--; n.Nesting > 0 {
		return s.call(s.siteFor(n), c.Function.first, inner, base)
	}
	return s.tailCallWith(n, c, s.scratch[base:base+len(args)])
}

// tailCallWith puts the arguments in place of the caller's bindings, which it has no more use for.
func (s *fastPath) tailCallWith(n *Node, c *Closure, args []Env) Value {
	inner, own := c.Env, s.scratch[s.base:][:len(args)]
	for i := range own {
		own[i].Value, own[i].Next, own[i].copy, inner = args[i].Value, inner, &uncopied, &own[i]
	}
	s.free = s.base + len(args)
	return s.tailCall(n, c.Function.first, inner)
}

func (s *fastPath) tailCall(n, body *Node, env *Env) Value {
	s.site, s.next, s.nextEnv = s.siteFor(n), body, env
	return Value{}
}

// soFar returns a closure as it is with some more arguments, for a frame to hold.
func (s *fastPath) soFar(c *Closure, env *Env, more int) Value {
	if more == 0 || s.status == raising {
		return c.value()
	}
	return (&Closure{c.Function, keep(env), c.Given + more}).value()
}

// applyInTurn gives any function the arguments of n, one at a time.
func (s *fastPath) applyInTurn(n *Node, env *Env, function Value) Value {
	for i := 1; ; i++ {
		s.fuel-- // the step that turns to argument i
		if result, ok := shortCircuit(function); ok {
			return result
		}
		arg := n.Parts[i].run(s, n.Parts[i], env)
		if s.status != running {
			return s.leave(ArgumentFrame, i, n, env, function)
		}
		last := i == len(n.Parts)-1
		if Awaits(function) > 1 {
			if function = given(function, arg); last {
				s.fuel--
				return function
			}
			continue
		}

		s.fuel-- // the step that applies the function
		body, inner, result, ok := s.apply(n, env, function, arg)
		switch {
		case !ok:
			return s.decline(ArgumentFrame, i, n, env, function, arg)
		case body != nil && last && n.Nesting == 0:
			s.free = s.base
			return s.tailCall(n, body, inner)
		case body != nil:
			result = s.call(s.siteFor(n), body, inner, s.free)
		}
		if function = result; last {
			return result
		} else if s.status != running {
			return s.leave(FunctionFrame, i+1, n, env, Value{})
		}
	}
}

// apply gives a function its last argument. It returns a body to evaluate or a
// result, unless the step is better left to the machine.
func (s *fastPath) apply(n *Node, env *Env, function, arg Value) (body *Node, inner *Env, result Value, ok bool) {
	if function.Kind() == PartialKind {
		op, args := function.Partial().with(arg)
		result, ok = s.operate(n, env, op, args[0], args[1], args[2])
		return nil, nil, result, ok
	}
	c := function.Closure()
	inner = c.Env.bind(arg)
	if failed := s.m.matching().matchParams(c.Function, inner); failed != nil {
		return nil, nil, s.raise(n, env, Raised{Cause: FailedPattern, Pattern: failed}), true
	}
	return c.Function.Body(), s.m.matcher.extend(inner), Value{}, true
}
