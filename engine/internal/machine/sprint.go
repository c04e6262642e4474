package machine

import "backstep/syntax"

// This file is the fast path. The machine means what step.go says, and would do
// the same without it.
//
// A sprint evaluates the node in focus the way an ordinary interpreter does, by
// recursion. Go's call stack stands in for the frames, bindings go in a scratch
// array and not on the heap, and of the steps it only keeps the count.
//
// It can stop at any point, and does wherever it meets something that it would
// rather leave to Step: a trap, input or output, a distortion, a raise that
// somebody may want to see. Then each level of the recursion, on its way out,
// hands over the frame that the machine would have had there. The result is
// exactly the state that single steps lead to.
//
// To stop short of a given step without testing at every node, it reserves.
// A node's cost bounds the steps and bindings it can take outside the functions
// it calls. A call goes ahead only if its body's cost, added to the costs of the
// bodies still under way, fits in the steps that are left. The same sum bounds
// the scratch space, the frames and Go's stack.

// scratchSize bounds that sum.
const scratchSize = 1 << 15

type sprint struct {
	m       *Machine
	goal    *Goal
	scratch []Env
	fuel    int // steps left until the goal's
	room    int // the most that may be reserved

	status   status
	handlers int  // how many `try`s and guards the sprint is inside
	probing  bool // it is testing a trap's condition

	// Where it stopped: the control, and the new frames, innermost first.
	mode   Mode
	focus  *Node
	env    *Env
	value  Value
	site   *Node
	frames []Frame
}

type status uint8

const (
	running  status = iota
	raising         // on the way to one of the sprint's own handlers
	stopping        // handing over its frames
)

// A level is where an evaluation stands in the sprint.
type level struct {
	free     int32 // the first unused place in scratch
	reserved int32
	site     *Node
}

// runAhead sprints if there is room, and always leaves a step to take before the
// goal's. It reports whether it got to a new state with a node to evaluate. If
// it leaves a value to return, the Focus and Env only approximate those that
// single steps would have, so the caller must Step before it shows the state.
func (m *Machine) runAhead(g *Goal) bool {
	n, s := m.Focus, &m.sprint
	s.fuel, s.room = g.Step-m.Steps-1, min(scratchSize, m.Limits.Depth-m.Stack.Len())
	if n.cost > s.fuel || n.cost > s.room {
		return false
	}
	if m.Program.scratch == nil {
		m.Program.scratch = make([]Env, scratchSize)
	}
	s.m, s.goal, s.scratch, s.status = m, g, m.Program.scratch, running

	start := m.Steps
	v := s.eval(n, m.Env, level{reserved: int32(n.cost), site: m.Site})
	m.Steps = s.steps()
	if s.status == running {
		m.Mode, m.Value = Returning, v
		return false
	}
	for i := len(s.frames) - 1; i >= 0; i-- {
		m.Stack.push(s.frames[i])
	}
	s.frames = s.frames[:0]
	m.Mode, m.Focus, m.Env, m.Value, m.Site = s.mode, s.focus, s.env, s.value, s.site
	return m.Mode == Evaluating && m.Steps > start
}

func (s *sprint) steps() int { return s.goal.Step - 1 - s.fuel }

// plainForm returns the quick form of a node that has no trap.
func (n *Node) plainForm() Form {
	switch {
	case n.Form == Defined:
		return Constant
	case n.Form == Variable && n.binding.once && n.Index > 2:
		return Defined // far away, but with one value: eval will find and keep it
	}
	return n.Form
}

// leaf returns the value of a node that takes a single step and cannot stop.
func (n *Node) leaf(env *Env) (Value, bool) {
	if n.quick == Variable {
		return env.Drop(n.Index).Value, true
	}
	return n.Constant, n.quick == Constant
}

