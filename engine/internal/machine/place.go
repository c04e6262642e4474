package machine

// A Place is where a member of a module, a module or an exception is found.
type Place struct {
	// Known is set if it is the library's, and Value is then the thing itself.
	Known bool
	Value Value

	Index   int // otherwise it starts at this position of the environment
	members []member
	binding *Scope
}

// A member is one step down into a module. A functor meets modules that have the
// member at different positions, so it is found by key, and only hinted at by position.
type member struct {
	key    string
	layout *Layout
	index  int
}

func (p *Place) find(env *Env) Value {
	if p.Known {
		return p.Value
	}
	const near = 64
	if p.Index < near {
		return p.descend(env.Drop(p.Index).Value)
	}
	return p.descend(env.At(p.binding.Len()+p.Index, p.binding.Len()))
}

func (p *Place) descend(v Value) Value {
	for i := range p.members {
		step, module := &p.members[i], v.Fields()
		if step.layout != module.Layout {
			step.layout, step.index = module.Layout, module.index(step.key)
		}
		v = module.Items[step.index]
	}
	return v
}

// module makes the value of the End of a structure.
func (n *Node) module(env *Env) Value {
	f := newFields(n.layout, len(n.exports))
	closed := true
	for i := range n.exports {
		f.Items[i] = n.exports[i].find(env)
		closed = closed && f.Items[i].selfContained()
	}
	return f.value().containedIf(closed)
}

// fresh makes an empty array, or the constructor of an exception. That is the exception
// itself if it takes no argument, and otherwise one that lacks them.
func (m *Machine) fresh(n *Node) Value {
	if n.layout == arrayLayout {
		return m.Store.allocate(arrayLayout)
	}
	own := *n.layout
	return fieldsOf(&own)
}

// Root returns the binding at which a place that is not Known starts.
func (p *Place) Root() *Scope { return p.binding }

// Keys returns those of the members through which the place is reached from its root.
func (p *Place) Keys() []string {
	keys := make([]string, len(p.members))
	for i := range p.members {
		keys[i] = p.members[i].key
	}
	return keys
}

// Within returns what is at the place, given the value of its root.
func (p *Place) Within(root Value) Value { return p.descend(root) }

// Exports returns where the members of an Export are, in the order of its Layout.
func (n *Node) Exports() []Place { return n.exports }

// Layout returns that of the record, the variant or the module that a node builds.
func (n *Node) Layout() *Layout { return n.layout }

// Allocates reports whether a node builds data that is in the store.
func (n *Node) Allocates() bool { return n.mutable || n.layout == arrayLayout }
