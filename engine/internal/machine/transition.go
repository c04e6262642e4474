package machine

import (
	"slices"

	"backstep/syntax"
)

// A Transition is a step as seen from outside: what it did, and what it had to
// do it with. The state after it tells the rest.
type Transition struct {
	Action Action
	Mode   Mode  // before the step
	Focus  *Node // before the step
	Env    *Env  // before the step
	Value  Value // that was being returned
	Raise  Raised
	Frame  *Frame // that the step popped, if it did
	Store  Store  // before the step

	log                           *Log
	read, offset, written, errors int // as in the World before the step
}

// Begin returns the transition that the next step will be, but for its Action.
func (m *Machine) Begin() Transition {
	t := m.beginWithoutStore()
	t.Store, t.log = m.Store.Snapshot(), m.Log
	t.read, t.offset, t.written, t.errors = m.Read, m.Offset, m.Written, m.Errors
	return t
}

func (m *Machine) beginWithoutStore() Transition {
	t := Transition{Mode: m.Mode, Focus: m.Focus, Env: m.Env, Value: m.Value, Raise: m.Raise}
	if m.Mode != Evaluating && m.Stack.Len() > 0 {
		top := *m.Stack.Top()
		t.Frame = &top
	}
	return t
}

// Observe takes a step and returns what it was.
func (m *Machine) Observe() Transition {
	t := m.Begin()
	t.Action = m.Step()
	return t
}

// Wrote reports whether the step wrote any output, and returns that if the log still has it.
func (t *Transition) Wrote(after *State) (text []byte, wrote bool) {
	if gone := t.log.written - len(t.log.Output); t.written >= gone {
		text = t.log.Output[t.written-gone : after.Written-gone]
	}
	return text, after.Written > t.written || after.Errors > t.errors
}

// Reads reports whether the step consumed any input.
func (t *Transition) Reads(after *State) bool {
	return after.Read != t.read || after.Offset != t.offset
}

// Unmatched returns the value that the step failed to match with a pattern, and why.
func (t *Transition) Unmatched(p *Pattern) (v Value, why Mismatch, known bool) {
	f := t.Frame
	patterns, values, env := []*Pattern{p}, []Value{t.Value}, f.Env
	function, args, gives := f.Giving(t.Value)
	if call, isCall := f.Call(t.Value); isCall && call.Function.Kind() == ClosureKind {
		function, args, gives = call.Function, []Value{call.Argument}, true
	}
	switch {
	case gives:
		c, all := Callee(function, args)
		patterns, values, env = c.Function.Params, all, c.Env
		for _, arg := range all[c.Given:min(len(all), len(patterns))] {
			env = env.bind(arg)
		}
	case f.Kind == GroupFrame:
		patterns, values = f.Node.Params, append(f.Operands(), t.Value)
	case f.Kind == SourceFrame:
		values[0] = t.Value.Cell().Head
	case f.Kind == ItemFrame:
		_, rest := f.Progress()
		values[0] = rest.Cell().Head
	case f.Kind != LetFrame:
		patterns = nil
	}
	i := slices.Index(patterns, p)
	if i < 0 {
		return v, why, false
	}
	why, _ = p.Mismatch(values[i], env, &t.Store)
	return values[i], why, true
}

// Subject returns the node whose rule the step belongs to.
func (t *Transition) Subject() *Node {
	if t.Frame != nil {
		return t.Frame.Node
	}
	return t.Focus
}

// Operation returns the built-in that the step gave an operand to, if any, and
// all the operands that it then had. For data written out in the program, such
// as a tuple, it returns NoOp and the items so far. They are in the order of their turns
// until there are all of them, and then as written.
func (t *Transition) Operation() (syntax.Op, []Value) {
	f := t.Frame
	switch {
	case f == nil || t.Mode != Returning:
	case f.Kind == OperandFrame && int(f.Index) == len(f.Node.Parts)-1:
		return f.Node.Op, f.Node.asWritten(append(f.Operands(), t.Value))
	case f.Kind == OperandFrame:
		return f.Node.Op, append(f.Operands(), t.Value)
	case f.Kind == LogicFrame:
		return f.Node.Op, []Value{t.Value}
	case f.Kind == ArgumentFrame && f.Held.Kind() == PartialKind:
		op, args := f.Held.Partial().with(t.Value)
		return op, args[:f.Held.Partial().Given+1]
	case f.Kind == FunctionFrame && t.Action == CutShort:
		return t.Value.Partial().Op, t.Value.Partial().Args[:1]
	}
	return syntax.NoOp, nil
}

