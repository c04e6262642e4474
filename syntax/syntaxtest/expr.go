package syntaxtest

import (
	"fmt"
	"slices"
	"strings"

	"backstep/syntax"
)

// expr writes an expression of type t that needs no brackets around it. Each of
// the methods that it chooses from returns "" where it does not apply.
func (g *generator) expr(t *typ, s scope) string {
	if s.depth <= 0 {
		return g.leaf(t, s)
	}
	constructs := []struct {
		weight int
		write  func(*typ, scope) string
	}{
		{4, g.leaf}, {8, g.build}, {14, g.useName}, {14, g.operation}, {7, g.usePrelude}, {3, g.builtinValue},
		{4, g.ifExpr}, {5, g.letExpr}, {3, g.application}, {3, g.sequence}, {3, g.try}, {1, g.raise},
		{5, g.match}, {3, g.listSugar}, {4, g.functionEquality},
	}
	total := 0
	for _, c := range constructs {
		total += c.weight
	}
	for {
		n := g.rand.IntN(total)
		for _, c := range constructs {
			if n -= c.weight; n < 0 {
				if text := c.write(t, s.inner()); text != "" {
					return text
				}
				break
			}
		}
	}
}

func (g *generator) exprs(types []*typ, s scope) []string {
	texts := make([]string, len(types))
	for i, t := range types {
		texts[i] = g.expr(t, s)
	}
	return texts
}

// leaf writes a name or a constant.
func (g *generator) leaf(t *typ, s scope) string {
	if s.caught && len(g.raises) > 0 && g.chance(10) {
		return g.fill(g.raises, s, nil)
	}
	var names []string
	for _, b := range s.visible() {
		if !b.counter && b.typ.equals(t) {
			names = append(names, b.name)
		}
	}
	// A type variable has no constants, but always a parameter of its type in scope.
	if len(names) > 0 && (t.kind == variable || g.chance(65)) {
		return pick(g, names...)
	}
	s.depth = 0
	return g.build(t, s)
}

// build writes the construct that makes values of type t.
func (g *generator) build(t *typ, s scope) string {
	//exhaustive:ignore
	switch t.kind {
	case syntax.IntType:
		return g.integer()
	case syntax.BoolType:
		return pick(g, "true", "false")
	case syntax.CharType:
		return g.character()
	case syntax.UnitType:
		return g.lang.Spelling.UnitValue
	case syntax.ListType:
		return g.list(t, g.rand.IntN(4), s)
	case syntax.TupleType:
		return "(" + strings.Join(g.exprs(t.args, s), ", ") + ")"
	case syntax.RecordType:
		return "{" + strings.Join(g.fields(t.labels, g.exprs(t.args, s)), ", ") + "}"
	case syntax.AccessorType:
		return g.path(t.args[0], t.args[1], s)
	case syntax.FunctionType:
		return g.lambda(t, s)
	}
	return ""
}

// integer is mostly small, and otherwise where a machine word would overflow.
func (g *generator) integer() string {
	if g.chance(88) {
		return fmt.Sprint(g.rand.IntN(10))
	}
	n := pick(g, "255", "1024", "2147483648", "3037000500", "4294967296", "4611686018427387903", "4611686018427387904",
		"9223372036854775807", "9223372036854775808", "18446744073709551616")
	if g.has(syntax.Neg) && g.chance(40) {
		return g.prim(syntax.Neg, n)
	}
	return n
}

func (g *generator) character() string { return pick(g, "'a'", "'b'", "'z'", "'0'", `'\n'`, "'é'") }

func (g *generator) text() string {
	return pick(g, `""`, `"a"`, `"ab"`, `"abc"`, `"-17"`, `"true"`, `"50% \"λ\"\t{_}"`)
}

func (g *generator) list(t *typ, length int, s scope) string {
	switch {
	case t.equals(stringType) && len(g.inputs) > 0 && g.chance(30):
		return g.fill(g.inputs, s, nil)
	case t.equals(stringType) && g.chance(70):
		return g.text()
	}
	s.depth--
	items := g.exprs(slices.Repeat(t.args, length), s)
	if g.sugar && length > 0 && g.chance(70) {
		return "[" + strings.Join(items, ", ") + "]"
	}
	text := g.fill(g.nils, s, parts{"type": g.spell(t, s)})
	for _, item := range items {
		text = g.prim(syntax.Cons, item, text)
	}
	return text
}

