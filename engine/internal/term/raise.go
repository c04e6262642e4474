package term

import (
	"math/big"

	"backstep/engine/internal/machine"
	"backstep/syntax"
)

// raised reads a raise that is under way. A language without `raise` has the
// operation that failed in its place.
func (b *builder) raised(s *machine.State, reach int) syntax.Expr {
	if s.Raise.Carries() {
		return raiseOf(b.value(s.Raise.Exception, nil, reach))
	}
	if b.hasRaise {
		return &syntax.Raise{}
	}
	origin := s.Raise.Node
	failed := &syntax.Prim{Op: origin.Op, Args: []syntax.Expr{b.value(s.Raise.Operand, b.typeOf(origin.Parts[0]), reach-1)}}
	if s.Raise.Cause == machine.ZeroDivisor {
		failed.Args = append(failed.Args, &syntax.Int{Value: new(big.Int)})
	}
	return failed
}

func raiseOf(exception syntax.Expr) syntax.Expr {
	return &syntax.Apply{Fn: &syntax.Verbatim{Text: "raise"}, Args: []syntax.Expr{exception}}
}
