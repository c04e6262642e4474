package v

import (
	"backstep/syntax"
	"backstep/syntax/internal/parse"
	"backstep/syntax/internal/scan"
)

var baseTypes = map[string]syntax.TypeKind{"Int": syntax.IntType, "Bool": syntax.BoolType, "Char": syntax.CharType}

// T ::= accessor type | accessor type -> T
func (p *parser) Type() *syntax.Type { return p.Arrows("->", p.accessorType) }

// accessor type ::= simple type | simple type # simple type
func (p *parser) accessorType() *syntax.Type {
	start := p.Token.Start
	t := p.simpleType()
	if !p.Accept("#") {
		return t
	}
	t = p.NewType(start, syntax.AccessorType, t, p.simpleType())
	if p.Is("#") {
		p.Fail(p.Here(), "`#` cannot follow `#` without brackets", "write `A # (B # C)` or `(A # B) # C`")
	}
	return t
}

// simpleType reads a type with no operator outside its brackets.
//
//	simple type ::= Int | Bool | Char | TYPENAME | List simple type | [ T ]
//	              | ( T ) | ( T , T , … ) | { l : T , … }
func (p *parser) simpleType() *syntax.Type {
	start := p.Token.Start
	if t := p.BaseType(); t != nil {
		return t
	}
	switch p.Token.Text {
	case "List":
		p.Open("")
		item := p.simpleType()
		p.Leave()
		return p.NewType(start, syntax.ListType, item)
	case "[":
		return p.NewType(start, syntax.ListType, parse.Enclosed(p.Parser.Parser, "]", p.Type))
	case "(":
		p.Open(")")
		items := parse.Commas(p.Parser.Parser, p.Type(), p.Type)
		if len(items) == 1 {
			return items[0]
		}
		return p.NewType(start, syntax.TupleType, items...)
	case "{":
		labels, items, _ := fields(p, p.Type, false)
		t := p.NewType(start, syntax.RecordType, items...)
		t.Labels = labels
		return t
	}
	if p.Token.Kind != scan.TypeName {
		p.Unexpected(parse.AType)
	}
	return p.NamedType()
}
