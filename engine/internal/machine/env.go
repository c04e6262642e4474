package machine

import (
	"iter"
	"slices"

	"backstep/syntax"
)

// An Env is an environment: a list of values, the newest first. It holds no
// names. The compiler has turned each use of a name into a position, and the
// Scope of a node names the positions again for people.
type Env struct {
	Value Value
	Next  *Env

	copy *Env // in the fast path's scratch space, its copy; elsewhere nil or a shortcut
}

func (e *Env) bind(v Value) *Env { return &Env{Value: v, Next: e} }

// Drop returns the environment without its n newest bindings.
func (e *Env) Drop(n int) *Env {
	for ; n > 0; n-- {
		e = e.Next
	}
	return e
}

// A Scope names the bindings that an environment has at some node, the newest
// first. The prelude is not part of it.
type Scope struct {
	// Pattern is a NamePattern, or a parameter that is not a plain name and so
	// holds its argument until the last one arrives.
	Pattern *syntax.Pattern
	Next    *Scope
	size    int

	// Outside functions, loops and comprehensions nothing runs twice, so such a binding
	// has one value for the whole run, which the fast path remembers.
	once bool
	// forward is set where the value is a stand-in. See ForwardLayout.
	forward bool
}

// Len returns the number of bindings.
func (s *Scope) Len() int {
	if s == nil {
		return 0
	}
	return s.size
}

// Named reports whether the newest binding has a name.
func (s *Scope) Named() bool { return s.Pattern.Kind == syntax.NamePattern }

// Bindings yields each named binding of the scope with its value in env.
func (s *Scope) Bindings(env *Env) iter.Seq2[*syntax.Pattern, Value] {
	return func(yield func(*syntax.Pattern, Value) bool) {
		for s, env := s, env; s != nil; s, env = s.Next, env.Next {
			if s.Named() && !yield(s.Pattern, env.Value) {
				return
			}
		}
	}
}

// Oldest returns the scope as it was when it had n bindings.
func (s *Scope) Oldest(n int) *Scope {
	for s.Len() > n {
		s = s.Next
	}
	return s
}

// Used returns the newest binding of each name that an expression mentions, oldest first.
func (s *Scope) Used(e syntax.Expr) []*Scope {
	var names []string
	syntax.Walk(e, func(e syntax.Expr) bool {
		if v, ok := e.(*syntax.Var); ok && !slices.Contains(names, v.Name) {
			names = append(names, v.Name)
		}
		return true
	})
	var used []*Scope
	for ; s != nil && len(names) > 0; s = s.Next {
		if i := slices.Index(names, s.Pattern.Name); i >= 0 {
			used, names = append(used, s), slices.Delete(names, i, i+1)
		}
	}
	slices.Reverse(used)
	return used
}
