package machine

// StepWithOrigins tells exactly which step computed a value, but is slow. A Marker tells
// roughly, at nearly full speed: now and then it stops a run, and marks whatever the state
// holds that has no mark yet. Marks travel with copies on the fast path too, so a value's
// mark is the first stop that it was alive at.

// A Marker marks the values of one machine. It does so in place, so the machine must share
// nothing with another: its program must have been compiled for it alone.
type Marker struct {
	// Sought is the value whose age is wanted. Other integers are left unmarked, and so fast.
	Sought Value

	step   int
	todo   []*Value
	envs   Retained
	chunks map[*chunk]bool // that were on the stack at the last stop
	store  Store           // as it was then
}

// Mark marks the values in a machine's state with its step.
func (k *Marker) Mark(m *Machine) {
	k.step, k.envs = m.Steps, Retained{}
	k.value(&m.Value)
	k.value(&m.Raise.Exception)
	k.env(m.Env)
	k.frames(m.Stack.top)
	chunks := map[*chunk]bool{}
	for c := m.Stack.below; c != nil; c = c.below {
		if chunks[c] = true; !k.chunks[c] {
			k.frames(c.frames[:])
		}
	}
	now := m.Store.Snapshot()
	for change := range now.Changes(&k.store) {
		k.cell(&m.Store, change.Address)
	}
	for a := k.store.next; a < now.next; a++ {
		k.cell(&m.Store, a)
	}
	k.finish()
	k.chunks, k.store, m.lineage = chunks, m.Store.Snapshot(), newToken() // the fast path remembers copies with no marks
}

func (k *Marker) cell(s *Store, a Address) {
	if v := s.Read(a); v.Kind() != ReclaimedKind && k.wants(v) {
		marked := v
		k.value(&marked)
		s.set(a, marked)
	}
}

func (k *Marker) frames(frames []Frame) {
	for i := range frames {
		k.env(frames[i].Env)
		k.value(&frames[i].Held)
		k.finish()
	}
}

func (k *Marker) env(env *Env) {
	for ; env != nil && k.envs.fresh(addressOf(env)); env = env.Next {
		k.todo = append(k.todo, &env.Value)
	}
}

func (k *Marker) finish() {
	for len(k.todo) > 0 {
		v := k.todo[len(k.todo)-1]
		k.todo = k.todo[:len(k.todo)-1]
		k.value(v)
	}
}

func (k *Marker) wants(v Value) bool {
	_, marked := v.ComputedAt()
	return !marked && (v.ref != nil || v == k.Sought)
}

// value marks a value and queues its parts. Those of a marked value have marks already.
func (k *Marker) value(v *Value) {
	if !k.wants(*v) {
		return
	}
	queue := func(items []Value) {
		for i := range items {
			k.todo = append(k.todo, &items[i])
		}
	}
	switch *v = v.computedAt(k.step); {
	case v.Kind() == ConsKind:
		k.todo = append(k.todo, &v.Cell().Tail, &v.Cell().Head)
	case v.Kind().HasFields():
		queue(v.Fields().Items)
	case v.Kind() == ClosureKind:
		k.env(v.Closure().Env)
	case v.Kind() == PartialKind:
		queue(Arguments(*v))
	case v.Kind() == PendingKind:
		queue(v.Pending().Args)
	}
}

// Step is StepWithOrigins for a machine that is going to Run afterwards.
func (k *Marker) Step(m *Machine) Action {
	action := m.StepWithOrigins()
	if v := m.Value; v.ref != nil && v.Kind() == IntKind && v.Big().IsInt64() && Int(v.Int()) != k.Sought {
		m.Value = Int(v.Int())
	}
	return action
}
