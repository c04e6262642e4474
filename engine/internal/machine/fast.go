package machine

// This file and fast_*.go are the fast path. The machine means what step.go says,
// and would do the same without them.
//
// It evaluates the node in focus the way an ordinary interpreter does, by
// recursion, with a small function for each form. Go's call stack stands in for the
// frames, bindings go in a scratch array and not on the heap, and of the steps it
// only keeps the count.
//
// It can stop at any point, and does wherever it meets something that it would
// rather leave to Step: a trap, missing input, a distortion, a raise that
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
const scratchSize = 1 << 17

// A call into a library runs while its caller's bindings wait, and so has space of its own.
const (
	outerLevel = iota
	innerLevel
)

type fastPath struct {
	m       *Machine
	goal    *Goal
	watched bool // see fast_watched.go

	fuel     int // steps left until the goal's
	reserved int
	room     int // the most that may be reserved

	scratch []Env
	base    int // where the bindings of the running call begin
	free    int // and where they end
	site    *Node

	// A tail call leaves the body to go on with here, and returns.
	next    *Node
	nextEnv *Env

	status      status
	handlers    []Frame // the `try`s and guards that it is inside
	exception   Value   // that is on its way to one of them
	inCondition bool    // it is testing a trap's condition
	args        []Value
	tuple       Fields // see matchSeveral
	turn        Value  // what the TurnFrame held, of a loop that it resumes

	stop   State   // the control where it stopped
	exact  bool    // that is all as single steps would have it
	frames []Frame // and the new frames, innermost first
}

type status uint8

const (
	running  status = iota
	raising         // on the way to one of its own handlers
	stopping        // handing over its frames
)

// hints are what the fast path knows about a node.
type hints struct {
	// run returns the node's value, unless it leaves a status other than running, or
	// a tail call. It counts all the node's steps.
	run           func(s *fastPath, n *Node, env *Env) Value
	quick         Form  // its Form, if the node may be run without a call of run; see leaf
	first, second *Node // of its Parts, one load nearer
	cost          int
	rest          *Node // of a loop: stands for its turns after one has ended

	compares uint8 // of a comparison: a bit each for less, equal and greater, set if it then holds
	sign     int64 // 1 for an addition, -1 for a subtraction
}

// runAhead takes the fast path if there is room, and always leaves a step to take before the
// goal's. It reports whether it got to a new state that can be shown. If it leaves a
// value to return, usually the Focus and Env only approximate those that
// single steps would have, so the caller must Step before it shows the state.
func (m *Machine) runAhead(g *Goal) bool {
	n, s := m.Focus, &m.fast
	s.fuel, s.room = g.Step-m.Steps-1, min(scratchSize, m.Limits.Depth-m.Stack.Len())
	if n.cost > s.fuel || n.cost > s.room {
		return false
	}
	scratch := &m.Program.scratch[outerLevel]
	if m.caller != nil {
		scratch = &m.Program.scratch[innerLevel]
	}
	if *scratch == nil {
		*scratch = make([]Env, scratchSize)
	}
	if m.lineage != 0 && m.lineage != m.Program.lineage {
		m.Program.forget()
		m.Program.lineage = m.lineage
	}
	s.m, s.goal, s.scratch, s.status = m, g, *scratch, running
	s.watched = g.watchesCalls()

	start := m.Steps
	v := s.call(m.Site, n, m.Env, 0)
	for s.status == running && s.resumesLoop() {
		f := m.Stack.pop()
		s.turn = f.Held
		v = s.call(f.Site, f.Node.rest, f.Env, 0)
	}
	m.Steps = s.steps()
	if s.status == running {
		m.Mode, m.Value = Returning, v
		return false
	}
	s.handOver(m)
	return s.exact && m.Steps > start
}

// handOver puts a machine in the state at which the fast path has stopped.
func (s *fastPath) handOver(m *Machine) {
	for i := len(s.frames) - 1; i >= 0; i-- {
		m.Stack.push(s.frames[i])
	}
	s.frames, s.status = s.frames[:0], running
	m.Mode, m.Focus, m.Env, m.Value, m.Site, m.Raise = s.stop.Mode, s.stop.Focus, s.stop.Env, s.stop.Value, s.stop.Site, s.stop.Raise
}

func (s *fastPath) steps() int { return s.goal.Step - 1 - s.fuel }

// call evaluates a body whose bindings in scratch begin at base, and any that it
// goes on to by tail calls.
func (s *fastPath) call(site, body *Node, env *Env, base int) (v Value) {
	if s.watched {
		return s.watchedCall(site, body, env, base)
	}
	outerSite, outerBase, reserved := s.site, s.base, s.reserved
	s.site, s.base = site, base
	for {
		if s.reserved = reserved + body.cost; s.reserved > s.fuel || s.reserved > s.room {
			v = s.stopBefore(body, env)
			break
		}
		if v = body.run(s, body, env); s.next == nil {
			break
		}
		body, env, s.next = s.next, s.nextEnv, nil
	}
	s.site, s.base, s.reserved, s.free = outerSite, outerBase, reserved, base
	return v
}

