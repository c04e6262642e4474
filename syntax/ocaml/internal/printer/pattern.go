package printer

import (
	"strings"

	"backstep/syntax"
)

// The levels of precedence in a pattern, from the loosest. A tuple always has brackets.
const (
	aliasLevel = iota
	orLevel
	consLevel
	constructedLevel
	simpleLevel
)

func patternLevel(pattern *syntax.Pattern) int {
	//exhaustive:ignore
	switch pattern.Kind {
	case syntax.AliasPattern:
		return aliasLevel
	case syntax.OrPattern:
		return orLevel
	case syntax.ConsPattern:
		return consLevel
	case syntax.RangePattern:
		return constructedLevel
	case syntax.ConstructorPattern:
		if len(pattern.Items) > 0 {
			return constructedLevel
		}
	case syntax.LiteralPattern:
		if strings.HasPrefix(literal(pattern.Literal), "-") {
			return constructedLevel
		}
	}
	return simpleLevel
}

func (p *printer) pattern(pattern *syntax.Pattern, level int) {
	syntax.Descend(&p.recursion, func() bool {
		p.bracketed(patternLevel(pattern) < level, func() { p.layoutPattern(pattern) })
		return true
	})
}

func (p *printer) layoutPattern(pattern *syntax.Pattern) {
	pair := func(left int, symbol string, right int) {
		p.pattern(pattern.Items[0], left)
		p.text(symbol)
		p.pattern(pattern.Items[1], right)
	}
	switch pattern.Kind {
	case syntax.NamePattern:
		p.text(valueName(pattern.Name))
	case syntax.WildcardPattern:
		p.text("_")
	case syntax.LiteralPattern:
		p.text(literal(pattern.Literal))
	case syntax.AliasPattern:
		pair(aliasLevel, " as ", simpleLevel)
	case syntax.OrPattern:
		pair(orLevel, " | ", consLevel)
	case syntax.ConsPattern:
		pair(constructedLevel, " :: ", consLevel)
	case syntax.RangePattern:
		pair(simpleLevel, " .. ", simpleLevel)
	case syntax.TuplePattern:
		p.patterns("(", pattern.Items, ", ", consLevel, ")")
	case syntax.ListPattern:
		p.patterns("[", pattern.Items, "; ", aliasLevel, "]")
	case syntax.ArrayPattern:
		p.patterns("[|", pattern.Items, "; ", aliasLevel, "|]")
	case syntax.TypedPattern:
		p.patterns("(", pattern.Items, "", aliasLevel, " : ")
		p.typeAt(pattern.Type, arrowLevel)
		p.text(")")
	case syntax.ConstructorPattern:
		if p.text(pattern.Paths[0].String()); len(pattern.Items) == 1 {
			p.patterns(" ", pattern.Items, "", simpleLevel, "")
		} else if len(pattern.Items) > 1 {
			p.patterns(" (", pattern.Items, ", ", consLevel, ")")
		}
	case syntax.NamedRecordPattern, syntax.RecordPattern:
		p.recordPattern(pattern)
	}
}

func (p *printer) patterns(open string, items []*syntax.Pattern, separator string, level int, closing string) {
	p.text(open)
	each(p, items, separator, func(item *syntax.Pattern) { p.pattern(item, level) })
	p.text(closing)
}

func (p *printer) recordPattern(pattern *syntax.Pattern) {
	p.text("{")
	for i, label := range pattern.Paths {
		if i > 0 {
			p.text("; ")
		}
		p.text(label.String())
		if item := pattern.Items[i]; item.Name != label.Name || !isPunned(label, item.Span) {
			p.text(" = ")
			p.pattern(item, aliasLevel)
		}
	}
	if pattern.Open {
		p.text("; _")
	}
	p.text("}")
}
