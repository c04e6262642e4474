package ocamlgen

import (
	"fmt"
	"slices"
	"strings"
	"sync"
)

type tables struct {
	leaves, special, general []rule
	library                  []value
	phrases                  []phraseTemplate
}

var table = sync.OnceValue(func() (t tables) {
	t.leaves, t.special, t.general = readRules()
	t.library, t.phrases = readLibrary(), readPhrases()
	return t
})

// hole writes an expression of type t to stand at a level.
func (g *generator) hole(s scope, t *typ, depth, level int) string {
	return g.at(level, g.expr(s, t, depth))
}

func (g *generator) expr(s scope, t *typ, depth int) code {
	if g.holes++; g.holes == g.slipAt {
		t = g.someType(s, 1)
	}
	if depth <= 0 || g.fuel <= 0 {
		if c, ok := g.use(s, s.values, t, 0); ok && g.chance(75) {
			return c
		}
		if g.chance(8) {
			return code{fmt.Sprintf("print_string %q; %s", g.fresh(" "), g.at(levelSeq, g.leaf(s, t, min(depth, 0)))), levelSeq}
		}
		return g.leaf(s, t, min(depth, 0))
	}
	g.fuel--
	for {
		var c code
		ok := true
		switch n := g.IntN(100); {
		case n < 25:
			c, ok = g.use(s, s.values, t, depth)
		case n < 45:
			c, ok = g.byRule(s, table().special, t, depth)
		case n < 60:
			c, ok = g.use(s, table().library, t, depth)
		case n < 76:
			c, ok = g.byRule(s, table().general, t, depth)
		case n < 86:
			c, ok = g.build(s, t, depth)
		case n < 89:
			c, ok = g.access(s, t, depth)
		default:
			c = g.control(s, t, depth)
		}
		if ok {
			return c
		}
	}
}

// leaf writes a small expression. Below depth 0 it is as small as t allows.
func (g *generator) leaf(s scope, t *typ, depth int) code {
	if c, ok := g.build(s, t, depth); ok {
		return c
	}
	if c, ok := g.byRule(s, table().leaves, t, depth); ok {
		return c
	}
	for _, v := range s.values {
		if same(v.typ, t) {
			return code{v.String(), levelAtom}
		}
	}
	return code{"raise Not_found", levelApply}
}

func (g *generator) byRule(s scope, rules []rule, t *typ, depth int) (code, bool) {
	var fitting []rule
	for _, r := range rules {
		if fits(r.typ, t) {
			fitting = append(fitting, r)
		}
	}
	if len(fitting) == 0 {
		return code{}, false
	}
	r, b := pick(g, fitting...), bindings{}
	b.match(r.typ, t)
	c := code{g.expansion(s, b).expand(r.template, depth-1), r.level}
	if r.raises {
		c = g.protect(s, t, c, 70)
	}
	return c, true
}

func fits(general, t *typ) bool {
	return (general.variable() || general.name == t.name) && bindings{}.match(general, t)
}

// use writes one of some values, with as many arguments as make it a t.
func (g *generator) use(s scope, values []value, t *typ, depth int) (code, bool) {
	type candidate struct {
		value
		given  int
		result *typ
	}
	var candidates []candidate
	for _, v := range values {
		labelled := v.typ.contains(func(t *typ) bool { return t.label != "" })
		for given, result := 0, v.typ; given == 0 || depth > 0; given, result = given+1, result.args[1] {
			// What can have any type would otherwise crowd out the rest.
			if fits(result, t) && (!labelled || result.name != "->") && (!result.variable() || g.chance(30)) {
				candidates = append(candidates, candidate{v, given, result})
			}
			if result.name != "->" {
				break
			}
		}
	}
	if len(candidates) == 0 {
		return code{}, false
	}
	chosen, b := pick(g, candidates...), bindings{}
	b.match(chosen.result, t)
	g.complete(s, chosen.typ, b)
	c := g.call(s, chosen.value, b, chosen.given, depth)
	if chosen.raises {
		c = g.protect(s, t, c, 70)
	}
	return c, true
}

