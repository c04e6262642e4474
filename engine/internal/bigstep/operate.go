package bigstep

import (
	"cmp"
	"math/big"
	"slices"

	"backstep/syntax"
)

// operate applies a built-in operation to all its operands.
func (ev *evaluator) operate(op syntax.Op, vs []Value) conclusion {
	c := ev.result(op, vs)
	c.by.Op, c.by.Left = op, shape(vs[0])
	if len(vs) > 1 {
		c.by.Right = shape(vs[1])
	}
	return c
}

func (ev *evaluator) result(op syntax.Op, vs []Value) conclusion {
	//exhaustive:ignore
	switch op {
	case syntax.Add, syntax.Sub, syntax.Mul, syntax.Div, syntax.Mod:
		return arithmetic(op, as[Int](vs[0]).Int, as[Int](vs[1]).Int)
	case syntax.Neg:
		return evaluated(Int{new(big.Int).Neg(as[Int](vs[0]).Int)})
	case syntax.Eq, syntax.Ne, syntax.Lt, syntax.Le, syntax.Gt, syntax.Ge:
		return comparison(op, vs[0], vs[1])
	case syntax.Not:
		return evaluated(!as[Bool](vs[0]))
	case syntax.And, syntax.Or:
		if decides(op, vs[0]) {
			return conclude(vs[0], syntax.ShortCircuited)
		}
		return evaluated(as[Bool](vs[1]))
	case syntax.Cons:
		return evaluated(append(List{vs[0]}, as[List](vs[1])...))
	case syntax.IsEmpty:
		return tested(len(as[List](vs[0])) == 0)
	case syntax.Head, syntax.Tail:
		switch list := as[List](vs[0]); {
		case len(list) == 0:
			return conclude(Raise{}, syntax.Failed)
		case op == syntax.Head:
			return evaluated(list[0])
		default:
			return evaluated(list[1:])
		}
	case syntax.Output:
		return ev.writeLine(join(as[List](vs[0]), "", func(c Value) string { return string(as[Char](c)) }))
	case syntax.Print:
		return ev.writeLine(ev.show(vs[0]))
	case syntax.Stack:
		return evaluated(Accessor{stacked{as[Accessor](vs[0]).path, as[Accessor](vs[1]).path}})
	case syntax.Distort:
		return evaluated(Accessor{distorted{as[Accessor](vs[0]).path, vs[1], vs[2]}})
	case syntax.Get:
		return traversed(as[Accessor](vs[0]).path.get(ev, vs[1]))
	case syntax.Set:
		return traversed(as[Accessor](vs[0]).path.set(ev, vs[2], vs[1]))
	}
	panic(stuck("no operation takes %s", Tuple(vs)))
}

func arithmetic(op syntax.Op, n1, n2 *big.Int) conclusion {
	n := new(big.Int)
	switch {
	case op == syntax.Add:
		n.Add(n1, n2)
	case op == syntax.Sub:
		n.Sub(n1, n2)
	case op == syntax.Mul:
		n.Mul(n1, n2)
	case n2.Sign() == 0:
		return conclude(Raise{}, syntax.Failed)
	case op == syntax.Div:
		n.Quo(n1, n2)
	default:
		n.Rem(n1, n2)
	}
	return evaluated(Int{n})
}

func tested(b Bool) conclusion { return conclude(b, truth(b)) }

func comparison(op syntax.Op, v1, v2 Value) conclusion {
	var holds bool
	//exhaustive:ignore
	switch op {
	case syntax.Eq:
		holds = equal(v1, v2)
	case syntax.Ne:
		holds = !equal(v1, v2)
	case syntax.Lt:
		holds = order(v1, v2) < 0
	case syntax.Le:
		holds = order(v1, v2) <= 0
	case syntax.Gt:
		holds = order(v1, v2) > 0
	default:
		holds = order(v1, v2) >= 0
	}
	c := tested(Bool(holds))
	c.by.SameHeads = shape(v1) == syntax.ConsShape && shape(v2) == syntax.ConsShape && equal(as[List](v1)[0], as[List](v2)[0])
	return c
}

func equal(v1, v2 Value) bool {
	switch v1 := v1.(type) {
	case Int, Char:
		return order(v1, v2) == 0
	case Bool:
		return v1 == as[Bool](v2)
	case Unit:
		return v1 == as[Unit](v2)
	case List:
		return slices.EqualFunc(v1, as[List](v2), equal)
	case Tuple:
		return slices.EqualFunc(v1, as[Tuple](v2), equal)
	case Record:
		return slices.EqualFunc(v1.Items, as[Record](v2).Items, equal)
	case Closure:
		// Only a function made by substitution is a closed term, and can be compared.
		if v2 := as[Closure](v2); v1.Env == nil && v2.Env == nil {
			return sameTerm(v1.Func, v2.Func, nil, nil)
		}
	}
	panic(stuck("%s is not Equatable", v1))
}

func order(v1, v2 Value) int {
	switch v1 := v1.(type) {
	case Int:
		return v1.Cmp(as[Int](v2).Int)
	case Char:
		return cmp.Compare(v1, as[Char](v2))
	case List:
		return slices.CompareFunc(v1, as[List](v2), order)
	}
	panic(stuck("%s is not Orderable", v1))
}

func shape(v Value) syntax.Shape {
	switch v := v.(type) {
	case Int:
		return syntax.IntShape
	case Bool:
		return syntax.BoolShape
	case Char:
		return syntax.CharShape
	case Tuple:
		return syntax.TupleShape
	case Record:
		return syntax.RecordShape
	case List:
		if len(v) == 0 {
			return syntax.NilShape
		}
		return syntax.ConsShape
	}
	return syntax.OtherShape
}

// show writes a value as `print` does.
func (ev *evaluator) show(v Value) string {
	switch v := v.(type) {
	case Unit:
		return ev.spelling.UnitValue
	case Closure, Partial:
		return ev.spelling.FunctionValue
	case List:
		return "[" + join(v, ev.spelling.ListSeparator, ev.show) + "]"
	}
	return v.String()
}

func (ev *evaluator) writeLine(text string) conclusion {
	ev.output.WriteString(text + "\n")
	return evaluated(Unit{})
}

func (ev *evaluator) readLine() Value {
	if len(ev.options.Input) == 0 {
		return List{}
	}
	line := ev.options.Input[0]
	ev.options.Input = ev.options.Input[1:]
	return characters(line)
}
