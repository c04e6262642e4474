package machine

// A Goal says where Run stops. It looks only at the states that it gets to, not
// at the one that it starts from.
type Goal struct {
	Step int // stop at this step at the latest

	// Watch is shown each state that has at most Depth frames, with the action
	// that led to it. Deeper states can be skipped, which is much faster.
	Watch func(*State, Action) bool
	Depth int

	Traps bool // stop where a trap fires

	// Raise is shown the state in which a raise has just begun: every one if
	// CaughtRaises is set, and otherwise those that no handler will catch.
	Raise        func(*State) bool
	CaughtRaises bool
}

// A Stop is why Run returned.
type Stop uint8

// The reasons to stop.
const (
	Reached    Stop = iota // the goal's step
	Hit                    // a watch, a trap or a raise of the goal
	Paused                 // Work is high, so it is time to look up
	Ended                  // the program is done
	NeedsInput             // the next step reads a line that is not in the Log
	Limited                // see Exceeded
)

// Quantum is how many steps, or how much Work, it is reasonable to do between
// looking at the clock, the memory and the user.
const Quantum = 1 << 20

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
		if _, handler := s.Stack.Handler(); handler != nil {
			return false
		}
	}
	return g.Raise(s)
}

// Run takes steps until it meets the goal or cannot go on.
func (m *Machine) Run(g *Goal) Stop {
	for m.Steps < g.Step {
		unwatched := g.Watch == nil || m.Stack.Len() > g.Depth
		if m.Mode == Evaluating && unwatched && m.runAhead(g) && g.Stops(&m.State) {
			return Hit
		}
		action := m.Step()
		switch {
		case action == Blocked:
			return m.Obstacle()
		case g.Watch != nil && m.Stack.Len() <= g.Depth && g.Watch(&m.State, action), g.Stops(&m.State):
			return Hit
		case m.Work >= Quantum:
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
	}
	return NeedsInput
}
