package bigstep

import "backstep/syntax"

// match returns match(p, v) ∪ env, and whether v matches p.
func match(p *syntax.Pattern, v Value, env *Env) (*Env, bool) {
	//exhaustive:ignore
	switch p.Kind {
	case syntax.NamePattern:
		return env.with(p.Name, v), true
	case syntax.TypedPattern:
		return match(p.Items[0], v, env)
	case syntax.LiteralPattern:
		return env, equal(literal(p.Literal), v)
	case syntax.ListPattern:
		return matchAll(p.Items, as[List](v), env)
	case syntax.TuplePattern:
		return matchAll(p.Items, as[Tuple](v), env)
	case syntax.ConsPattern:
		list := as[List](v)
		if len(list) == 0 {
			return nil, false
		}
		return matchAll(p.Items, []Value{list[0], list[1:]}, env)
	case syntax.RecordPattern:
		record := as[Record](v)
		var fields []Value
		for _, label := range p.Labels {
			fields = append(fields, record.Items[record.index(label)])
		}
		return matchAll(p.Items, fields, env)
	}
	return env, true // the wildcard
}

func matchAll(patterns []*syntax.Pattern, values []Value, env *Env) (*Env, bool) {
	ok := len(patterns) == len(values)
	for i := 0; ok && i < len(patterns); i++ {
		env, ok = match(patterns[i], values[i], env)
	}
	return env, ok
}
