package machine

// A Call has the values of all its arguments before it has its function's, and then
// gives them all in one step.

import (
	"slices"

	"backstep/syntax"
)

// A Pending is a function that has been given some labelled arguments, but lacks others
// that come before them.
type Pending struct {
	Function Value
	Args     []Value // in the order of the parameters; see IsGap
}

func (p *Pending) gaps() (count int) {
	for _, arg := range p.Args {
		if arg.IsGap() {
			count++
		}
	}
	return count
}

// A callResult is what comes of giving arguments to a function.
type callResult struct {
	action Action // Called, PartlyApplied, Computed by the library, or Began if there is a cause
	body   *Node  // Called
	env    *Env   // Called
	value  Value  // the result, or the exception
	cause  Cause
	failed *Pattern
	rest   []Value // the arguments that are left for the result
}

// arrange puts the written arguments of a Call in the order of its function's parameters.
func (n *Node) arrange(written []Value) []Value {
	if n.Arguments == nil {
		return written
	}
	args := make([]Value, len(n.Arguments))
	for i, a := range n.Arguments {
		switch a.Kind {
		case syntax.WrittenArgument:
			args[i] = withDefaults(written[a.Index], a.Defaults)
		case syntax.WrappedArgument:
			args[i] = fieldsOf(someLayout, withDefaults(written[a.Index], a.Defaults))
		case syntax.DefaultedArgument:
			args[i] = none
		case syntax.PendingArgument:
			args[i] = gap()
		}
	}
	return args
}

func withDefaults(function Value, count int) Value {
	if count == 0 {
		return function
	}
	return (&Pending{function, append(slices.Repeat([]Value{none}, count), gap())}).value()
}

// fill gives arguments to the gaps of a function that has some. It returns the function
// that has none, with all that is to be given to it, unless gaps are left.
func fill(function Value, args []Value) (_ Value, _ []Value, whole bool) {
	for function.Kind() == PendingKind {
		p := function.Pending()
		all := slices.Clone(p.Args)
		for i := range all {
			if all[i].IsGap() && len(args) > 0 {
				all[i], args = args[0], args[1:]
			}
		}
		function, args = p.Function, append(all, args...)
	}
	if slices.ContainsFunc(args, Value.IsGap) {
		return (&Pending{function, slices.Clone(args)}).value(), nil, false
	}
	return function, args, true
}

// applyAll gives arguments to a function, as far as the first body that is to be stepped.
// The site is the one that such a body would have.
func (m *Machine) applyAll(site *Node, function Value, args []Value) callResult {
	for action := PartlyApplied; ; action = Computed {
		var whole bool
		if function, args, whole = fill(function, args); !whole {
			return callResult{action: action, value: function}
		}
		c, contained := function.Closure(), function.selfContained()
		callee, env, taken := c.Function, c.Env, min(len(args), Awaits(function))
		if callee.native != nil && c.Given == 0 && taken == len(args) && taken == len(callee.Params) {
			v, cause := m.callNative(callee, args)
			return computed(v, cause, nil)
		}
		for _, arg := range args[:taken] {
			env, contained = env.bind(arg), contained && arg.selfContained()
		}
		if c.Given+taken < len(callee.Params) {
			return callResult{action: action, value: (&Closure{callee, env, c.Given + taken}).value().containedIf(contained)}
		}
		if callee.unpacks {
			if failed := m.matching().matchParams(callee, env); failed != nil {
				return callResult{action: Began, cause: FailedPattern, failed: failed}
			}
			env = m.matcher.extend(env)
		}
		args = args[taken:]
		if callee.native == nil && (!contained || m.uncounted) {
			return callResult{action: Called, body: callee.Body(), env: env, rest: args}
		}
		// The likes of `printf "%d" 3` call one function of the library after another.
		result, cause := m.callLibrary(site, callee, env)
		if cause != NoCause || len(args) == 0 || !result.selfContained() || slices.ContainsFunc(args, Value.mayCallBack) {
			return computed(result, cause, args)
		}
		function = result
	}
}

func computed(v Value, cause Cause, rest []Value) callResult {
	if cause != NoCause {
		return callResult{action: Began, value: v, cause: cause}
	}
	return callResult{action: Computed, value: v, rest: rest}
}

// call is the step that gives arguments to a function, on behalf of n.
func (m *Machine) call(n *Node, env *Env, function Value, args []Value) Action {
	site := m.Site
	if !n.InPrelude {
		site = n
	}
	var r callResult
	if m.decided == nil {
		r = m.applyAll(site, function, args)
	} else {
		r, m.decided = *m.decided, nil
	}
	if len(r.rest) > 0 {
		m.Stack.push(Frame{Kind: ResultFrame, Index: int32(len(r.rest)), Node: n, Env: env, Held: list(r.rest), Site: m.Site})
	}
	switch {
	case r.action == Called:
		m.Site = site
		return m.turnTo(Called, r.body, r.env)
	case r.failed != nil:
		return m.raise(n, env, Raised{Cause: FailedPattern, Pattern: r.failed})
	case r.action == PartlyApplied:
		return m.give(PartlyApplied, n, env, r.value)
	}
	return m.conclude(n, env, r.value, r.cause)
}
