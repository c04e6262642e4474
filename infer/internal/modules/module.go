// Package modules is the types of modules, and the scope in which names are looked up.
// Start at module.go. scope.go finds names, copy.go makes one module type from another,
// match.go holds a module to a signature, and print.go writes them out.
//
// The type of a module is a list of items. It owns the declarations of its types, which
// are told apart by address, so a type is made abstract, or made anew by a functor, by
// copying. A signature is a module type that is copied for each use.
package modules

import (
	"slices"

	"backstep/infer/internal/check"
	"backstep/infer/internal/types"
	"backstep/syntax"
)

// A Kind is a sort of thing that has a name. Each has names of its own.
type Kind uint8

// The kinds. No item is a Label, and only an exception is a Constructor: the
// others belong to the item of their type.
const (
	Value Kind = iota
	Type
	Constructor
	Label
	Submodule
	Signature
)

func (k Kind) String() string {
	return [...]string{"value", "type", "constructor", "field", "module", "module type"}[k]
}

// An Item is one thing that a module defines.
type Item struct {
	Kind Kind
	Name string
	Span syntax.Span

	Value     *check.Binding
	Decl      *types.Decl
	Keyword   string // what starts its Decl: "type", "type nonrec" or "and"
	Exception *types.Constructor
	Module    *Module // of a Submodule or a Signature
}

type key struct {
	kind Kind
	name string
}

// EmptyList is the constructor by which a type that RepeatsList is found.
const EmptyList = "[]"

// keys yields the names that an item brings into scope.
func (it *Item) keys(yield func(key) bool) {
	if !yield(key{it.Kind, it.Name}) || it.Kind != Type {
		return
	}
	if it.Decl.RepeatsList && !yield(key{Constructor, EmptyList}) {
		return
	}
	for _, c := range it.Decl.Constructors {
		if !yield(key{Constructor, c.Name}) {
			return
		}
	}
	for _, f := range it.Decl.Fields {
		if !yield(key{Label, f.Name}) {
			return
		}
	}
}

// Key returns the key under which a running module holds the item, or "" if it does not.
func (it *Item) Key() string {
	//exhaustive:ignore
	switch it.Kind {
	case Value, Submodule:
		return it.Name
	case Constructor:
		return syntax.ExceptionKey(it.Name)
	}
	return ""
}

// A Module is the type of a structure or of a functor.
type Module struct {
	Home    *types.Home
	Level   types.Level // as that of a declared type
	Items   []*Item
	Functor *Functor

	Named *types.Home // the path of the signature that it is a copy of, if it is
	Alias *types.Home // the module that it is another name for, if it is

	origin *Module // the module whose types it repeats, if it does
	index  map[key][]*Item
}

// A Functor is the type of a function from modules to modules.
type Functor struct {
	Param  *Module // nil for `()`
	Result *Module
}

// New returns the module with some items, but for those that a later one replaces.
func New(home *types.Home, level types.Level, items []*Item) *Module {
	m := &Module{Home: home, Level: level}
	replaced := make(map[key]bool, len(items))
	for _, it := range slices.Backward(items) {
		if k := (key{it.Kind, it.Name}); !replaced[k] || it.Kind == Type {
			m.Items, replaced[k] = append(m.Items, it), true
		}
	}
	slices.Reverse(m.Items)
	m.reindex()
	return m
}

func (m *Module) reindex() {
	m.index = make(map[key][]*Item, len(m.Items))
	for _, it := range m.Items {
		for k := range it.keys {
			m.index[k] = append(m.index[k], it)
		}
	}
}

// All returns the items that give a name, oldest first.
func (m *Module) All(kind Kind, name string) []*Item { return m.index[key{kind, name}] }

// Find returns the last item that gives a name, or nil.
func (m *Module) Find(kind Kind, name string) *Item {
	if all := m.All(kind, name); len(all) > 0 {
		return all[len(all)-1]
	}
	return nil
}

// Names returns the names of one kind, in order.
func (m *Module) Names(kind Kind) []string { return namesIn(m.index, kind) }

func namesIn[T any](table map[key][]T, kind Kind) []string {
	var names []string
	for k, all := range table {
		if k.kind == kind && len(all) > 0 && k.name != EmptyList {
			names = append(names, k.name)
		}
	}
	slices.Sort(names)
	return names
}

// Hide makes some types abstract, in m and the modules within it.
func (m *Module) Hide(hidden map[*types.Decl]bool) {
	if m.Functor != nil {
		m.Functor.Result.Hide(hidden)
	}
	for _, it := range m.Items {
		if d := it.Decl; hidden[d] {
			d.Hides = new(*d)
			d.Equal, d.Constructors, d.Fields = nil, nil, nil
		} else if it.Module != nil {
			it.Module.Hide(hidden)
		}
	}
	m.reindex()
}

// CanBeAliased reports whether a path of plain names leads to m, with no functor and no parameter on the way.
func (m *Module) CanBeAliased() bool {
	h := m.Home
	for h != nil && h.Functor == nil && !h.Parameter {
		h = h.Outer
	}
	return h == nil
}

func (m *Module) original() *Module {
	if m.origin != nil {
		return m.origin
	}
	return m
}
