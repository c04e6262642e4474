package ocamlgen

import (
	"fmt"
	"slices"
	"strings"
)

// A repertoire says which phrases may be written.
type repertoire int

const (
	signable  repertoire = 62  // those for which the generator can write a signature
	unnested  repertoire = 88  // and those from templates
	anyPhrase repertoire = 100 // and modules
)

// A phrase is a declaration, with what it adds to the scope.
type phrase struct {
	text   string
	adds   scope
	opened []value // in scope after it, but no part of the module
}

func (s scope) extended(more scope) scope {
	s = s.with(more.values...)
	s.types, s.aliases = add(s.types, more.types...), add(s.aliases, more.aliases...)
	s.exceptions, s.modules = add(s.exceptions, more.exceptions...), add(s.modules, more.modules...)
	return s
}

// phrases writes some, and returns the scope after them.
func (g *generator) phrases(s scope, count int, r repertoire) (string, scope) {
	var text strings.Builder
	for range count {
		p := g.phrase(s, r)
		text.WriteString(p.text + pick(g, "\n", "\n", "\n\n", ";;\n", " ;;\n"))
		s = s.extended(p.adds).with(p.opened...)
	}
	return text.String(), s
}

func (g *generator) phrase(s scope, r repertoire) phrase {
	g.fuel = 4 + g.IntN(10)
	switch n := g.IntN(int(r)); {
	case n < 15:
		return g.declareType(s)
	case n < 19:
		return g.declareException(s)
	case n < 35:
		text, f := g.function(s, 3)
		return phrase{text: text, adds: scope{values: []value{f}}}
	case n < 41:
		return g.fold(s)
	case n < 54:
		bound, t := g.subject(s, 3)
		bound = g.protect(s, t, bound, 80)
		p, names := g.pattern(s, t, 1, g.chance(2))
		return phrase{text: "let " + p.text + " = " + bound.text, adds: scope{values: names}}
	case n < int(signable):
		return phrase{text: pick(g, "let () = ", "let _ = ", ";; ") + g.protect(s, unitType, g.expr(s, unitType, 4), 80).text}
	case n < int(unnested):
		return g.fromTemplate(s, pick(g, table().phrases...))
	case n < 92 && len(s.modules) > 0:
		m := pick(g, s.modules...)
		return phrase{text: pick(g, "open ", "include ") + m.name, opened: m.values}
	}
	return g.structure(s)
}

func (g *generator) declareType(s scope) phrase {
	d := &typeDecl{plain: true}
	d.self = &typ{name: g.fresh("t"), decl: d, args: parseTypes("'a", "'b")[:pick(g, 0, 0, 0, 1, 1, 2)]}
	part := func() *typ {
		if len(d.self.args) > 0 && g.chance(50) {
			return pick(g, d.self.args...)
		}
		t := g.someType(s, 1)
		d.plain = d.plain && t.plain()
		return t
	}
	head := "type " + d.self.String() + " = "
	switch n := g.IntN(100); {
	case n < 20:
		d.equal = part()
		for _, param := range d.self.args {
			d.equal = pick(g, named("*", param, d.equal), named("list", named("*", d.equal, param)), named("->", param, d.equal))
		}
		return phrase{text: head + d.equal.String(), adds: scope{aliases: []*typeDecl{d}}}
	case n < 50:
		d.fields = g.declareFields(part)
		return phrase{text: head + fieldsText(d.fields), adds: scope{types: []*typeDecl{d}}}
	}
	for i := range 1 + g.IntN(4) {
		d.constructors = append(d.constructors, g.declareConstructor("C", func() *typ {
			if i > 0 && g.chance(35) {
				return pick(g, d.self, d.self, d.self, named("list", d.self))
			}
			return part()
		}))
	}
	return phrase{text: head + pick(g, "", "\n  | ") + join(d.constructors, " | ", constructor.String), adds: scope{types: []*typeDecl{d}}}
}

func (g *generator) declareFields(part func() *typ) (fields []field) {
	for range 1 + g.IntN(3) {
		f := field{name: g.fresh(pick(g, "a", "m", "z")), typ: part()}
		f.mutable = f.typ.plain() && !f.typ.contains((*typ).variable) && g.chance(40)
		fields = append(fields, f)
	}
	return fields
}

func fieldsText(fields []field) string {
	return "{ " + join(fields, "; ", func(f field) string {
		if f.mutable {
			return "mutable " + f.name + " : " + f.typ.String()
		}
		return f.name + " : " + f.typ.String()
	}) + " }"
}

func (g *generator) declareConstructor(stem string, part func() *typ) constructor {
	c := constructor{name: g.fresh(stem)}
	if g.chance(10) {
		c.fields = g.declareFields(part)
		return c
	}
	for range pick(g, 0, 0, 1, 1, 2, 3) {
		c.args = append(c.args, part())
	}
	return c
}

func (c constructor) String() string {
	switch {
	case c.fields != nil:
		return c.name + " of " + fieldsText(c.fields)
	case c.args != nil:
		return c.name + " of " + product(c.args)
	}
	return c.name
}

