package term

import (
	"math/big"

	"backstep/engine/internal/machine"
	"backstep/infer"
	"backstep/syntax"
)

// raised reads a raise that is under way. A language without `raise` has the
// operation that failed in its place.
func (b *builder) raised(s *machine.State, reach int) syntax.Expr {
	if b.hasRaise {
		return &syntax.Raise{}
	}
	origin := s.Raise.Node
	failed := &syntax.Prim{Op: origin.Op, Args: []syntax.Expr{b.value(s.Raise.Operand, b.typeOf(origin.Parts[0]), reach-1)}}
	if s.Raise.Cause == machine.ZeroDivisor {
		failed.Args = append(failed.Args, &syntax.Int{Value: new(big.Int)})
	}
	if !b.closed || s.Stack.Len() == 0 || sameType(b.typeOf(origin), b.typeOf(s.Focus)) {
		return failed
	}
	// Unlike `raise`, the operation has one type, and it has travelled to a hole
	// of another. Something that is never evaluated has to fill that.
	return &syntax.Let{Pattern: b.binder("failed"), Value: failed, Body: b.inhabitant(b.typeOf(s.Focus))}
}

func (b *builder) binder(name string) *syntax.Pattern {
	return b.pattern(&syntax.Pattern{Kind: syntax.NamePattern, Name: name}, unlimited)
}

// sameType compares two types of an annotated language.
func sameType(s, t *infer.Type) bool {
	sKind, sArgs, _ := s.Shape()
	tKind, tArgs, _ := t.Shape()
	if sKind != tKind {
		return false
	}
	for i := range sArgs {
		if !sameType(sArgs[i], tArgs[i]) {
			return false
		}
	}
	return true
}

// inhabitant returns some expression of a type of an annotated language.
func (b *builder) inhabitant(t *infer.Type) syntax.Expr {
	switch kind, args, _ := t.Shape(); kind {
	case syntax.BoolType:
		return &syntax.Bool{}
	case syntax.UnitType:
		return &syntax.Unit{}
	case syntax.ListType:
		return b.emptyList(t, unlimited)
	case syntax.FunctionType:
		param := &syntax.Pattern{Kind: syntax.TypedPattern, Items: []*syntax.Pattern{b.binder("x")}, Type: b.written(args[0], unlimited)}
		return &syntax.Lambda{Params: []*syntax.Pattern{param}, Body: b.inhabitant(args[1])}
	}
	return &syntax.Int{Value: new(big.Int)}
}
