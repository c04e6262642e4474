package unparse

import (
	"strings"

	"backstep/syntax"
)

// A TypeLevel is the loosest form of type that may stand somewhere without brackets.
type TypeLevel uint8

// The levels, loosest first.
const (
	AnyType TypeLevel = iota
	NoArrow
	simpleType
)

// Type returns the text of a type.
func (p *Printer) Type(t *syntax.Type, level TypeLevel) string {
	var b strings.Builder
	p.writeType(&b, t, level)
	return b.String()
}

// Annotation returns a separator and a type, or "" if there is no type.
func (p *Printer) Annotation(separator string, t *syntax.Type) string {
	if t == nil {
		return ""
	}
	return separator + p.Type(t, AnyType)
}

// TypedName returns a name, and its type after a separator if it has one.
func (p *Printer) TypedName(pattern *syntax.Pattern, separator string) string {
	return pattern.Bare().Name + p.Annotation(separator, pattern.Type)
}

func (p *Printer) writeType(b *strings.Builder, t *syntax.Type, level TypeLevel) {
	for t.Kind == syntax.NamedType && len(t.Args) > 0 && (p.InScope == nil || !p.InScope(t)) {
		t = t.Args[0]
	}
	if t.Kind == syntax.FunctionType && level > AnyType || t.Kind == syntax.AccessorType && level > NoArrow {
		b.WriteByte('(')
		defer b.WriteByte(')')
	}
	switch t.Kind {
	case syntax.IntType:
		b.WriteString(p.Spelling.Int)
	case syntax.BoolType:
		b.WriteString(p.Spelling.Bool)
	case syntax.CharType:
		b.WriteString(p.Spelling.Char)
	case syntax.UnitType:
		b.WriteString(p.Spelling.Unit)
	case syntax.NamedType:
		b.WriteString(t.Name)
	case syntax.ListType:
		before, after, _ := strings.Cut(p.Spelling.ListType, "%s")
		b.WriteString(before)
		if before == "" {
			p.writeType(b, t.Args[0], simpleType)
		} else {
			p.writeType(b, t.Args[0], AnyType)
		}
		b.WriteString(after)
	case syntax.FunctionType:
		p.writeType(b, t.Args[0], NoArrow)
		b.WriteString(" " + p.Spelling.Arrow + " ")
		p.writeType(b, t.Args[1], AnyType)
	case syntax.AccessorType:
		p.writeType(b, t.Args[0], simpleType)
		b.WriteString(" # ")
		p.writeType(b, t.Args[1], simpleType)
	case syntax.TupleType:
		p.writeParts(b, "(", t, ")")
	case syntax.RecordType:
		p.writeParts(b, "{", t, "}")
	case syntax.ConstructedType, syntax.VariableType, syntax.WildcardType, syntax.PolymorphicType, syntax.SignatureType:
		// A language that declares types has a printer of its own.
	}
}

func (p *Printer) writeParts(b *strings.Builder, open string, t *syntax.Type, closer string) {
	b.WriteString(open)
	for i, arg := range t.Args {
		if i > 0 {
			b.WriteString(", ")
		}
		if t.Labels != nil {
			b.WriteString(t.Labels[i] + ": ")
		}
		p.writeType(b, arg, AnyType)
	}
	b.WriteString(closer)
}
