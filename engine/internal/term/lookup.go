package term

import (
	"backstep/engine/internal/machine"
)

// A substitution gives values to the oldest bindings of a node's scope. Those
// that are newer are made inside the term, and stay as names.
type substitution struct {
	env    *machine.Env
	length int
}

// at returns the substitution for a node that is evaluated in env.
func at(n *machine.Node, env *machine.Env) substitution { return substitution{env, n.Scope.Len()} }

// position returns where the binding is that a node refers to, counted from 1 at the
// oldest, or 0 if it refers to none.
func position(n *machine.Node) int {
	switch {
	case n.Form == machine.Variable || n.Form == machine.Forward:
		return n.Scope.Len() - n.Index
	case n.Place != nil:
		return n.Place.Root().Len()
	}
	return 0
}

// lookup returns what a node refers to, unless the term itself binds that.
func (sub substitution) lookup(n *machine.Node) (machine.Value, bool) {
	switch {
	case n.Place != nil:
		return sub.find(n.Place)
	case position(n) > sub.length:
		return machine.Value{}, false
	}
	return sub.env.At(sub.length, position(n)), true
}

func (sub substitution) find(p *machine.Place) (machine.Value, bool) {
	if p.Known || p.Root().Len() > sub.length {
		return p.Value, p.Known
	}
	return p.Within(sub.env.At(sub.length, p.Root().Len())), true
}
