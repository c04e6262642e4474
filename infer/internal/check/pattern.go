package check

import (
	"backstep/infer/internal/types"
	"backstep/syntax"
)

// destructure is the function match(p, T) of the V definition. It asks for the
// constraints under which p can match a value of type t, and adds the names
// that p binds to names.
func (c *Checker) destructure(names []*Binding, p *syntax.Pattern, t *types.Type, role Role) []*Binding {
	parts := make([]*types.Type, len(p.Items))
	//exhaustive:ignore
	switch p.Kind {
	case syntax.NamePattern:
		return append(names, c.NewBinding(p, t, role))
	case syntax.LiteralPattern:
		c.Require(t, literalType(p.Literal), IsMatched, p.Span)
	case syntax.TypedPattern:
		parts[0] = c.annotation(p.Type)
		c.Require(parts[0], t, IsAnnotated, p.Items[0].Span)
	case syntax.ListPattern, syntax.ConsPattern:
		item := c.Fresh()
		list := c.List(item)
		for i := range parts {
			parts[i] = item
		}
		if p.Kind == syntax.ConsPattern {
			parts[1] = list
		}
		c.Require(list, t, IsPattern, p.Span)
	case syntax.TuplePattern, syntax.RecordPattern:
		for i := range parts {
			parts[i] = c.Fresh()
		}
		c.Require(c.product(p, parts), t, IsPattern, p.Span)
	}
	for i, item := range p.Items {
		names = syntax.Descend(&c.recursion, func() []*Binding { return c.destructure(names, item, parts[i], role) })
	}
	return names
}

// product returns the type of a tuple or record pattern.
func (c *Checker) product(p *syntax.Pattern, parts []*types.Type) *types.Type {
	if p.Kind == syntax.TuplePattern {
		return c.Construct(syntax.TupleType, nil, parts...)
	}
	if !p.Open {
		return c.Construct(syntax.RecordType, p.Labels, parts...)
	}
	record := c.Fresh()
	for i, label := range p.Labels {
		c.WithLabel(record, label, parts[i])
	}
	return record
}

// typeFor returns the type of a parameter: its annotation, or a fresh variable.
func (c *Checker) typeFor(p *syntax.Pattern) *types.Type {
	if p.Kind == syntax.TypedPattern {
		return c.annotation(p.Type)
	}
	return c.Fresh()
}

// unannotated returns p without the annotation that typeFor has used.
func unannotated(p *syntax.Pattern) *syntax.Pattern {
	if p.Kind == syntax.TypedPattern {
		return p.Items[0]
	}
	return p
}

func (c *Checker) annotation(t *syntax.Type) *types.Type {
	return c.Place(c.written(t), IsWritten, t.Span, nil)
}

// written returns the type that an annotation stands for.
func (c *Checker) written(t *syntax.Type) *types.Type {
	//exhaustive:ignore
	switch t.Kind {
	case syntax.IntType:
		return types.Int
	case syntax.BoolType:
		return types.Bool
	case syntax.CharType:
		return types.Char
	case syntax.UnitType:
		return types.Unit
	case syntax.NamedType:
		if len(t.Args) == 0 {
			Fail(&UnboundType{t})
		}
		// An alias is converted once, however many times other aliases repeat it.
		definition := t.Args[0]
		if c.aliases[definition] == nil {
			c.aliases[definition] = c.writtenBelow(definition)
		}
		return c.aliases[definition]
	}
	args := make([]*types.Type, len(t.Args))
	for i, arg := range t.Args {
		args[i] = c.writtenBelow(arg)
	}
	c.where = t.Span
	return c.Construct(t.Kind, t.Labels, args...)
}

func (c *Checker) writtenBelow(t *syntax.Type) *types.Type {
	return syntax.Descend(&c.recursion, func() *types.Type { return c.written(t) })
}