// eval returns the value of n, unless it leaves a status other than running. It
// loops where the machine would make a tail call.
func (s *sprint) eval(n *Node, env *Env, at level) Value {
	entry := at
	for form := n.quick; ; form = n.quick {
		if form == trapped {
			if s.mayFire(n.trap, env, at) {
				return s.stopBefore(n, env, at)
			}
			form = n.plainForm()
		}
		s.fuel--
		switch form {
		case Constant:
			return n.Constant
		case Variable:
			return env.Drop(n.Index).Value
		case Binary:
			a, ok := n.Parts[0].leaf(env)
			if ok {
				s.fuel--
			} else if a = s.eval(n.Parts[0], env, at); s.status != running {
				return s.leave(OperandFrame, 0, n, env, Value{}, at)
			}
			b, ok := n.Parts[1].leaf(env)
			if s.fuel--; ok {
				s.fuel--
			} else if b = s.eval(n.Parts[1], env, at); s.status != running {
				return s.leave(OperandFrame, 1, n, env, a, at)
			}
			s.fuel--
			if x, y, ok := words(a, b); ok {
				switch n.Op {
				case syntax.Add:
					if (x+y > x) == (y > 0) {
						return Int(x + y)
					}
				case syntax.Sub:
					if (x-y < x) == (y > 0) {
						return Int(x - y)
					}
				case syntax.Mul, syntax.Div, syntax.Mod:
					if z, ok := wordArithmetic(n.Op, x, y); ok {
						return Int(z)
					}
				case syntax.Eq:
					return Bool(x == y)
				case syntax.Ne:
					return Bool(x != y)
				case syntax.Lt:
					return Bool(x < y)
				case syntax.Le:
					return Bool(x <= y)
				case syntax.Gt:
					return Bool(x > y)
				case syntax.Ge:
					return Bool(x >= y)
				}
			}
			if n.Op == syntax.Cons {
				return Cons(a, b)
			}
			return s.binary(n, env, a, b, at)
		case Unary:
			a, ok := n.Parts[0].leaf(env)
			if ok {
				s.fuel--
			} else if a = s.eval(n.Parts[0], env, at); s.status != running {
				return s.leave(OperandFrame, 0, n, env, Value{}, at)
			}
			s.fuel--
			switch a.Kind() {
			case ConsKind:
				switch n.Op {
				case syntax.Head:
					return a.Cell().Head
				case syntax.Tail:
					return a.Cell().Tail
				case syntax.IsEmpty:
					return Bool(false)
				}
			case NilKind:
				if n.Op == syntax.IsEmpty {
					return Bool(true)
				}
			}
			return s.unary(n, env, a, at)
		case If:
			v := s.eval(n.Parts[0], env, at)
			if s.status != running {
				return s.leave(ConditionFrame, 0, n, env, Value{}, at)
			}
			if s.fuel--; v.IsTrue() {
				n = n.Parts[1]
			} else {
				n = n.Parts[2]
			}
		case Logic:
			v := s.eval(n.Parts[0], env, at)
			if s.status != running {
				return s.leave(LogicFrame, 0, n, env, Value{}, at)
			}
			if s.fuel--; decides(n.Op, v) {
				return v
			}
			n = n.Parts[1]
		case Let:
			v := s.eval(n.Parts[0], env, at)
			if s.status != running {
				return s.leave(LetFrame, 0, n, env, Value{}, at)
			}
			if s.fuel--; n.Pattern.Kind == syntax.NamePattern {
				env, at.free = s.bind(at.free, v, env), at.free+1
			} else if s.m.matcher.match(n.Pattern, v) {
				env, at = s.bindFound(env, at)
			} else {
				return s.fail(LetFrame, 0, n, env, Value{}, v, at)
			}
			n = n.Parts[1]
		case Apply:
			function, ok := n.Parts[0].leaf(env)
			if ok {
				s.fuel--
			} else if function = s.eval(n.Parts[0], env, at); s.status != running {
				return s.leave(FunctionFrame, 1, n, env, Value{}, at)
			}
			args := n.Parts[1:]
			var body *Node
			if function.Kind() != ClosureKind || !function.Closure().takes(len(args)) {
				var v Value
				if body, env, v = s.applyInTurn(n, env, function, at); body == nil {
					return v
				}
				at.free = entry.free
			} else {
				// The arguments may need the bindings that they will replace, so
				// they wait above them until all are known.
				first := at.free
				for i, arg := range args {
					v, ok := arg.leaf(env)
					if s.fuel--; ok {
						s.fuel--
					} else if v = s.eval(arg, env, at); s.status != running {
						return s.leaveArgument(n, env, function, s.scratch[first:][:i], at)
					}
					s.scratch[at.free].Value = v
					at.free++
				}
				s.fuel--
				c := function.Closure()
				body, env, at.free = c.Function.Body(), c.Env, entry.free
				for i := range int32(len(args)) {
					env, at.free = s.bind(at.free, s.scratch[first+i].Value, env), at.free+1
				}
			}
			if !n.InPrelude {
				at.site = n
			}
			reserved := int(entry.reserved) + body.cost
			if reserved > s.fuel || reserved > s.room {
				return s.stopBefore(body, env, at)
			}
			n, at.reserved = body, int32(reserved)
		default:
			var v Value
			if n, env, at, v = s.other(form, n, env, at); n == nil {
				return v
			}
		}
	}
}

