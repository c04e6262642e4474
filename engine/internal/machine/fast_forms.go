package machine

import "backstep/syntax"

// How the fast path runs each form. Each function counts the steps that the form
// takes in step.go: one to begin, and one each time a frame of its own is popped.

// prepare sets the hints of a node whose parts are ready, or whose trap has changed.
func (n *Node) prepare() {
	if len(n.Parts) > 0 {
		n.first = n.Parts[0]
	}
	if len(n.Parts) > 1 {
		n.second = n.Parts[1]
		n.prepareOperation()
	}
	if n.Form == While || n.Form == For {
		n.rest = &Node{Parent: n, hints: hints{run: (*fastPath).restOfLoop, cost: n.cost}}
	}
	switch n.run, n.quick = runnerOf(n), n.Form; {
	case n.trap != nil:
		n.run, n.quick = (*fastPath).trapped, notALeaf
	case n.Form == Defined:
		n.quick = Constant
	case n.Form == Variable && n.binding.once:
		n.quick = notALeaf // until it has been remembered
	case n.Form == Binary && n.compares != 0 && n.first.isLeaf() && n.second.isLeaf():
		n.quick = leafComparison
	}
}

// Values of quick that are no form, and so are untyped: a switch on forms need not name them.
const (
	notALeaf = 128 + iota
	leafComparison
)

// isLeaf reports whether the node is a leaf, and stays one until a trap is set.
func (n *Node) isLeaf() bool { return n.quick == Variable || n.quick == Constant && n.binding == nil }

func runnerOf(n *Node) func(*fastPath, *Node, *Env) Value {
	switch n.Form {
	case Constant, Defined:
		return (*fastPath).constant
	case Member:
		if n.binding.once {
			return (*fastPath).remembered
		}
		return (*fastPath).member
	case Variable:
		if n.binding.once {
			return (*fastPath).remembered
		}
		return (*fastPath).variable
	case Unary:
		return (*fastPath).unary
	case Binary:
		if n.first.isLeaf() && n.second.isLeaf() {
			return (*fastPath).twoLeaves
		}
		if n.order != nil {
			return (*fastPath).binaryBackwards
		}
		return (*fastPath).binary
	case Logic:
		return (*fastPath).logic
	case Build:
		if _, isField := n.Expr.(*syntax.Field); isField {
			return (*fastPath).field
		}
		if n.buildsDirectly() {
			return (*fastPath).fields
		}
		return (*fastPath).build
	case If:
		return (*fastPath).conditional
	case Sequence:
		return (*fastPath).sequence
	case Let:
		return (*fastPath).let
	case Lambda:
		return (*fastPath).lambda
	case Apply:
		return (*fastPath).application
	case Match:
		if n.Handles {
			return (*fastPath).handlingMatch
		}
		if n.onlyTakesTupleApart() {
			return (*fastPath).matchSeveral
		}
		return (*fastPath).match
	case Comprehension:
		return (*fastPath).comprehension
	case Try:
		return (*fastPath).try
	case Raise:
		return (*fastPath).explicitRaise
	case Call:
		return (*fastPath).callAtOnce
	case Forward:
		return (*fastPath).forward
	case Group:
		return (*fastPath).group
	case While:
		return (*fastPath).while
	case For:
		return (*fastPath).count
	case Export:
		return (*fastPath).export
	case Fresh:
		return (*fastPath).fresh
	case Input:
	}
	return (*fastPath).stopBefore
}

func (s *fastPath) constant(n *Node, _ *Env) Value {
	s.fuel--
	return n.Constant
}

func (s *fastPath) variable(n *Node, env *Env) Value {
	s.fuel--
	return env.Drop(n.Index).Value
}