func (g *generator) declareException(s scope) phrase {
	c := g.declareConstructor("E", func() *typ { return g.plainType(s, 1) })
	return phrase{text: "exception " + c.String(), adds: scope{exceptions: []*typeDecl{{constructors: []constructor{c}}}}}
}

// fold writes a function with a case for each constructor of a variant, which calls itself on the parts.
func (g *generator) fold(s scope) phrase {
	variants := slices.DeleteFunc(slices.Clone(s.types), func(d *typeDecl) bool { return d.constructors == nil })
	if len(variants) == 0 {
		return g.declareType(s)
	}
	d, b := pick(g, variants...), bindings{}
	g.complete(s, d.self, b)
	name, result := g.fresh("f"), g.someType(s, 1)
	text := "let rec " + name + " = function"
	for _, c := range shuffled(g, d.constructors) {
		p := &patternWriter{generator: g, scope: s}
		text += "\n  | " + p.constructor(d.path, c, b, 0).text + " -> "
		inner, calls := s.with(p.bound...), ""
		for _, part := range p.bound {
			if part.typ.decl == d && same(part.typ, b.apply(d.self)) {
				v := value{name: g.fresh("r"), typ: result}
				inner, calls = inner.with(v), calls+fmt.Sprintf("let %s = %s %s in ", v, name, part)
			}
		}
		text += g.at(levelSeq, code{calls + g.hole(inner, result, 2, levelOpen), levelOpen})
	}
	return phrase{text: text, adds: scope{values: []value{{name: name, typ: named("->", b.apply(d.self), result)}}}}
}

// structure writes a module, perhaps with a signature that hides some of its values.
func (g *generator) structure(s scope) phrase {
	name, r := g.fresh("M"), pick(g, signable, unnested, anyPhrase)
	var body, items []string
	var members scope
	for range 1 + g.IntN(3) {
		p := g.phrase(s, r)
		body, members, s = append(body, p.text), members.extended(p.adds), s.extended(p.adds).with(p.opened...)
		if strings.HasPrefix(p.text, "type") || strings.HasPrefix(p.text, "exception") {
			items = append(items, p.text)
		}
		if p.opened != nil {
			members.values = nil // `include` may have shadowed them
		}
	}
	text := "struct\n  " + strings.Join(body, "\n  ") + "\nend"
	if r != signable {
		return phrase{text: "module " + name + " = " + text, adds: members.leaving(name)}
	}
	members.values = slices.DeleteFunc(members.values, func(value) bool { return g.chance(20) })
	for _, v := range members.values {
		items = append(items, "val "+v.String()+" : "+v.typ.String())
	}
	form := pick(g, "module %[1]s : %[2]s = %[3]s", "module %[1]s = (%[3]s : %[2]s)", "module type S%[1]s = %[2]s\nmodule %[1]s : S%[1]s = %[3]s")
	return phrase{text: fmt.Sprintf(form, name, "sig\n  "+strings.Join(items, "\n  ")+"\nend", text), adds: members.leaving(name)}
}

// leaving returns the members of a module as they are named outside it.
func (s scope) leaving(name string) scope {
	for _, d := range slices.Concat(s.types, s.aliases, s.exceptions) {
		d.path = name + "." + d.path
	}
	s.modules = []module{{name, slices.Clone(s.values)}}
	for i := range s.values {
		s.values[i].path = name + "." + s.values[i].path
	}
	return s
}

// A phraseTemplate is some declarations, and the lines that say what they give.
type phraseTemplate struct {
	text  string
	gives []string
}

func readPhrases() []phraseTemplate {
	var templates []phraseTemplate
	ended := true
	for _, line := range lines("phrases.txt") {
		given, gives := strings.CutPrefix(line, "=> ")
		if ended && !gives {
			templates = append(templates, phraseTemplate{})
		}
		if t := &templates[len(templates)-1]; gives {
			t.gives = append(t.gives, given)
		} else {
			t.text += line + "\n"
		}
		ended = gives
	}
	return templates
}

func (g *generator) fromTemplate(s scope, template phraseTemplate) phrase {
	x := g.expansion(s, bindings{})
	p := phrase{text: strings.TrimSpace(x.expand(template.text, 2))}
	x.types["'r"], x.types["'s"] = named("'a"), named("'b")
	for _, line := range template.gives {
		if abstract, sample, ok := strings.Cut(x.rename(line), " has "); ok {
			d := &typeDecl{self: x.types.apply(parseType(abstract)), sample: sample}
			d.self.decl = d
			p.adds.types = append(p.adds.types, d)
			continue
		}
		name, written, _ := strings.Cut(x.rename(line), " : ")
		v := value{name: name, typ: x.typeOf(written)}
		v.typ.contains(func(t *typ) bool {
			for _, d := range p.adds.types {
				if t.name == d.self.name {
					t.decl = d
				}
			}
			return false
		})
		p.adds.values = append(p.adds.values, v)
	}
	return p
}
