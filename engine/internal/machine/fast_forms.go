package machine

// How the fast path runs each form. Each function counts the steps that the form
// takes in step.go: one to begin, and one each time a frame of its own is popped.

// prepare sets the hints of a node whose parts are ready, or whose trap has changed.
func (n *Node) prepare() {
	if len(n.Parts) > 0 {
		n.first = n.Parts[0]
	}
	if len(n.Parts) > 1 {
		n.second = n.Parts[1]
	}
	switch n.run, n.quick = runnerOf(n), n.Form; {
	case n.trap != nil:
		n.run, n.quick = (*fastPath).trapped, notALeaf
	case n.Form == Defined:
		n.quick = Constant
	case n.Form == Variable && n.binding.once:
		n.quick = notALeaf // until it has been remembered
	}
}

const notALeaf = Apply

func runnerOf(n *Node) func(*fastPath, *Node, *Env) Value {
	switch n.Form {
	case Constant, Defined:
		return (*fastPath).constant
	case Variable:
		if n.binding.once {
			return (*fastPath).remembered
		}
		return (*fastPath).variable
	case Unary:
		return (*fastPath).unary
	case Binary:
		if n.first.quick == Variable && n.second.quick == Constant && n.second.Form == Constant {
			return (*fastPath).nameAndConstant
		}
		return (*fastPath).binary
	case Logic:
		return (*fastPath).logic
	case Build:
		return (*fastPath).build
	case If:
		return (*fastPath).conditional
	case Sequence:
		return (*fastPath).sequence
	case Let:
		return (*fastPath).let
	case Lambda:
		return (*fastPath).lambda
	case Apply:
		return (*fastPath).application
	case Match:
		return (*fastPath).match
	case Comprehension:
		return (*fastPath).comprehension
	case Try:
		return (*fastPath).try
	case Raise:
		return (*fastPath).explicitRaise
	}
	return (*fastPath).stopBefore
}

func (s *fastPath) constant(n *Node, _ *Env) Value {
	s.fuel--
	return n.Constant
}

func (s *fastPath) variable(n *Node, env *Env) Value {
	s.fuel--
	return env.Drop(n.Index).Value
}

// remembered looks up a variable that has one value for the whole run, and sees to
// it that neither this node nor another has to search for it again.
func (s *fastPath) remembered(n *Node, env *Env) Value {
	if n.binding.known == nil {
		v := env.Drop(n.Index).Value
		n.binding.known = &v
	}
	if n.Constant = *n.binding.known; n.trap == nil {
		n.run, n.quick = (*fastPath).constant, Constant
	}
	return s.constant(n, env)
}

func (s *fastPath) lambda(n *Node, env *Env) Value {
	s.fuel--
	return closure(n, keep(env))
}

func (s *fastPath) conditional(n *Node, env *Env) Value {
	s.fuel--
	v := n.first.run(s, n.first, env)
	if s.status != running {
		return s.leave(ConditionFrame, 0, n, env, Value{})
	}
	branch := n.second
	if s.fuel--; !v.IsTrue() {
		branch = n.Parts[2]
	}
	if v, ok := s.leaf(branch, env); ok {
		return v
	}
	return branch.run(s, branch, env)
}

func (s *fastPath) logic(n *Node, env *Env) Value {
	s.fuel--
	v := n.first.run(s, n.first, env)
	if s.status != running {
		return s.leave(LogicFrame, 0, n, env, Value{})
	}
	if s.fuel--; decides(n.Op, v) {
		return v
	}
	return n.second.run(s, n.second, env)
}

func (s *fastPath) sequence(n *Node, env *Env) Value {
	s.fuel--
	if n.first.run(s, n.first, env); s.status != running {
		return s.leave(SequenceFrame, 0, n, env, Value{})
	}
	s.fuel--
	return n.second.run(s, n.second, env)
}

func (s *fastPath) let(n *Node, env *Env) Value {
	s.fuel--
	v := n.first.run(s, n.first, env)
	if s.status != running {
		return s.leave(LetFrame, 0, n, env, Value{})
	}
	switch s.fuel--; {
	case n.Pattern.IsName():
		return n.second.run(s, n.second, s.bind(v, env))
	case s.m.matcher.match(n.Pattern, v):
		return n.second.run(s, n.second, s.bindFound(env))
	}
	return s.fail(LetFrame, 0, n, env, v)
}

func (s *fastPath) explicitRaise(n *Node, env *Env) Value {
	if s.fuel--; s.raise() {
		return Value{}
	}
	s.fuel++
	return s.stopBefore(n, env)
}

// handle evaluates n under a frame that catches, and counts the step that pops it.
func (s *fastPath) handle(n *Node, env *Env) (v Value, caught bool) {
	s.handlers++
	v = n.run(s, n, env)
	s.handlers--
	if s.status != stopping {
		s.fuel--
		caught, s.status = s.status == raising, running
	}
	return v, caught
}

func (s *fastPath) try(n *Node, env *Env) Value {
	s.fuel--
	v, caught := s.handle(n.first, env)
	switch {
	case caught:
		return n.second.run(s, n.second, env)
	case s.status != running:
		return s.leave(TryFrame, 0, n, env, Value{})
	}
	return v
}

func (s *fastPath) match(n *Node, env *Env) Value {
	s.fuel--
	v := n.first.run(s, n.first, env)
	if s.status != running {
		return s.leave(MatchFrame, 0, n, env, Value{})
	}
	for i := range n.Arms {
		arm := &n.Arms[i]
		if s.fuel--; !s.m.matcher.match(arm.Pattern, v) {
			continue
		}
		inner := s.bindFound(env)
		if arm.Guard != nil {
			verdict, caught := s.handle(arm.Guard, inner)
			if s.status != running {
				return s.leave(GuardFrame, i, n, inner, v)
			}
			if caught || !verdict.IsTrue() {
				continue
			}
		}
		return arm.Body.run(s, arm.Body, inner)
	}
	s.fuel--
	return s.fail(MatchFrame, len(n.Arms), n, env, v)
}

func (s *fastPath) comprehension(n *Node, env *Env) Value {
	s.fuel--
	items := n.first.run(s, n.first, env)
	if s.status != running {
		return s.leave(SourceFrame, 0, n, env, Value{})
	}
	results, free := Nil(), s.free
	for s.fuel--; items.Cell() != nil; s.fuel-- {
		// Each round may take all that was reserved for one.
		if s.reserved > min(s.fuel, s.room) || !s.m.matcher.match(n.Pattern, items.Cell().Head) {
			if latest := results.Cell(); latest != nil {
				return s.decline(ItemFrame, 0, n, env, Cons(latest.Tail, items), latest.Head)
			}
			return s.decline(SourceFrame, 0, n, env, Value{}, items)
		}
		items, s.free = items.Cell().Tail, free
		v := n.second.run(s, n.second, s.bindFound(env))
		if s.status != running {
			return s.leave(ItemFrame, 0, n, env, Cons(results, items))
		}
		results = Cons(v, results)
	}
	return reversed(results)
}
