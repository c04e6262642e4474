package infer

import "backstep/syntax"

// destructure is the function match(p, T) of the V definition. It asks for the
// constraints under which p can match a value of type t, and adds the names
// that p binds to names.
func (c *checker) destructure(names []*binding, p *syntax.Pattern, t *Type, role role) []*binding {
	parts := make([]*Type, len(p.Items))
	switch p.Kind {
	case syntax.NamePattern:
		return append(names, c.newBinding(p, t, role))
	case syntax.LiteralPattern:
		c.require(t, literalType(p.Literal), isMatched, p.Span)
	case syntax.TypedPattern:
		parts[0] = c.annotation(p.Type)
		c.require(parts[0], t, isAnnotated, p.Items[0].Span)
	case syntax.ListPattern, syntax.ConsPattern:
		item := c.fresh()
		list := c.list(item)
		for i := range parts {
			parts[i] = item
		}
		if p.Kind == syntax.ConsPattern {
			parts[1] = list
		}
		c.require(list, t, isPattern, p.Span)
	case syntax.TuplePattern, syntax.RecordPattern:
		for i := range parts {
			parts[i] = c.fresh()
		}
		c.require(c.product(p, parts), t, isPattern, p.Span)
	}
	for i, item := range p.Items {
		names = syntax.Descend(&c.recursion, func() []*binding { return c.destructure(names, item, parts[i], role) })
	}
	return names
}

// product returns the type of a tuple or record pattern.
func (c *checker) product(p *syntax.Pattern, parts []*Type) *Type {
	if p.Kind == syntax.TuplePattern {
		return c.construct(syntax.TupleType, nil, parts...)
	}
	if !p.Open {
		return c.construct(syntax.RecordType, p.Labels, parts...)
	}
	record := c.fresh()
	for i, label := range p.Labels {
		c.withLabel(record, label, parts[i])
	}
	return record
}

// typeFor returns the type of a parameter: its annotation, or a fresh variable.
func (c *checker) typeFor(p *syntax.Pattern) *Type {
	if p.Kind == syntax.TypedPattern {
		return c.annotation(p.Type)
	}
	return c.fresh()
}

// unannotated returns p without the annotation that typeFor has used.
func unannotated(p *syntax.Pattern) *syntax.Pattern {
	if p.Kind == syntax.TypedPattern {
		return p.Items[0]
	}
	return p
}

func (c *checker) annotation(t *syntax.Type) *Type {
	return c.place(c.written(t), isWritten, t.Span, nil)
}

// written returns the type that an annotation stands for.
func (c *checker) written(t *syntax.Type) *Type {
	switch t.Kind {
	case syntax.IntType:
		return intType
	case syntax.BoolType:
		return boolType
	case syntax.CharType:
		return charType
	case syntax.UnitType:
		return unitType
	case syntax.NamedType:
		if len(t.Args) == 0 {
			fail(&unboundType{t})
		}
		// An alias is converted once, however many times other aliases repeat it.
		definition := t.Args[0]
		if c.aliases[definition] == nil {
			c.aliases[definition] = c.writtenBelow(definition)
		}
		return c.aliases[definition]
	}
	args := make([]*Type, len(t.Args))
	for i, arg := range t.Args {
		args[i] = c.writtenBelow(arg)
	}
	c.where = t.Span
	return c.construct(t.Kind, t.Labels, args...)
}

func (c *checker) writtenBelow(t *syntax.Type) *Type {
	return syntax.Descend(&c.recursion, func() *Type { return c.written(t) })
}
