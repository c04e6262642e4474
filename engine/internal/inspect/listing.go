package inspect

import (
	"fmt"

	"backstep/engine/internal/machine"
	"backstep/infer"
)

// An entry is a name or a part of a value.
type entry struct {
	name     string
	value    machine.Value
	typ      *infer.Type
	shadowed bool
	prelude  bool // it stands for the whole prelude, and has no value
}

// A listing is the entries at one level of the outline.
type listing struct {
	count int
	at    func(i int) entry
	// An environment grows at the front, so its entries are identified by their
	// distance from the back.
	fromBack bool
}

// key maps an index to a number that still means the same entry after a step, and back.
func (l listing) key(i int) int {
	if l.fromBack {
		return l.count - 1 - i
	}
	return i
}

// bindings lists an environment, newest first.
func (in *Inspector) bindings(scope *machine.Scope, env *machine.Env) listing {
	return listing{fromBack: true, count: scope.Len(), at: func(i int) entry {
		s := scope
		for range i {
			s = s.Next
		}
		e := entry{name: s.Pattern.Name, value: env.Drop(i).Value}
		if !s.Named() {
			e.name = "(" + s.Pattern.Span.Brief(16) + ")"
			return e
		}
		for newer := scope; newer != s && !e.shadowed; newer = newer.Next {
			e.shadowed = newer.Pattern.Name == e.name
		}
		e.typ = in.Types.TypeOfName(s.Pattern)
		return e
	}}
}

// roots lists an environment, and then the prelude if there is one.
func (in *Inspector) roots(scope *machine.Scope, env *machine.Env) listing {
	own := in.bindings(scope, env)
	if len(in.Program.Prelude) == 0 {
		return own
	}
	return listing{fromBack: true, count: own.count + 1, at: func(i int) entry {
		if i == own.count {
			return entry{name: fmt.Sprintf("prelude (%d)", len(in.Program.Prelude)), prelude: true}
		}
		return own.at(i)
	}}
}

func (e entry) foldable() bool {
	switch e.value.Kind() {
	case machine.ConsKind, machine.TupleKind, machine.RecordKind:
		return true
	case machine.ClosureKind:
		return e.value.Closure().Env != nil
	case machine.IntKind, machine.BoolKind, machine.CharKind, machine.UnitKind, machine.NilKind, machine.PartialKind, machine.AccessorKind:
	}
	return e.prelude
}

// parts lists what an entry unfolds into.
func (in *Inspector) parts(e entry, list *indexedList) listing {
	switch v := e.value; {
	case !e.foldable():
		return listing{}
	case e.prelude:
		return listing{count: len(in.Program.Prelude), at: func(i int) entry {
			definition := in.Program.Prelude[i]
			return entry{name: definition.Name.Name, value: definition.Value, typ: in.Types.TypeOfName(definition.Name)}
		}}
	case v.Kind() == machine.ConsKind:
		list.index(v)
		return listing{count: list.length, at: func(i int) entry {
			return entry{name: fmt.Sprintf("[%d]", i), value: list.at(i), typ: machine.TypePart(e.typ, 0)}
		}}
	case v.Kind() == machine.ClosureKind:
		return in.bindings(v.Closure().Scope(), v.Closure().Env)
	}
	f := e.value.Fields()
	return listing{count: len(f.Items), at: func(i int) entry {
		part := entry{name: fmt.Sprintf("(%d)", i+1), value: f.Items[i], typ: machine.TypePart(e.typ, i)}
		if f.Labels != nil {
			part.name = f.Labels[i]
		}
		return part
	}}
}

// An indexedList finds any item of a list quickly, by way of every so many cells.
type indexedList struct {
	list   machine.Value
	length int
	posts  []*machine.Cell
}

const postGap = 256

func (x *indexedList) index(list machine.Value) {
	if x.list == list {
		return
	}
	*x = indexedList{list: list}
	for cell := list.Cell(); cell != nil; cell, x.length = cell.Tail.Cell(), x.length+1 {
		if x.length%postGap == 0 {
			x.posts = append(x.posts, cell)
		}
	}
}

func (x *indexedList) at(i int) machine.Value {
	cell := x.posts[i/postGap]
	for range i % postGap {
		cell = cell.Tail.Cell()
	}
	return cell.Head
}
