package check

import (
	"backstep/infer/internal/types"
	"backstep/syntax"
)

// signatures has a row for each operation: the types of its operands, and then of its
// result. Each use gets fresh variables. Comparisons vary by language: see comparisons.
var signatures = func() map[syntax.Op][]*types.Type {
	s := types.NewSolver(syntax.Typing{}, nil)
	a, b, c := s.Fresh(), s.Fresh(), s.Fresh()
	list, accessor, function := s.List, s.Accessor, s.Function
	integer, boolean, same := types.Int, types.Bool, list(a)
	return map[syntax.Op][]*types.Type{
		syntax.Add:     {integer, integer, integer},
		syntax.Sub:     {integer, integer, integer},
		syntax.Mul:     {integer, integer, integer},
		syntax.Div:     {integer, integer, integer},
		syntax.Mod:     {integer, integer, integer},
		syntax.Neg:     {integer, integer},
		syntax.And:     {boolean, boolean, boolean},
		syntax.Or:      {boolean, boolean, boolean},
		syntax.Not:     {boolean, boolean},
		syntax.Cons:    {a, list(a), list(a)},
		syntax.Head:    {list(a), a},
		syntax.Tail:    {same, same},
		syntax.IsEmpty: {list(a), boolean},
		syntax.Output:  {types.String, types.Unit},
		syntax.Print:   {a, types.Unit},
		syntax.Get:     {accessor(a, b), a, b},
		syntax.Set:     {accessor(a, b), b, a, a},
		syntax.Stack:   {accessor(a, b), accessor(b, c), accessor(a, c)},
		syntax.Distort: {accessor(a, b), function(b, c), function(c, b), accessor(a, c)},
	}
}()

// comparisons has the trait that goes with each comparison.
var comparisons = map[syntax.Op]types.TraitKind{
	syntax.Eq: types.Equatable, syntax.Ne: types.Equatable,
	syntax.Lt: types.Orderable, syntax.Le: types.Orderable, syntax.Gt: types.Orderable, syntax.Ge: types.Orderable,
}

// IsComparison reports whether an operation compares its operands.
func IsComparison(op syntax.Op) bool { return comparisons[op] != types.NoTrait }

// primitive is the rules for a built-in operation with all its operands: T-+,
// T-=, T-List, T-Head and the rest.
func (c *Checker) primitive(e *syntax.Prim, operands []*types.Type) *types.Type {
	switch accepted, trait := c.comparison(e.Op); {
	case e.Op == syntax.Print:
		return types.Unit
	case e.Op == syntax.Cons:
		list := c.List(operands[0])
		c.Require(list, operands[1], IsTail, e.Args[1].At().Span)
		return list
	case trait != types.NoTrait && accepted != syntax.IntegerOperands:
		c.Require(operands[0], operands[1], IsComparand, e.Args[1].At().Span)
		if accepted == syntax.TraitOperands {
			c.Require(c.FreshWith(trait), operands[1], IsComparable, e.Span)
		}
		return types.Bool
	}
	params, result := c.signature(e.Op)
	for i, operand := range operands {
		c.Require(operand, params[i], IsOperand, e.Args[i].At().Span).Index = int32(i)
	}
	return result
}

// comparison returns what a comparison accepts, and its trait. That of any other operation is NoTrait.
func (c *Checker) comparison(op syntax.Op) (syntax.Operands, types.TraitKind) {
	trait := comparisons[op]
	if trait == types.Equatable {
		return c.Typing.Equality, trait
	}
	return c.Typing.Order, trait
}

// signature returns what an operation takes and gives, with fresh variables.
func (c *Checker) signature(op syntax.Op) (params []*types.Type, result *types.Type) {
	accepted, trait := c.comparison(op)
	if trait == types.NoTrait {
		row := c.InstantiateAll(signatures[op])
		return row[:len(row)-1], row[len(row)-1]
	}
	var a *types.Type
	switch accepted {
	case syntax.TraitOperands:
		a = c.FreshWith(trait)
	case syntax.IntegerOperands:
		a = types.Int
	case syntax.AnyOperands:
		a = c.Fresh()
	}
	return []*types.Type{a, a}, types.Bool
}
