package bigstep

import "slices"

// A path leads into a record. Its two methods are the definition's `traverse`
// without and with an update value, kept apart because a distortion's functions
// can raise, and so must run only where their results are needed.
type path interface {
	get(ev *evaluator, record Value) Value
	set(ev *evaluator, record, v Value) Value
}

type (
	label     string                      // l
	stacked   struct{ outer, inner path } // path . path
	joined    []path                      // (path, …, path)
	distorted struct {                    // path[v1, v2]
		path
		out, in Value
	}
)

func joinPaths(accessors []Value) Accessor {
	var paths joined
	for _, accessor := range accessors {
		paths = append(paths, as[Accessor](accessor).path)
	}
	return Accessor{paths}
}

// traversed concludes a get or a set, whose later premises are its distortions.
func traversed(v Value) conclusion {
	if raised(v) {
		return propagated(1)
	}
	return evaluated(v)
}

// unlessRaised passes v to the rest of a traversal.
func unlessRaised(v Value, rest func(Value) Value) Value {
	if raised(v) {
		return v
	}
	return rest(v)
}

func (l label) get(_ *evaluator, record Value) Value {
	r := as[Record](record)
	return r.Items[r.index(string(l))]
}

func (l label) set(_ *evaluator, record, v Value) Value {
	r := as[Record](record)
	r.Items = slices.Clone(r.Items)
	r.Items[r.index(string(l))] = v
	return r
}

func (p stacked) get(ev *evaluator, record Value) Value {
	return unlessRaised(p.outer.get(ev, record), func(inner Value) Value { return p.inner.get(ev, inner) })
}

func (p stacked) set(ev *evaluator, record, v Value) Value {
	return unlessRaised(p.outer.get(ev, record), func(inner Value) Value {
		return unlessRaised(p.inner.set(ev, inner, v), func(updated Value) Value { return p.outer.set(ev, record, updated) })
	})
}

func (paths joined) get(ev *evaluator, record Value) Value {
	items := make(Tuple, len(paths))
	for i, p := range paths {
		if items[i] = p.get(ev, record); raised(items[i]) {
			return Raise{}
		}
	}
	return items
}

func (paths joined) set(ev *evaluator, record, v Value) Value {
	for i, p := range paths {
		if record = p.set(ev, record, as[Tuple](v)[i]); raised(record) {
			break
		}
	}
	return record
}

func (p distorted) get(ev *evaluator, record Value) Value {
	return unlessRaised(p.path.get(ev, record), func(stored Value) Value { return ev.apply(p.out, stored).value })
}

func (p distorted) set(ev *evaluator, record, v Value) Value {
	return unlessRaised(ev.apply(p.in, v).value, func(stored Value) Value { return p.path.set(ev, record, stored) })
}