// listSugar writes a range or a comprehension.
func (g *generator) listSugar(t *typ, s scope) string {
	if !g.sugar || t.kind != syntax.ListType {
		return ""
	}
	if t.args[0] == intType && g.chance(60) {
		if g.chance(50) {
			return fmt.Sprintf("[%s .. %s]", g.small(s), g.small(s))
		}
		return fmt.Sprintf("[%s, %s .. %s]", g.small(s), g.small(s), g.small(s))
	}
	item := g.anyType(1, s)
	param, bound := g.parameter(item, &[]string{}, s)
	body := s.with(bound...)
	body.repeated = true
	return fmt.Sprintf("[%s for %s in %s]", g.expr(t.args[0], body), param, g.expr(list(item), s))
}

// small writes an integer that is safe as the length of a list.
func (g *generator) small(s scope) string {
	if g.chance(25) {
		return "(" + g.expr(intType, s) + " % 5)"
	}
	return fmt.Sprint(g.rand.IntN(6))
}

// path writes an accessor from a record to a value. Any field will do, since a
// distortion can make it look like any type.
func (g *generator) path(record, value *typ, s scope) string {
	i := g.rand.IntN(len(record.args))
	if exact := slices.IndexFunc(record.args, value.equals); exact >= 0 && g.chance(70) {
		return "#" + record.labels[exact]
	}
	label, field := "#"+record.labels[i], record.args[i]
	switch {
	case value.kind == syntax.TupleType && g.chance(80):
		var items []string
		for _, item := range value.args {
			items = append(items, g.path(record, item, s.inner()))
		}
		return "#(" + strings.Join(items, ", ") + ")"
	case field.kind == syntax.RecordType && g.chance(80):
		return g.prim(syntax.Stack, label, g.path(field, value, s.inner()))
	case s.depth > 0 && g.chance(30):
		middle := g.recordType(1, s)
		return g.prim(syntax.Stack, g.path(record, middle, s.inner()), g.path(middle, value, s.inner()))
	case s.depth > 0 && g.chance(40):
		field = tuple(g.anyTypes(2, 0, s)...)
		label = g.path(record, field, s.inner())
	}
	// The two functions are written out, as names of those types could lead back here.
	s.caught = s.caught || g.chance(8)
	return g.prim(syntax.Distort, label, g.lambda(fn(field, value), s.inner()), g.lambda(fn(value, field), s.inner()))
}

func (g *generator) conditional(cond, then, otherwise string, s scope) string {
	return "(" + g.fill(g.conditionals, s, parts{"cond": cond, "then": then, "else": otherwise}) + ")"
}

func (g *generator) ifExpr(t *typ, s scope) string {
	return g.conditional(g.expr(boolType, s), g.expr(t, s), g.expr(t, s), s)
}

func (g *generator) letExpr(t *typ, s scope) string {
	return "(" + g.declaration(s, func(s scope) string { return g.expr(t, s) }) + ")"
}

// application gives one to three arguments to any expression.
func (g *generator) application(t *typ, s scope) string {
	params := g.anyTypes(1+g.rand.IntN(3), 1, s)
	return g.apply(g.expr(fn(append(params, t)...), s), g.exprs(params, s)...)
}

func (g *generator) sequence(t *typ, s scope) string {
	if !slices.Contains(g.kinds, syntax.UnitType) {
		return ""
	}
	first := unitType
	if g.lang.Typing.DiscardsAny && g.chance(30) {
		first = g.anyType(1, s)
	}
	return "(" + g.operation(first, s) + ";" + s.newline() + g.expr(t, s) + ")"
}

func (g *generator) try(t *typ, s scope) string {
	if len(g.tries) == 0 {
		return ""
	}
	body := s
	body.caught = true
	return "(" + g.fill(g.tries, s, parts{"body": g.expr(t, body), "handler": g.expr(t, s)}) + ")"
}

func (g *generator) raise(_ *typ, s scope) string {
	if len(g.raises) == 0 || !s.caught && g.chance(70) {
		return ""
	}
	return g.fill(g.raises, s, nil)
}

// functionEquality compares functions that have a fair chance of being equal.
func (g *generator) functionEquality(t *typ, s scope) string {
	if t != boolType || g.lang.Typing.Equality != syntax.AnyOperands {
		return ""
	}
	f := fn(g.anyTypes(2, 1, s)...)
	name, bit := g.unique("c")+"c", func() string { return pick(g, "0", "1") }
	closure := func() string {
		return g.lambda(f, s.with(binding{name: name, typ: intType}))
	}
	// Replaying the same choices with other names gives the same function.
	before := *g.source
	left := closure()
	*g.source = before
	g.suffix += "_"
	right := closure()
	g.suffix = g.suffix[1:]

	closed := func(body string) string {
		if g.chance(30) {
			// A constant in the text equals a constant in the environment.
			return strings.ReplaceAll(body, name, bit())
		}
		return "(" + g.fill(g.lets, s, parts{"name": name, "value": bit(), "body": body}) + ")"
	}
	return g.prim(syntax.Eq, closed(left), closed(right))
}
