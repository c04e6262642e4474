package term

import (
	"backstep/infer"
	"backstep/syntax"
)

// patternReach is added to the reach of patterns and types. They are nearly
// always small, and half of one says little.
const patternReach = 3

// elidedPattern is a literal to the printers that have patterns, which would take
// the name for an operator, and a name to the others.
func elidedPattern() *syntax.Pattern {
	return &syntax.Pattern{Kind: syntax.LiteralPattern, Literal: elided(), Name: ellipsis}
}

// pattern copies the pattern of a node that has the given reach, and notes the
// names that it binds.
func (b *builder) pattern(p *syntax.Pattern, reach int) *syntax.Pattern {
	return b.subpattern(p, max(reach, 0)+patternReach)
}

func (b *builder) subpattern(p *syntax.Pattern, reach int) *syntax.Pattern {
	if len(p.Items) > 0 && p.Kind != syntax.TypedPattern && !b.shows(reach) {
		return elidedPattern()
	}
	if p.Kind == syntax.NamePattern {
		b.bound[p.Name] = true
	}
	copied := *p
	copied.Items = syntax.Descend(&b.recursion, func() []*syntax.Pattern { return b.patterns(p.Items, reach-1) })
	copied.Labels = labelsFor(p.Labels, len(copied.Items))
	copied.Type = b.annotation(p.Type, reach)
	if p.Kind == syntax.NamedRecordPattern && len(copied.Items) < len(p.Items) {
		shown := len(copied.Items) - 1
		copied.Items, copied.Paths, copied.Open = copied.Items[:shown], p.Paths[:shown], true
	}
	if text, ok := p.Literal.(*syntax.ByteString); ok {
		copied.Literal = b.bytes(text.Value, reach)
	}
	if text, ok := p.Literal.(*syntax.String); ok {
		copied.Literal = &syntax.String{Value: syntax.Shorten(text.Value, b.letters(reach))}
	}
	return &copied
}

func (b *builder) patterns(patterns []*syntax.Pattern, reach int) []*syntax.Pattern {
	var copies []*syntax.Pattern
	for i, p := range patterns {
		reach, ok := b.item(i, reach)
		if !ok {
			return append(copies, elidedPattern())
		}
		copies = append(copies, b.subpattern(p, reach))
	}
	return copies
}

func elidedType() *syntax.Type { return &syntax.Type{Kind: syntax.NamedType, Name: ellipsis} }

// annotation copies a written type, which may be nil. The machine has no aliases,
// so the term keeps just their names.
func (b *builder) annotation(t *syntax.Type, reach int) *syntax.Type {
	switch {
	case t != nil && t.Kind == syntax.SignatureType && t.Signature.Kind != syntax.NamedSignature && !b.shows(reach-2*patternReach):
		return elidedType()
	case t == nil || len(t.Args) == 0:
		return t
	case t.Kind == syntax.NamedType:
		return &syntax.Type{Kind: t.Kind, Name: t.Name}
	case !b.shows(reach):
		return elidedType()
	}
	copied := &syntax.Type{Kind: t.Kind, Path: t.Path, Label: t.Label}
	for i, arg := range t.Args {
		reach, ok := b.item(i, reach-1)
		if !ok {
			copied.Args = append(copied.Args, elidedType())
			break
		}
		copied.Args = append(copied.Args, b.annotation(arg, reach))
	}
	copied.Labels = labelsFor(t.Labels, len(copied.Args))
	return copied
}

// written makes an annotation of a type that was found for an annotated language,
// where types have neither variables nor labels.
func (b *builder) written(t *infer.Type, reach int) *syntax.Type {
	kind, args, known := t.Shape()
	if !known || len(args) > 0 && !b.shows(reach) {
		return elidedType()
	}
	annotation := &syntax.Type{Kind: kind}
	for _, arg := range args {
		annotation.Args = append(annotation.Args, b.written(arg, reach-1))
	}
	return annotation
}
