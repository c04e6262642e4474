package term

import (
	"slices"

	"backstep/engine/internal/machine"
	"backstep/syntax"
)

// state reads the control, and wraps it in the frames as far as they are in reach.
func (b *builder) state(s *machine.State, reach int) syntax.Expr {
	e := b.focus(s, reach)
	b.control, b.redex = mark{expr: e}, mark{expr: e}
	for distance, f := range s.Stack.From(0) {
		if !b.shows(reach - distance) {
			b.framesLeft = true
			break
		}
		// A value or a raise is rewritten together with the frame that it meets.
		isRedex := distance == 0 && s.Mode != machine.Evaluating
		if isRedex && s.Mode == machine.Returning && isCall(f) {
			e = b.argumentFrame(f, e, reach, true)
			continue
		}
		if e = b.frame(f, e, reach-distance); isRedex {
			b.redex = mark{expr: e}
		}
	}
	return e
}

// isCall reports whether a frame waits for the last argument of a function.
func isCall(f *machine.Frame) bool {
	return f.Kind == machine.ArgumentFrame && machine.Awaits(f.Held) == 1
}

// focus reads the control. It takes the type from the hole that the value will
// fill, so that an empty list does not change its looks on the way there.
func (b *builder) focus(s *machine.State, reach int) syntax.Expr {
	if s.Raise.Cause != machine.NoCause {
		return b.raised(s, reach)
	}
	t := b.types.Type
	if s.Stack.Len() > 0 {
		if t = nil; s.Stack.Top().Hole() != nil {
			t = b.typeOf(s.Stack.Top().Hole())
		}
	}
	if s.Mode == machine.Evaluating {
		return b.codeOfType(s.Focus, at(s.Focus, s.Env), t, reach)
	}
	return b.result(s.Value, s.Focus, t, reach)
}

// frame reads a frame with an expression in its hole.
func (b *builder) frame(f *machine.Frame, hole syntax.Expr, reach int) syntax.Expr {
	n, sub := f.Node, at(f.Node, f.Env)
	switch f.Kind {
	case machine.OperandFrame:
		return b.operandFrame(f, hole, reach)
	case machine.FunctionFrame:
		return b.call(n.Expr.(*syntax.Apply), hole, b.parts(n.Parts[f.Index:], sub, reach-1))
	case machine.ArgumentFrame:
		return b.argumentFrame(f, hole, reach, false)
	case machine.MatchFrame:
		return b.matchFrame(f, hole, reach)
	case machine.GuardFrame:
		return b.guardFrame(f, hole, reach)
	case machine.ItemFrame:
		return b.itemFrame(f, hole, reach)
	case machine.AccessorFrame:
		return b.tasks(f.Tasks(), hole, reach)
	}
	return b.around(n, hole, sub, reach)
}

// laterParts reads the parts of a frame's node that come after its hole.
func (b *builder) laterParts(f *machine.Frame, reach int) []syntax.Expr {
	return b.parts(f.Node.Parts[f.Index+1:], at(f.Node, f.Env), reach)
}

func (b *builder) operandFrame(f *machine.Frame, hole syntax.Expr, reach int) syntax.Expr {
	before := b.operands(f, reach-1)
	e := b.operation(f.Node, slices.Concat(before, []syntax.Expr{hole}, b.laterParts(f, reach-1)))
	if record, ok := e.(*syntax.Record); ok && len(before) < int(f.Index) {
		labels := f.Node.Expr.(*syntax.Record).Labels[int(f.Index)-len(before)+1:]
		record.Labels = append([]string{ellipsis}, labelsFor(labels, len(record.Items)-1)...)
	}
	return e
}

// operands reads the values before the hole of an OperandFrame.
func (b *builder) operands(f *machine.Frame, reach int) []syntax.Expr {
	operand := func(back int, v machine.Value, reach int) syntax.Expr {
		part := f.Node.Parts[int(f.Index)-1-back]
		return b.result(v, part, b.typeOf(part), reach)
	}
	switch {
	case f.Index == 0:
		return nil
	case f.Node.Form == machine.Binary:
		return []syntax.Expr{operand(0, f.Held, reach)}
	}
	// The frame has the latest first, which is also the nearest to the hole.
	operands, _ := b.listRow(f.Held, reach, operand)
	slices.Reverse(operands)
	return operands
}

// argumentFrame reads `f a □ c`. If the call is the redex, c is no part of it.
func (b *builder) argumentFrame(f *machine.Frame, hole syntax.Expr, reach int, isRedex bool) syntax.Expr {
	function, args := b.callee(f, reach-1)
	args = append(args, hole)
	later := b.laterParts(f, reach-1)
	e := b.call(f.Node.Expr.(*syntax.Apply), function, append(args, later...))
	if isRedex {
		if b.redex = (mark{expr: e}); len(later) > 0 && !e.(*syntax.Apply).Infix {
			b.redex.before = later[0]
		}
	}
	return e
}

