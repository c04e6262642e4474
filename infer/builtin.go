package infer

import (
	"fmt"

	"backstep/syntax"
)

// primitive is the rules for a built-in operation with all its operands: T-+,
// T-=, T-List, T-Head and the rest.
func (c *checker) primitive(e *syntax.Prim, operands []*Type) *Type {
	switch accepted, trait := c.comparison(e.Op); {
	case e.Op == syntax.Print:
		return unitType
	case e.Op == syntax.Cons:
		list := c.list(operands[0])
		c.require(list, operands[1], isTail, spanOf(e.Args[1]))
		return list
	case trait != noTrait && accepted != syntax.IntegerOperands:
		c.require(operands[0], operands[1], isComparand, spanOf(e.Args[1]))
		if accepted == syntax.TraitOperands {
			c.require(c.freshWith(trait), operands[1], isComparable, e.Span)
		}
		return boolType
	}
	params, result := c.signature(e.Op)
	for i, operand := range operands {
		c.require(operand, params[i], isOperand, spanOf(e.Args[i])).index = int32(i)
	}
	return result
}

// comparison returns what a comparison accepts, and the trait that goes with
// it. The trait of any other operation is noTrait.
func (c *checker) comparison(op syntax.Op) (syntax.Operands, traitKind) {
	switch op {
	case syntax.Eq, syntax.Ne:
		return c.typing.Equality, equatable
	case syntax.Lt, syntax.Le, syntax.Gt, syntax.Ge:
		return c.typing.Order, orderable
	}
	return syntax.AnyOperands, noTrait
}

// signature returns what an operation takes and gives, with fresh variables.
func (c *checker) signature(op syntax.Op) (params []*Type, result *Type) {
	switch op {
	case syntax.Add, syntax.Sub, syntax.Mul, syntax.Div, syntax.Mod:
		return []*Type{intType, intType}, intType
	case syntax.Neg:
		return []*Type{intType}, intType
	case syntax.And, syntax.Or:
		return []*Type{boolType, boolType}, boolType
	case syntax.Not:
		return []*Type{boolType}, boolType
	case syntax.Eq, syntax.Ne, syntax.Lt, syntax.Le, syntax.Gt, syntax.Ge:
		a := intType
		switch accepted, trait := c.comparison(op); accepted {
		case syntax.TraitOperands:
			a = c.freshWith(trait)
		case syntax.AnyOperands:
			a = c.fresh()
		}
		return []*Type{a, a}, boolType
	case syntax.Cons:
		a := c.fresh()
		return []*Type{a, c.list(a)}, c.list(a)
	case syntax.Head:
		a := c.fresh()
		return []*Type{c.list(a)}, a
	case syntax.Tail:
		list := c.list(c.fresh())
		return []*Type{list}, list
	case syntax.IsEmpty:
		return []*Type{c.list(c.fresh())}, boolType
	case syntax.Output:
		return []*Type{stringType}, unitType
	case syntax.Print:
		return []*Type{c.fresh()}, unitType
	case syntax.Get:
		record, value := c.fresh(), c.fresh()
		return []*Type{c.accessor(record, value), record}, value
	case syntax.Set:
		record, value := c.fresh(), c.fresh()
		return []*Type{c.accessor(record, value), value, record}, record
	case syntax.Stack:
		outer, inner, value := c.fresh(), c.fresh(), c.fresh()
		return []*Type{c.accessor(outer, inner), c.accessor(inner, value)}, c.accessor(outer, value)
	case syntax.Distort:
		record, stored, seen := c.fresh(), c.fresh(), c.fresh()
		params = []*Type{c.accessor(record, stored), c.function(stored, seen), c.function(seen, stored)}
		return params, c.accessor(record, seen)
	}
	panic(fmt.Sprintf("infer: no signature for operation %d", op))
}
