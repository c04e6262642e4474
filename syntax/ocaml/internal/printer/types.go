package printer

import (
	"fmt"

	"backstep/syntax"
)

// The levels of precedence in a type, from the loosest.
const (
	arrowLevel = iota
	productLevel
	appliedLevel
)

func (p *printer) typeAt(t *syntax.Type, level int) {
	switch t.Kind {
	case syntax.FunctionType:
		p.bracketed(level > arrowLevel, func() {
			if t.Label.Optional {
				p.text("?")
			}
			if t.Label.Name != "" {
				p.text(t.Label.Name, ":")
			}
			p.typeAt(t.Args[0], productLevel)
			p.text(" -> ")
			p.typeAt(t.Args[1], arrowLevel)
		})
	case syntax.TupleType:
		p.bracketed(level > productLevel, func() { p.types(t.Args, " * ", appliedLevel) })
	case syntax.ConstructedType:
		if len(t.Args) == 1 {
			p.typeAt(t.Args[0], appliedLevel)
			p.text(" ")
		} else if len(t.Args) > 1 {
			p.bracketed(true, func() { p.types(t.Args, ", ", arrowLevel) })
			p.text(" ")
		}
		p.text(t.Path.String())
	case syntax.VariableType:
		p.text(typeVariable(t.Name))
	case syntax.WildcardType:
		p.text("_")
	case syntax.NamedType: // in a tree built to be printed, such as the τ of a rule
		p.text(t.Name)
	case syntax.PolymorphicType:
		last := len(t.Args) - 1
		p.types(t.Args[:last], " ", appliedLevel)
		p.text(". ")
		p.typeAt(t.Args[last], arrowLevel)
	case syntax.SignatureType:
		p.signature(t.Signature)
	case syntax.IntType, syntax.BoolType, syntax.CharType, syntax.UnitType, syntax.ListType, syntax.RecordType, syntax.AccessorType:
		panic(fmt.Sprintf("OCaml has no syntax for a type of kind %d", t.Kind))
	}
}

func typeVariable(name string) string {
	switch {
	case name == "":
		return "_"
	case len(name) > 1 && name[1] == '\'': // which would be a character
		return "' " + name
	}
	return "'" + name
}

func (p *printer) types(types []*syntax.Type, separator string, level int) {
	each(p, types, separator, func(t *syntax.Type) { p.typeAt(t, level) })
}

func (p *printer) typeDeclaration(d *syntax.TypeDecl, name, equals string) {
	if len(d.Params) > 0 {
		p.bracketed(len(d.Params) > 1, func() {
			each(p, d.Params, ", ", func(param syntax.TypeParam) {
				p.text([]string{"-", "", "+"}[param.Variance+1], typeVariable(param.Name))
			})
		})
		p.text(" ")
	}
	p.text(name)
	represented, private := d.Constructors != nil || d.Fields != nil, ""
	if d.Private {
		private = "private "
	}
	if d.Equal != nil {
		if p.text(equals); !represented {
			p.text(private)
		}
		p.typeAt(d.Equal, arrowLevel)
	}
	if represented {
		p.text(" = ", private)
		each(p, d.Constructors, " | ", p.constructor)
		p.fields(d.Fields)
	}
}

func (p *printer) constructor(c *syntax.ConstructorDecl) {
	if p.text(c.Name); c.Arity() > 0 {
		p.text(" of ")
	}
	if p.types(c.Args, " * ", appliedLevel); c.Record != nil {
		p.fields(c.Record.Fields)
	}
}

func (p *printer) fields(fields []*syntax.FieldDecl) {
	if fields == nil {
		return
	}
	p.text("{")
	each(p, fields, "; ", func(f *syntax.FieldDecl) {
		if f.Mutable {
			p.text("mutable ")
		}
		p.text(f.Name, " : ")
		p.typeAt(f.Type, arrowLevel)
	})
	p.text("}")
}