// Case returns the case of its subject's rule that the step is part of, given
// the state after it.
func (t *Transition) Case(after *State) syntax.Case {
	n := t.Subject()
	c := syntax.Case{Expr: n.Expr, Op: n.Op, Outcome: syntax.Evaluated}
	op, args := syntax.NoOp, []Value(nil)
	if n.Form != Build || n.Op != syntax.NoOp { // listing a literal's items at each of them would be quadratic
		op, args = t.Operation()
	}
	if op != syntax.NoOp && (t.Action != Advanced || n.Form != Apply) {
		c.Op, c.Left = op, args[0].Shape()
		if len(args) > 1 {
			c.Right = args[1].Shape()
			c.SameHeads = IsComparison(op) && n.order == nil && SameHeads(args[0], args[1])
		}
	}
	switch t.Action {
	case Blocked, Quoted, LookedUp, Closed, Sequenced, Passed, Bound, Finished:
	case Descended, Advanced, Iterated, Rejected:
		c.Outcome = syntax.Undecided
	case Matched, Accepted:
		if after.Focus.Parent.isHandling(after.Focus) {
			c.Outcome = syntax.Caught
		}
	case Computed:
		if IsComparison(op) || op == syntax.Same || op == syntax.NotSame || op == syntax.IsEmpty {
			c.Outcome = truth(after.Value)
		}
	case Branched:
		if n.Form == If {
			c.Outcome = truth(t.Value)
		}
	case CutShort:
		c.Outcome = syntax.ShortCircuited
	case Called, PartlyApplied:
		if n.Form == Call {
			c.Outcome = t.calledAtOnce(after)
		} else if c.Outcome = t.callOutcome(op, len(args)); c.Outcome == syntax.CalledRecursive {
			c.ResultDeclared = t.Frame.Held.Closure().Function.Expr.(*syntax.Lambda).Result != nil
		}
	case Began:
		if c.Outcome = syntax.Failed; after.Raise.Cause == RaisedAgain {
			c.Outcome = syntax.Propagated
		}
	case Unwound:
		c.Outcome = syntax.PropagatedLater
		if t.Frame.Hole() == n.Parts[n.PartAt(0)] || t.Frame.Kind == FunctionFrame {
			c.Outcome = syntax.Propagated
		}
	case Caught:
		if c.Outcome = syntax.Undecided; t.Frame.Kind == TryFrame {
			c.Outcome = syntax.Caught
		}
	}
	return c
}

// isHandling reports whether a part of a Match belongs to an arm for exceptions.
func (n *Node) isHandling(part *Node) bool {
	return n.Handles && slices.ContainsFunc(n.Arms, func(a Arm) bool { return a.Handles && (a.Body == part || a.Guard == part) })
}

func (t *Transition) calledAtOnce(after *State) syntax.Outcome {
	if t.Action == PartlyApplied {
		return syntax.PartlyApplied
	}
	if after.Focus.Within.Recursive {
		return syntax.CalledRecursive
	}
	return syntax.CalledFunction
}

func (t *Transition) callOutcome(op syntax.Op, operands int) syntax.Outcome {
	switch {
	case t.Frame.Kind == AccessorFrame, op != syntax.NoOp && operands == op.Arity():
		return syntax.Evaluated // a distortion is calling one of its functions
	case op != syntax.NoOp:
		return syntax.PartlyApplied
	}
	if c := t.Frame.Held.Closure(); c.Function.Recursive && c.Given == 0 {
		return syntax.CalledRecursive
	}
	return syntax.CalledFunction
}

// IsComparison reports whether op is one of = ≠ < ≤ > ≥.
func IsComparison(op syntax.Op) bool { return syntax.Eq <= op && op <= syntax.Ge }

func truth(v Value) syntax.Outcome {
	if v.IsTrue() {
		return syntax.WasTrue
	}
	return syntax.WasFalse
}
