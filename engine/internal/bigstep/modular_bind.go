package bigstep

import (
	"slices"

	"backstep/syntax"
)

func (ev *modular) let(env *scope, e *syntax.Let) conclusion {
	v := ev.scrutinee(env, e.Value, e.IsMatch())
	if raised(v) {
		return passedOn(v, 0)
	}
	if inner := ev.match(e.Pattern, v, env); inner != nil {
		return evaluated(ev.eval(inner, e.Body))
	}
	if e.IsMatch() {
		return ev.failAt("Match_failure", e.Outer)
	}
	return ev.failAt("Match_failure", e.Pattern.Span)
}

// letAnd matches each value before it evaluates the next.
func (ev *modular) letAnd(env *scope, e *syntax.LetGroup) conclusion {
	inner := env
	for i, b := range e.Bindings {
		v := ev.eval(env, b.Value)
		if raised(v) {
			return passedOn(v, i)
		}
		if inner = ev.match(b.Pattern, v, inner); inner == nil {
			return ev.failAt("Match_failure", b.Pattern.Span)
		}
	}
	return evaluated(ev.eval(inner, e.Body))
}

// letRec binds each name whose value is sure to be new to an empty stand-in, and fills that
// in afterwards. The other values cannot mention the names, and are evaluated first.
func (ev *modular) letRec(env *scope, e *syntax.LetGroup) conclusion {
	standIns := make([]Value, len(e.Bindings))
	inner := env
	for i, b := range e.Bindings {
		if standIns[i] = standIn(b.Value); standIns[i] != nil {
			inner = ev.match(b.Pattern, standIns[i], inner)
		}
	}
	for i, b := range e.Bindings {
		if standIns[i] == nil {
			v := ev.eval(inner, b.Value)
			if raised(v) {
				return passedOn(v, i)
			}
			inner = ev.match(b.Pattern, v, inner)
		}
	}
	for i, b := range e.Bindings {
		if standIns[i] == nil {
			continue
		}
		switch v := ev.eval(inner, b.Value).(type) {
		case Raise:
			return passedOn(v, i)
		case *function:
			*as[*function](standIns[i]) = *v
		case *Block:
			*as[*Block](standIns[i]) = *v
		}
	}
	return evaluated(ev.eval(inner, e.Body))
}

// standIn returns an empty value of the kind that e plainly makes, or nil.
func standIn(e syntax.Expr) Value {
	switch e := syntax.Unwrapped(e).(type) {
	case *syntax.Lambda:
		return new(function)
	case *syntax.Construct, *syntax.Tuple, *syntax.NamedRecord, *syntax.List, *syntax.Array:
		return new(Block)
	case *syntax.Prim:
		if e.Op == syntax.Cons || e.Op == syntax.Delay {
			return new(Block)
		}
	case *syntax.Apply:
		if f, ok := e.Fn.(*syntax.Var); ok && f.Name == "ref" {
			return new(Block)
		}
	case *syntax.Let:
		return standIn(e.Body)
	case *syntax.LetGroup:
		return standIn(e.Body)
	case *syntax.Seq:
		return standIn(e.Second)
	}
	return nil
}

// matchArms is `match`, `function` and `try`. What a guard raises is not handled here.
func (ev *modular) matchArms(env *scope, e *syntax.Match) conclusion {
	v := ev.scrutinee(env, e.Scrutinee, !slices.ContainsFunc(e.Arms, func(arm syntax.Arm) bool { return arm.Handles }))
	subject, outcome := v, syntax.Evaluated
	if raised(v) {
		subject, outcome = v.(Raise).Exception, syntax.Caught
	}
	for _, arm := range e.Arms {
		if arm.Handles != raised(v) {
			continue
		}
		inner := ev.match(arm.Pattern, subject, env)
		if inner == nil {
			continue
		}
		if arm.Guard != nil {
			if guard := ev.eval(inner, arm.Guard); raised(guard) {
				return passedOn(guard, 1)
			} else if !as[Bool](guard) {
				continue
			}
		}
		return conclude(ev.eval(inner, arm.Body), outcome)
	}
	switch {
	case raised(v):
		return passedOn(v, 0)
	case e.Form == syntax.TryMatch:
		return evaluated(v)
	}
	return ev.failAt("Match_failure", e.Outer)
}

// scrutinee evaluates the tuple of `match a, b with` from left to right, as OCaml happens to.
func (ev *modular) scrutinee(env *scope, e syntax.Expr, plainMatch bool) Value {
	items, ok := syntax.Unwrapped(e).(*syntax.Tuple)
	if !ok || !plainMatch {
		return ev.eval(env, e)
	}
	return ev.derive(items, func() conclusion { return ev.inOrder(env, items.Items, tuple) })
}

// match returns env with the names of p, or nil if v does not match p.
func (ev *modular) match(p *syntax.Pattern, v Value, env *scope) *scope {
	only := func(holds bool) *scope {
		if holds {
			return env
		}
		return nil
	}
	switch p.Kind {
	case syntax.NamePattern:
		return env.with(p, v)
	case syntax.WildcardPattern:
		return env
	case syntax.LiteralPattern:
		return only(constant(p.Literal) == v)
	case syntax.RangePattern:
		a, b, c := as[Char](constant(p.Items[0].Literal)), as[Char](constant(p.Items[1].Literal)), as[Char](v)
		return only(min(a, b) <= c && c <= max(a, b))
	case syntax.TypedPattern:
		return ev.match(p.Items[0], v, env)
	case syntax.AliasPattern:
		return ev.matchAll(p.Items, []Value{v, v}, env)
	case syntax.OrPattern:
		return ev.matchEither(p.Items[0], p.Items[1], v, env)
	case syntax.TuplePattern, syntax.ArrayPattern, syntax.ConsPattern:
		return ev.matchAll(p.Items, as[*Block](v).Items, env)
	case syntax.ListPattern:
		var items []Value
		for cell := as[*Block](v); len(cell.Items) > 0 && len(items) <= len(p.Items); cell = as[*Block](cell.Items[1]) {
			items = append(items, cell.Items[0])
		}
		return ev.matchAll(p.Items, items, env)
	case syntax.NamedRecordPattern:
		var fields []Value
		for _, label := range p.Paths {
			fields = append(fields, as[*Block](v).Items[env.Fields[label].Index])
		}
		return ev.matchAll(p.Items, fields, env)
	case syntax.ConstructorPattern:
		switch b := as[*Block](v); {
		case b.Tag != ev.constructor(env, p.Paths[0]).Tag:
			return nil
		case len(p.Items) == len(b.Items):
			return ev.matchAll(p.Items, b.Items, env)
		case len(p.Items) > 1: // its one argument is a tuple
			return ev.matchAll(p.Items, as[*Block](b.Items[0]).Items, env)
		}
		return env // `C _`
	case syntax.RecordPattern:
	}
	panic(stuck("the pattern at %s has no rule", p.Span))
}

func (ev *modular) matchAll(patterns []*syntax.Pattern, values []Value, env *scope) *scope {
	if len(patterns) != len(values) {
		return nil
	}
	for i := 0; env != nil && i < len(patterns); i++ {
		env = ev.match(patterns[i], values[i], env)
	}
	return env
}

// matchEither binds the names on the left, whichever side matches.
func (ev *modular) matchEither(left, right *syntax.Pattern, v Value, env *scope) *scope {
	if inner := ev.match(left, v, env); inner != nil {
		return inner
	}
	inner := ev.match(right, v, env)
	if inner == nil {
		return nil
	}
	for _, name := range left.Names() {
		env = env.with(name, inner.named(name.Name, name.Span))
	}
	return env
}
