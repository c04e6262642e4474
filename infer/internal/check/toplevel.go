package check

// A checker's Script takes a program's top level one part at a time, in any selection.

import (
	"slices"

	"backstep/infer/internal/types"
	"backstep/syntax"
)

// Define types one part of the top level. A `let` is taken without its body, and its names stay in Γ.
func (c *Checker) Define(e syntax.Expr) (names []*Binding) {
	if let, ok := e.(*syntax.Let); ok {
		outer := c.Begin(e)
		names = c.declare(let)
		c.End(outer, types.Unit)
	} else {
		c.infer(e)
	}
	c.Rule = e
	c.Solve()
	return names
}

// Abandon makes the checker ready for another part, after one has failed. That one
// began at a level, when the result had so many bindings.
func (c *Checker) Abandon(level types.Level, bindings int) {
	for _, b := range slices.Backward(c.Result.Bindings[bindings:]) {
		if c.scope[b.Pattern.Name] == b {
			c.scope[b.Pattern.Name] = b.Shadowed
		}
	}
	c.Constraints, c.forgotten = nil, c.Solved
	c.Level, c.Depth, c.Defining, c.Home = level, -1, nil, nil
}

// Anything returns a binding that fits every use. If alike is set, all its uses have one type.
func (c *Checker) Anything(p *syntax.Pattern, alike bool) *Binding {
	if alike {
		return &Binding{Pattern: p, Scheme: types.Monomorphic(c.Fresh()), Role: Parameter}
	}
	return &Binding{Pattern: p, Scheme: types.Scheme{Type: c.FreshAt(c.Level + 1), Above: c.Level}, Role: Given}
}

// Signature returns a binding with the type of b, for other checkers. Every variable in it must be quantified.
func (b *Binding) Signature() *Binding {
	s := types.NewSolver(syntax.Typing{}, nil)
	s.Level, s.Scoped = b.Level+1, true
	return &Binding{Pattern: b.Pattern, Scheme: types.Scheme{Type: s.Detach(b.Type, map[*types.Type]*types.Type{}), Above: b.Above}, Role: Given}
}

// PlaceOf returns where a failure came to light.
func (c *Checker) PlaceOf(failed Failure) syntax.Span {
	switch f := failed.(type) {
	case *Unsolvable:
		return c.InHand().Span
	case *UnboundName:
		return f.Name.Span
	case *Unknown:
		return f.Path.Span
	case *Refused:
		return f.Diagnostic.Span
	case *UnboundType:
		return f.Name.Span
	case *NotAList, *TooLarge, *BrokenPrelude:
	}
	return c.where
}