// siteFor returns the Site of a call that n makes.
func (s *fastPath) siteFor(n *Node) *Node {
	if n.InPrelude {
		return s.site
	}
	return n
}

// leaf returns the value of a node that takes a single step and cannot stop. It
// saves a call of run for most operands.
func (s *fastPath) leaf(n *Node, env *Env) (Value, bool) {
	//exhaustive:ignore
	switch n.quick {
	case Variable:
		s.fuel--
		return env.Drop(n.Index).Value, true
	case Constant:
		s.fuel--
		return n.Constant, true
	}
	return Value{}, false
}

// leafValue is leaf for a node that is known to be one. It counts no step.
func (n *Node) leafValue(env *Env) Value {
	if n.quick == Constant {
		return n.Constant
	}
	return env.Drop(n.Index).Value
}

// uncopied marks a binding in scratch that has no copy on the heap yet.
var uncopied Env

func (s *fastPath) bindAt(place int, v Value, next *Env) *Env {
	env := &s.scratch[place]
	env.Value, env.Next, env.copy = v, next, &uncopied
	return env
}

func (s *fastPath) bind(v Value, next *Env) *Env {
	s.free++
	return s.bindAt(s.free-1, v, next)
}

// bindFound binds what the last match found.
func (s *fastPath) bindFound(env *Env) *Env {
	for _, v := range s.m.matcher.found {
		env = s.bind(v, env)
	}
	return env
}

// keep returns an environment that outlives the scratch space.
func keep(env *Env) *Env {
	if env == nil || !env.inScratch() {
		return env
	}
	if env.copy == &uncopied {
		env.copy = keep(env.Next).bind(env.Value)
	}
	return env.copy
}

// stopBefore stops with n about to be evaluated.
func (s *fastPath) stopBefore(n *Node, env *Env) Value {
	s.status, s.stop, s.exact = stopping, State{Mode: Evaluating, Focus: n, Env: keep(env), Site: s.site}, true
	return Value{}
}

// decline takes back the step in which a frame receives v, for Step to make.
func (s *fastPath) decline(kind FrameKind, index int, n *Node, env *Env, held, v Value) Value {
	s.fuel++
	s.stopBefore(n.first, env)
	s.stop.Mode, s.stop.Value, s.exact = Returning, v, false
	return s.leave(kind, index, n, env, held)
}

// done is for a step, already counted, in which n gives v after an operation that may
// have been long, or have written a cell that is watched.
func (s *fastPath) done(n *Node, env *Env, v Value) Value {
	if s.m.Work >= Quantum {
		s.room = 0 // stop at the next call, so that Run can pause
	}
	if s.m.touched(s.goal) {
		s.stopBefore(n, env)
		s.stop.Mode, s.stop.Value = Returning, v
	}
	return v
}

// raise is for a step, already counted, in which n begins a raise. The fast path goes
// on if it will also catch it and nobody is watching.
func (s *fastPath) raise(n *Node, env *Env, r Raised) Value {
	if r = s.m.Program.begun(r, n, s.steps()); !s.inCondition {
		s.m.noteRaise(r.Step)
	}
	for i := len(s.handlers) - 1; i >= 0 && (!s.goal.CaughtRaises || s.inCondition) && !s.m.touched(s.goal); i-- {
		if s.m.matching().stops(&s.handlers[i], r.Exception) {
			s.status, s.exception = raising, r.Exception
			return Value{}
		}
	}
	s.stopBefore(n, env)
	s.stop.Mode, s.stop.Raise = Raising, r
	return Value{}
}

// leave ends an evaluation that was waiting for a part: it hands over its frame,
// or counts the step in which a raise discards it.
func (s *fastPath) leave(kind FrameKind, index int, n *Node, env *Env, held Value) Value {
	if s.status == raising {
		s.fuel--
	} else {
		s.frames = append(s.frames, Frame{kind, int32(index), n, keep(env), held, s.site})
	}
	return Value{}
}

// trapped runs a node that has a trap.
func (s *fastPath) trapped(n *Node, env *Env) Value {
	if s.goal.Traps && !s.inCondition && s.mayFire(n.trap, env) {
		return s.stopBefore(n, env)
	}
	return runnerOf(n)(s, n, env)
}

// mayFire tests a trap's conditions on the spot. It leaves the last word to the
// trap if one is true, or is anything but quick and uneventful.
func (s *fastPath) mayFire(t *Trap, env *Env) bool {
	const conditionFuel = 10_000
	fuel, handlers, may := s.fuel, s.handlers, len(t.Unless) == 0
	s.handlers, s.inCondition = handlers[len(handlers):], true
	for _, condition := range t.Unless {
		s.fuel = s.reserved + conditionFuel
		may = may || s.call(s.site, condition, env, s.free).IsTrue() || s.status != running
	}
	s.fuel, s.handlers, s.inCondition, s.status, s.frames = fuel, handlers, false, running, s.frames[:0]
	return may
}
