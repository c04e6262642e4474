package machine

// The fast path, for goals that care about calls: those that are told of each one, and
// those that only want to get through the prelude.

// A CallWatcher is told of the calls of a run, in their order.
type CallWatcher interface {
	// Enter is for a step that has turned to the body of a function. The environment is
	// valid only meanwhile. A tail call may say so, and then has no Leave of its own.
	Enter(body *Node, env *Env, step int, tail bool)
	// Leave is for the step in which the newest call has its value or its raise.
	Leave(step int)
}

// A CallWatch is a watcher's place in a run. It knows only the calls that it has seen begin.
type CallWatch struct {
	CallWatcher
	depths  []int // of the stack, at the start of each call that has yet to Leave
	entered int   // the step of the last Enter
}

// WatchCalls takes steps like Run, up to a step, and tells a watch of the calls among them.
func (m *Machine) WatchCalls(w *CallWatch, step int) Stop {
	defer m.sweepIfDue()
	g := &Goal{Step: step, calls: w}
	for w.entered = m.Steps; m.Steps < step; {
		if m.Mode == Evaluating {
			old := len(w.depths)
			m.runAhead(g)
			for i := old; i < len(w.depths); i++ {
				w.depths[i] += m.Stack.Len()
			}
			w.leaveEnded(&m.State)
		}
		action := m.Step()
		if action == Blocked {
			return m.Obstacle()
		}
		if depth := m.Stack.Len(); action == Called {
			w.enter(m.Focus, m.Env, m.Steps, len(w.depths) > 0 && w.depths[len(w.depths)-1] == depth, depth)
		}
		w.leaveEnded(&m.State)
		if m.Work >= Quantum {
			return Paused
		}
	}
	return Reached
}

func (w *CallWatch) enter(body *Node, env *Env, step int, tail bool, depth int) {
	if w.entered = step; !tail {
		w.depths = append(w.depths, depth)
	}
	w.Enter(body, env, step, tail)
}

func (w *CallWatch) leave(step int) {
	w.depths = w.depths[:len(w.depths)-1]
	w.Leave(step)
}

func (w *CallWatch) leaveEnded(s *State) {
	for s.Mode != Evaluating && len(w.depths) > 0 && w.depths[len(w.depths)-1] >= s.Stack.Len() {
		w.leave(s.Steps)
	}
}

// watchesCalls reports whether the fast path has to make its calls by watchedCall.
func (g *Goal) watchesCalls() bool { return g.calls != nil || g.skipping }

// watchedCall is call, for a goal that watchesCalls. The depth of a call that is under way
// when the fast path stops is noted from the top of the stack, whose height is not yet known.
func (s *fastPath) watchedCall(site, body *Node, env *Env, base int) (v Value) {
	outerSite, outerBase, reserved := s.site, s.base, s.reserved
	s.site, s.base = site, base
	w, level := s.goal.calls, -1
	for {
		if w != nil && s.steps() != w.entered && body.IsBody() {
			w.enter(body, env, s.steps(), level >= 0, 0)
			level = len(w.depths) - 1
		}
		if s.reserved = reserved + body.cost; s.reserved > s.fuel || s.reserved > s.room || s.goal.skipping && !body.InPrelude {
			v = s.stopBefore(body, env)
			break
		}
		if v = body.run(s, body, env); s.next == nil {
			break
		}
		body, env, s.next = s.next, s.nextEnv, nil
	}
	if level >= 0 && s.status == stopping {
		w.depths[level] = -len(s.frames)
	} else if level >= 0 {
		w.leave(s.steps())
	}
	s.site, s.base, s.reserved, s.free = outerSite, outerBase, reserved, base
	return v
}

// IsBody reports whether a node is the whole body of a function.
func (n *Node) IsBody() bool { return n.Parent == n.Within && n.Within != nil }

// skipPrelude takes the fast path until the prelude calls the user's code or has an
// outcome, and reports whether the goal stops there.
func (m *Machine) skipPrelude(g *Goal) bool {
	start := m.Steps
	g.skipping = true
	m.runAhead(g)
	switch g.skipping = false; {
	case m.Steps == start:
		return false
	case m.Mode == Evaluating:
		return !m.Focus.InPrelude && g.Watch(&m.State, Called)
	}
	return g.Watch(&m.State, Computed)
}
