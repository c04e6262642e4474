package machine

// The order of evaluation, as the views see it. They ask the methods here which
// parts of a node are done and which are to come, and never assume that the done
// ones are on the left. A part is named by its index in Node.Parts.

import (
	"iter"
	"slices"
)

// PartAt returns the part that has a given turn, counted from 0, in the order of
// evaluation. Parts that are alternatives, as branches are, keep their written order.
func (n *Node) PartAt(turn int) int {
	if n.order == nil {
		return turn
	}
	return int(n.order[turn])
}

// TurnOf is the inverse of PartAt.
func (n *Node) TurnOf(part int) int {
	if n.turns == nil {
		return part
	}
	return int(n.turns[part])
}

// asWritten puts the values of all a node's parts, which are in the order of their
// turns, in the order of the parts.
func (n *Node) asWritten(values []Value) []Value {
	if n.order == nil {
		return values
	}
	written := make([]Value, len(values))
	for turn, part := range n.order {
		written[part] = values[turn]
	}
	return written
}

// HolePart returns the part whose value the frame waits for. If that is the result of
// a call within an application, it is the call's last argument, and Hole is nil. It is
// not for the frames of a guard or an accessor.
func (f *Frame) HolePart() int {
	switch f.Kind {
	case OperandFrame:
		return f.Node.PartAt(int(f.Index))
	case ArgumentFrame, GroupFrame, BoundFrame:
		return int(f.Index)
	case TurnFrame:
		return len(f.Node.Parts) - 1
	case ResultFrame:
		return max(0, len(f.Node.Parts)-1-int(f.Index))
	case FunctionFrame:
		return int(f.Index) - 1
	case ItemFrame:
		return 1
	case LogicFrame, ConditionFrame, SequenceFrame, LetFrame, TryFrame, MatchFrame, GuardFrame, SourceFrame, AccessorFrame,
		HandlerFrame, TestFrame:
	}
	return 0
}

// Arm returns the arm that a MatchFrame or a HandlerFrame tries next, or whose guard a
// GuardFrame waits for. For a TryFrame it is the first that is for a value.
func (f *Frame) Arm() int {
	if f.Kind == TryFrame {
		return int(f.Node.nextArm(0, false))
	}
	return int(f.Index)
}

// Function returns what an ArgumentFrame will give its argument to.
func (f *Frame) Function() Value { return f.Held }

// An Evaluated is a part that has its value.
type Evaluated struct {
	Part  int
	Value Value
	// Applied is set if the value is not the part's own, but that of the application
	// as far as the part: of `f a`, for part 1 of `f a b`.
	Applied bool
}

// Done yields the parts whose values the frame holds, the latest first. The cost is
// only that of the parts which are taken.
func (f *Frame) Done() iter.Seq[Evaluated] {
	return func(yield func(Evaluated) bool) {
		switch turn := f.Node.TurnOf(f.HolePart()); {
		case f.Kind == GuardFrame:
			yield(Evaluated{Value: f.Held})
		case f.Kind == ArgumentFrame:
			f.doneInApplication(yield)
		case f.Kind != OperandFrame && f.Kind != GroupFrame && f.Kind != BoundFrame || turn == 0:
		case f.Node.Form == Binary, f.Kind == BoundFrame:
			yield(Evaluated{Part: f.Node.PartAt(0), Value: f.Held})
		default:
			for v := range f.Held.Items() {
				if turn--; !yield(Evaluated{Part: f.Node.PartAt(turn), Value: v}) {
					return
				}
			}
		}
	}
}

// doneInApplication takes apart the function that an ArgumentFrame holds. Its arguments
// are the application's own only if the head is known not to have been called.
func (f *Frame) doneInApplication(yield func(Evaluated) bool) {
	last := int(f.Index) - 1
	head, known := f.Held, true
	if last > 0 {
		head, known = f.Node.Parts[0].immediate(f.Env)
	}
	if !known || Awaits(head) <= last {
		yield(Evaluated{last, f.Held, true})
		return
	}
	args := Arguments(f.Held)
	for part := last; part > 0; part-- {
		if !yield(Evaluated{Part: part, Value: args[len(args)-1-(last-part)]}) {
			return
		}
	}
	yield(Evaluated{Value: head})
}

// immediate returns the value of a node that is evaluated in one step.
func (n *Node) immediate(env *Env) (v Value, ok bool) {
	if n.Form == Variable {
		return env.Lookup(n), true
	}
	if n.Form == Lambda {
		return closure(n, env, false), true
	}
	return n.Constant, n.Form == Constant || n.Form == Defined
}

// ToCome yields the parts that an operation or an application has yet to evaluate
// after its hole, in their order.
func (f *Frame) ToCome() iter.Seq[int] {
	return func(yield func(int) bool) {
		for turn := f.Node.TurnOf(f.HolePart()) + 1; turn < len(f.Node.Parts) && yield(f.Node.PartAt(turn)); turn++ {
		}
	}
}

// An Application is the giving of one argument to a function.
type Application struct {
	Function, Argument Value
	Part               int // the argument's
}

// Calls reports whether the argument is the last that the function waits for.
func (a Application) Calls() bool { return Awaits(a.Function) == 1 }

// Partial returns the result of an application that makes no call.
func (a Application) Partial() Value { return given(a.Function, a.Argument) }

// Applications returns those that are made, in order, by the step that puts v in the
// frame's hole. Only the last can be a call.
func (f *Frame) Applications(v Value) []Application {
	if f.Kind != ArgumentFrame {
		return nil
	}
	return []Application{{f.Held, v, int(f.Index)}}
}

// Call returns the call that is made by the step that puts v in the frame's hole, if any.
func (f *Frame) Call(v Value) (call Application, ok bool) {
	if made := f.Applications(v); len(made) > 0 {
		return made[len(made)-1], made[len(made)-1].Calls()
	}
	return call, false
}

// Arguments returns those that a closure or a built-in has been given so far.
func Arguments(function Value) []Value {
	if function.Kind() == PartialKind {
		p := function.Partial()
		return p.Args[:p.Given:p.Given]
	}
	return function.Closure().Arguments()
}

// Giving returns the function and the arguments, in the order of its parameters, that the
// step which puts v in the frame's hole brings together, if that step is a Call's last.
func (f *Frame) Giving(v Value) (function Value, args []Value, ok bool) {
	switch n := f.Node; {
	case f.Kind == ResultFrame:
		return v, slices.Collect(f.Held.Items()), true
	case f.Kind == OperandFrame && n.Form == Call && int(f.Index) == len(n.Parts)-1:
		return v, n.arrange(n.asWritten(append(f.Operands(), v))[1:]), true
	}
	return function, nil, false
}

// Callee returns the closure that a function comes down to, and all that it has once it is
// given some arguments, in the order of its parameters. There may be gaps among them.
func Callee(function Value, args []Value) (*Closure, []Value) {
	function, args, whole := fill(function, args)
	if !whole {
		function, args = function.Pending().Function, function.Pending().Args
	}
	return function.Closure(), append(function.Closure().Arguments(), args...)
}
