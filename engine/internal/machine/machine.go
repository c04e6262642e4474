// Package machine is a CEK machine for all of Backstep's languages, and with the store
// of store.go, a CESK machine for those that have mutation. Start at step.go.
//
// A state is a Control (the node in focus, or the value or raise that came of
// it), an Environment and a Kontinuation (a stack of frames, each an expression
// with a hole). Step, in step.go, makes one transition, and is the definition:
//
//   - Evaluating a compound expression pushes a frame and turns to a part of it.
//   - Returning a value pops a frame, which goes on with the value in its hole.
//   - Raising pops a frame too, and discards it unless it is a handler.
//
// A call pushes nothing. The function's body simply takes the place of the call,
// which is why a call in tail position does not grow the continuation.
//
// Run takes many steps, and gets to the same states sooner by way of fast.go.
// Nothing here builds text or keeps a history. Values, environments and most of
// the stack never change, so a state is cheap to copy, and the timeline goes
// back by running again from a copy.
package machine

import "backstep/syntax"

// A Mode is what the machine is doing with its focus.
type Mode uint8

// The modes.
const (
	Evaluating Mode = iota // Focus is about to be evaluated
	Returning              // Focus has evaluated to Value
	Raising                // Focus has raised
	Done                   // the program has ended, with Value or with Raise
)

func (m Mode) String() string { return [...]string{"eval", "return", "raise", "done"}[m] }

// A State is one moment of a run. Copy it with Clone.
type State struct {
	Steps int
	Mode  Mode
	Focus *Node
	Env   *Env // of Focus
	Value Value
	Stack Stack
	Raise Raised

	// Site is the application that called the running function, or if that is
	// in the prelude, the one in the user's code that led to it. A tail call
	// leaves no frame, so nothing else would tell.
	Site *Node

	World
	Exited bool // the program ended itself, with the ExitCode
}

// Clone returns a copy that later steps leave alone.
func (s *State) Clone() State {
	s.Store.countCopiesFrom(s.Steps)
	c := *s
	c.Stack, c.Store = s.Stack.clone(), s.Store.Snapshot()
	return c
}

// CheapToClone reports whether the run has gone on long enough, since its state was last
// copied, to pay for the pages of the store that a copy makes it duplicate. A run that
// writes all over a large array would otherwise spend its time doing that.
func (s *State) CheapToClone() bool {
	const stepsPerPage = 2000
	l := s.Store.live
	return l == nil || l.copied <= pageSize || s.Steps-l.copiedSince >= stepsPerPage*l.copied
}

// UserNode returns the focus, or while that is in the prelude, the nearest place
// in the user's code.
func (s *State) UserNode() *Node {
	if s.Focus.InPrelude && s.Site != nil {
		return s.Site
	}
	return s.Focus
}

// CallDepth returns the depth of the stack at the start of the current call.
func (s *State) CallDepth() int { return max(0, s.Stack.Len()-s.Focus.Nesting) }

// A Machine is a state together with all that it needs to go on.
type Machine struct {
	State
	Program *Program
	Log     *Log
	Limits  Limits

	// Exceeded says which limit blocked the last step, if one did.
	Exceeded *syntax.Diagnostic
	// Work adds up, in units of about a step, what the operations that are not
	// constant-time have cost. Run pauses when it is high; its caller resets it.
	Work int

	// Interrupted, if it is set, is asked now and then during a long call into a library.
	Interrupted func() bool

	// The machine that runs calls into a library, and for that one, the machine that it
	// runs them for. See library_call.go.
	inner, caller *Machine
	uncounted     bool        // it is within such a call
	abandoned     bool        // such a call was given up half way, so the state is only fit to be replaced
	decided       *callResult // of the call that the next step makes, if the fast path has made it already
	goal          Goal

	lineage  token // see remembered
	matcher  matcher
	operands operands
	fast     fastPath
	gauge    Gauge
}

// New returns a machine at step 0 of a program.
func New(p *Program, limits Limits) *Machine {
	m := &Machine{Program: p, Log: &Log{}, Limits: limits}
	m.Restore(&State{Focus: p.Root, World: World{Store: p.firstStore()}})
	return m
}

// Fork returns a second machine of the same run, in a copy of a state.
func (m *Machine) Fork(s *State) *Machine {
	fork := &Machine{Program: m.Program, Log: m.Log, Limits: m.Limits}
	fork.Restore(s)
	return fork
}

// Aside returns a machine that evaluates a node in an environment of a run, with a copy
// of the run's store. Nothing that it does reaches the run.
func Aside(p *Program, n *Node, env *Env, store *Store, limits Limits) *Machine {
	return &Machine{State: State{Focus: n, Env: env, World: World{Store: store.Snapshot()}}, Program: p, Log: &Log{}, Limits: limits}
}

// Restore puts the machine in a state of its run.
func (m *Machine) Restore(s *State) {
	frames, store := m.Stack.top[:0], m.Store
	store.restore(&s.Store)
	store.countCopiesFrom(s.Steps)
	m.State, m.Exceeded, m.abandoned, m.lineage = *s, nil, false, newToken()
	m.Stack.top, m.Store = append(frames, s.Stack.top...), store
}
