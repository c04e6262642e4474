package ml

import (
	"slices"
	"strings"

	"backstep/syntax"
	"backstep/syntax/internal/unparse"
)

// Parameters returns the text of patterns that stand side by side.
func (p *Printer) Parameters(params ...*syntax.Pattern) string {
	var b strings.Builder
	for i, param := range params {
		if i > 0 {
			b.WriteByte(' ')
		}
		if n, ok := param.Literal.(*syntax.Int); ok && n.Value.Sign() < 0 {
			b.WriteString("(" + n.Value.String() + ")") // or it would look like a subtraction
		} else {
			p.writeSimple(&b, param)
		}
	}
	return b.String()
}

// Pattern returns the text of a pattern, with its outermost types at a level.
func (p *Printer) Pattern(pattern *syntax.Pattern, level unparse.TypeLevel) string {
	var b strings.Builder
	p.writePattern(&b, pattern, level)
	return b.String()
}

func (p *Printer) writePattern(b *strings.Builder, pattern *syntax.Pattern, level unparse.TypeLevel) {
	var types []*syntax.Type
	for ; pattern.Kind == syntax.TypedPattern; pattern = pattern.Items[0] {
		types = append(types, pattern.Type)
	}
	for ; pattern.Kind == syntax.ConsPattern; pattern = pattern.Items[1] {
		p.writeSimple(b, pattern.Items[0])
		b.WriteString(" :: ")
	}
	p.writeSimple(b, pattern)
	for _, t := range slices.Backward(types) {
		b.WriteString(" : " + p.Type(t, level))
	}
}

func (p *Printer) writeSimple(b *strings.Builder, pattern *syntax.Pattern) {
	switch pattern.Kind {
	case syntax.NamePattern:
		b.WriteString(syntax.AsOperand(pattern.Name))
	case syntax.WildcardPattern:
		b.WriteByte('_')
	case syntax.LiteralPattern:
		b.WriteString(unparse.Literal(pattern.Literal))
	case syntax.ListPattern:
		p.writeItems(b, "[", pattern, "]")
	case syntax.TuplePattern:
		p.writeItems(b, "(", pattern, ")")
	case syntax.RecordPattern:
		p.writeItems(b, "{", pattern, "}")
	case syntax.ConsPattern, syntax.TypedPattern:
		b.WriteByte('(')
		p.writePattern(b, pattern, unparse.AnyType)
		b.WriteByte(')')
	case syntax.ConstructorPattern, syntax.NamedRecordPattern, syntax.ArrayPattern, syntax.OrPattern, syntax.AliasPattern, syntax.RangePattern:
		// These dialects have no such patterns.
	}
}

func (p *Printer) writeItems(b *strings.Builder, open string, pattern *syntax.Pattern, closer string) {
	b.WriteString(open)
	for i, item := range pattern.Items {
		if i > 0 {
			b.WriteString(", ")
		}
		if pattern.Labels != nil {
			b.WriteString(pattern.Labels[i] + ": ")
		}
		p.writePattern(b, item, unparse.AnyType)
	}
	if pattern.Open {
		b.WriteString(", ...")
	}
	b.WriteString(closer)
}
