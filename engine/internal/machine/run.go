package machine

// A Goal says where Run stops. It looks only at the states that it gets to, not
// at the one that it starts from.
type Goal struct {
	Step int // stop at this step at the latest
	// Roughly lets Run pause up to Leeway steps before Step. Those are the slow ones.
	Roughly bool

	// Watch is shown each state that has at most Depth frames, with the action
	// that led to it. Deeper states can be skipped, which is much faster.
	Watch func(*State, Action) bool
	Depth int

	Traps bool // stop where a trap fires

	// Raise is shown the state in which a raise has just begun: every one if
	// CaughtRaises is set, and otherwise those that no handler will catch.
	Raise        func(*State) bool
	CaughtRaises bool

	// Writes picks out cells of the store. Run stops just after a step that writes one.
	Writes func(Address) bool
	// Wrote, if it is set, is shown the state after such a step, and says whether to stop.
	Wrote func(*State) bool
	// Begin, if it is set, is shown the state that each Run starts from. It returns a later
	// step, past which that Run must not go.
	Begin func(*State) int

	// OverPrelude shows Watch only those states of the prelude that may be its last. They
	// are approximate, so after a Hit the machine is good only for going on.
	OverPrelude bool

	skipping bool // the prelude, just now
	calls    *CallWatch
}

// A Stop is why Run returned.
type Stop uint8

// The reasons to stop.
const (
	Reached    Stop = iota // the goal's step
	Hit                    // a watch, a trap, a raise or a write of the goal
	Paused                 // Work is high, so it is time to look up
	Ended                  // the program is done
	NeedsInput             // the next step reads a line that is not in the Log
	Limited                // see Exceeded
	Abandoned              // it was Interrupted within a step, and has to be restored
)

// Quantum is how many steps, or how much Work, it is reasonable to do between
// looking at the clock, the memory and the user.
const Quantum = 1 << 20

// Leeway is how far short of a step the fast path usually stops at most, to be sure not to pass it.
const Leeway = 1 << 15

// A Trap is a breakpoint, as the machine sees it.
type Trap struct {
	// Fires reports whether to stop before the node is evaluated.
	Fires func(*State) bool
	// Unless, if it is not empty, promises that the trap does not fire where all
	// these conditions are false. The fast path tests them without stopping.
	Unless []*Node
}

// SetTrap puts a trap on a node, or takes it away if t is nil.
func (n *Node) SetTrap(t *Trap) {
	n.trap = t
	n.prepare()
	if n.Parent != nil {
		n.Parent.prepare() // it may have been skipping over n
	}
}

// Stops reports whether the goal's traps or raises hold the machine in its state.
func (g *Goal) Stops(s *State) bool {
	switch {
	case s.Mode == Evaluating:
		return g.Traps && s.Focus.trap != nil && s.Focus.trap.Fires(s)
	case s.Mode != Raising || g.Raise == nil || s.Raise.Step != s.Steps:
		return false
	case !g.CaughtRaises:
		if _, handler := s.Handler(); handler != nil {
			return false
		}
	}
	return g.Raise(s)
}

// Run takes steps until it meets the goal or cannot go on.
func (m *Machine) Run(g *Goal) Stop {
	if g.Begin != nil {
		bounded := *g
		bounded.Step = min(g.Step, g.Begin(&m.State))
		g = &bounded
	}
	if g.Writes != nil {
		m.Store.goLive().watches = g.Writes
	}
	stop := m.run(g)
	if g.Writes != nil {
		m.Store.live.watches, m.Store.live.touched = nil, false
	}
	m.sweepIfDue()
	return stop
}

// touched reports whether a cell that the goal watches has been written.
func (m *Machine) touched(g *Goal) bool { return g.Writes != nil && m.Store.live.touched }

// stopsForWrite deals with such a write, if there has been one.
func (m *Machine) stopsForWrite(g *Goal) bool {
	if !m.touched(g) {
		return false
	}
	m.Store.live.touched = false
	return g.Wrote == nil || g.Wrote(&m.State)
}

func (m *Machine) run(g *Goal) Stop {
	for m.Steps < g.Step {
		unwatched := g.Watch == nil || m.Stack.Len() > g.Depth
		if m.Mode == Evaluating && unwatched && m.runAhead(g) && (g.Stops(&m.State) || m.stopsForWrite(g)) {
			return Hit
		}
		if g.OverPrelude && !unwatched && m.Mode == Evaluating && m.Focus.InPrelude && m.skipPrelude(g) {
			return Hit
		}
		action := m.Step()
		switch {
		case action == Blocked:
			return m.Obstacle()
		case g.Watch != nil && m.Stack.Len() <= g.Depth && g.Watch(&m.State, action), g.Stops(&m.State), m.stopsForWrite(g):
			return Hit
		case m.Work >= Quantum, g.Roughly && m.Steps >= g.Step-Leeway:
			return Paused
		}
	}
	return Reached
}

// Obstacle says why the last step was Blocked.
func (m *Machine) Obstacle() Stop {
	switch {
	case m.Mode == Done:
		return Ended
	case m.Exceeded != nil:
		return Limited
	case m.abandoned:
		return Abandoned
	}
	return NeedsInput
}
