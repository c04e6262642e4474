package machine

// The fast path's calls with all their arguments at once, groups and loops.

import "slices"

// callAtOnce runs a Call. The arguments wait in the scratch space, where in the usual
// case they become the callee's bindings.
func (s *fastPath) callAtOnce(n *Node, env *Env) Value {
	s.fuel--
	base, count := s.free, len(n.Parts)-1
	s.free += count
	args := s.scratch[base:s.free]
	for turn, part := range n.order[:count] {
		arg := n.Parts[part]
		v, ok := s.leaf(arg, env)
		if !ok {
			if v = arg.run(s, arg, env); s.status != running {
				return s.leaveCall(n, env, args, turn)
			}
		}
		args[part-1].Value = v
		s.fuel--
	}
	function, ok := s.leaf(n.first, env)
	if !ok {
		if function = n.first.run(s, n.first, env); s.status != running {
			return s.leaveCall(n, env, args, count)
		}
	}
	s.fuel--
	if function.Kind() != ClosureKind || n.Arguments != nil {
		return s.callInGeneral(n, env, function, base)
	}
	c := function.Closure()
	if len(c.Function.Params)-c.Given != count {
		return s.callInGeneral(n, env, function, base)
	}
	if function.payload() == 1 && s.isOneStep(c.Function, args) {
		return s.callLibrary(n, env, function, base)
	}
	if n.Nesting == 0 && !c.Function.unpacks {
		return s.tailCallWith(n, c, args)
	}
	inner, ok := s.link(c, args)
	switch {
	case !ok:
		return s.callInGeneral(n, env, function, base)
	case n.Nesting > 0:
		return s.call(s.siteFor(n), c.Function.first, inner, base)
	}
	s.free = s.base
	inner = c.Env
	for i := range args {
		inner = s.bind(args[i].Value, inner)
	}
	return s.tailCall(n, c.Function.first, s.bindFound(inner))
}

// link makes the arguments of a closure its bindings, and adds the names inside them. It
// reports false if one does not match.
func (s *fastPath) link(c *Closure, args []Env) (*Env, bool) {
	inner := c.Env
	for i := range args {
		args[i].Next, args[i].copy, inner = inner, &uncopied, &args[i]
	}
	if !c.Function.unpacks {
		return inner, true
	}
	if s.m.matching().matchParams(c.Function, inner) != nil {
		return nil, false
	}
	return s.bindFound(inner), true
}

// isOneStep reports whether the call of a self-contained function is.
func (s *fastPath) isOneStep(function *Node, args []Env) bool {
	if function.native != nil || s.m.uncounted {
		return function.native != nil
	}
	for i := range args {
		if args[i].Value.mayCallBack() {
			return false
		}
	}
	return true
}

// callLibrary makes a call that is one step. Most are short, and end before the second
// machine would have been made ready, so that only takes over one that has to stop.
func (s *fastPath) callLibrary(n *Node, env *Env, function Value, base int) (v Value) {
	m, c, args, cause := s.m, function.Closure(), s.scratch[base:base+len(n.Parts)-1], NoCause
	switch {
	case s.inCondition, c.Given > 0 && c.Function.native != nil:
		return s.callInGeneral(n, env, function, base)
	case c.Function.native != nil:
		for i := range args {
			m.operands[i] = args[i].Value
		}
		v, cause = c.Function.native(m, &m.operands)
	default:
		inner, ok := s.link(c, args)
		if !ok {
			return s.callInGeneral(n, env, function, base)
		}
		v, cause = s.uncounted(s.siteFor(n), c.Function.first, inner)
	}
	if s.free = base; cause == NoCause {
		return s.done(n, env, v)
	}
	if cause.raises() {
		return s.raise(n, env, Raised{Cause: cause, Exception: v})
	}
	s.leaveDecided(computed(v, cause, nil))
	return s.decline(OperandFrame, len(args), n, env, s.heldByCall(n, args, len(args)), function)
}

// unwatched is the goal within a call that is one step.
var unwatched Goal

func (s *fastPath) uncounted(site, body *Node, env *Env) (Value, Cause) {
	m, goal, fuel, handlers, start := s.m, s.goal, s.fuel, s.handlers, s.m.progress()
	m.uncounted, s.goal, s.fuel, s.handlers = true, &unwatched, s.reserved+Quantum, handlers[len(handlers):]
	v := s.call(site, body, env, s.free)
	m.Work += s.reserved + Quantum - s.fuel
	m.uncounted, s.goal, s.fuel, s.handlers = false, goal, fuel, handlers
	if s.status == running {
		return v, NoCause
	}
	s.handOver(m.innerMachine())
	return m.finishInner(start)
}

// leaveDecided keeps the result of a call that is declined, so that Step does not make it again.
func (s *fastPath) leaveDecided(r callResult) {
	if !s.inCondition && !s.m.uncounted {
		s.m.decided = &r
	}
}

func (s *fastPath) leaveCall(n *Node, env *Env, args []Env, turn int) Value {
	return s.leave(OperandFrame, turn, n, env, s.heldByCall(n, args, turn))
}

func (s *fastPath) heldByCall(n *Node, args []Env, turn int) Value {
	held := Nil()
	for i := 0; i < turn && s.status != raising; i++ {
		held = Cons(args[n.order[i]-1].Value, held)
	}
	return held
}

