package machine

import "backstep/syntax"

// Step makes one transition. If it returns Blocked, the state is unchanged.
func (m *Machine) Step() Action {
	var action Action
	switch {
	case m.Mode == Done, m.abandoned:
		return Blocked
	case m.Stack.Len() > m.Limits.Depth:
		return m.exceedDepth()
	case m.Mode == Evaluating:
		action = m.evaluate(m.Focus, m.Env)
	case m.Stack.Len() == 0:
		m.flush()
		m.Mode, m.Focus, m.Env, m.Site, action = Done, m.outermost(), nil, nil, Finished
	default:
		f, site := m.Stack.pop(), m.Site
		m.Site = f.Site
		if m.Mode == Raising {
			action = m.unwind(&f)
		} else if action = m.resume(&f, m.Value); action == Blocked {
			m.Stack.push(f)
			m.Site = site
		}
	}
	if action != Blocked {
		m.Steps++
	}
	return action
}

// outermost returns the node that a finished machine has in focus.
func (m *Machine) outermost() *Node {
	if m.Program.Root == nil {
		return m.Focus // the prelude is still being evaluated
	}
	return m.Program.Root
}

// evaluate takes the first step of an expression.
func (m *Machine) evaluate(n *Node, env *Env) Action {
	var first FrameKind
	switch n.Form {
	case Constant:
		return m.give(Quoted, n, env, n.Constant)
	case Variable:
		return m.give(LookedUp, n, env, env.Lookup(n))
	case Defined:
		return m.give(LookedUp, n, env, n.Constant)
	case Lambda:
		return m.give(Closed, n, env, closure(n, env, m.contains(n, env)))
	case Forward:
		return m.give(LookedUp, n, env, m.Store.Follow(env.Lookup(n)))
	case Member:
		return m.give(LookedUp, n, env, n.Place.find(env))
	case Export:
		return m.give(Computed, n, env, n.module(env))
	case Fresh:
		return m.give(Computed, n, env, m.fresh(n))
	case Raise:
		return m.raise(n, env, Raised{Cause: ExplicitRaise})
	case Input:
		line, cause := m.input()
		return m.conclude(n, env, line, cause)
	case Group:
		return m.beginGroup(n, env)
	case Apply:
		return m.await(Descended, Frame{Kind: FunctionFrame, Index: 1, Node: n, Env: env}, n.Parts[0], env)
	case Build, Call:
		return m.await(Descended, Frame{Kind: OperandFrame, Node: n, Env: env, Held: Nil()}, n.Parts[n.PartAt(0)], env)
	case Unary, Binary:
		first = OperandFrame
	case While:
		first = TestFrame
	case For:
		first = BoundFrame
	case Logic:
		first = LogicFrame
	case If:
		first = ConditionFrame
	case Sequence:
		first = SequenceFrame
	case Let:
		first = LetFrame
	case Match:
		if first = MatchFrame; n.Handles {
			first = TryFrame
		}
	case Comprehension:
		first = SourceFrame
	case Try:
		first = TryFrame
	}
	return m.await(Descended, Frame{Kind: first, Node: n, Env: env}, n.Parts[n.PartAt(0)], env)
}

// resume puts a value in the hole of a frame that has just been popped.
func (m *Machine) resume(f *Frame, v Value) Action {
	n, env := f.Node, f.Env
	switch f.Kind {
	case OperandFrame:
		return m.operand(f, v)
	case LogicFrame:
		if decides(n.Op, v) {
			return m.give(CutShort, n, env, v)
		}
		return m.turnTo(Branched, n.Parts[1], env)
	case ConditionFrame:
		if v.IsTrue() {
			return m.turnTo(Branched, n.Parts[1], env)
		}
		return m.turnTo(Branched, n.Parts[2], env)
	case SequenceFrame:
		return m.turnTo(Sequenced, n.Parts[1], env)
	case LetFrame:
		if !m.match(n.Pattern, v, env) {
			return m.raise(n, env, Raised{Cause: FailedPattern, Pattern: n.Pattern})
		}
		return m.turnTo(Bound, n.Parts[1], m.matcher.extend(env))
	case GroupFrame:
		return m.nextBinding(f, v)
	case TryFrame:
		if first := n.nextArm(0, false); int(first) < len(n.Arms) {
			return m.tryArm(MatchFrame, n, env, first, v)
		}
		return m.give(Passed, n, env, v)
	case ResultFrame:
		function, args, _ := f.Giving(v)
		return m.call(n, env, function, args)
	case FunctionFrame:
		return m.nextArgument(n, env, f.Index, v)
	case ArgumentFrame:
		return m.argument(f, v)
	case MatchFrame, HandlerFrame:
		return m.tryArm(f.Kind, n, env, f.Index, v)
	case GuardFrame:
		if v.IsTrue() {
			return m.turnTo(Accepted, n.Arms[f.Index].Body, env)
		}
		return m.leaveArm(Rejected, f)
	case SourceFrame:
		return m.nextItem(n, env, Nil(), v)
	case ItemFrame:
		results, rest := f.Progress()
		return m.nextItem(n, env, Cons(v, results), rest)
	case TestFrame:
		if !v.IsTrue() {
			return m.give(Computed, n, env, Unit())
		}
		return m.await(Iterated, Frame{Kind: TurnFrame, Node: n, Env: env}, n.Last(), env)
	case BoundFrame:
		if f.Index == 0 {
			return m.await(Advanced, Frame{Kind: BoundFrame, Index: 1, Node: n, Env: env, Held: v}, n.Parts[1], env)
		}
		return m.nextTurn(n, env, f.Held.Int(), v.Int())
	case TurnFrame:
		if n.Form == While {
			return m.await(Advanced, Frame{Kind: TestFrame, Node: n, Env: env}, n.Parts[0], env)
		}
		index, last := f.Turn()
		return m.nextTurn(n, env, index+n.stride(), last)
	case AccessorFrame:
	}
	return m.traverse(n, env, f.Tasks(), v)
}

