package machine

import "backstep/syntax"

// Step makes one transition. If it returns Blocked, the state is unchanged.
func (m *Machine) Step() Action {
	var action Action
	switch {
	case m.Mode == Done:
		return Blocked
	case m.Stack.Len() > m.Limits.Depth:
		return m.exceedDepth()
	case m.Mode == Evaluating:
		action = m.evaluate(m.Focus, m.Env)
	case m.Stack.Len() == 0:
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
		return m.give(Closed, n, env, closure(n, env))
	case Raise:
		return m.raise(n, env, ExplicitRaise, nil)
	case Input:
		if m.Read == len(m.Log.Input) {
			return Blocked
		}
		m.Read++
		return m.give(Computed, n, env, String(m.Log.Input[m.Read-1]))
	case Apply:
		return m.await(Descended, Frame{Kind: FunctionFrame, Index: 1, Node: n, Env: env}, n.Parts[0], env)
	case Build:
		return m.await(Descended, Frame{Kind: OperandFrame, Node: n, Env: env, Held: Nil()}, n.Parts[0], env)
	case Unary, Binary:
		first = OperandFrame
	case Logic:
		first = LogicFrame
	case If:
		first = ConditionFrame
	case Sequence:
		first = SequenceFrame
	case Let:
		first = LetFrame
	case Match:
		first = MatchFrame
	case Comprehension:
		first = SourceFrame
	case Try:
		first = TryFrame
	}
	return m.await(Descended, Frame{Kind: first, Node: n, Env: env}, n.Parts[0], env)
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
		if !m.matcher.match(n.Pattern, v) {
			return m.raise(n, env, FailedPattern, n.Pattern)
		}
		return m.turnTo(Bound, n.Parts[1], m.matcher.extend(env))
	case TryFrame:
		return m.give(Passed, n, env, v)
	case FunctionFrame:
		return m.nextArgument(n, env, f.Index, v)
	case ArgumentFrame:
		return m.argument(f, v)
	case MatchFrame:
		return m.tryArm(n, env, f.Index, v)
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
	default:
		return m.traverse(n, env, f.Tasks(), v)
	}
}

// unwind passes a raise to a frame that has just been popped.
func (m *Machine) unwind(f *Frame) Action {
	if !f.Catches() {
		m.Focus, m.Env = f.Node, f.Env
		return Unwound
	}
	m.Raise = Raised{}
	if f.Kind == GuardFrame {
		return m.leaveArm(Caught, f)
	}
	return m.turnTo(Caught, f.Node.Parts[1], f.Env)
}

// operand goes on to the next operand, or after the last, to the operation.
func (m *Machine) operand(f *Frame, v Value) Action {
	n, env := f.Node, f.Env
	if next := f.Index + 1; int(next) < len(n.Parts) {
		if n.Form == Build {
			v = Cons(v, f.Held)
		}
		return m.await(Advanced, Frame{Kind: OperandFrame, Index: next, Node: n, Env: env, Held: v}, n.Parts[next], env)
	}
	switch n.Form {
	case Unary:
		return m.operate(n, env, n.Op, v)
	case Binary:
		return m.operate(n, env, n.Op, f.Held, v)
	}
	operands := append(f.Operands(), v)
	if n.Op != syntax.NoOp {
		return m.operate(n, env, n.Op, operands...)
	}
	result, cause := m.build(n, operands)
	return m.conclude(n, env, result, cause)
}

// operate applies a built-in operation to all its operands.
func (m *Machine) operate(n *Node, env *Env, op syntax.Op, args ...Value) Action {
	switch op {
	case syntax.Output:
		m.write(args[0].Text() + "\n")
		return m.give(Computed, n, env, Unit())
	case syntax.Print:
		text, _ := Format(m.Program.Language, args[0], nil, MaxPrinted)
		m.write(text + "\n")
		return m.give(Computed, n, env, Unit())
	case syntax.Get:
		return m.traverse(n, env, &Task{Kind: ReadTask, Path: args[0].Path()}, args[1])
	case syntax.Set:
		return m.traverse(n, env, &Task{Kind: PutTask, Path: args[0].Path(), Value: args[1]}, args[2])
	}
	result, cause := m.primitive(op, args)
	action := m.conclude(n, env, result, cause)
	if action == Began {
		m.Raise.Operand = args[0]
	}
	return action
}

func (m *Machine) conclude(n *Node, env *Env, result Value, cause Cause) Action {
	switch cause {
	case NoCause:
		return m.give(Computed, n, env, result)
	case integerTooBig, listTooLong:
		return m.exceedSize(n, cause)
	}
	return m.raise(n, env, cause, nil)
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
		if failed := m.matcher.matchParams(callee, inner); failed != nil {
			return m.raise(n, env, FailedPattern, failed)
		}
		inner = m.matcher.extend(inner)
	}
	if !n.InPrelude {
		m.Site = n
	}
	return m.turnTo(Called, callee.Body(), inner)
}

// tryArm tries arm i of a match on v.
func (m *Machine) tryArm(n *Node, env *Env, i int32, v Value) Action {
	if int(i) == len(n.Arms) {
		return m.raise(n, env, NoArmLeft, nil)
	}
	arm := &n.Arms[i]
	if !m.matcher.match(arm.Pattern, v) {
		return m.skipArm(Rejected, n, env, i, v)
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
	return m.skipArm(action, f.Node, env, f.Index, f.Held)
}

// skipArm hands the scrutinee's value to the arms after arm i.
func (m *Machine) skipArm(action Action, n *Node, env *Env, i int32, v Value) Action {
	m.Stack.push(Frame{Kind: MatchFrame, Index: i + 1, Node: n, Env: env, Site: m.Site})
	return m.give(action, n.Parts[0], env, v)
}

// nextItem evaluates a comprehension's body for the first of items.
func (m *Machine) nextItem(n *Node, env *Env, results, items Value) Action {
	cell := items.Cell()
	if cell == nil {
		return m.give(Computed, n, env, reversed(results))
	}
	if !m.matcher.match(n.Pattern, cell.Head) {
		return m.raise(n, env, FailedPattern, n.Pattern)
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

func (m *Machine) raise(n *Node, env *Env, cause Cause, failed *Pattern) Action {
	m.Mode, m.Focus, m.Env, m.Value = Raising, n, env, Value{}
	m.Raise = Raised{Cause: cause, Step: m.Steps + 1, Pattern: failed, Node: n}
	m.Log.noteRaise(m.Raise.Step)
	return Began
}

// await pushes a frame and turns to the part that is its hole.
func (m *Machine) await(action Action, f Frame, part *Node, env *Env) Action {
	f.Site = m.Site
	m.Stack.push(f)
	return m.turnTo(action, part, env)
}
