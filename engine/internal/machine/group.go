package machine

// `let … and …` and `let rec … and …`.
//
// Recursive functions are closed over an environment that has them all. A recursive
// value that is no function, such as `ones = 1 :: ones`, is evaluated with a stand-in
// for each name. Afterwards the data is copied with cycles in their place: a checkpoint
// may share the original, and so that must not change.

// beginGroup takes the first step of a Group.
func (m *Machine) beginGroup(n *Node, env *Env) Action {
	if n.closesAtOnce() {
		return m.turnTo(Bound, n.Last(), m.closures(n, env))
	}
	if n.Recursive {
		for range n.Params {
			forward := m.Store.allocate(forwardLayout, Unit())
			m.Store.set(forward.Block().Base, forward)
			env = env.bind(forward)
		}
	}
	return m.await(Descended, Frame{Kind: GroupFrame, Node: n, Env: env, Held: Nil()}, n.Parts[0], env)
}

// closesAtOnce reports whether a Group is recursive functions alone, and so takes one step.
func (n *Node) closesAtOnce() bool { return n.Recursive && !n.forwards }

func (m *Machine) closures(n *Node, outer *Env) *Env {
	env, contained := outer, m.contains(n, outer)
	for range n.Params {
		env = env.bind(Value{})
	}
	for i, own := len(n.Params)-1, env; i >= 0; i, own = i-1, own.Next {
		own.Value = (&Closure{Function: n.Parts[i], Env: env}).value().containedIf(contained)
	}
	return env
}

// nextBinding goes on to the next value of a Group, or after the last, binds them all.
func (m *Machine) nextBinding(f *Frame, v Value) Action {
	n, env := f.Node, f.Env
	// Each value must match before the next is begun, though none is bound until the last.
	if failed := m.matching().matchAll(n.Params[f.Index:f.Index+1], []Value{v}, env); failed != nil {
		return m.raise(n, env, Raised{Cause: FailedPattern, Pattern: failed})
	}
	if next := f.Index + 1; int(next) < len(n.Params) {
		return m.await(Advanced, Frame{Kind: GroupFrame, Index: next, Node: n, Env: env, Held: Cons(v, f.Held)}, n.Parts[next], env)
	}
	values := append(inOrder(f.Held, len(n.Params)), v)
	if n.Recursive {
		return m.turnTo(Bound, n.Last(), m.tie(env, values))
	}
	m.matching().matchAll(n.Params, values, env)
	return m.turnTo(Bound, n.Last(), m.matcher.extend(env))
}

// tie replaces the stand-ins at the top of env with the values that they stood for.
func (m *Machine) tie(env *Env, values []Value) *Env {
	k := knot{store: &m.Store, meant: map[*Block]Value{}, holds: map[uintptr]bool{}, copies: map[uintptr]Value{}}
	forwards := make([]*Block, len(values))
	for i := len(values) - 1; i >= 0; i, env = i-1, env.Next {
		forwards[i] = env.Value.Block()
		k.meant[forwards[i]] = values[i]
	}
	k.first = forwards[0].Base
	for i, v := range values {
		v = k.tied(v)
		m.Store.set(forwards[i].Base, v) // for the closures, which still hold the stand-in
		env = env.bind(v)
	}
	return env
}

type knot struct {
	store  *Store
	first  Address // no older cell can hold a stand-in
	meant  map[*Block]Value
	holds  map[uintptr]bool
	copies map[uintptr]Value
}

// holdsStandIn reports whether data has a stand-in, or a new cell, anywhere inside.
func (k *knot) holdsStandIn(v Value) bool {
	if v.Kind() == MutableKind {
		return v.Block().Base >= k.first
	}
	parts := v.immutableParts()
	holds, seen := k.holds[v.address()]
	if seen || len(parts) == 0 {
		return holds
	}
	k.holds[v.address()] = false // a cycle is older than this declaration
	for _, part := range parts {
		holds = k.holdsStandIn(part) || holds
	}
	k.holds[v.address()] = holds
	return holds
}

func (v Value) immutableParts() []Value {
	switch kind := v.Kind(); {
	case kind == ConsKind:
		return []Value{v.Cell().Head, v.Cell().Tail}
	case kind.HasFields():
		return v.Fields().Items
	}
	return nil
}

func (k *knot) tied(v Value) Value {
	if copied, done := k.copies[v.address()]; done {
		return copied
	}
	switch {
	case !k.holdsStandIn(v):
		return v
	case v.Kind() == ConsKind:
		cell := new(Cell)
		k.copies[v.address()] = cell.value()
		cell.Head, cell.Tail = k.tied(v.Cell().Head), k.tied(v.Cell().Tail)
	case v.Kind() == MutableKind:
		b := v.Block()
		if meant, stands := k.meant[b]; stands {
			return k.tied(meant)
		}
		k.copies[v.address()] = v
		for i := range b.Len {
			k.store.set(b.At(i), k.tied(k.store.Read(b.At(i))))
		}
	default:
		f := newFields(v.Fields().Layout, len(v.Fields().Items))
		k.copies[v.address()] = f.value()
		for i, item := range v.Fields().Items {
			f.Items[i] = k.tied(item)
		}
	}
	return k.copies[v.address()]
}
