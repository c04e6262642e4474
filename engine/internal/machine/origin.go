package machine

import "backstep/syntax"

// StepWithOrigins is Step, but marks a value that the step computes with the step's
// number. Binding, passing, storing and taking apart only copy a value, mark and all, so
// afterwards any value can say where it came from. Marked values are slow and
// upset the fast path: use it on a Fork, and never Run that.
func (m *Machine) StepWithOrigins() Action {
	t := m.beginWithoutStore()
	action := m.Step()
	if n := t.Subject(); action == Iterated && n.Form == For || action == Bound && n.Form == Group && n.Recursive {
		for env, own := m.Env, m.Focus.Scope.Len()-n.Scope.Len(); own > 0; env, own = env.Next, own-1 {
			env.Value = env.Value.computedAt(m.Steps)
		}
	}
	if m.Mode != Returning {
		return action
	}
	//exhaustive:ignore
	switch action {
	case Closed:
		if m.Value = m.Value.computedAt(m.Steps); m.Focus.Recursive {
			m.Value.Closure().Env.Value = m.Value
		}
	case Quoted, Computed, PartlyApplied:
		_, readsField := m.Focus.Expr.(*syntax.Field)
		passesOn := t.Frame != nil && t.Frame.Kind == AccessorFrame && t.Frame.Tasks() == nil
		if op, args := t.Operation(); !passesOn && !readsField && !selects(op, args) {
			m.Value = m.markNew(m.Value)
		}
	}
	return action
}

// selects reports whether an operation's result is a part of its operands.
func selects(op syntax.Op, args []Value) bool {
	if len(args) < op.Arity() {
		return false
	}
	return primitives[op].selects || op == syntax.Get && args[0].Path().Kind != JoinedPath
}

// markNew marks a value, and the parts of it that the same step made.
func (m *Machine) markNew(v Value) Value {
	markItems := true
	switch m.Focus.Expr.(type) {
	case *syntax.String, *syntax.Input, *syntax.Range:
	case *syntax.List, *syntax.Comprehension:
		markItems = false
	default:
		return v.computedAt(m.Steps)
	}
	list := Nil().computedAt(m.Steps)
	for item := range reversed(v).Items() {
		if markItems {
			item = item.computedAt(m.Steps)
		}
		list = Cons(item, list).computedAt(m.Steps)
	}
	return list
}
