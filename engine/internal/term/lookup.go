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

// position returns where the binding of a Variable is, counted from 1 at the oldest.
func position(variable *machine.Node) int { return variable.Scope.Len() - variable.Index }

// lookup returns the value of a Variable, unless the term itself binds it.
func (sub substitution) lookup(variable *machine.Node) (machine.Value, bool) {
	if position(variable) > sub.length {
		return machine.Value{}, false
	}
	return sub.env.At(sub.length, position(variable)), true
}
