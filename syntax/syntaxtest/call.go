package syntaxtest

import (
	"fmt"
	"slices"
	"strings"

	"backstep/syntax"
)

// The variables of the signatures below.
var (
	varA      = &typ{kind: variable}
	varB      = &typ{kind: variable}
	varC      = &typ{kind: variable}
	varEq     = &typ{kind: variable, class: equatable}
	varOrd    = &typ{kind: variable, class: orderable}
	varPlain  = &typ{kind: variable, class: plain}
	varRecord = &typ{kind: variable, class: records}
	varInner  = &typ{kind: variable, class: records}
	variables = []*typ{varA, varB, varC, varEq, varOrd, varPlain, varRecord, varInner}
)

var arithmetic, logic = fn(intType, intType, intType), fn(boolType, boolType, boolType)

var operations = []struct {
	op  syntax.Op
	typ *typ
}{
	{syntax.Add, arithmetic}, {syntax.Sub, arithmetic}, {syntax.Mul, arithmetic}, {syntax.Div, arithmetic},
	{syntax.Mod, arithmetic}, {syntax.Neg, fn(intType, intType)},
	{syntax.Eq, fn(varEq, varEq, boolType)}, {syntax.Ne, fn(varEq, varEq, boolType)},
	{syntax.Lt, fn(varOrd, varOrd, boolType)}, {syntax.Le, fn(varOrd, varOrd, boolType)},
	{syntax.Gt, fn(varOrd, varOrd, boolType)}, {syntax.Ge, fn(varOrd, varOrd, boolType)},
	{syntax.Not, fn(boolType, boolType)}, {syntax.And, logic}, {syntax.Or, logic},
	{syntax.Cons, fn(varA, list(varA), list(varA))}, {syntax.IsEmpty, fn(list(varA), boolType)},
	{syntax.Head, fn(list(varA), varA)}, {syntax.Tail, fn(list(varA), list(varA))},
	{syntax.Output, fn(stringType, unitType)}, {syntax.Print, fn(varA, unitType)},
	{syntax.Get, fn(accessor(varRecord, varA), varRecord, varA)},
	{syntax.Set, fn(accessor(varRecord, varA), varA, varRecord, varRecord)},
	{syntax.Stack, fn(accessor(varRecord, varInner), accessor(varInner, varA), accessor(varRecord, varA))},
	{syntax.Distort, fn(accessor(varRecord, varA), fn(varA, varB), fn(varB, varA), accessor(varRecord, varB))},
}

// A library function is one that a prelude may define.
type library struct {
	name    string
	typ     *typ
	partial bool // it raises on many arguments
}

var libraries = []library{
	{name: "id", typ: fn(varA, varA)},
	{name: "const", typ: fn(varA, varB, varA)},
	{name: "flip", typ: fn(fn(varA, varB, varC), varB, varA, varC)},
	{name: "$", typ: fn(fn(varA, varB), varA, varB)},
	{name: ".", typ: fn(fn(varB, varC), fn(varA, varB), varA, varC)},
	{name: "%", typ: arithmetic, partial: true},
	{name: "abs", typ: fn(intType, intType)},
	{name: "not", typ: fn(boolType, boolType)},
	{name: "xor", typ: logic},
	{name: "head", typ: fn(list(varA), varA), partial: true},
	{name: "last", typ: fn(list(varA), varA), partial: true},
	{name: "!!", typ: fn(list(varA), intType, varA), partial: true},
	{name: "maximum", typ: fn(list(varOrd), varOrd), partial: true},
	{name: "length", typ: fn(list(varA), intType)},
	{name: "@", typ: fn(list(varA), list(varA), list(varA))},
	{name: "reverse", typ: fn(list(varA), list(varA))},
	{name: "sort", typ: fn(list(varOrd), list(varOrd))},
	{name: "take", typ: fn(intType, list(varA), list(varA))},
	{name: "map", typ: fn(fn(varA, varB), list(varA), list(varB))},
	{name: "filter", typ: fn(fn(varA, boolType), list(varA), list(varA))},
	{name: "fold", typ: fn(fn(varPlain, varA, varPlain), varPlain, list(varA), varPlain)},
	{name: "any", typ: fn(fn(varA, boolType), list(varA), boolType)},
	{name: "indexOf", typ: fn(varEq, list(varEq), intType)},
	{name: "zipWith", typ: fn(fn(varA, varB, varC), list(varA), list(varB), list(varC))},
	{name: "parseInt", typ: fn(stringType, intType), partial: true},
	{name: "printBool", typ: fn(boolType, stringType)},
	{name: "fst", typ: fn(tuple(varA, varB), varA)},
	{name: "zip", typ: fn(list(varA), list(varB), list(tuple(varA, varB)))},
	{name: "modify", typ: fn(accessor(varRecord, varA), fn(varA, varA), varRecord, varRecord)},
	{name: "^.", typ: fn(varRecord, accessor(varRecord, varA), varA)},
	{name: "^=", typ: fn(accessor(varRecord, varA), varA, varRecord, varRecord)},
	{name: ":.", typ: fn(accessor(varRecord, varInner), accessor(varInner, varA), accessor(varRecord, varA))},
}

func (g *generator) prim(op syntax.Op, args ...string) string {
	spelling := g.lang.Spelling.Ops[op]
	if op.Infix() {
		return "(" + args[0] + " " + spelling + " " + args[1] + ")"
	}
	return "(" + spelling + " " + strings.Join(args, " ") + ")"
}

