package machine

// The fast path's matches and handlers.

import (
	"slices"

	"backstep/syntax"
)

// handle evaluates a part of n under a frame that catches. If a raise comes to that
// frame, it counts the step, and reports whether the raise ends there.
func (s *fastPath) handle(kind FrameKind, n, part *Node, env *Env) (v Value, caught bool) {
	s.handlers = append(s.handlers, Frame{Kind: kind, Node: n, Env: env})
	v = part.run(s, part, env)
	last := len(s.handlers) - 1
	if s.status == raising && s.m.matching().stops(&s.handlers[last], s.exception) {
		s.fuel--
		v, caught, s.status = s.exception, true, running
	}
	s.handlers = s.handlers[:last]
	return v, caught
}

func (s *fastPath) try(n *Node, env *Env) Value {
	s.fuel--
	v, caught := s.handle(TryFrame, n, n.first, env)
	switch {
	case caught:
		return n.second.run(s, n.second, env)
	case s.status != running:
		return s.leave(TryFrame, 0, n, env, Value{})
	}
	s.fuel--
	return v
}

func (s *fastPath) handlingMatch(n *Node, env *Env) Value {
	s.fuel--
	v, caught := s.handle(TryFrame, n, n.first, env)
	switch {
	case caught:
		return s.arms(HandlerFrame, n, env, v)
	case s.status != running:
		return s.leave(TryFrame, 0, n, env, Value{})
	case int(n.nextArm(0, false)) < len(n.Arms):
		return s.arms(MatchFrame, n, env, v)
	}
	s.fuel--
	return v
}

func (s *fastPath) match(n *Node, env *Env) Value {
	s.fuel--
	v, ok := s.leaf(n.first, env)
	if !ok {
		if v = n.first.run(s, n.first, env); s.status != running {
			return s.leave(MatchFrame, 0, n, env, Value{})
		}
	}
	return s.arms(MatchFrame, n, env, v)
}

// onlyTakesTupleApart reports whether a Match is the likes of `match a, b with`, and
// nothing can get hold of the tuple itself.
func (n *Node) onlyTakesTupleApart() bool {
	var apart func(p *Pattern) bool
	apart = func(p *Pattern) bool {
		return p.Kind == syntax.TuplePattern || p.Kind == syntax.WildcardPattern || p.Kind == syntax.OrPattern && apart(p.Items[1]) && apart(p.Items[0])
	}
	return n.first.Form == Build && n.first.layout == tupleLayout && n.first.trap == nil && len(n.first.Parts) <= mostMatched &&
		!slices.ContainsFunc(n.Arms, func(a Arm) bool { return a.Guard != nil || !apart(a.Pattern) })
}

const mostMatched = 3

// matchSeveral is match for a node that onlyTakesTupleApart. One tuple serves for them all.
func (s *fastPath) matchSeveral(n *Node, env *Env) Value {
	var items [mostMatched]Value
	s.fuel--
	if turn, ok := s.operands(n.first, env, items[:]); !ok {
		s.leave(OperandFrame, turn, n.first, env, n.first.held(items[:], turn))
		return s.leave(MatchFrame, 0, n, env, Value{})
	}
	s.tuple.Layout, s.tuple.Items = tupleLayout, append(s.tuple.Items[:0], items[:len(n.first.Parts)]...)
	return s.arms(MatchFrame, n, env, s.tuple.value())
}

// isShallow reports whether a pattern only tests the outside of a value and names its items.
func (p *Pattern) isShallow() bool {
	tests := p.Kind == syntax.ConsPattern || p.Kind == syntax.TuplePattern || p.Kind == syntax.WildcardPattern ||
		p.Kind == syntax.ListPattern && len(p.Items) == 0 || p.Kind == syntax.ConstructorPattern && p.exception == nil
	return tests && !slices.ContainsFunc(p.Items, (*Pattern).takesApart)
}

func (s *fastPath) matchShallow(p *Pattern, v Value, env *Env) (*Env, bool) {
	var items []Value
	switch {
	case p.Kind == syntax.ListPattern:
		return env, v.Cell() == nil
	case p.Kind == syntax.ConsPattern && v.Cell() != nil:
		items = []Value{v.Cell().Head, v.Cell().Tail}
	case p.Kind == syntax.ConsPattern, p.Kind == syntax.ConstructorPattern && v.payload() != p.index:
		return env, false
	case len(p.Items) > 0:
		items = v.Fields().Items
	}
	for i, item := range p.Items {
		if item.IsName() {
			env = s.bind(items[i], env)
		}
	}
	return env, true
}

// arms tries those that are for v, which is an exception if the kind is HandlerFrame.
func (s *fastPath) arms(kind FrameKind, n *Node, env *Env, v Value) Value {
	for i := range n.Arms {
		arm := &n.Arms[i]
		if arm.Handles != (kind == HandlerFrame) {
			continue
		}
		s.fuel--
		inner, matches := env, false
		if p := arm.Pattern; p.shallow {
			inner, matches = s.matchShallow(p, v, env)
		} else if matches = s.m.match(p, v, env); matches {
			inner = s.bindFound(env)
		}
		if !matches {
			continue
		}
		if arm.Guard != nil {
			var verdict Value
			var caught bool
			if n.guardsCatch {
				verdict, caught = s.handle(GuardFrame, n, arm.Guard, inner)
			} else {
				verdict = arm.Guard.run(s, arm.Guard, inner)
			}
			if caught {
				continue
			}
			if s.status != running {
				return s.leave(GuardFrame, i, n, inner, v)
			}
			if s.fuel--; !verdict.IsTrue() {
				continue
			}
		}
		return arm.Body.run(s, arm.Body, inner)
	}
	s.fuel--
	return s.raise(n, env, noArm(kind, v))
}
