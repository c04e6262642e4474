package bigstep

import (
	"slices"

	"backstep/syntax"
)

// The files named modular… hold the rules for a language with declared types, exceptions,
// state and modules. Its premises go from right to left, and a Raise carries a value.
// An application with all its arguments is one rule, and so is a loop.

type modular struct {
	*evaluator
	bits       int
	root       *syntax.CheckedModule
	libraries  map[*syntax.CheckedModule]Value // those that have been evaluated
	exceptions int                             // how many have been declared
	cells      [8]*Block                       // the library's own
	unread     string
	inLibrary  bool // within a call that is a leaf
}

// An exit unwinds a run that has asked to end.
type exit struct{ code int }

func runModular(base *evaluator, lang *syntax.Language, program syntax.Expr) (result Value, code int) {
	resolution := base.options.Resolution
	ev := &modular{evaluator: base, bits: lang.Evaluation.IntegerBits, root: resolution.Root, libraries: map[*syntax.CheckedModule]Value{}}
	for i := range ev.cells {
		ev.cells[i] = product(Word(0))
	}
	for _, line := range base.options.Input {
		ev.unread += line + "\n"
	}
	defer func() {
		switch problem := recover().(type) {
		case nil:
		case exit:
			result, code = Unit{}, problem.code
		default:
			panic(problem)
		}
		// The last cell may hold what the library has left to do at the end.
		if last, ok := ev.cells[7].Items[0].(*function); ok {
			ev.leaf(func() Value { return ev.apply(last, []Value{Unit{}}).value })
		}
	}()
	return ev.eval(&scope{Resolution: resolution}, program), 0
}

// eval is the judgement env ⊢ e ⇓ v, with the store left implicit.
func (ev *modular) eval(env *scope, e syntax.Expr) Value {
	e = syntax.Unwrapped(e)
	return ev.derive(e, func() conclusion { return ev.rule(env, e) })
}

func (ev *modular) rule(env *scope, e syntax.Expr) conclusion {
	switch e := syntax.Exhaustive(e).(type) {
	case *syntax.Int, *syntax.Bool, *syntax.Char, *syntax.Float, *syntax.ByteString, *syntax.Unit:
		return evaluated(constant(e))
	case *syntax.Nil:
		return evaluated(linked(nil))
	case *syntax.Var:
		if reference, ok := env.Names[e]; ok {
			return evaluated(ev.follow(env, reference))
		}
		return evaluated(env.named(e.Name, e.Span))
	case *syntax.ModulePath:
		return evaluated(ev.follow(env, env.Names[e]))
	case *syntax.Lambda:
		return evaluated(&function{code: e, env: env})
	case *syntax.NewException:
		ev.exceptions++
		return evaluated(&Block{Form: Exception, Name: e.FullName, Decl: e.Constructor, Tag: ev.exceptions})
	case *syntax.End:
		return evaluated(ev.export(env, e))
	case *syntax.Prim:
		c := ev.prim(env, e)
		c.by.Op = e.Op
		return c
	case *syntax.Apply:
		return ev.application(env, e)
	case *syntax.If:
		return ev.then(env, e.Cond, func(v Value) conclusion {
			if as[Bool](v) {
				return conclude(ev.eval(env, e.Then), syntax.WasTrue)
			}
			return conclude(ev.eval(env, e.Else), syntax.WasFalse)
		})
	case *syntax.Seq:
		return ev.then(env, e.First, func(Value) conclusion { return evaluated(ev.eval(env, e.Second)) })
	case *syntax.Let:
		return ev.let(env, e)
	case *syntax.LetGroup:
		if e.Recursive {
			return ev.letRec(env, e)
		}
		return ev.letAnd(env, e)
	case *syntax.Match:
		return ev.matchArms(env, e)
	case *syntax.While:
		return ev.while(env, e)
	case *syntax.For:
		return ev.inOrder(env, []syntax.Expr{e.From, e.To}, func(vs []Value) conclusion { return ev.count(env, e, as[Word](vs[0]), as[Word](vs[1])) })
	case *syntax.List, *syntax.Tuple, *syntax.Array, *syntax.Construct, *syntax.NamedRecord, *syntax.Field, *syntax.SetField:
		return ev.data(env, e)
	case *syntax.String, *syntax.Input, *syntax.Raise, *syntax.Builtin, *syntax.Label, *syntax.Try, *syntax.Record,
		*syntax.Range, *syntax.Comprehension, *syntax.Joined, *syntax.Node, *syntax.Alias, *syntax.Verbatim, *syntax.Native,
		*syntax.Declare, *syntax.Annotated, *syntax.Structure:
		// These are unwrapped before a rule is chosen, are run as part of a call, or belong to other languages.
	}
	panic(stuck("the expression at %s has no rule", e.At().Span))
}