// callee reads the function that an ArgumentFrame holds. Until the function at the
// head of the application has been called, that is just the head with the
// arguments so far, and it is read so, to keep the name or operator as written.
func (b *builder) callee(f *machine.Frame, reach int) (function syntax.Expr, args []syntax.Expr) {
	head, given := f.Node.Parts[0], int(f.Index)-1
	if given == 0 {
		return b.result(f.Held, head, nil, reach), nil
	}
	sub := at(f.Node, f.Env)
	if b.awaits(head, sub) <= given {
		return b.value(f.Held, nil, reach+1), nil
	}
	values := arguments(f.Held)
	values = values[len(values)-given:]
	return b.code(head, sub, reach), b.row(given, reach, func(i, reach int) syntax.Expr {
		part := f.Node.Parts[1+i]
		return b.result(values[i], part, b.typeOf(part), reach)
	})
}

// awaits returns how many arguments the value of a node takes, or 0 if only
// evaluating it would tell.
func (r *Reader) awaits(n *machine.Node, sub substitution) int {
	switch n.Form {
	case machine.Constant, machine.Defined:
		return machine.Awaits(n.Constant)
	case machine.Variable:
		v, _ := r.lookup(n, sub)
		return machine.Awaits(v)
	case machine.Lambda:
		return len(n.Params)
	}
	return 0
}

func arguments(function machine.Value) []machine.Value {
	if function.Kind() == machine.PartialKind {
		return function.Partial().Args[:function.Partial().Given]
	}
	return function.Closure().Arguments()
}

// matchFrame reads a match without the arms that have failed. With none left it
// cannot be written, and is as good as the raise that comes next.
func (b *builder) matchFrame(f *machine.Frame, hole syntax.Expr, reach int) syntax.Expr {
	if int(f.Index) == len(f.Node.Arms) {
		b.control = mark{expr: &syntax.Raise{}}
		return b.control.expr
	}
	return &syntax.Match{Scrutinee: hole, Arms: b.arms(f.Node, int(f.Index), at(f.Node, f.Env), reach-1)}
}

// guardFrame reads `match v with _ when □ -> e | …`. The pattern has done its
// work, and what it bound is substituted like any other name.
func (b *builder) guardFrame(f *machine.Frame, hole syntax.Expr, reach int) syntax.Expr {
	n, body := f.Node, f.Node.Arms[f.Index].Body
	outside := f.Env.Drop(body.Scope.Len() - n.Scope.Len())
	scrutinee := b.result(f.Held, n.Parts[0], b.typeOf(n.Parts[0]), reach-1)
	arm := syntax.Arm{
		Pattern: &syntax.Pattern{Kind: syntax.WildcardPattern},
		Guard:   hole,
		Body:    b.code(body, at(body, f.Env), reach-1),
	}
	others := b.arms(n, int(f.Index)+1, at(n, outside), reach-1)
	return &syntax.Match{Scrutinee: scrutinee, Arms: append([]syntax.Arm{arm}, others...)}
}

// itemFrame reads a comprehension under way as `v1 :: v2 :: □ :: [e for p in rest]`.
func (b *builder) itemFrame(f *machine.Frame, hole syntax.Expr, reach int) syntax.Expr {
	n := f.Node
	results, rest := f.Progress()
	done, _ := b.listRow(results, reach-1, func(_ int, item machine.Value, reach int) syntax.Expr {
		return b.value(item, b.typeOf(n.Parts[1]), reach)
	})
	slices.Reverse(done)
	source := b.value(rest, b.typeOf(n.Parts[0]), reach-1)
	return consAll(append(done, hole), b.around(n, source, at(n, f.Env), reach-1))
}

// tasks reads what is left of a traversal: each task is a `get`, a `set`, a call
// or a tuple around the one before it.
func (b *builder) tasks(t *machine.Task, hole syntax.Expr, reach int) syntax.Expr {
	for i := 0; t != nil; i, t = i+1, t.Next {
		reach, ok := b.item(i, reach)
		if !ok {
			return b.apply(elided(), hole)
		}
		hole = b.task(t, hole, reach-1)
	}
	return hole
}

func (b *builder) task(t *machine.Task, hole syntax.Expr, reach int) syntax.Expr {
	operation := func(op syntax.Op, path *machine.Path, args ...syntax.Expr) syntax.Expr {
		return &syntax.Prim{Op: op, Args: append([]syntax.Expr{b.path(path, reach)}, args...)}
	}
	switch t.Kind {
	case machine.ReadTask:
		return operation(syntax.Get, t.Path, hole)
	case machine.PutTask:
		return operation(syntax.Set, t.Path, b.value(t.Value, nil, reach), hole)
	case machine.PutIntoTask:
		return operation(syntax.Set, t.Path, hole, b.value(t.Value, nil, reach))
	case machine.CallTask:
		return b.apply(b.value(t.Value, nil, reach), hole)
	}
	before := b.row(len(t.Collected), reach, func(i, reach int) syntax.Expr { return b.value(t.Collected[i], nil, reach) })
	unread := t.Path.Parts[len(t.Collected)+1:]
	after := b.row(len(unread), reach, func(i, reach int) syntax.Expr {
		return operation(syntax.Get, unread[i], b.value(t.Value, nil, reach-1))
	})
	return &syntax.Tuple{Items: slices.Concat(before, []syntax.Expr{hole}, after)}
}
