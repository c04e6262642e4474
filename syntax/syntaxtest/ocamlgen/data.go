package ocamlgen

import (
	"fmt"
	"strings"
)

// build writes a tuple, a function, or a value of a declared type, from its parts.
func (g *generator) build(s scope, t *typ, depth int) (code, bool) {
	switch {
	case t.name == "*":
		return code{g.items(s, t.args, nil, depth-1), levelTuple}, true
	case t.name == "->":
		return g.lambda(s, t, depth), true
	case t.name == "exn" && len(s.exceptions) > 0 && g.chance(70):
		d := pick(g, s.exceptions...)
		return g.construct(s, d.path, d.constructors[0], nil, depth-1), true
	case t.decl == nil:
		return code{}, false
	}
	d, b := t.decl, t.arguments()
	switch {
	case d.sample != "":
		return code{d.path + d.sample, levelAtom}, true
	case d.fields != nil && depth > 0 && g.chance(40):
		some := shuffled(g, d.fields)[:1+g.IntN(len(d.fields))]
		return code{"{ " + g.hole(s, t, depth-1, levelField) + " with " + g.fields(s, d.path, some, b, depth-1) + " }", levelAtom}, true
	case d.fields != nil:
		return code{"{" + g.fields(s, d.path, d.fields, b, depth-1) + "}", levelAtom}, true
	case depth < 0 || depth == 0 && g.chance(40):
		// The first constructor never holds its own type.
		return g.construct(s, d.path, d.constructors[0], b, -1), true
	}
	return g.construct(s, d.path, pick(g, d.constructors...), b, depth-1), true
}

func (g *generator) items(s scope, types []*typ, b bindings, depth int) string {
	return join(types, ", ", func(t *typ) string { return g.hole(s, b.apply(t), depth, levelOr) })
}

func (g *generator) construct(s scope, path string, c constructor, b bindings, depth int) code {
	name := path + c.name
	switch {
	case c.fields != nil:
		return code{name + " {" + g.fields(s, "", c.fields, b, depth) + "}", levelApply}
	case len(c.args) == 0:
		return code{name, levelField}
	case len(c.args) == 1:
		return code{name + " " + g.hole(s, b.apply(c.args[0]), depth, levelField), levelApply}
	}
	return code{name + " (" + g.items(s, c.args, b, depth) + ")", levelApply}
}

func (g *generator) fields(s scope, path string, fields []field, b bindings, depth int) string {
	return join(shuffled(g, fields), "; ", func(f field) string {
		text := path + f.name + " = " + g.hole(s, b.apply(f.typ), depth, levelTuple)
		if g.chance(50) {
			path = "" // one label with its module is enough
		}
		return text
	}) + pick(g, "", "", "", ";")
}

func shuffled[T any](g *generator, items []T) (mixed []T) {
	for _, i := range g.Perm(len(items)) {
		mixed = append(mixed, items[i])
	}
	return mixed
}

// access reads a record's field of type t, or writes to one if t is unit.
func (g *generator) access(s scope, t *typ, depth int) (code, bool) {
	for _, d := range shuffled(g, s.types) {
		for _, f := range shuffled(g, d.fields) {
			b, writes := bindings{}, f.mutable && t.name == "unit"
			if !writes && !b.match(f.typ, t) {
				continue
			}
			g.complete(s, d.self, b)
			place := g.hole(s, b.apply(d.self), depth-1, levelField) + "." + d.path + f.name
			if writes {
				return code{place + " <- " + g.hole(s, b.apply(f.typ), depth-1, levelTuple), levelAssign}, true
			}
			return code{place, levelField}, true
		}
	}
	return code{}, false
}

func (g *generator) lambda(s scope, t *typ, depth int) code {
	if depth > 0 && g.chance(25) {
		return code{"function" + g.arms(s, t.args[0], t.args[1], depth-1), levelOpen}
	}
	text := "fun"
	for first := true; t.name == "->" && (first || g.chance(80)); first, t = false, t.args[1] {
		p, names := g.pattern(s, t.args[0], 1, g.chance(2))
		text, s = text+" "+p.within(levelField), s.with(names...)
	}
	// A function that is passed on is worth a body, even at the bottom.
	if depth == 0 && g.chance(50) {
		depth = 2
	}
	return code{text + " -> " + g.hole(s, t, depth-1, levelOpen), levelOpen}
}

// function writes `let f x y = …`, which may be polymorphic, have labels, or be an operator.
func (g *generator) function(s scope, depth int) (string, value) {
	f := value{name: g.fresh("f")}
	count, labels, general := 1+g.IntN(3), g.chance(20), bindings{}
	if count == 2 && !labels && g.chance(30) {
		f.name = pick(g, "+++", "-|", "*>", "%", "//", "**>", "@>", "^^^", ">>=", "<|>", "$", "=~")
	}
	words, arrows := []string{"let", f.String()}, []*typ{}
	for i := range count {
		arrow := named("->", g.someType(s, 2), nil)
		var word string
		var names []value
		switch {
		case labels && i < count-1:
			word, names = g.labelled(s, arrow)
		case len(general) < 2 && g.chance(25):
			arrow.args[0] = named(g.fresh("_"))
			general[arrow.args[0].name] = named([]string{"'a", "'b"}[len(general)])
			word = g.fresh("x")
			names = []value{{name: word, typ: arrow.args[0]}}
		default:
			var p code
			p, names = g.pattern(s, arrow.args[0], 2, g.chance(3))
			word = p.within(levelField)
		}
		words, arrows, s = append(words, word), append(arrows, arrow), s.with(names...)
	}
	f.typ = g.someType(s, 2)
	if g.chance(15) {
		words = append(words, ":", g.annotation(s, f.typ))
	}
	body := g.hole(s, f.typ, depth, levelOpen)
	for i := count - 1; i >= 0; i-- {
		arrows[i].args[1], f.typ = f.typ, arrows[i]
	}
	f.typ = general.apply(f.typ)
	return strings.Join(words, " ") + pick(g, " = ", " =\n  ") + body, f
}

// labelled gives an arrow a label, and writes its parameter.
func (g *generator) labelled(s scope, arrow *typ) (string, []value) {
	label, t := g.fresh("l"), arrow.args[0]
	v := value{name: label, typ: t}
	var text string
	switch g.IntN(6) {
	case 0:
		text = "~" + label
	case 1:
		v.name = g.fresh("x")
		text = "~" + label + ":" + v.name
	case 2:
		text = fmt.Sprintf("~(%s : %s)", label, g.annotation(s, t))
	case 3:
		text, v.typ = "?"+label, named("option", t)
	case 4:
		v.name = g.fresh("x")
		text = fmt.Sprintf("?%s:(%s = %s)", label, v.name, g.hole(s, t, 1, levelOr))
	default:
		text = fmt.Sprintf("?(%s = %s)", label, g.hole(s, t, 1, levelOr))
	}
	arrow.label = text[:1] + label
	return text, []value{v}
}
