package bigstep

import (
	"slices"

	"backstep/syntax"
)

// application evaluates the arguments, from the function's last parameter to its first,
// then the function, and then applies the one to the others.
func (ev *modular) application(env *scope, e *syntax.Apply) conclusion {
	plan, ok := env.Calls[e]
	for i := 0; !ok && i < len(e.Args); i++ {
		plan = append(plan, syntax.Argument{Index: i})
	}
	parts := []syntax.Expr{e.Fn}
	for _, a := range plan {
		if a.Kind == syntax.WrittenArgument || a.Kind == syntax.WrappedArgument {
			parts = append(parts, e.Args[a.Index])
		}
	}
	return ev.strict(env, parts, func(vs []Value) conclusion { return ev.apply(vs[0], arranged(plan, vs[1:])) })
}

// arranged returns an argument for each parameter, or nil for one that is left for later.
func arranged(plan []syntax.Argument, written []Value) []Value {
	args := make([]Value, len(plan))
	for i, a := range plan {
		switch a.Kind {
		case syntax.WrittenArgument, syntax.WrappedArgument:
			args[i], written = written[0], written[1:]
			if a.Defaults > 0 {
				args[i] = &gapped{args[i], append(slices.Repeat([]Value{none()}, a.Defaults), nil)}
			}
			if a.Kind == syntax.WrappedArgument {
				args[i] = some(args[i])
			}
		case syntax.DefaultedArgument:
			args[i] = none()
		case syntax.PendingArgument:
		}
	}
	return args
}

// apply gives a function some arguments, and its result those that are left over.
// The bodies that it evaluates are premises, and the first says which rule this is.
func (ev *modular) apply(callee Value, args []Value) conclusion {
	if g, ok := callee.(*gapped); ok {
		all := slices.Clone(g.args)
		for i := range all {
			if all[i] == nil && len(args) > 0 {
				all[i], args = args[0], args[1:]
			}
		}
		return ev.apply(g.callee, append(all, args...))
	}
	if slices.Contains(args, nil) {
		return conclude(&gapped{callee, args}, syntax.PartlyApplied)
	}
	f := as[*function](callee)
	taken := min(len(args), len(f.code.Params)-len(f.args))
	f = &function{f.code, f.env, slices.Concat(f.args, args[:taken])}
	if len(f.args) < len(f.code.Params) {
		return conclude(f, syntax.PartlyApplied)
	}
	c := ev.enter(f)
	if taken == len(args) || raised(c.value) {
		return c
	}
	rest := ev.apply(c.value, args[taken:])
	if c.by.Outcome == syntax.Evaluated && rest.by.Outcome != syntax.PartlyApplied {
		return rest
	}
	return conclusion{rest.value, c.by}
}

// enter evaluates the body of a function that has all its arguments.
func (ev *modular) enter(f *function) conclusion {
	env, outcome := f.env, syntax.CalledFunction
	if f.code.Self != nil {
		env, outcome = ev.match(f.code.Self, &function{code: f.code, env: env}, env), syntax.CalledRecursive
	}
	for i, p := range f.code.Params {
		if env = ev.match(p, f.args[i], env); env != nil {
			continue
		}
		if i == 0 && f.code.Form != syntax.Declared {
			return ev.failAt("Match_failure", f.code.Outer)
		}
		return ev.failAt("Match_failure", p.Span)
	}
	if native, ok := f.code.Body.(*syntax.Native); ok {
		return libraryResult(ev.native(native.Name, f.args))
	}
	if !ev.inLibrary && !callsBack(f) {
		return libraryResult(ev.leaf(func() Value { return ev.eval(env, f.code.Body) }))
	}
	return conclude(ev.eval(env, f.code.Body), outcome)
}

func libraryResult(v Value) conclusion {
	if raised(v) {
		return conclude(v, syntax.Failed)
	}
	return evaluated(v)
}