// takes reports whether so many arguments make a call with only names to bind.
func (c *Closure) takes(args int) bool {
	return len(c.Function.Params)-c.Given == args && !c.Function.unpacks
}

// uncopied marks a binding in scratch that has no copy on the heap yet.
var uncopied Env

func (s *sprint) bind(place int32, v Value, next *Env) *Env {
	env := &s.scratch[place]
	env.Value, env.Next, env.copy = v, next, &uncopied
	return env
}

// bindFound binds what the last match found.
func (s *sprint) bindFound(env *Env, at level) (*Env, level) {
	for _, v := range s.m.matcher.found {
		env, at.free = s.bind(at.free, v, env), at.free+1
	}
	return env, at
}

// keep returns an environment that outlives the scratch space.
func keep(env *Env) *Env {
	if env == nil || env.copy == nil {
		return env
	}
	if env.copy == &uncopied {
		env.copy = keep(env.Next).bind(env.Value)
	}
	return env.copy
}

// stopBefore stops with n about to be evaluated.
func (s *sprint) stopBefore(n *Node, env *Env, at level) Value {
	s.status, s.mode, s.focus, s.env, s.value, s.site = stopping, Evaluating, n, keep(env), Value{}, at.site
	return Value{}
}

// decline takes back the step in which a frame receives v, for Step to make.
func (s *sprint) decline(kind FrameKind, index int, n *Node, env *Env, held, v Value, at level) Value {
	s.fuel++
	s.stopBefore(n.Parts[0], env, at)
	s.mode, s.value = Returning, v
	return s.leave(kind, index, n, env, held, at)
}

// fail is for a step, already counted, in which a frame receives v and raises.
func (s *sprint) fail(kind FrameKind, index int, n *Node, env *Env, held, v Value, at level) Value {
	if s.raise() {
		return Value{}
	}
	return s.decline(kind, index, n, env, held, v, at)
}

// raise begins a raise, if the sprint will also catch it and nobody is watching.
func (s *sprint) raise() bool {
	if s.handlers == 0 || s.goal.CaughtRaises && !s.probing {
		return false
	}
	if s.status = raising; !s.probing {
		s.m.Log.noteRaise(s.steps())
	}
	return true
}

// leave ends an evaluation that was waiting for a part: it hands over its frame,
// or counts the step in which a raise discards it.
func (s *sprint) leave(kind FrameKind, index int, n *Node, env *Env, held Value, at level) Value {
	if s.status == raising {
		s.fuel--
	} else {
		s.frames = append(s.frames, Frame{kind, int32(index), n, keep(env), held, at.site})
	}
	return Value{}
}

func (s *sprint) leaveArgument(n *Node, env *Env, function Value, earlier []Env, at level) Value {
	for i := 0; i < len(earlier) && s.status == stopping; i++ {
		function = given(function, earlier[i].Value)
	}
	return s.leave(ArgumentFrame, len(earlier)+1, n, env, function, at)
}

// mayFire tests a trap's conditions on the spot. It leaves the last word to the
// trap if one is true, or is anything but quick and uneventful.
func (s *sprint) mayFire(t *Trap, env *Env, at level) bool {
	const conditionFuel = 10_000
	if !s.goal.Traps || s.probing {
		return false
	}
	fuel, handlers, may := s.fuel, s.handlers, len(t.Unless) == 0
	s.handlers, s.probing = 0, true
	for _, condition := range t.Unless {
		inner := at
		s.fuel, inner.reserved = conditionFuel, at.reserved+int32(min(condition.cost, scratchSize))
		may = may || int(inner.reserved) > s.room || s.eval(condition, env, inner).IsTrue() || s.status != running
	}
	s.fuel, s.handlers, s.probing, s.status, s.frames = fuel, handlers, false, running, s.frames[:0]
	return may
}