// unwind passes a raise to a frame that has just been popped.
func (m *Machine) unwind(f *Frame) Action {
	n, exception := f.Node, m.Raise.Exception
	if !m.matching().stops(f, exception) {
		m.Focus, m.Env = n, f.Env
		return Unwound
	}
	switch m.Raise = (Raised{}); {
	case f.Kind == GuardFrame:
		return m.leaveArm(Caught, f)
	case n.Handles:
		return m.offer(Caught, HandlerFrame, n, f.Env, 0, exception)
	}
	return m.turnTo(Caught, n.Parts[1], f.Env)
}

// operand goes on to the next operand, or after the last, to the operation.
func (m *Machine) operand(f *Frame, v Value) Action {
	n, env := f.Node, f.Env
	if next := f.Index + 1; int(next) < len(n.Parts) {
		if n.Form != Binary {
			v = Cons(v, f.Held)
		}
		return m.await(Advanced, Frame{Kind: OperandFrame, Index: next, Node: n, Env: env, Held: v}, n.Parts[n.PartAt(int(next))], env)
	}
	switch {
	case n.Form == Unary:
		return m.operate(n, env, n.Op, v)
	case n.Form == Binary && n.order == nil:
		return m.operate(n, env, n.Op, f.Held, v)
	case n.Form == Binary:
		return m.operate(n, env, n.Op, v, f.Held)
	case n.Form == Call:
		function, args, _ := f.Giving(v)
		return m.call(n, env, function, args)
	}
	operands := n.asWritten(append(f.Operands(), v))
	if n.Op != syntax.NoOp {
		return m.operate(n, env, n.Op, operands...)
	}
	result, cause := m.build(n, env, operands)
	return m.conclude(n, env, result, cause)
}

// operate applies a built-in operation to all its operands.
func (m *Machine) operate(n *Node, env *Env, op syntax.Op, operands ...Value) Action {
	var args [3]Value
	copy(args[:], operands)
	//exhaustive:ignore
	switch op {
	case syntax.Get:
		return m.traverse(n, env, &Task{Kind: ReadTask, Path: args[0].Path()}, args[1])
	case syntax.Set:
		return m.traverse(n, env, &Task{Kind: PutTask, Path: args[0].Path(), Value: args[1]}, args[2])
	}
	result, cause := primitives[op].do(m, args[0], args[1], args[2])
	if cause.raises() {
		return m.raise(n, env, Raised{Cause: cause, Operand: args[0]})
	}
	return m.conclude(n, env, result, cause)
}

// conclude ends the step of an operation. If that raises, the result may be the exception.
func (m *Machine) conclude(n *Node, env *Env, result Value, cause Cause) Action {
	switch {
	case cause == NoCause:
		return m.give(Computed, n, env, result)
	case cause.raises():
		return m.raise(n, env, Raised{Cause: cause, Exception: result})
	case cause == exited:
		m.flush()
		m.Mode, m.Focus, m.Env, m.Value, m.Stack, m.Exited = Done, n, env, Unit(), Stack{}, true
		return Finished
	case cause == needsInput, cause == abandoned:
		return Blocked
	}
	return m.exceedSize(n, cause)
}

// nextArgument turns to part i of an application, which is for function.
func (m *Machine) nextArgument(n *Node, env *Env, i int32, function Value) Action {
	if result, ok := shortCircuit(function); ok {
		return m.give(CutShort, n, env, result)
	}
	return m.await(Advanced, Frame{Kind: ArgumentFrame, Index: i, Node: n, Env: env, Held: function}, n.Parts[i], env)
}

// argument gives the function that a frame holds its next argument.
func (m *Machine) argument(f *Frame, arg Value) Action {
	n, env := f.Node, f.Env
	if next := f.Index + 1; int(next) < len(n.Parts) {
		if Awaits(f.Held) > 1 {
			return m.nextArgument(n, env, next, given(f.Held, arg))
		}
		m.Stack.push(Frame{Kind: FunctionFrame, Index: next, Node: n, Env: env, Site: m.Site})
	}
	return m.apply(n, env, f.Held, arg)
}