// call applies a value to its first few arguments, in any of the ways to write that.
func (g *generator) call(s scope, v value, b bindings, given, depth int) code {
	arrows, _ := v.typ.spine()
	arg := func(i, level int) string { return g.hole(s, b.apply(arrows[i].args[0]), depth-1, level) }
	labelled := slices.ContainsFunc(arrows, func(t *typ) bool { return t.label != "" })
	switch level := operatorLevels[v.name]; {
	case given == 0:
		return code{v.String(), levelAtom}
	case given == 2 && v.operator() && v.path == "" && (level == levelConcat || level == levelPower):
		return code{arg(0, level+1) + " " + v.name + " " + arg(1, level), level}
	case given == 2 && v.operator() && v.path == "":
		return code{arg(0, level) + " " + v.name + " " + arg(1, level+1), level}
	case !labelled && g.chance(8):
		return code{arg(given-1, levelCompare) + " |> " + g.call(s, v, b, given-1, depth).operand(), levelCompare}
	case !labelled && g.chance(5):
		return code{g.call(s, v, b, given-1, depth).operand() + " @@ " + arg(given-1, levelConcat), levelConcat}
	}
	var words []string
	for i, arrow := range arrows[:given] {
		if arrow.label == "" {
			words = append(words, arg(i, levelField))
		}
	}
	for i, arrow := range arrows[:given] {
		switch place := g.IntN(len(words) + 1); {
		case arrow.label == "", arrow.label[0] == '?' && g.chance(40):
		case arrow.label[0] == '?' && g.chance(30):
			option := g.hole(s, named("option", b.apply(arrow.args[0])), depth-1, levelField)
			words = slices.Insert(words, place, arrow.label+":"+option)
		default:
			words = slices.Insert(words, place, "~"+arrow.label[1:]+":"+arg(i, levelField))
		}
	}
	return code{v.String() + " " + strings.Join(words, " "), levelApply}
}

func (c code) operand() string { return c.within(levelApply) }

// within is the text with brackets only if it needs them.
func (c code) within(level int) string {
	if c.level < level {
		return "(" + c.text + ")"
	}
	return c.text
}

// subject writes an expression of any type. It often starts from a function, and so
// reaches those whose type is seldom asked for.
func (g *generator) subject(s scope, depth int) (code, *typ) {
	if g.chance(50) {
		t := g.someType(s, 2)
		return g.expr(s, t, depth), t
	}
	v, b := pick(g, table().library...), bindings{}
	if len(s.values) > 0 && g.chance(40) {
		v = g.recent(s.values)
	}
	g.complete(s, v.typ, b)
	arrows, result := v.typ.spine()
	c, t := g.call(s, v, b, len(arrows), depth+1), b.apply(result)
	if v.raises {
		c = g.protect(s, t, c, 70)
	}
	return c, t
}

// control writes one of the constructs that hold patterns or declarations.
func (g *generator) control(s scope, t *typ, depth int) code {
	depth--
	var text string
	switch n := g.IntN(100); {
	case n < 20:
		bound, other := g.subject(s, depth)
		p, names := g.pattern(s, other, 2, g.chance(5))
		text = fmt.Sprintf("let %s = %s in %s", p.text, bound.text, g.hole(s.with(names...), t, depth, levelOpen))
	case n < 32:
		definition, f := g.function(s, depth)
		text = definition + " in\n  " + g.hole(s.with(f), t, depth+1, levelOpen)
	case n < 65:
		subject, other := g.subject(s, depth)
		text = "match " + g.at(levelSeq, subject) + " with" + g.arms(s, other, t, depth)
	case n < 72:
		subject, other := g.subject(s, depth+1)
		p, names := g.pattern(s, exnType, 2, true)
		text = fmt.Sprintf("match %s with exception %s -> %s |%s", g.at(levelSeq, subject), p.within(levelApply),
			g.hole(s.with(names...), t, depth, levelSeq), strings.TrimPrefix(g.arms(s, other, t, depth), "\n  |"))
	case n < 85:
		text = "try " + g.hole(s, t, depth+1, levelOpen) + " with" + g.arms(s, exnType, t, depth)
	case n < 93 && len(s.modules) > 0:
		m := pick(g, s.modules...)
		body := g.hole(s.with(m.values...), t, depth+1, levelOpen)
		if g.chance(50) {
			return code{m.name + ".(" + body + ")", levelField}
		}
		text = "let open " + m.name + " in " + body
	default:
		return code{"(" + g.hole(s, t, depth+1, levelOpen) + " : " + g.annotation(s, t) + ")", levelAtom}
	}
	return code{text, levelOpen}
}

// arms writes the cases that take a from to a t. Most end with one that cannot fail.
func (g *generator) arms(s scope, from, t *typ, depth int) string {
	var text strings.Builder
	for i, last := 0, g.IntN(4); i <= last; i++ {
		total := i == last && g.chance(92)
		p, names := g.pattern(s, from, 3, !total)
		if i > 0 || g.chance(60) {
			text.WriteString("\n  |")
		}
		text.WriteString(" " + p.text)
		if !total && g.chance(25) {
			text.WriteString(" when " + g.hole(s.with(names...), boolType, depth, levelOr))
		}
		level := levelSeq
		if i == last {
			level = levelOpen
		}
		text.WriteString(" -> " + g.hole(s.with(names...), t, depth, level))
	}
	return text.String()
}

// annotation writes a type, by an abbreviation if there is one.
func (g *generator) annotation(s scope, t *typ) string {
	for _, alias := range s.aliases {
		if b := (bindings{}); b.match(alias.equal, t) && g.chance(70) {
			return b.apply(alias.self).String()
		}
	}
	return t.String()
}
