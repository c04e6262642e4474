package syntaxtest

import (
	"fmt"
	"slices"
	"strings"

	"backstep/syntax"
)

// loopLimit is where a counter stops. Counters go up, as not every language subtracts.
const loopLimit = 3

// A rest writes what follows a declaration, in the scope that the declaration makes.
type rest func(scope) string

// declaration writes a declaration and what follows it, without brackets.
func (g *generator) declaration(s scope, then rest) string {
	kinds := []func(scope, rest) string{
		g.valueDeclaration, g.valueDeclaration, g.functionDeclaration, g.functionDeclaration,
		g.loopDeclaration, g.loopDeclaration, g.genericDeclaration, g.operatorDeclaration, g.aliasDeclaration,
	}
	for {
		if text := kinds[g.rand.IntN(len(kinds))](s, then); text != "" {
			return text
		}
	}
}

func (g *generator) valueDeclaration(s scope, then rest) string {
	t := g.anyType(2, s)
	p := parts{"value": g.expr(t, s), "type": g.spell(t, s)}
	if g.patterns && g.chance(50) {
		pattern, bound := g.pattern(t, g.risk(s), &[]string{}, s)
		p["binder"], p["body"] = pattern, then(s.with(bound...))
	} else {
		name := g.name()
		p["binder"], p["name"], p["body"] = name, name, then(s.with(binding{name: name, typ: t}))
	}
	return g.fill(g.lets, s, p)
}

// parameter writes a parameter whose names are not among those taken.
func (g *generator) parameter(t *typ, taken *[]string, s scope) (string, []binding) {
	if g.patterns && g.chance(35) {
		return g.pattern(t, g.risk(s), taken, s)
	}
	name := g.newName(taken)
	return g.annotate(name, t, s), []binding{{name: name, typ: t}}
}

func (g *generator) annotate(name string, t *typ, s scope) string {
	if annotation := g.spell(t, s); annotation != "" && (!g.lang.Typing.Has(syntax.TypeVariables) || g.chance(25)) {
		return fmt.Sprintf(g.param, name, annotation)
	}
	return name
}

func (g *generator) newName(taken *[]string) string {
	name := g.name()
	if slices.Contains(*taken, name) {
		name = g.unique("p")
	}
	*taken = append(*taken, name)
	return name
}

// A header is the parameters of a function, written as far as its body.
type header struct {
	parts  parts
	inside scope
	result *typ
}

// header writes one or more parameters for a function of type t. If first is not
// empty, it names the first of them.
func (g *generator) header(t *typ, first string, s scope) header {
	h := header{parts: parts{"type": g.spell(t, s), "domain": g.spell(t.args[0], s)}, inside: s, result: t}
	h.inside.repeated = true
	var params, taken []string
	for len(params) == 0 || len(params) < g.maxParams && h.result.kind == syntax.FunctionType && g.chance(75) {
		param, bound := g.annotate(first, h.result.args[0], s), []binding{{name: first, typ: h.result.args[0]}}
		if first == "" || len(params) > 0 {
			param, bound = g.parameter(h.result.args[0], &taken, s)
		}
		params = append(params, param)
		h.inside, h.result = h.inside.with(bound...), h.result.args[1]
		if len(params) == 1 && len(bound) == 1 && bound[0].name == param {
			h.parts["x"] = param
		} else {
			h.parts["x"] = ""
		}
	}
	h.parts["params"], h.parts["result"] = strings.Join(params, " "), g.spell(h.result, s)
	return h
}

// lambda writes a function. One that names itself does not use the name, which a
// parameter may shadow.
func (g *generator) lambda(t *typ, s scope) string {
	ways, name := g.lambdas, g.name()
	if len(g.recursives) > 0 && g.chance(15) {
		ways, s = g.recursives, s.with(binding{name: name})
	}
	h := g.header(t, "", s)
	h.parts["name"], h.parts["value"] = name, g.expr(h.result, h.inside)
	return "(" + g.fill(ways, s, h.parts) + ")"
}

