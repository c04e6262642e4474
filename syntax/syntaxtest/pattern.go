package syntaxtest

import (
	"fmt"
	"slices"
	"strings"

	"backstep/syntax"
)

func (g *generator) match(t *typ, s scope) string {
	if !g.patterns {
		return ""
	}
	scrutinee := g.anyType(2, s)
	text := "(match " + g.expr(scrutinee, s) + " with"
	for left := g.rand.IntN(4); left >= 0; left-- {
		mayFail := left > 0 || g.risk(s)
		pattern, bound := g.pattern(scrutinee, mayFail && g.chance(70), &[]string{}, s)
		arm := s.with(bound...)
		text += s.newline() + "| " + pattern
		if mayFail && g.chance(60) {
			guard := arm
			guard.caught = true
			text += " when " + g.expr(boolType, guard)
		}
		text += " -> " + g.expr(t, arm)
	}
	return text + ")"
}

// pattern writes a pattern for values of type t, with names not among those
// taken. Unless it is refutable, every value matches it.
func (g *generator) pattern(t *typ, refutable bool, taken *[]string, s scope) (string, []binding) {
	var bound []binding
	inner := func(types ...*typ) []string {
		texts := make([]string, len(types))
		for i, t := range types {
			var more []binding
			texts[i], more = g.pattern(t, refutable && g.chance(50), taken, s)
			bound = append(bound, more...)
		}
		return texts
	}
	var text string
	switch {
	case t.kind == syntax.TupleType && g.chance(80):
		text = "(" + strings.Join(inner(t.args...), ", ") + ")"
	case t.kind == syntax.RecordType && g.chance(40):
		text = "{" + strings.Join(g.fields(t.labels, inner(t.args...)), ", ") + "}"
	case t.kind == syntax.RecordType && g.chance(70):
		from := g.rand.IntN(len(t.args))
		text = "{" + strings.Join(g.fields(t.labels[from:], inner(t.args[from:]...)), ", ") + ", ...}"
	case refutable && t == intType:
		text = pick(g, "0", "1", "2", "3", "(-1)", "9223372036854775808")
	case refutable && t == boolType:
		text = pick(g, "true", "false", "True", "False")
	case refutable && t == charType:
		text = g.character()
	case refutable && t.equals(stringType) && g.chance(50):
		text = g.text()
	case refutable && t.kind == syntax.ListType && g.chance(50):
		text = "(" + strings.Join(inner(t.args[0], t), " :: ") + ")"
	case refutable && t.kind == syntax.ListType:
		text = "[" + strings.Join(inner(slices.Repeat(t.args, g.rand.IntN(3))...), ", ") + "]"
	case g.chance(20):
		text = "_"
	default:
		text = g.newName(taken)
		bound = []binding{{name: text, typ: t}}
	}
	if annotation := g.spell(t, s); annotation != "" && g.chance(10) {
		text = fmt.Sprintf("(%s : %s)", text, annotation)
	}
	return text, bound
}
