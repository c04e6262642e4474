package term

import (
	"slices"
	"strings"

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
	if f != nil && f.Node != nil {
		if match, ok := f.Node.Expr.(*syntax.Match); ok && match.Form == syntax.DefaultMatch {
			return false // it is written as its outcome from the start
		}
	}
	switch t.Action {
	case machine.Blocked, machine.Quoted, machine.LookedUp, machine.Closed, machine.Finished:
		return false
	case machine.Descended, machine.Advanced:
		return t.Subject().Form == machine.While // it is unrolled
	case machine.Began:
		// `raise` is a raise already, and so is a match that has run out of arms.
		return f != nil && f.Kind != machine.MatchFrame && f.Kind != machine.HandlerFrame && !callsRaise(t)
	case machine.Matched:
		arm := f.Node.Expr.(*syntax.Match).Arms[f.Arm()]
		return arm.Guard == nil || arm.Pattern.Kind != syntax.WildcardPattern || f.Kind == machine.TryFrame
	case machine.Bound:
		let, ok := t.Subject().Expr.(*syntax.Let)
		ordersOperands := ok && let.Form == syntax.ValueLet && syntax.Generated(let.Pattern.Name) // of an `and*`
		return !ordersOperands && !isWholeModule(t.Subject())
	case machine.Caught:
		match, ok := f.Node.Expr.(*syntax.Match)
		return !ok || match.Form != syntax.TryMatch
	case machine.Unwound:
		return f.Kind != machine.AccessorFrame || f.Tasks() != nil
	case machine.Computed, machine.PartlyApplied:
		return f == nil && t.Focus.Form == machine.Input || f != nil && computes(t)
	case machine.Sequenced, machine.Passed, machine.Branched, machine.CutShort, machine.Called,
		machine.Accepted, machine.Rejected, machine.Iterated:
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
	case f.Node.Form == machine.Call:
		return t.Action == machine.Computed || !looksApplied(t)
	case t.Action == machine.PartlyApplied:
		return op != syntax.NoOp && len(operands) == op.Arity() // a `get` or a `set` called the function
	case op == syntax.Neg:
		return operands[0].Big().Sign() <= 0
	case op != syntax.NoOp:
		return op != syntax.Stack && op != syntax.Distort
	}
	switch e := f.Node.Expr.(type) {
	case *syntax.Tuple, *syntax.Record, *syntax.Joined, *syntax.Construct:
		return false
	case *syntax.NamedRecord:
		asDeclared := func(written *syntax.Path, label string) bool { return written.String() == label }
		return f.Node.Allocates() || e.Base != nil || !slices.EqualFunc(e.Labels, f.Node.Layout().Labels, asDeclared)
	case *syntax.List:
		return t.Value.Kind() == machine.CharKind // it becomes a string
	}
	return true
}

// isWholeModule reports whether a declaration is written just as the module is that it ends:
// it has the only member, and that is no function, which would get its name.
func isWholeModule(n *machine.Node) bool {
	end := n.Last()
	return n.Form == machine.Let && end.Form == machine.Export && n.Parts[0].Form != machine.Lambda && n.Parts[0].Form != machine.Fresh &&
		slices.Equal(end.Layout().Labels, []string{n.Expr.(*syntax.Let).Pattern.Name})
}

// looksApplied reports whether a Call is written as the function is that it gives, if it
// is short of arguments.
func looksApplied(t *machine.Transition) bool {
	n := t.Frame.Node
	call := n.Expr.(*syntax.Apply)
	if t.Frame.Kind == machine.ResultFrame {
		return true
	}
	return call.Form == syntax.PlainApply && !call.Infix && n.Arguments == nil && namesItself(n.Parts[0], t.Value)
}

// namesItself reports whether a function is written by a node as it is by its value.
func namesItself(n *machine.Node, function machine.Value) bool {
	if name, ok := n.Expr.(*syntax.Var); ok && n.Form == machine.Defined && function.Kind() == machine.ClosureKind {
		own := function.Closure().Function.Name
		return function.Closure().Given == 0 && own == name.Name || name.Path == nil && strings.HasSuffix(own, "."+name.Name)
	}
	return !keepsName(n, function)
}

// callsRaise reports whether a step is `raise e`, of an exception that is a value already.
func callsRaise(t *machine.Transition) bool {
	call, ok := t.Frame.Node.Expr.(*syntax.Apply)
	return ok && call.Form == syntax.PlainApply && len(call.Args) == 1 && t.Focus.Form == machine.Defined && t.Focus.Span().Text() == "raise"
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

// Changes is the function Changes, corrected for the operations whose result the reader's
// language writes as the operation itself.
func (r *Reader) Changes(t *machine.Transition) bool {
	if !Changes(t) {
		return t.Action == machine.Computed && t.Subject().Op == syntax.Neg && !r.hasSign
	}
	if t.Action == machine.Began {
		return r.hasRaise || r.lang.Evaluation.Exceptions
	}
	if _, isList := t.Subject().Expr.(*syntax.List); isList && t.Action == machine.Computed {
		return !r.lang.Spelling.ByteText
	}
	switch op, operands := t.Operation(); {
	case op == syntax.Cons:
		return r.hasLists && (len(operands) < 2 || operands[1].Kind() != machine.MutableKind) // which stands in for a list
	case op == syntax.Sub && len(operands) == 2:
		_, hasMinus := r.lang.Spelling.Ops[syntax.Neg]
		return hasMinus || operands[0].Big().Sign() != 0 || operands[1].Big().Sign() <= 0
	}
	return true
}
