package bigstep

import (
	"cmp"
	"math"

	"backstep/syntax"
)

func (ev *modular) prim(env *scope, e *syntax.Prim) conclusion {
	if e.Op != syntax.And && e.Op != syntax.Or {
		return ev.strict(env, e.Args, func(vs []Value) conclusion { return ev.operate(e, vs[0], vs[1:]) })
	}
	return ev.then(env, e.Args[0], func(v Value) conclusion {
		if decides(e.Op, v) {
			return conclude(v, syntax.ShortCircuited)
		}
		return evaluated(ev.eval(env, e.Args[1]))
	})
}

func (ev *modular) operate(e *syntax.Prim, v Value, others []Value) conclusion {
	//exhaustive:ignore
	switch e.Op {
	case syntax.Add, syntax.Sub, syntax.Mul, syntax.Div, syntax.Mod:
		return ev.arithmetic(e.Op, as[Word](v), as[Word](others[0]))
	case syntax.Neg:
		return ev.arithmetic(syntax.Sub, 0, as[Word](v))
	case syntax.AddFloat:
		return evaluated(as[Float](v) + as[Float](others[0]))
	case syntax.SubFloat:
		return evaluated(as[Float](v) - as[Float](others[0]))
	case syntax.MulFloat:
		return evaluated(as[Float](v) * as[Float](others[0]))
	case syntax.DivFloat:
		return evaluated(as[Float](v) / as[Float](others[0]))
	case syntax.NegFloat:
		return evaluated(-as[Float](v))
	case syntax.Eq, syntax.Ne, syntax.Lt, syntax.Le, syntax.Gt, syntax.Ge:
		return ev.comparison(e.Op, v, others[0])
	case syntax.Same, syntax.NotSame:
		return tested(Bool(identical(v, others[0]) == (e.Op == syntax.Same)))
	case syntax.Cons:
		return evaluated(cons(v, others[0]))
	case syntax.Concat:
		return evaluated(as[Text](v) + as[Text](others[0]))
	case syntax.CharAt:
		return ev.within(others[0], len(as[Text](v)), func(i Word) Value { return Char(as[Text](v)[i]) })
	case syntax.Deref:
		return evaluated(as[*Block](v).Items[0])
	case syntax.Assign:
		as[*Block](v).Items[0] = others[0]
		return evaluated(Unit{})
	case syntax.Index:
		items := as[*Block](v).Items
		return ev.within(others[0], len(items), func(i Word) Value { return items[i] })
	case syntax.SetIndex:
		items := as[*Block](v).Items
		return ev.within(others[0], len(items), func(i Word) Value { items[i] = others[1]; return Unit{} })
	case syntax.Assert:
		if !as[Bool](v) {
			return ev.failAt("Assert_failure", e.Outer)
		}
		return evaluated(Unit{})
	case syntax.Delay:
		if f := as[*function](v); syntax.IsImmediate(f.code.Body) {
			return evaluated(&Block{Form: Lazy, Items: []Value{Word(2), ev.leaf(func() Value { return ev.eval(f.env, f.code.Body) })}})
		}
		return evaluated(&Block{Form: Lazy, Items: []Value{Word(0), v}})
	}
	panic(stuck("the operation at %s has no rule", e.Span))
}

func (ev *modular) within(index Value, length int, access func(Word) Value) conclusion {
	if i := as[Word](index); 0 <= i && i < Word(length) {
		return evaluated(access(i))
	}
	return ev.fail("Invalid_argument", Text("index out of bounds"))
}

func (ev *modular) arithmetic(op syntax.Op, a, b Word) conclusion {
	var n Word
	switch {
	case op == syntax.Add:
		n = a + b
	case op == syntax.Sub:
		n = a - b
	case op == syntax.Mul:
		n = a * b
	case b == 0:
		return ev.fail("Division_by_zero")
	case op == syntax.Div:
		n = a / b
	default:
		n = a % b
	}
	spare := 64 - ev.bits
	return evaluated(n << spare >> spare)
}

// identical is `==`. Blocks with nothing in them are not allocated, and so are shared.
func identical(a, b Value) bool {
	if x, ok := a.(*Block); ok && len(x.Items) == 0 {
		y := as[*Block](b)
		return len(y.Items) == 0 && x.Tag == y.Tag
	}
	return a == b
}

// What a comparison can find, besides -1, 0 and 1.
const (
	unordered  = 2 // it met a NaN
	functional = 3
)

func (ev *modular) comparison(op syntax.Op, a, b Value) conclusion {
	order := ev.order(a, b, false)
	if order == functional {
		return ev.comparedFunctions()
	}
	if order == unordered {
		return tested(op == syntax.Ne)
	}
	return tested(as[Bool](comparison(op, Char(order), Char(0)).value))
}

func (ev *modular) comparedFunctions() conclusion {
	return ev.fail("Invalid_argument", Text("compare: functional value"))
}

// order compares two values part by part. A total order has NaN below all other floats,
// and does not look into a value to compare it with itself.
func (ev *modular) order(a, b Value, total bool) int {
	for ev.spend(); !total || a != b; ev.spend() {
		switch x := a.(type) {
		case Float:
			if !total && (math.IsNaN(float64(x)) || math.IsNaN(float64(as[Float](b)))) {
				return unordered
			}
			return cmp.Compare(x, as[Float](b))
		case Text:
			return cmp.Compare(x, as[Text](b))
		case Word, Char, Bool, Unit:
			return cmp.Compare(ordinal(x), ordinal(b))
		case *Block:
			if x.Form == Bytes {
				return cmp.Compare(bytesText(x), bytesText(as[*Block](b)))
			}
			y, last := as[*Block](b), len(x.Items)-1
			if order := orderOfHeads(x, y); order != 0 || last < 0 {
				return order
			}
			for i := range last {
				if order := ev.order(x.Items[i], y.Items[i], total); order != 0 {
					return order
				}
			}
			a, b = x.Items[last], y.Items[last]
		default:
			return functional
		}
	}
	return 0
}

// orderOfHeads puts a constructor without arguments before one with some.
func orderOfHeads(x, y *Block) int {
	return cmp.Or(cmp.Compare(min(len(x.Items), 1), min(len(y.Items), 1)), cmp.Compare(x.Tag, y.Tag), cmp.Compare(len(x.Items), len(y.Items)))
}

// ordinal returns the number that stands for an integer, a character, a boolean or unit.
func ordinal(v Value) Word {
	switch v := v.(type) {
	case Word:
		return v
	case Char:
		return Word(v)
	case Bool:
		if v {
			return 1
		}
	}
	return 0
}
