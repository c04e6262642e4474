package machine

import "backstep/syntax"

// StepWithOrigins is Step, but marks a value that the step computes with the step's
// number. Binding, passing and taking apart only copy a value, stamp and all, so
// afterwards any value can say where it came from. Stamped values are slow and
// upset the fast path: use it on a Fork, and never Run that.
func (m *Machine) StepWithOrigins() Action {
	t := m.Begin()
	action := m.Step()
	if m.Mode != Returning {
		return action
	}
	switch action {
	case Closed:
		if m.Value = m.Value.computedAt(m.Steps); m.Focus.Recursive {
			m.Value.Closure().Env.Value = m.Value
		}
	case Quoted, Computed, PartlyApplied:
		passesOn := t.Frame != nil && t.Frame.Kind == AccessorFrame && t.Frame.Tasks() == nil
		if op, args := t.Operation(); !passesOn && !selects(op, args) {
			m.Value = m.markNew(m.Value)
		}
	}
	return action
}

// selects reports whether an operation's result is a part of its operands. A tail is
// one too, but people think of it as a new list.
func selects(op syntax.Op, args []Value) bool {
	if len(args) < op.Arity() {
		return false
	}
	return op == syntax.Head || op == syntax.Get && args[0].Path().Kind != JoinedPath
}

// markNew stamps a value, and the parts of it that the same step made.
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
