package infer

import (
	"backstep/syntax"
)

// signatures has a row for each operation: the types of its operands, and then of its
// result. Each use gets fresh variables. Comparisons vary by language: see comparisons.
var signatures = func() map[syntax.Op][]*Type {
	s := newSolver(syntax.Typing{}, nil)
	a, b, c := s.fresh(), s.fresh(), s.fresh()
	list, accessor, function := s.list, s.accessor, s.function
	integer, boolean, same := intType, boolType, list(a)
	return map[syntax.Op][]*Type{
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
		syntax.Output:  {stringType, unitType},
		syntax.Print:   {a, unitType},
		syntax.Get:     {accessor(a, b), a, b},
		syntax.Set:     {accessor(a, b), b, a, a},
		syntax.Stack:   {accessor(a, b), accessor(b, c), accessor(a, c)},
		syntax.Distort: {accessor(a, b), function(b, c), function(c, b), accessor(a, c)},
	}
}()

// comparisons has the trait that goes with each comparison.
var comparisons = map[syntax.Op]traitKind{
	syntax.Eq: equatable, syntax.Ne: equatable,
	syntax.Lt: orderable, syntax.Le: orderable, syntax.Gt: orderable, syntax.Ge: orderable,
}

// isComparison reports whether an operation compares its operands.
func isComparison(op syntax.Op) bool { return comparisons[op] != noTrait }

// primitive is the rules for a built-in operation with all its operands: T-+,
// T-=, T-List, T-Head and the rest.
func (c *checker) primitive(e *syntax.Prim, operands []*Type) *Type {
	switch accepted, trait := c.comparison(e.Op); {
	case e.Op == syntax.Print:
		return unitType
	case e.Op == syntax.Cons:
		list := c.list(operands[0])
		c.require(list, operands[1], isTail, e.Args[1].At().Span)
		return list
	case trait != noTrait && accepted != syntax.IntegerOperands:
		c.require(operands[0], operands[1], isComparand, e.Args[1].At().Span)
		if accepted == syntax.TraitOperands {
			c.require(c.freshWith(trait), operands[1], isComparable, e.Span)
		}
		return boolType
	}
	params, result := c.signature(e.Op)
	for i, operand := range operands {
		c.require(operand, params[i], isOperand, e.Args[i].At().Span).index = int32(i)
	}
	return result
}

// comparison returns what a comparison accepts, and its trait. That of any other operation is noTrait.
func (c *checker) comparison(op syntax.Op) (syntax.Operands, traitKind) {
	trait := comparisons[op]
	if trait == equatable {
		return c.typing.Equality, trait
	}
	return c.typing.Order, trait
}

// signature returns what an operation takes and gives, with fresh variables.
func (c *checker) signature(op syntax.Op) (params []*Type, result *Type) {
	accepted, trait := c.comparison(op)
	if trait == noTrait {
		row := c.instantiateAll(signatures[op])
		return row[:len(row)-1], row[len(row)-1]
	}
	var a *Type
	switch accepted {
	case syntax.TraitOperands:
		a = c.freshWith(trait)
	case syntax.IntegerOperands:
		a = intType
	case syntax.AnyOperands:
		a = c.fresh()
	}
	return []*Type{a, a}, boolType
}
