package bigstep

import (
	"slices"

	"backstep/syntax"
)

// This file is the semantics by substitution, for the constructs that such a
// definition has: constants, operators, `if`, `let` and functions of one
// parameter. There is no environment. A value is put back into the program as a
// term, and since only closed terms are evaluated, every value is closed and
// substitution cannot capture a name.

// reduce is the judgement e ⇓ v, for a closed e.
func (ev *evaluator) reduce(e syntax.Expr) Value {
	return ev.derive(e, func() conclusion {
		switch e := e.(type) {
		case *syntax.Int, *syntax.Bool:
			return evaluated(literal(e))
		case *syntax.Lambda:
			return evaluated(Closure{Func: e})
		case *syntax.Prim:
			v1 := ev.reduce(e.Args[0])
			v2 := ev.reduce(e.Args[1])
			return ev.operate(e.Op, []Value{v1, v2})
		case *syntax.If:
			if as[Bool](ev.reduce(e.Cond)) {
				return conclude(ev.reduce(e.Then), syntax.WasTrue)
			}
			return conclude(ev.reduce(e.Else), syntax.WasFalse)
		case *syntax.Let:
			v1 := ev.reduce(e.Value)
			return evaluated(ev.reduce(substitute(e.Body, term(v1), nameOf(e.Pattern))))
		case *syntax.Apply:
			e1, e2 := split(e)
			f := as[Closure](ev.reduce(e1)).Func
			// The parameter goes first, so that it shadows the function's own name.
			body := substitute(f.Body, term(ev.reduce(e2)), nameOf(f.Params[0]))
			if f.Self == nil {
				return conclude(ev.reduce(body), syntax.CalledFunction)
			}
			return conclude(ev.reduce(substitute(body, f, nameOf(f.Self))), syntax.CalledRecursive)
		}
		panic(stuck("the expression at %s has no rule", e.At().Span))
	})
}

func nameOf(p *syntax.Pattern) string { return p.Bare().Name }

// binders returns the names that a function binds, innermost first.
func binders(f *syntax.Lambda) []string {
	if f.Self == nil {
		return []string{nameOf(f.Params[0])}
	}
	return []string{nameOf(f.Params[0]), nameOf(f.Self)}
}

func term(v Value) syntax.Expr {
	switch v := v.(type) {
	case Int:
		return &syntax.Int{Value: v.Int}
	case Bool:
		return &syntax.Bool{Value: bool(v)}
	}
	return as[Closure](v).Func
}

// substitute returns e[v/x].
func substitute(e, v syntax.Expr, x string) syntax.Expr {
	in := func(e syntax.Expr) syntax.Expr { return substitute(e, v, x) }
	inEach := func(es []syntax.Expr) []syntax.Expr {
		es = slices.Clone(es)
		for i := range es {
			es[i] = in(es[i])
		}
		return es
	}
	switch e := e.(type) {
	case *syntax.Var:
		if e.Name == x {
			return v
		}
	case *syntax.Prim:
		return &syntax.Prim{Node: e.Node, Op: e.Op, Args: inEach(e.Args)}
	case *syntax.If:
		return &syntax.If{Node: e.Node, Cond: in(e.Cond), Then: in(e.Then), Else: in(e.Else)}
	case *syntax.Apply:
		return &syntax.Apply{Node: e.Node, Fn: in(e.Fn), Args: inEach(e.Args)}
	case *syntax.Let:
		let := *e
		let.Value = in(e.Value)
		if nameOf(e.Pattern) != x {
			let.Body = in(e.Body)
		}
		return &let
	case *syntax.Lambda:
		if !slices.Contains(binders(e), x) {
			f := *e
			f.Body = in(e.Body)
			return &f
		}
	}
	return e
}

// sameTerm reports whether two terms differ only in annotations and in the names
// of bound variables. The names bound around each are listed innermost first, so
// two variables are the same if they are equally far down their lists.
func sameTerm(a, b syntax.Expr, boundA, boundB []string) bool {
	same := func(a, b syntax.Expr) bool { return sameTerm(a, b, boundA, boundB) }
	under := func(a, b syntax.Expr, namesA, namesB []string) bool {
		return len(namesA) == len(namesB) && sameTerm(a, b, append(namesA, boundA...), append(namesB, boundB...))
	}
	switch a := a.(type) {
	case *syntax.Int:
		b, ok := b.(*syntax.Int)
		return ok && a.Value.Cmp(b.Value) == 0
	case *syntax.Bool:
		b, ok := b.(*syntax.Bool)
		return ok && a.Value == b.Value
	case *syntax.Var:
		b, ok := b.(*syntax.Var)
		return ok && slices.Index(boundA, a.Name) == slices.Index(boundB, b.Name)
	case *syntax.Prim:
		b, ok := b.(*syntax.Prim)
		return ok && a.Op == b.Op && slices.EqualFunc(a.Args, b.Args, same)
	case *syntax.If:
		b, ok := b.(*syntax.If)
		return ok && same(a.Cond, b.Cond) && same(a.Then, b.Then) && same(a.Else, b.Else)
	case *syntax.Let:
		b, ok := b.(*syntax.Let)
		return ok && same(a.Value, b.Value) && under(a.Body, b.Body, []string{nameOf(a.Pattern)}, []string{nameOf(b.Pattern)})
	case *syntax.Lambda:
		b, ok := b.(*syntax.Lambda)
		return ok && under(a.Body, b.Body, binders(a), binders(b))
	case *syntax.Apply:
		b, ok := b.(*syntax.Apply)
		if !ok {
			return false
		}
		a1, a2 := split(a)
		b1, b2 := split(b)
		return same(a1, b1) && same(a2, b2)
	}
	panic(stuck("the term at %s cannot be compared", a.At().Span))
}