// remembered looks up a name that has one value for the whole run, and sees to it that
// the node does not have to search for it again.
//
// A replay makes that value anew, equal but not the same one, and `==` can tell. So what
// is remembered belongs to one lineage: one machine, since it was last restored. A machine
// that only works something out on the side has none, and adds nothing.
func (s *fastPath) remembered(n *Node, env *Env) Value {
	s.fuel--
	var v Value
	if n.Form == Member {
		v = n.Place.find(env)
	} else {
		v = env.Lookup(n)
	}
	if p := s.m.Program; n.trap == nil && s.m.lineage != 0 {
		n.Constant, n.run, n.quick = v, (*fastPath).constant, Constant
		p.remembered = append(p.remembered, n)
	}
	return v
}

// forget drops what is remembered, some of which the run may have no more use for.
func (p *Program) forget() {
	for _, n := range p.remembered {
		n.Constant = Value{}
		n.prepare()
	}
	p.remembered = p.remembered[:0]
}

func (s *fastPath) lambda(n *Node, env *Env) Value {
	s.fuel--
	return closure(n, keep(env), s.m.contains(n, env))
}

// conditional takes a chain of `else if`s as one loop.
func (s *fastPath) conditional(n *Node, env *Env) Value {
	for {
		test, holds, decided := n.first, false, false
		if test.quick == leafComparison {
			x, y, unboxed := words(test.first.leafValue(env), test.second.leafValue(env))
			holds, decided = test.holdsOf(x, y), unboxed
		}
		if s.fuel--; decided {
			s.fuel -= twoLeavesSteps
		} else if holds = test.run(s, test, env).IsTrue(); s.status != running {
			return s.leave(ConditionFrame, 0, n, env, Value{})
		}
		if s.fuel--; holds {
			n = n.second
		} else {
			n = n.Parts[2]
		}
		if v, ok := s.leaf(n, env); ok {
			return v
		}
		if n.quick != If {
			return n.run(s, n, env)
		}
	}
}

func (s *fastPath) logic(n *Node, env *Env) Value {
	s.fuel--
	v := n.first.run(s, n.first, env)
	if s.status != running {
		return s.leave(LogicFrame, 0, n, env, Value{})
	}
	if s.fuel--; decides(n.Op, v) {
		return v
	}
	return n.second.run(s, n.second, env)
}

func (s *fastPath) sequence(n *Node, env *Env) Value {
	s.fuel--
	if n.first.run(s, n.first, env); s.status != running {
		return s.leave(SequenceFrame, 0, n, env, Value{})
	}
	s.fuel--
	return n.second.run(s, n.second, env)
}

func (s *fastPath) let(n *Node, env *Env) Value {
	s.fuel--
	v := n.first.run(s, n.first, env)
	if s.status != running {
		return s.leave(LetFrame, 0, n, env, Value{})
	}
	switch s.fuel--; {
	case n.Pattern.IsName():
		return n.second.run(s, n.second, s.bind(v, env))
	case s.m.match(n.Pattern, v, env):
		return n.second.run(s, n.second, s.bindFound(env))
	}
	return s.raise(n, env, Raised{Cause: FailedPattern, Pattern: n.Pattern})
}

func (s *fastPath) explicitRaise(n *Node, env *Env) Value {
	s.fuel--
	return s.raise(n, env, Raised{Cause: ExplicitRaise})
}

func (s *fastPath) comprehension(n *Node, env *Env) Value {
	s.fuel--
	items := n.first.run(s, n.first, env)
	if s.status != running {
		return s.leave(SourceFrame, 0, n, env, Value{})
	}
	results, free := Nil(), s.free
	for s.fuel--; items.Cell() != nil; s.fuel-- {
		if s.spent() || !s.m.match(n.Pattern, items.Cell().Head, env) {
			if latest := results.Cell(); latest != nil {
				return s.decline(ItemFrame, 0, n, env, Cons(latest.Tail, items), latest.Head)
			}
			return s.decline(SourceFrame, 0, n, env, Value{}, items)
		}
		items, s.free = items.Cell().Tail, free
		v := n.second.run(s, n.second, s.bindFound(env))
		if s.status != running {
			return s.leave(ItemFrame, 0, n, env, Cons(results, items))
		}
		results = Cons(v, results)
	}
	return reversed(results)
}
