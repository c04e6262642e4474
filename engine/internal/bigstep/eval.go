package bigstep

import (
	"math/big"
	"slices"

	"backstep/syntax"
)

// eval is the judgement env ⊢ e ⇓ v.
func (ev *evaluator) eval(env *Env, e syntax.Expr) Value {
	if alias, ok := e.(*syntax.Alias); ok {
		return ev.eval(env, alias.Body)
	}
	return ev.derive(e, func() conclusion { return ev.rule(env, e) })
}

func (ev *evaluator) rule(env *Env, e syntax.Expr) conclusion {
	switch e := syntax.Exhaustive(e).(type) {
	case *syntax.Int, *syntax.Bool, *syntax.Char, *syntax.String:
		return evaluated(literal(e))
	case *syntax.Unit:
		return evaluated(Unit{})
	case *syntax.Nil:
		return evaluated(List{})
	case *syntax.Var:
		return evaluated(env.lookup(e))
	case *syntax.Builtin:
		return evaluated(Partial{Op: e.Op})
	case *syntax.Label:
		return evaluated(Accessor{label(e.Name)})
	case *syntax.Lambda:
		return evaluated(Closure{Func: e, Env: env})
	case *syntax.Raise:
		return conclude(Raise{}, syntax.Failed)
	case *syntax.Input:
		return evaluated(ev.readLine())
	case *syntax.Prim:
		c := ev.prim(env, e)
		c.by.Op = e.Op
		return c
	case *syntax.If:
		return ev.conditional(env, e)
	case *syntax.Seq:
		if raised(ev.eval(env, e.First)) {
			return propagated(0)
		}
		return evaluated(ev.eval(env, e.Second))
	case *syntax.Try:
		if v := ev.eval(env, e.Body); !raised(v) {
			return evaluated(v)
		}
		return conclude(ev.eval(env, e.Handler), syntax.Caught)
	case *syntax.Let:
		return ev.let(env, e)
	case *syntax.Match:
		return ev.matchArms(env, e)
	case *syntax.Apply:
		return ev.application(env, e)
	case *syntax.Comprehension:
		return ev.comprehension(env, e)
	case *syntax.List:
		return ev.strict(env, e.Items, func(vs []Value) conclusion { return evaluated(List(vs)) })
	case *syntax.Tuple:
		return ev.strict(env, e.Items, func(vs []Value) conclusion { return evaluated(Tuple(vs)) })
	case *syntax.Record:
		return ev.strict(env, e.Items, func(vs []Value) conclusion { return evaluated(Record{e.Labels, vs}) })
	case *syntax.Joined:
		return ev.strict(env, e.Items, func(vs []Value) conclusion { return evaluated(joinPaths(vs)) })
	case *syntax.Range:
		return ev.strict(env, syntax.Children(e), ev.interval)
	case *syntax.Node, *syntax.Alias, *syntax.Verbatim, *syntax.Float, *syntax.ByteString, *syntax.Construct,
		*syntax.NamedRecord, *syntax.Field, *syntax.SetField, *syntax.Array, *syntax.While, *syntax.For, *syntax.LetGroup,
		*syntax.NewException, *syntax.Native, *syntax.ModulePath, *syntax.End, *syntax.Declare, *syntax.Annotated,
		*syntax.Structure:
		// These are unwrapped before a rule is chosen, or have their rules in modular.go.
	}
	panic(stuck("the expression at %s has no rule", e.At().Span))
}

func literal(e syntax.Expr) Value {
	switch e := e.(type) {
	case *syntax.Int:
		return Int{e.Value}
	case *syntax.Bool:
		return Bool(e.Value)
	case *syntax.Char:
		return Char(e.Value)
	case *syntax.String:
		return characters(e.Value)
	}
	panic(stuck("the expression at %s is not a literal", e.At().Span))
}

// strict is every rule that needs the values of all its parts. Nothing to the
// right of a raise is evaluated.
func (ev *evaluator) strict(env *Env, parts []syntax.Expr, rule func([]Value) conclusion) conclusion {
	values := make([]Value, len(parts))
	for i, part := range parts {
		if values[i] = ev.eval(env, part); raised(values[i]) {
			return propagated(i)
		}
	}
	return rule(values)
}

func (ev *evaluator) prim(env *Env, e *syntax.Prim) conclusion {
	if e.Op != syntax.And && e.Op != syntax.Or {
		return ev.strict(env, e.Args, func(vs []Value) conclusion { return ev.operate(e.Op, vs) })
	}
	v1 := ev.eval(env, e.Args[0])
	switch {
	case raised(v1):
		return propagated(0)
	case decides(e.Op, v1):
		return conclude(v1, syntax.ShortCircuited)
	}
	return evaluated(ev.eval(env, e.Args[1]))
}

// decides reports whether a first operand makes the second needless.
func decides(op syntax.Op, v1 Value) bool {
	return op == syntax.And && !bool(as[Bool](v1)) || op == syntax.Or && bool(as[Bool](v1))
}