func (g *generator) functionDeclaration(s scope, then rest) string {
	return g.declareFunction(binding{name: g.name(), typ: fn(g.anyTypes(2+g.rand.IntN(3), 1, s)...)}, "", s, then)
}

// genericDeclaration declares a polymorphic function. Its first parameter has
// the variable's type, so that there is always an expression of that type.
func (g *generator) genericDeclaration(s scope, then rest) string {
	if !g.lang.Typing.Has(syntax.LetPolymorphism) {
		return ""
	}
	a := &typ{kind: variable}
	around := func() *typ { return pick(g, a, a, list(a), fn(a, a), fn(a, intType), intType) }
	b := binding{name: g.name(), typ: fn(a, around(), pick(g, a, a, around())), generic: []*typ{a}}
	return g.declareFunction(b, g.unique("any"), s, then)
}

func (g *generator) declareFunction(b binding, first string, s scope, then rest) string {
	ways, inside := g.functions, s
	if len(ways) == 0 || g.chance(10) {
		ways, inside = g.recursiveLets, s.with(binding{name: b.name})
	}
	h := g.header(b.typ, first, inside)
	h.parts["name"], h.parts["value"], h.parts["body"] = b.name, g.expr(h.result, h.inside), then(s.with(b))
	return g.fill(ways, s, h.parts)
}

// loopDeclaration declares a function that really recurses: on a counter or down
// a list, in tail position or not.
func (g *generator) loopDeclaration(s scope, then rest) string {
	name, n := g.unique("loop"), g.unique("n")
	over, stop, next := intType, g.prim(syntax.Eq, n, fmt.Sprint(loopLimit)), g.prim(syntax.Add, n, "1")
	if g.has(syntax.Tail) && g.chance(40) {
		over, stop, next = list(g.anyType(0, s)), g.prim(syntax.IsEmpty, n), g.prim(syntax.Tail, n)
	}
	types := []*typ{over, g.typeOfClass(plain, s)}
	if g.chance(50) {
		types = append(types, g.typeOfClass(plain, s))
	}
	b := binding{name: name, typ: fn(types...), counter: over == intType}
	h := g.header(b.typ, n, s)
	inside := h.inside.inner()

	args := []string{next}
	for t := b.typ.args[1]; t != h.result; t = t.args[1] {
		args = append(args, g.expr(t.args[0], inside))
	}
	again := g.apply(name, args...)
	if g.chance(60) {
		r := g.unique("r")
		body := g.expr(h.result, inside.with(binding{name: r, typ: h.result}))
		if h.result == intType {
			body = g.prim(syntax.Add, r, body)
		}
		again = "(" + g.fill(g.lets, inside, parts{"binder": r, "name": r, "value": again, "body": body}) + ")"
	}
	h.parts["name"], h.parts["value"] = name, g.conditional(stop, g.expr(h.result, inside), again, inside)
	h.parts["body"] = then(s.with(b))
	return g.fill(g.recursiveLets, s, h.parts)
}

func (g *generator) operatorDeclaration(s scope, then rest) string {
	if !g.patterns {
		return ""
	}
	symbol := pick(g, "<+>", "|>", "+++", "<?")
	b := binding{name: "(" + symbol + ")", infix: symbol, typ: fn(g.anyTypes(3, 1, s)...)}
	h := g.header(b.typ, "", s)
	fixity := pick(g, "", "infixl 6 ", "infixr 2 ", "infix 4 ")
	return fmt.Sprintf("let %s%s %s = %s;%s%s", fixity, b.name, h.parts["params"], g.expr(h.result, h.inside), s.newline(), then(s.with(b)))
}

func (g *generator) aliasDeclaration(s scope, then rest) string {
	t := g.anyType(1, s)
	definition := g.spell(t, s)
	if !g.patterns || definition == "" {
		return ""
	}
	name := g.unique("Alias")
	s.aliases = append(slices.Clip(s.aliases), binding{name: name, typ: t})
	return fmt.Sprintf("type alias %s = %s;%s%s", name, definition, s.newline(), then(s))
}
