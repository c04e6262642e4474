package machine

import "backstep/syntax"

// StepAndStamp is Step, but marks a value that the step computes with the step's
// number. Binding, passing and taking apart only copy a value, stamp and all, so
// afterwards any value can say where it came from. Stamped values are slow and
// upset the fast path: use it on a Fork, and never Run that.
func (m *Machine) StepAndStamp() Action {
	t := m.Begin()
	action := m.Step()
	if m.Mode != Returning {
		return action
	}
	switch action {
	case Closed:
		if m.Value = m.Value.stamped(m.Steps); m.Focus.Recursive {
			m.Value.Closure().Env.Value = m.Value
		}
	case Quoted, Computed, PartlyApplied:
		passesOn := t.Frame != nil && t.Frame.Kind == AccessorFrame && t.Frame.Tasks() == nil
		if op, args := t.Operation(); !passesOn && !selects(op, args) {
			m.Value = m.stampNew(m.Value)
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

// stampNew stamps a value, and the parts of it that the same step made.
func (m *Machine) stampNew(v Value) Value {
	stampItems := true
	switch m.Focus.Expr.(type) {
	case *syntax.String, *syntax.Input, *syntax.Range:
	case *syntax.List, *syntax.Comprehension:
		stampItems = false
	default:
		return v.stamped(m.Steps)
	}
	list := Nil().stamped(m.Steps)
	for item := range reversed(v).Items() {
		if stampItems {
			item = item.stamped(m.Steps)
		}
		list = Cons(item, list).stamped(m.Steps)
	}
	return list
}