// data has the rules that build blocks, and read and write their fields.
func (ev *modular) data(env *scope, e syntax.Expr) conclusion {
	switch e := e.(type) {
	case *syntax.List:
		return ev.strict(env, e.Items, func(vs []Value) conclusion { return evaluated(linked(vs)) })
	case *syntax.Tuple:
		return ev.strict(env, e.Items, tuple)
	case *syntax.Array:
		return ev.strict(env, e.Items, tuple)
	case *syntax.Construct:
		return ev.strict(env, e.Args, func(vs []Value) conclusion {
			b := ev.constructor(env, e.Name)
			if b.Items = vs; len(vs) > 1 && env.Constructors[e.Name].Decl.Arity() == 1 {
				b.Items = []Value{product(vs...)}
			}
			return evaluated(&b)
		})
	case *syntax.NamedRecord:
		return ev.record(env, e)
	case *syntax.Field:
		return ev.then(env, e.Record, func(v Value) conclusion { return evaluated(as[*Block](v).Items[env.Fields[e.Label].Index]) })
	case *syntax.SetField:
		return ev.strict(env, []syntax.Expr{e.Record, e.Value}, func(vs []Value) conclusion {
			as[*Block](vs[0]).Items[env.Fields[e.Label].Index] = vs[1]
			return evaluated(Unit{})
		})
	}
	panic(stuck("the expression at %s has no rule", e.At().Span))
}

func tuple(vs []Value) conclusion { return evaluated(product(vs...)) }

func constant(e syntax.Expr) Value {
	switch e := e.(type) {
	case *syntax.Int:
		return Word(e.Value.Int64())
	case *syntax.Float:
		return Float(e.Value)
	case *syntax.ByteString:
		return Text(e.Value)
	case *syntax.Unit:
		return Unit{}
	}
	return literal(e)
}

// passedOn concludes that an expression raises what its premise i does.
func passedOn(raise Value, i int) conclusion { return conclusion{raise, propagated(i).by} }

// inOrder is every rule that needs the values of some parts, from the first to the last.
func (ev *modular) inOrder(env *scope, parts []syntax.Expr, rule func([]Value) conclusion) conclusion {
	values := make([]Value, len(parts))
	for i, part := range parts {
		if values[i] = ev.eval(env, part); raised(values[i]) {
			return passedOn(values[i], i)
		}
	}
	return rule(values)
}

// strict is inOrder from the last part to the first, which is the usual way.
func (ev *modular) strict(env *scope, parts []syntax.Expr, rule func([]Value) conclusion) conclusion {
	return ev.inOrder(env, reversed(parts), func(vs []Value) conclusion { return rule(reversed(vs)) })
}

func reversed[T any](items []T) []T {
	items = slices.Clone(items)
	slices.Reverse(items)
	return items
}

func (ev *modular) then(env *scope, first syntax.Expr, rule func(Value) conclusion) conclusion {
	return ev.inOrder(env, []syntax.Expr{first}, func(vs []Value) conclusion { return rule(vs[0]) })
}