// callInGeneral makes the step of a Call that gives the arguments, which is counted
// already, and then those that give the result what is left of them.
func (s *fastPath) callInGeneral(n *Node, env *Env, function Value, base int) Value {
	written := s.scratch[base : base+len(n.Parts)-1]
	s.args = s.args[:0]
	for i := range written {
		s.args = append(s.args, written[i].Value)
	}
	for args, first := n.arrange(s.args), true; ; first = false {
		r := callResult{cause: needsInput} // in a condition, the call might have an effect
		if !s.inCondition {
			r = s.m.applyAll(s.siteFor(n), function, args)
		}
		if r.cause != NoCause && !r.cause.raises() {
			s.leaveDecided(r)
			if first {
				return s.decline(OperandFrame, len(written), n, env, s.heldByCall(n, written, len(written)), function)
			}
			return s.decline(ResultFrame, len(args), n, env, list(args), function)
		}
		if len(r.rest) > 0 {
			args = slices.Clone(r.rest)
		}
		switch s.free = base; {
		case r.cause != NoCause:
			return s.raise(n, env, Raised{Cause: r.cause, Pattern: r.failed, Exception: r.value})
		case r.action != Called:
			function = s.done(n, env, r.value)
		case len(r.rest) == 0 && n.Nesting == 0:
			s.free = s.base
			return s.tailCall(n, r.body, r.env)
		default:
			function = s.call(s.siteFor(n), r.body, r.env, base)
		}
		if len(r.rest) == 0 {
			return function
		}
		if s.status != running {
			return s.leave(ResultFrame, len(args), n, env, list(args))
		}
		s.fuel--
	}
}

func (s *fastPath) group(n *Node, env *Env) Value {
	if n.forwards {
		return s.stopBefore(n, env)
	}
	body := n.Last()
	if s.fuel--; n.Recursive {
		return body.run(s, body, s.m.closures(n, keep(env)))
	}
	var room [4]Value
	values := room[:0]
	for i, part := range n.Parts[:len(n.Params)] {
		v := part.run(s, part, env)
		if s.status != running {
			return s.leave(GroupFrame, i, n, env, collected(values))
		}
		s.fuel--
		values = append(values, v)
		if failed := s.m.matching().matchAll(n.Params[i:i+1], values[i:], env); failed != nil {
			return s.raise(n, env, Raised{Cause: FailedPattern, Pattern: failed})
		}
	}
	s.m.matching().matchAll(n.Params, values, env)
	return body.run(s, body, s.bindFound(env))
}

// spent reports whether a loop must not begin another turn, which may take all that was
// reserved for one.
func (s *fastPath) spent() bool { return s.reserved > min(s.fuel, s.room) }

// resumesLoop reports whether the value in hand ends a turn of a loop that the machine
// has begun, and the fast path can take the turns that are left.
func (s *fastPath) resumesLoop() bool {
	stack := &s.m.Stack
	if s.watched || stack.Len() == 0 || stack.Top().Kind != TurnFrame || s.goal.Watch != nil && stack.Len()-1 <= s.goal.Depth {
		return false
	}
	return stack.Top().Node.rest.cost <= min(s.fuel, s.room)
}

func (s *fastPath) restOfLoop(rest *Node, env *Env) Value {
	n := rest.Parent
	if n.Form == While {
		return s.while(n, env)
	}
	index, last := (&Frame{Held: s.turn}).Turn()
	return s.turns(n, env, index+n.stride(), last)
}

func (s *fastPath) while(n *Node, env *Env) Value {
	for free := s.free; ; s.free = free {
		s.fuel--
		v := n.first.run(s, n.first, env)
		if s.status != running {
			return s.leave(TestFrame, 0, n, env, Value{})
		}
		if s.fuel--; !v.IsTrue() {
			return Unit()
		}
		if v = n.second.run(s, n.second, env); s.status != running {
			return s.leave(TurnFrame, 0, n, env, Value{})
		}
		if s.spent() {
			s.fuel--
			return s.decline(TurnFrame, 0, n, env, Value{}, v)
		}
	}
}

func (s *fastPath) count(n *Node, env *Env) Value {
	s.fuel--
	from := n.first.run(s, n.first, env)
	if s.status != running {
		return s.leave(BoundFrame, 0, n, env, Value{})
	}
	s.fuel--
	to := n.second.run(s, n.second, env)
	if s.status != running {
		return s.leave(BoundFrame, 1, n, env, from)
	}
	return s.turns(n, env, from.Int(), to.Int())
}

func (s *fastPath) turns(n *Node, env *Env, index, last int64) Value {
	s.fuel--
	body, stride, free := n.Last(), n.stride(), s.free
	for ; (index-last)*stride <= 0; index += stride {
		inner := env
		if s.free = free; n.Pattern.IsName() {
			inner = s.bind(Int(index), env)
		}
		v := body.run(s, body, inner)
		if s.status != running {
			return s.leave(TurnFrame, 0, n, env, Cons(Int(index), Int(last)))
		}
		if s.fuel--; s.spent() {
			return s.decline(TurnFrame, 0, n, env, Cons(Int(index), Int(last)), v)
		}
	}
	return Unit()
}

func (s *fastPath) member(n *Node, env *Env) Value {
	s.fuel--
	return n.Place.find(env)
}

func (s *fastPath) forward(n *Node, env *Env) Value {
	s.fuel--
	return s.m.Store.Follow(env.Drop(n.Index).Value)
}

func (s *fastPath) export(n *Node, env *Env) Value {
	s.fuel--
	return n.module(env)
}

func (s *fastPath) fresh(n *Node, _ *Env) Value {
	s.fuel--
	return s.m.fresh(n)
}