func (g *generator) apply(f string, args ...string) string {
	if len(args) == 0 {
		return f
	}
	for _, arg := range args {
		f += fmt.Sprintf(g.argument, arg)
	}
	return "(" + f + ")"
}

// parameters returns the types of the first n arguments of a function that then
// gives the target. It reports whether there are such types.
func (g *generator) parameters(f *typ, generic []*typ, n int, target *typ, s scope) ([]*typ, bool) {
	var params []*typ
	for ; len(params) < n && f.kind == syntax.FunctionType; f = f.args[1] {
		params = append(params, f.args[0])
	}
	// Arguments beyond the function's own go to its result.
	surplus := g.anyTypes(n-len(params), 0, s)
	chosen := map[*typ]*typ{}
	if !g.matches(f, fn(append(surplus, target)...), generic, chosen) {
		return nil, false
	}
	for i, param := range params {
		params[i] = g.instance(param, generic, chosen, s)
	}
	return append(params, surplus...), true
}

// operation writes a built-in operation with all its operands.
func (g *generator) operation(t *typ, s scope) string {
	for _, i := range g.rand.Perm(len(operations)) {
		o := operations[i]
		if !g.has(o.op) {
			continue
		}
		if params, ok := g.parameters(o.typ, variables, o.op.Arity(), t, s); ok {
			return g.prim(o.op, g.operands(o.op, params, s)...)
		}
	}
	return g.expr(t, s)
}

func (g *generator) operands(op syntax.Op, params []*typ, s scope) []string {
	args := g.exprs(params, s)
	//exhaustive:ignore
	switch op {
	case syntax.Mul:
		if s.repeated && len(args) > 0 {
			args[0] = g.integer()
		}
	case syntax.Div, syntax.Mod:
		if len(args) > 1 && !g.risk(s) {
			args[1] = pick(g, "1", "2", "3", "7", "(0 - 1)", "(0 - 4)", "4294967296")
		} else if len(args) > 1 && g.chance(50) {
			args[1] = "0"
		}
	case syntax.Head, syntax.Tail:
		if len(args) > 0 && !g.risk(s) {
			args[0] = g.prim(syntax.Cons, g.leaf(params[0].args[0], s), args[0])
		}
	case syntax.Eq, syntax.Ne, syntax.Le, syntax.Ge:
		if len(args) > 1 && g.chance(20) {
			args[1] = args[0]
		}
	}
	return args
}

// builtinValue uses a built-in as a function, with any number of arguments.
func (g *generator) builtinValue(t *typ, s scope) string {
	if !g.sugar {
		return ""
	}
	for _, i := range g.rand.Perm(len(operations)) {
		o := operations[i]
		if !g.has(o.op) || o.op == syntax.Neg {
			continue
		}
		params, ok := g.parameters(o.typ, variables, g.rand.IntN(o.op.Arity()+2), t, s)
		if !ok {
			continue
		}
		name := g.lang.Spelling.Ops[o.op]
		if o.op.Infix() {
			name = "(" + name + ")"
		}
		args := g.operands(o.op, params, s)
		if g.chance(50) {
			return g.apply(name, args...)
		}
		// Naming the partial application hides from the parser what is applied.
		held, given := g.unique("part"), g.rand.IntN(len(args)+1)
		return "(" + g.fill(g.lets, s, parts{"binder": held, "value": g.apply(name, args[:given]...),
			"body": g.apply(held, args[given:]...)}) + ")"
	}
	return ""
}

func (g *generator) usePrelude(t *typ, s scope) string {
	if g.lang.Prelude == nil {
		return ""
	}
	for _, i := range g.rand.Perm(len(libraries)) {
		l := libraries[i]
		defines := func(let *syntax.Let) bool { return let.Pattern.Bare().Name == l.name }
		if !slices.ContainsFunc(g.lang.Prelude(), defines) || s.binds(l.name) ||
			l.partial && !g.risk(s) || l.name == "@" && s.repeated {
			continue
		}
		b := binding{name: l.name, typ: l.typ, generic: variables}
		if strings.ContainsAny(l.name, "$.%!@^") {
			b.name, b.infix = "("+l.name+")", l.name
		}
		if text := g.call(b, t, s); text != "" {
			return text
		}
	}
	return ""
}

// useName calls a function that the program has declared.
func (g *generator) useName(t *typ, s scope) string {
	visible := s.visible()
	for _, i := range g.rand.Perm(len(visible)) {
		if visible[i].typ.kind == syntax.FunctionType {
			if text := g.call(visible[i], t, s); text != "" {
				return text
			}
		}
	}
	return ""
}

// call gives a name as many arguments as make an expression of type t.
func (g *generator) call(b binding, t *typ, s scope) string {
	arity := 0
	for f := b.typ; f.kind == syntax.FunctionType; f = f.args[1] {
		arity++
	}
	if g.chance(15) {
		arity++
	}
	for n := arity; n > 0 || n == 0 && !b.counter; n-- {
		params, ok := g.parameters(b.typ, b.generic, n, t, s)
		if !ok {
			continue
		}
		args := g.exprs(params, s.inner())
		if b.counter {
			args[0] = fmt.Sprint(g.rand.IntN(loopLimit + 1))
		}
		switch {
		case n == 2 && b.infix != "" && g.chance(80):
			return "(" + args[0] + " " + b.infix + " " + args[1] + ")"
		case n == 2 && b.infix == "" && g.patterns && g.chance(20):
			return "(" + args[0] + " `" + b.name + "` " + args[1] + ")"
		}
		return g.apply(b.name, args...)
	}
	return ""
}