// record evaluates the base, and then the fields from the last declared to the first.
func (ev *modular) record(env *scope, e *syntax.NamedRecord) conclusion {
	items := make([]syntax.Expr, len(env.Fields[e.Labels[0]].Owner.Fields))
	for i, label := range e.Labels {
		items[env.Fields[label].Index] = e.Items[i]
	}
	parts := slices.DeleteFunc(append(slices.Clone(items), e.Base), func(e syntax.Expr) bool { return e == nil })
	return ev.strict(env, parts, func(vs []Value) conclusion {
		fields := make([]Value, len(items))
		if e.Base != nil {
			copy(fields, as[*Block](vs[len(vs)-1]).Items)
		}
		for i, item := range items {
			if item != nil {
				fields[i], vs = vs[0], vs[1:]
			}
		}
		return tuple(fields)
	})
}

func (ev *modular) while(env *scope, e *syntax.While) conclusion {
	for turn := 0; ; turn++ {
		switch v := ev.eval(env, e.Cond); {
		case raised(v):
			return passedOn(v, turn)
		case !bool(as[Bool](v)):
			return evaluated(Unit{})
		}
		if v := ev.eval(env, e.Body); raised(v) {
			return passedOn(v, 1)
		}
	}
}

func (ev *modular) count(env *scope, e *syntax.For, from, to Word) conclusion {
	step := Word(1)
	if e.Down {
		step = -1
	}
	for i := from; i*step <= to*step; i += step {
		if v := ev.eval(ev.match(e.Index, i, env), e.Body); raised(v) {
			return passedOn(v, 1)
		}
	}
	return evaluated(Unit{})
}

// follow finds a value, a module or an exception.
func (ev *modular) follow(env *scope, r syntax.Reference) (v Value) {
	if r.Library != nil {
		v = ev.library(r.Library)
	} else {
		v = env.find(r.Binding.Span, func(p *syntax.Pattern) bool { return p == r.Binding })
	}
	for _, key := range r.Members {
		if v = as[*module](v).members[key]; v == nil {
			panic(stuck("no module has the member %s", Text(key)))
		}
	}
	return v
}

func (ev *modular) library(m *syntax.CheckedModule) Value {
	if ev.libraries[m] == nil {
		ev.libraries[m] = ev.leaf(func() Value { return ev.eval(&scope{Resolution: m.Resolution}, m.Tree) })
	}
	return ev.libraries[m]
}

// leaf evaluates something of the library's, which adds no premise to the rule in hand.
func (ev *modular) leaf(run func() Value) Value {
	derive, inLibrary, premises := ev.options.Derive, ev.inLibrary, ev.premises
	ev.options.Derive, ev.inLibrary = false, true
	v := run()
	ev.options.Derive, ev.inLibrary, ev.premises = derive, inLibrary, premises
	return v
}

// export is the module that an End closes, or unit at the end of the program.
func (ev *modular) export(env *scope, e *syntax.End) Value {
	exports, ok := env.Exports[e]
	if !ok {
		return Unit{}
	}
	m := &module{members: map[string]Value{}}
	for _, member := range exports {
		m.members[member.Key] = ev.follow(env, member.Reference)
		m.callsBack = m.callsBack || callsBack(m.members[member.Key])
	}
	return m
}

// constructor returns what a constructor builds, without its arguments.
func (ev *modular) constructor(env *scope, name *syntax.Path) Block {
	c := env.Constructors[name]
	if c.Exception != nil {
		return *as[*Block](ev.follow(env, *c.Exception))
	}
	return Block{Form: Variant, Name: c.Decl.Name, Decl: c.Decl, Tag: c.Decl.Index}
}

// fail concludes by raising a built-in exception.
func (ev *modular) fail(name string, args ...Value) conclusion {
	b := *as[*Block](as[*module](ev.library(ev.root)).members[syntax.ExceptionKey(name)])
	b.Items = args
	return conclude(Raise{&b}, syntax.Failed)
}

// failAt raises one that gives a file, a line, and a column in bytes.
func (ev *modular) failAt(name string, at syntax.Span) conclusion {
	file, line, column := at.RunTimePlace()
	return ev.fail(name, product(Text(file), Word(line), Word(column)))
}
