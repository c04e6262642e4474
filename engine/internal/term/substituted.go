package term

import (
	"backstep/engine/internal/machine"
	"backstep/infer"
	"backstep/syntax"
)

// A Substituter writes code and values for rules that substitute. These know no names
// for functions, so each is written out, down to a given number of levels.
type Substituter struct{ b *builder }

// NewSubstituter returns a substituter for a program with the given types.
func NewSubstituter(p *machine.Program, types *infer.Result) Substituter {
	b := withoutNames(p, types).builder(new(machine.Store), unlimited, 0)
	b.functions = byText
	return Substituter{b}
}

// Code returns a node with the values of an environment in place of the names of its
// scope, which may be one around the node's own.
func (s Substituter) Code(n *machine.Node, env *machine.Env, scope *machine.Scope, levels int) syntax.Expr {
	return s.b.code(n, substitution{env, scope.Len()}, levels)
}

// Value returns the expression that a value is.
func (s Substituter) Value(v machine.Value, levels int) syntax.Expr { return s.b.value(v, nil, levels) }

// Whole reports whether nothing has been left out so far.
func (s Substituter) Whole() bool { return !s.b.abridged }
