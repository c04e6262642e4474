package syntaxtest

import (
	"fmt"
	"slices"
	"strings"

	"backstep/syntax"
)

// A typ is the type that the generator intends. The checker may find a more
// general one. Base types and variables are identified by their addresses.
type typ struct {
	kind   syntax.TypeKind
	args   []*typ
	labels []string
	class  class // what a variable may stand for
}

// variable is the kind of a type variable. The generator has no other use for names.
const variable = syntax.NamedType

// A class is a set of types.
type class uint8

const (
	anything class = iota
	equatable
	orderable
	records
	plain // holds no function, which a fold could double in cost at each item
)

var (
	intType    = &typ{kind: syntax.IntType}
	boolType   = &typ{kind: syntax.BoolType}
	charType   = &typ{kind: syntax.CharType}
	unitType   = &typ{kind: syntax.UnitType}
	stringType = list(charType)
)

func list(item *typ) *typ      { return &typ{kind: syntax.ListType, args: []*typ{item}} }
func tuple(items ...*typ) *typ { return &typ{kind: syntax.TupleType, args: items} }

func accessor(record, value *typ) *typ {
	return &typ{kind: syntax.AccessorType, args: []*typ{record, value}}
}

// fn returns the type of a curried function. Its last argument is the result.
func fn(types ...*typ) *typ {
	if len(types) == 1 {
		return types[0]
	}
	return &typ{kind: syntax.FunctionType, args: []*typ{types[0], fn(types[1:]...)}}
}

func (t *typ) equals(u *typ) bool {
	return t == u || t.kind != variable && t.kind == u.kind &&
		slices.Equal(t.labels, u.labels) && slices.EqualFunc(t.args, u.args, (*typ).equals)
}

// anyType returns a type of the language, nested at most depth deep.
func (g *generator) anyType(depth int, s scope) *typ {
	if visible := s.visible(); len(visible) > 0 && g.chance(25) {
		if b := visible[g.rand.IntN(len(visible))]; b.generic == nil && b.typ.height() <= depth {
			return b.typ
		}
	}
	kind := pick(g, g.kinds...)
	for _, base := range []*typ{intType, boolType, charType, unitType} {
		if base.kind == kind {
			return base
		}
	}
	if depth == 0 {
		return intType
	}
	//exhaustive:ignore
	switch kind {
	case syntax.ListType:
		return list(g.anyType(depth-1, s))
	case syntax.TupleType:
		return tuple(g.anyTypes(2+g.rand.IntN(2), depth-1, s)...)
	case syntax.RecordType:
		return g.recordType(depth, s)
	case syntax.AccessorType:
		return accessor(g.recordType(depth, s), g.anyType(depth-1, s))
	}
	return fn(g.anyTypes(2+g.rand.IntN(2), depth-1, s)...)
}

func (t *typ) height() int {
	height := 0
	for _, arg := range t.args {
		height = max(height, 1+arg.height())
	}
	return height
}

func (g *generator) anyTypes(n, depth int, s scope) []*typ {
	types := make([]*typ, n)
	for i := range types {
		types[i] = g.anyType(depth, s)
	}
	return types
}

func (g *generator) recordType(depth int, s scope) *typ {
	first := g.rand.IntN(3)
	labels := []string{"age", "id", "name", "pos", "size"}[first : first+1+g.rand.IntN(3)]
	t := &typ{kind: syntax.RecordType, labels: labels, args: g.anyTypes(len(labels), depth-1, s)}
	if depth > 1 && g.chance(50) {
		t.args[0] = g.recordType(depth-1, s)
	}
	return t
}

func (g *generator) typeOfClass(c class, s scope) *typ {
	if c == records {
		return g.recordType(2, s)
	}
	for {
		if t := g.anyType(pick(g, 1, 1, 2), s); g.conforms(t, c) {
			return t
		}
	}
}

func (g *generator) conforms(t *typ, c class) bool {
	typing := g.lang.Typing
	switch {
	case c == anything, c == equatable && typing.Equality == syntax.AnyOperands:
		return true
	case c == records:
		return t.kind == syntax.RecordType
	case c == equatable && typing.Equality == syntax.IntegerOperands,
		c == orderable && (typing.Order != syntax.TraitOperands || !g.has(syntax.Lt)):
		return t == intType
	}
	//exhaustive:ignore
	switch t.kind {
	case syntax.FunctionType, syntax.AccessorType, variable:
		return false
	case syntax.UnitType:
		return c == plain || c == equatable && typing.EquatableUnit
	case syntax.BoolType, syntax.TupleType, syntax.RecordType:
		if c == orderable {
			return false
		}
	}
	return !slices.ContainsFunc(t.args, func(arg *typ) bool { return !g.conforms(arg, c) })
}

// matches reports whether the generic variables of t can be chosen to make it
// the target, and adds the choices that it needs.
func (g *generator) matches(t, target *typ, generic []*typ, chosen map[*typ]*typ) bool {
	if slices.Contains(generic, t) {
		if earlier, ok := chosen[t]; ok {
			return earlier.equals(target)
		}
		chosen[t] = target
		return g.conforms(target, t.class)
	}
	return t == target || t.kind != variable && t.kind == target.kind && slices.Equal(t.labels, target.labels) &&
		slices.EqualFunc(t.args, target.args, func(a, b *typ) bool { return g.matches(a, b, generic, chosen) })
}

// instance replaces the generic variables of t, choosing those not yet chosen.
func (g *generator) instance(t *typ, generic []*typ, chosen map[*typ]*typ, s scope) *typ {
	if slices.Contains(generic, t) {
		if chosen[t] == nil {
			chosen[t] = g.typeOfClass(t.class, s)
		}
		return chosen[t]
	}
	if len(t.args) == 0 {
		return t
	}
	u := &typ{kind: t.kind, labels: t.labels}
	for _, arg := range t.args {
		u.args = append(u.args, g.instance(arg, generic, chosen, s))
	}
	return u
}

// spell writes t as an annotation, or returns "" if it holds a variable.
func (g *generator) spell(t *typ, s scope) string {
	for _, alias := range s.aliases {
		if alias.typ.equals(t) {
			return alias.name
		}
	}
	args := make([]string, len(t.args))
	for i, arg := range t.args {
		if args[i] = g.spell(arg, s); args[i] == "" {
			return ""
		}
	}
	spelling := g.lang.Spelling
	//exhaustive:ignore
	switch t.kind {
	case syntax.IntType:
		return spelling.Int
	case syntax.BoolType:
		return spelling.Bool
	case syntax.CharType:
		return spelling.Char
	case syntax.UnitType:
		return spelling.Unit
	case syntax.ListType:
		return fmt.Sprintf(spelling.ListType, args[0])
	case syntax.FunctionType:
		return "(" + args[0] + " " + spelling.Arrow + " " + args[1] + ")"
	case syntax.AccessorType:
		return "(" + args[0] + " # " + args[1] + ")"
	case syntax.TupleType:
		return "(" + strings.Join(args, ", ") + ")"
	case syntax.RecordType:
		return "{" + strings.Join(g.fields(t.labels, args), ", ") + "}"
	}
	return ""
}

// fields pairs labels with their texts, in any order.
func (g *generator) fields(labels, texts []string) []string {
	var fields []string
	for _, i := range g.rand.Perm(len(labels)) {
		fields = append(fields, labels[i]+": "+texts[i])
	}
	return fields
}
