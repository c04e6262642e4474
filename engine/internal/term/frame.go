package term

import (
	"maps"
	"math/big"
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
		if isRedex && s.Mode == machine.Returning {
			if call, ok := f.Call(s.Value); ok {
				e = b.applicationFrame(f, e, reach, &call)
				continue
			}
		}
		if e = b.frame(f, e, reach-distance); isRedex {
			b.redex = mark{expr: e}
		}
	}
	b.readStore(reach)
	return e
}

// focus reads the control. It takes the type from the hole that the value will
// fill, so that an empty list does not change its looks on the way there.
func (b *builder) focus(s *machine.State, reach int) syntax.Expr {
	if s.Raise.Cause != machine.NoCause {
		return b.raised(s, reach)
	}
	if _, ends := s.Focus.Expr.(*syntax.End); ends && s.Focus.Form == machine.Constant {
		return &syntax.Unit{}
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
	if s.Stack.Len() > 0 && s.Stack.Top().Kind == machine.HandlerFrame {
		return b.value(s.Value, nil, reach)
	}
	return b.result(s.Value, s.Focus, t, reach)
}

// frame reads a frame with an expression in its hole.
func (b *builder) frame(f *machine.Frame, hole syntax.Expr, reach int) syntax.Expr {
	switch f.Kind {
	case machine.OperandFrame, machine.BoundFrame:
		return b.operandFrame(f, hole, reach)
	case machine.FunctionFrame, machine.ArgumentFrame:
		return b.applicationFrame(f, hole, reach, nil)
	case machine.MatchFrame, machine.HandlerFrame:
		return b.matchFrame(f, hole, reach)
	case machine.GuardFrame:
		return b.guardFrame(f, hole, reach)
	case machine.ItemFrame:
		return b.itemFrame(f, hole, reach)
	case machine.AccessorFrame:
		return b.tasks(f.Tasks(), hole, reach)
	case machine.ResultFrame:
		_, args, _ := f.Giving(machine.Unit())
		return b.apply(hole, b.row(len(args), reach-1, func(i, reach int) syntax.Expr { return b.value(args[i], nil, reach) })...)
	case machine.GroupFrame:
		return b.groupFrame(f, hole, reach)
	case machine.TestFrame, machine.TurnFrame:
		return b.loopFrame(f, hole, reach)
	case machine.LogicFrame, machine.ConditionFrame, machine.SequenceFrame, machine.LetFrame, machine.TryFrame, machine.SourceFrame:
	}
	return b.around(f.Node, hole, at(f.Node, f.Env), reach)
}

// evaluated reads a part of n that has its value.
func (b *builder) evaluated(n *machine.Node, done machine.Evaluated, reach int) syntax.Expr {
	if done.Applied {
		return b.value(done.Value, nil, reach+1) // its arguments are as near as the others
	}
	part := n.Parts[done.Part]
	return b.result(done.Value, part, b.typeOf(part), reach)
}

// operandFrame reads outwards from the hole: the values from the latest, and then the
// operands to come from the next.
func (b *builder) operandFrame(f *machine.Frame, hole syntax.Expr, reach int) syntax.Expr {
	n, sub := f.Node, at(f.Node, f.Env)
	parts := map[int]syntax.Expr{f.HolePart(): hole}
	for done := range f.Done() {
		reach, ok := b.next(len(parts)-1, reach-1)
		if parts[done.Part] = elided(); !ok {
			break
		}
		parts[done.Part] = b.evaluated(n, done, reach)
	}
	read := len(parts)
	for part := range f.ToCome() {
		reach, ok := b.item(len(parts)-read, reach-1)
		if parts[part] = elided(); !ok {
			break
		}
		parts[part] = b.code(n.Parts[part], sub, reach)
	}
	if record, ok := n.Expr.(*syntax.NamedRecord); ok && record.Base != nil && parts[0] == nil {
		parts[0] = elided()
	} else if n.Form == machine.Call && parts[0] == nil {
		parts[0] = b.code(n.Parts[0], sub, reach-1)
	}
	places := slices.Sorted(maps.Keys(parts))
	row := make([]syntax.Expr, len(places))
	for i, part := range places {
		row[i] = parts[part]
	}
	return b.rebuild(n, sub, places, row, reach)
}

// applicationFrame reads `f a □ c`. If it is about to make a call, that is the redex,
// and the arguments after the call's last are no part of it.
func (b *builder) applicationFrame(f *machine.Frame, hole syntax.Expr, reach int, call *machine.Application) syntax.Expr {
	n, holePart := f.Node, f.HolePart()
	head, values := 0, map[int]machine.Evaluated{} // the head stands for any parts before it
	if f.Hole() == nil {
		head = holePart
	}
	for done := range f.Done() {
		if values[done.Part] = done; done.Applied {
			head = done.Part
		}
	}
	read := func(from int) func(i, reach int) syntax.Expr {
		return func(i, reach int) syntax.Expr {
			if done, ok := values[from+i]; ok {
				return b.evaluated(n, done, reach)
			}
			return b.code(n.Parts[from+i], at(n, f.Env), reach)
		}
	}
	var before []syntax.Expr
	if head < holePart {
		before = append([]syntax.Expr{read(head)(0, reach-1)}, b.row(holePart-head-1, reach-1, read(head+1))...)
	}
	after := b.row(len(n.Parts)-holePart-1, reach-1, read(holePart+1))
	parts := slices.Concat(before, []syntax.Expr{hole}, after)
	e := b.call(n.Expr.(*syntax.Apply), parts[0], parts[1:])
	if call != nil {
		b.redex = mark{expr: e}
		if next := call.Part - holePart; next < len(after) && !e.(*syntax.Apply).Infix {
			b.redex.before = after[next]
		}
	}
	return e
}

// matchFrame reads a match without the arms that have failed. With none left it
// cannot be written, and is as good as the raise that comes next.
func (b *builder) matchFrame(f *machine.Frame, hole syntax.Expr, reach int) syntax.Expr {
	n, handles := f.Node, f.Kind == machine.HandlerFrame
	switch {
	case f.Arm() < len(n.Arms):
		return choice(n, hole, handles, b.arms(n, f.Arm(), armsThatHandle(handles), at(n, f.Env), reach-1))
	case handles:
		b.control = mark{expr: raiseOf(hole)}
	case b.lang.Evaluation.Exceptions:
		b.control = mark{expr: raiseOf(b.value(b.program.MatchFailure(n), nil, reach-1))}
	default:
		b.control = mark{expr: &syntax.Raise{}}
	}
	return b.control.expr
}

// choice writes what is left of a Match that has its subject: a value, or an exception.
func choice(n *machine.Node, subject syntax.Expr, handles bool, arms []syntax.Arm) syntax.Expr {
	if handles {
		return &syntax.Match{Scrutinee: raiseOf(subject), Arms: arms, Form: syntax.TryMatch}
	}
	return &syntax.Match{Scrutinee: subject, Arms: arms, Form: n.Expr.(*syntax.Match).Form}
}

// groupFrame reads `let a = v and b = □ and c = e in e`.
func (b *builder) groupFrame(f *machine.Frame, hole syntax.Expr, reach int) syntax.Expr {
	n, values := f.Node, f.Operands()
	outside := at(n, f.Env.Drop(f.Scope().Len()-n.Scope.Len()))
	group := b.group(n, f.HolePart(), func(i, reach int) syntax.Expr {
		switch {
		case i < len(values):
			return b.evaluated(n, machine.Evaluated{Part: i, Value: values[i]}, reach)
		case i == len(values):
			return hole
		}
		return b.code(n.Parts[i], outside, reach)
	}, reach)
	for i, env := len(n.Params)-1, f.Env; n.Recursive && i >= 0; i, env = i-1, env.Next {
		b.nameStandIn(env.Value, n.Params[i].Source.Name)
	}
	return group
}

// loopFrame reads a loop with one turn unrolled: `if □ then (e; while …)` during the test,
// and `□; while …` or `□; for i = 4 to …` during the turn.
func (b *builder) loopFrame(f *machine.Frame, hole syntax.Expr, reach int) syntax.Expr {
	n, sub := f.Node, at(f.Node, f.Env)
	switch {
	case f.Kind == machine.TestFrame:
		again := elided()
		if b.shows(reach - 1) {
			again = &syntax.Seq{First: b.code(n.Last(), sub, reach-1), Second: b.code(n, sub, reach-2)}
		}
		return &syntax.If{Cond: hole, Then: again, Else: &syntax.Unit{}, OneArmed: true}
	case n.Form == machine.While:
		return &syntax.Seq{First: hole, Second: b.code(n, sub, reach-1)}
	}
	next, last := f.Turn()
	if next++; n.Expr.(*syntax.For).Down {
		next -= 2
	}
	parts := []syntax.Expr{&syntax.Int{Value: big.NewInt(next)}, &syntax.Int{Value: big.NewInt(last)}, b.code(n.Last(), sub, reach-2)}
	return &syntax.Seq{First: hole, Second: b.rebuild(n, sub, nil, parts, reach-1)}
}

// guardFrame reads `match v with _ when □ -> e | …`. The pattern has done its
// work, and what it bound is substituted like any other name.
func (b *builder) guardFrame(f *machine.Frame, hole syntax.Expr, reach int) syntax.Expr {
	n, body := f.Node, f.Node.Arms[f.Arm()].Body
	outside := f.Env.Drop(body.Scope.Len() - n.Scope.Len())
	handles := n.Arms[f.Arm()].Handles
	subject := slices.Collect(f.Done())[0]
	subject.Applied = handles // an exception is not the value of the part that raised it
	scrutinee := b.evaluated(n, subject, reach-1)
	arm := syntax.Arm{
		Handles: handles,
		Pattern: &syntax.Pattern{Kind: syntax.WildcardPattern},
		Guard:   hole,
		Body:    b.code(body, at(body, f.Env), reach-1),
	}
	others := b.arms(n, f.Arm()+1, armsThatHandle(handles), at(n, outside), reach-1)
	return choice(n, scrutinee, handles, append([]syntax.Arm{arm}, others...))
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
	case machine.GatherTask:
	}
	before := b.row(len(t.Collected), reach, func(i, reach int) syntax.Expr { return b.value(t.Collected[i], nil, reach) })
	unread := t.Path.Parts[len(t.Collected)+1:]
	after := b.row(len(unread), reach, func(i, reach int) syntax.Expr {
		return operation(syntax.Get, unread[i], b.value(t.Value, nil, reach-1))
	})
	return &syntax.Tuple{Items: slices.Concat(before, []syntax.Expr{hole}, after)}
}
