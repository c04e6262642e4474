package machine

import "slices"

// A Path is an accessor: a way into a record.
type Path struct {
	Kind    PathKind
	Label   string  // LabelPath
	Parts   []*Path // the two of a stack, all of a join, the one that is distorted
	Out, In Value   // DistortedPath: the functions for reading and for writing

	inside int // how many paths it is made of, counted up to maxDirect
}

// A PathKind is a way to make a path.
type PathKind uint8

// The kinds of path.
const (
	LabelPath PathKind = iota
	StackedPath
	JoinedPath
	DistortedPath
)

const maxDirect = 32

func newPath(kind PathKind, parts ...*Path) *Path {
	p := &Path{Kind: kind, Parts: parts}
	for _, part := range parts {
		p.inside = min(maxDirect, p.inside+part.inside+1)
	}
	if kind == DistortedPath {
		p.inside = maxDirect
	}
	return p
}

// direct reports whether the path is short and calls no function, so that get and
// set can follow it in one go.
func (p *Path) direct() bool { return p.inside < maxDirect }

func joinedPath(accessors []Value) Value {
	parts := make([]*Path, len(accessors))
	for i, accessor := range accessors {
		parts[i] = accessor.Path()
	}
	return newPath(JoinedPath, parts...).value()
}

func distorted(accessor, out, in Value) Value {
	path := newPath(DistortedPath, accessor.Path())
	path.Out, path.In = out, in
	return path.value()
}

// get reads through a direct path.
func (p *Path) get(record Value) Value {
	switch p.Kind {
	case LabelPath:
		return record.Fields().Items[record.Fields().index(p.Label)]
	case StackedPath:
		return p.Parts[1].get(p.Parts[0].get(record))
	case JoinedPath, DistortedPath: // a direct path is never distorted
	}
	items := make([]Value, len(p.Parts))
	for i, part := range p.Parts {
		items[i] = part.get(record)
	}
	return (&Fields{tupleLayout, items}).value()
}

// set writes through a direct path.
func (p *Path) set(v, record Value) Value {
	switch p.Kind {
	case LabelPath:
		old := record.Fields()
		updated := newFields(old.Layout, len(old.Items))
		copy(updated.Items, old.Items)
		updated.Items[old.index(p.Label)] = v
		return updated.value()
	case StackedPath:
		return p.Parts[0].set(p.Parts[1].set(v, p.Parts[0].get(record)), record)
	case JoinedPath, DistortedPath:
	}
	for i, part := range p.Parts {
		record = part.set(v.Fields().Items[i], record)
	}
	return record
}

// A Task is one move of the specification's traverse function. A distortion's
// functions run on the machine, so a traversal must be able to stop and go on:
// it is a list of tasks, each of which turns the value in hand, □, into the next.
type Task struct {
	Kind      TaskKind
	Path      *Path
	Value     Value
	Collected []Value
	Next      *Task
}

// A TaskKind says what a task makes of the value in hand.
type TaskKind uint8

// The kinds of task.
const (
	ReadTask    TaskKind = iota // get Path □
	PutTask                     // set Path Value □
	PutIntoTask                 // set Path □ Value
	CallTask                    // Value □
	GatherTask                  // (Collected…, □, and the rest of the joined Path read from Value)
)

// traverse does tasks until one calls a function or none is left.
func (m *Machine) traverse(n *Node, env *Env, todo *Task, v Value) Action {
	for ; todo != nil; m.Work += 8 {
		if todo.Kind == CallTask {
			m.Stack.push(Frame{Kind: AccessorFrame, Node: n, Env: env, Held: todo.Next.value(), Site: m.Site})
			return m.apply(n, env, todo.Value, v)
		}
		todo, v = todo.do(v)
	}
	return m.give(Computed, n, env, v)
}

// do does a task that calls no function, perhaps by splitting it into smaller
// ones. It returns the tasks that are left and the value in hand.
func (t *Task) do(v Value) (*Task, Value) {
	p := t.Path
	switch t.Kind {
	case PutIntoTask:
		return &Task{Kind: PutTask, Path: p, Value: v, Next: t.Next}, t.Value
	case GatherTask:
		return gather(p, t.Value, append(slices.Clip(t.Collected), v), t.Next)
	case ReadTask:
		switch {
		case p.direct():
			return t.Next, p.get(v)
		case p.Kind == StackedPath:
			return chain(t.Next, Task{Kind: ReadTask, Path: p.Parts[0]}, Task{Kind: ReadTask, Path: p.Parts[1]}), v
		case p.Kind == DistortedPath:
			return chain(t.Next, Task{Kind: ReadTask, Path: p.Parts[0]}, Task{Kind: CallTask, Value: p.Out}), v
		}
		return gather(p, v, nil, t.Next)
	case PutTask, CallTask:
	}
	switch {
	case p.direct():
		return t.Next, p.set(t.Value, v)
	case p.Kind == StackedPath:
		return chain(t.Next,
			Task{Kind: ReadTask, Path: p.Parts[0]},
			Task{Kind: PutTask, Path: p.Parts[1], Value: t.Value},
			Task{Kind: PutIntoTask, Path: p.Parts[0], Value: v}), v
	case p.Kind == DistortedPath:
		return chain(t.Next, Task{Kind: CallTask, Value: p.In}, Task{Kind: PutIntoTask, Path: p.Parts[0], Value: v}), t.Value
	}
	puts := make([]Task, len(p.Parts))
	for i, part := range p.Parts {
		puts[i] = Task{Kind: PutTask, Path: part, Value: t.Value.Fields().Items[i]}
	}
	return chain(t.Next, puts...), v
}

// gather reads the next part of a joined path, or makes the tuple of them all.
func gather(joined *Path, record Value, collected []Value, next *Task) (*Task, Value) {
	if len(collected) == len(joined.Parts) {
		return next, (&Fields{tupleLayout, collected}).value()
	}
	return chain(next,
		Task{Kind: ReadTask, Path: joined.Parts[len(collected)]},
		Task{Kind: GatherTask, Path: joined, Value: record, Collected: collected}), record
}

// chain puts tasks, in order, before rest.
func chain(rest *Task, tasks ...Task) *Task {
	for i := len(tasks) - 1; i >= 0; i-- {
		tasks[i].Next, rest = rest, &tasks[i]
	}
	return rest
}
