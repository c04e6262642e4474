package term

import (
	"backstep/engine/internal/machine"
	"backstep/syntax"
)

// Changes reports whether a step rewrites the term. Finding the next redex does
// not, nor does looking up a name, nor turning `(1, 2)` into the value (1, 2).
//
// In some languages a few rewrites look the same before and after, which
// Reader.Changes also knows.
func Changes(t *machine.Transition) bool {
	f := t.Frame
	switch t.Action {
	case machine.Blocked, machine.Descended, machine.Advanced, machine.Quoted, machine.LookedUp, machine.Closed, machine.Finished:
		return false
	case machine.Began:
		// `raise` is a raise already, and so is a match that has run out of arms.
		return f != nil && f.Kind != machine.MatchFrame
	case machine.Matched:
		arm := f.Node.Expr.(*syntax.Match).Arms[f.Arm()]
		return arm.Guard == nil || arm.Pattern.Kind != syntax.WildcardPattern
	case machine.Unwound:
		return f.Kind != machine.AccessorFrame || f.Tasks() != nil
	case machine.Computed, machine.PartlyApplied:
		return f == nil || computes(t)
	case machine.Sequenced, machine.Passed, machine.Branched, machine.CutShort, machine.Bound, machine.Called,
		machine.Accepted, machine.Rejected, machine.Iterated, machine.Caught:
	}
	return true
}

// computes reports whether an operation does more than put its operands together.
func computes(t *machine.Transition) bool {
	f := t.Frame
	op, operands := t.Operation()
	switch {
	case f.Kind == machine.AccessorFrame:
		return traverses(t)
	case t.Action == machine.PartlyApplied:
		return op != syntax.NoOp && len(operands) == op.Arity() // a `get` or a `set` called the function
	case op == syntax.Neg:
		return operands[0].Big().Sign() <= 0
	case op != syntax.NoOp:
		return op != syntax.Stack && op != syntax.Distort
	}
	switch f.Node.Expr.(type) {
	case *syntax.Tuple, *syntax.Record, *syntax.Joined:
		return false
	case *syntax.List:
		return t.Value.Kind() == machine.CharKind // it becomes a string
	}
	return true
}

// traverses reports whether the tasks of an AccessorFrame, which has just got a
// value, do more than put it in a tuple or give it to a function that wants more.
func traverses(t *machine.Transition) bool {
	for task := t.Frame.Tasks(); task != nil; task = task.Next {
		switch {
		case task.Kind == machine.CallTask:
			return machine.Awaits(task.Value) == 1
		case task.Kind != machine.GatherTask || len(task.Collected)+1 < len(task.Path.Parts):
			return true
		}
	}
	return false
}

// Changes is the function Changes, less the steps whose result the reader's
// language can only write as the operation itself.
func (r *Reader) Changes(t *machine.Transition) bool {
	if !Changes(t) {
		return false
	}
	if t.Action == machine.Began {
		return r.hasRaise
	}
	switch op, operands := t.Operation(); {
	case op == syntax.Cons:
		return r.hasLists
	case op == syntax.Sub && len(operands) == 2:
		_, hasMinus := r.lang.Spelling.Ops[syntax.Neg]
		return hasMinus || operands[0].Big().Sign() != 0 || operands[1].Big().Sign() <= 0
	}
	return true
}