func (ev *evaluator) conditional(env *Env, e *syntax.If) conclusion {
	v1 := ev.eval(env, e.Cond)
	switch {
	case raised(v1):
		return propagated(0)
	case bool(as[Bool](v1)):
		return conclude(ev.eval(env, e.Then), syntax.WasTrue)
	}
	return conclude(ev.eval(env, e.Else), syntax.WasFalse)
}

func (ev *evaluator) let(env *Env, e *syntax.Let) conclusion {
	var v1 Value
	if f, ok := e.Value.(*syntax.Lambda); ok && f.Self != nil && ev.rules.DeclaresInOneRule {
		v1 = Closure{Func: f, Env: env}
	} else if v1 = ev.eval(env, e.Value); raised(v1) {
		return propagated(0)
	}
	env1, ok := match(e.Pattern, v1, env)
	if !ok {
		return conclude(Raise{}, syntax.Failed)
	}
	return evaluated(ev.eval(env1, e.Body))
}

func (ev *evaluator) matchArms(env *Env, e *syntax.Match) conclusion {
	v := ev.eval(env, e.Scrutinee)
	if raised(v) {
		return propagated(0)
	}
	for _, arm := range e.Arms {
		env1, ok := match(arm.Pattern, v, env)
		if ok && arm.Guard != nil {
			guard := ev.eval(env1, arm.Guard)
			ok = !raised(guard) && bool(as[Bool](guard))
		}
		if ok {
			return evaluated(ev.eval(env1, arm.Body))
		}
	}
	return conclude(Raise{}, syntax.Failed)
}

// application is e1 e2, where e2 is the last argument and e1 all that is before it.
func (ev *evaluator) application(env *Env, e *syntax.Apply) conclusion {
	e1, e2 := split(e)
	v1 := ev.eval(env, e1)
	if raised(v1) {
		return propagated(0)
	}
	builtin, _ := v1.(Partial)
	var c conclusion
	if len(builtin.Args) == 1 && decides(builtin.Op, builtin.Args[0]) {
		c = conclude(builtin.Args[0], syntax.ShortCircuited)
	} else if v2 := ev.eval(env, e2); raised(v2) {
		return propagated(1)
	} else {
		c = ev.apply(v1, v2)
	}
	c.by.Op = builtin.Op
	return c
}

func split(e *syntax.Apply) (e1, e2 syntax.Expr) {
	last := len(e.Args) - 1
	if last == 0 {
		return e.Fn, e.Args[0]
	}
	return &syntax.Apply{Node: e.Node, Fn: e.Fn, Args: e.Args[:last]}, e.Args[last]
}

// apply gives a function one more argument.
func (ev *evaluator) apply(v1, v2 Value) conclusion {
	if builtin, ok := v1.(Partial); ok {
		args := append(slices.Clone(builtin.Args), v2)
		if len(args) < builtin.Op.Arity() {
			return conclude(Partial{builtin.Op, args}, syntax.PartlyApplied)
		}
		return ev.operate(builtin.Op, args)
	}

	closure := as[Closure](v1)
	f, env, args := closure.Func, closure.Env, append(slices.Clone(closure.Args), v2)
	by := syntax.Case{Outcome: syntax.CalledFunction}
	if f.Self != nil && len(args) == 1 {
		by = syntax.Case{Outcome: syntax.CalledRecursive, ResultDeclared: f.Result != nil}
	}
	if len(args) < len(f.Params) {
		return conclusion{Closure{f, env, args}, by}
	}
	if f.Self != nil {
		env, _ = match(f.Self, Closure{Func: f, Env: env}, env)
	}
	env, ok := matchAll(f.Params, args, env)
	if !ok {
		return conclude(Raise{}, syntax.Failed)
	}
	return conclusion{ev.eval(env, f.Body), by}
}

func (ev *evaluator) comprehension(env *Env, e *syntax.Comprehension) conclusion {
	source := ev.eval(env, e.Source)
	if raised(source) {
		return propagated(0)
	}
	results := List{}
	for _, item := range as[List](source) {
		env1, ok := match(e.Pattern, item, env)
		if !ok {
			return conclude(Raise{}, syntax.Failed)
		}
		v := ev.eval(env1, e.Body)
		if raised(v) {
			return propagated(1)
		}
		results = append(results, v)
	}
	return evaluated(results)
}

// interval is [from..to] or [from, next..to].
func (ev *evaluator) interval(bounds []Value) conclusion {
	from, to, step := as[Int](bounds[0]).Int, as[Int](bounds[len(bounds)-1]).Int, big.NewInt(1)
	if len(bounds) == 3 {
		step.Sub(as[Int](bounds[1]).Int, from)
	}
	items := List{}
	for n := from; step.Sign() != 0 && n.Cmp(to) != step.Sign(); n = new(big.Int).Add(n, step) {
		ev.spend()
		items = append(items, Int{n})
	}
	return evaluated(items)
}
