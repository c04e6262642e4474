package term

import (
	"slices"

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
func (r *Reader) lookup(variable *machine.Node, sub substitution) (machine.Value, bool) {
	if position(variable) > sub.length {
		return machine.Value{}, false
	}
	return r.envIndex.find(sub, position(variable)).Value, true
}

// An envIndex lists the last long environment that was searched, the oldest
// binding first. A program with thousands of declarations has environments as
// long, but they all share their older part, so a search soon meets the index.
type envIndex []*machine.Env

// find returns the binding at a position.
func (x *envIndex) find(sub substitution, position int) *machine.Env {
	const worthIndexing = 64
	env, length := sub.env, sub.length
	for ; length > position && !x.has(env, length); env, length = env.Next, length-1 {
		if sub.length-length == worthIndexing {
			x.index(sub)
			return (*x)[position-1]
		}
	}
	if length == position {
		return env
	}
	return (*x)[position-1]
}

func (x envIndex) has(env *machine.Env, length int) bool {
	return length <= len(x) && x[length-1] == env
}

// index makes this the index of an environment, keeping the part that they share.
func (x *envIndex) index(sub substitution) {
	var newer []*machine.Env
	env, length := sub.env, sub.length
	for ; length > 0 && !x.has(env, length); env, length = env.Next, length-1 {
		newer = append(newer, env)
	}
	slices.Reverse(newer)
	*x = append((*x)[:length], newer...)
}