// apply applies a function to one argument, on behalf of n.
func (m *Machine) apply(n *Node, env *Env, function, arg Value) Action {
	if Awaits(function) > 1 {
		return m.give(PartlyApplied, n, env, given(function, arg))
	}
	if function.Kind() == PartialKind {
		op, args := function.Partial().with(arg)
		return m.operate(n, env, op, args[:op.Arity()]...)
	}
	callee := function.Closure().Function
	inner := function.Closure().Env.bind(arg)
	if callee.unpacks {
		if failed := m.matching().matchParams(callee, inner); failed != nil {
			return m.raise(n, env, Raised{Cause: FailedPattern, Pattern: failed})
		}
		inner = m.matcher.extend(inner)
	}
	if !n.InPrelude {
		m.Site = n
	}
	return m.turnTo(Called, callee.Body(), inner)
}

// tryArm tries arm i of a match on v, which is an exception if it is for a HandlerFrame.
func (m *Machine) tryArm(kind FrameKind, n *Node, env *Env, i int32, v Value) Action {
	if int(i) == len(n.Arms) {
		return m.raise(n, env, noArm(kind, v))
	}
	arm := &n.Arms[i]
	if !m.match(arm.Pattern, v, env) {
		return m.offer(Rejected, kind, n, env, i+1, v)
	}
	inner := m.matcher.extend(env)
	if arm.Guard == nil {
		return m.turnTo(Matched, arm.Body, inner)
	}
	return m.await(Matched, Frame{Kind: GuardFrame, Index: i, Node: n, Env: inner, Held: v}, arm.Guard, inner)
}

// leaveArm gives up on the arm of a guard, and on what its pattern bound.
func (m *Machine) leaveArm(action Action, f *Frame) Action {
	env := f.Env.Drop(f.Scope().Len() - f.Node.Scope.Len())
	kind := MatchFrame
	if f.Node.Arms[f.Index].Handles {
		kind = HandlerFrame
	}
	return m.offer(action, kind, f.Node, env, f.Index+1, f.Held)
}

// offer hands a value, or an exception, to the arms for it from arm i on.
func (m *Machine) offer(action Action, kind FrameKind, n *Node, env *Env, i int32, v Value) Action {
	m.Stack.push(Frame{Kind: kind, Index: n.nextArm(i, kind == HandlerFrame), Node: n, Env: env, Site: m.Site})
	return m.give(action, n.Parts[0], env, v)
}

func noArm(kind FrameKind, v Value) Raised {
	if kind == HandlerFrame {
		return Raised{Cause: RaisedAgain, Exception: v}
	}
	return Raised{Cause: NoArmLeft}
}

// nextTurn evaluates the body of a For with an index, unless that is past the last.
func (m *Machine) nextTurn(n *Node, env *Env, index, last int64) Action {
	if (index-last)*n.stride() > 0 {
		return m.give(Computed, n, env, Unit())
	}
	m.match(n.Pattern, Int(index), env)
	return m.await(Iterated, Frame{Kind: TurnFrame, Node: n, Env: env, Held: Cons(Int(index), Int(last))}, n.Last(), m.matcher.extend(env))
}

func (n *Node) stride() int64 {
	if n.Expr.(*syntax.For).Down {
		return -1
	}
	return 1
}

// nextItem evaluates a comprehension's body for the first of items.
func (m *Machine) nextItem(n *Node, env *Env, results, items Value) Action {
	cell := items.Cell()
	if cell == nil {
		return m.give(Computed, n, env, reversed(results))
	}
	if !m.match(n.Pattern, cell.Head, env) {
		return m.raise(n, env, Raised{Cause: FailedPattern, Pattern: n.Pattern})
	}
	return m.await(Iterated, Frame{Kind: ItemFrame, Node: n, Env: env, Held: Cons(results, cell.Tail)}, n.Parts[1], m.matcher.extend(env))
}

// The three ways in which a step can leave the control.

func (m *Machine) turnTo(action Action, n *Node, env *Env) Action {
	m.Mode, m.Focus, m.Env, m.Value = Evaluating, n, env, Value{}
	return action
}

func (m *Machine) give(action Action, n *Node, env *Env, v Value) Action {
	m.Mode, m.Focus, m.Env, m.Value = Returning, n, env, v
	return action
}

func (m *Machine) raise(n *Node, env *Env, r Raised) Action {
	m.Mode, m.Focus, m.Env, m.Value = Raising, n, env, Value{}
	m.Raise = m.Program.begun(r, n, m.Steps+1)
	m.noteRaise(m.Raise.Step)
	return Began
}

// await pushes a frame and turns to the part that is its hole.
func (m *Machine) await(action Action, f Frame, part *Node, env *Env) Action {
	f.Site = m.Site
	m.Stack.push(f)
	return m.turnTo(action, part, env)
}
