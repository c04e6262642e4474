package infer

import (
	"backstep/infer/internal/types"
	"backstep/syntax"
)

// A Type is a type variable, or a constructor applied to other types. Read it with
// Shape and Labels: its fields belong to the solver, and may change.
type Type types.Type

// Shape returns the constructor of t and the types inside it. Known is false if
// t is a variable, or nil. It sees through abbreviations.
func (t *Type) Shape() (kind syntax.TypeKind, args []*Type, known bool) {
	if t == nil {
		return 0, nil, false
	}
	solved := (*types.Type)(t).Expanded()
	return solved.Kind, exported(solved.Args), !solved.IsVariable
}

func exported(all []*types.Type) []*Type {
	if len(all) == 0 {
		return nil
	}
	same := make([]*Type, len(all))
	for i, t := range all {
		same[i] = (*Type)(t)
	}
	return same
}

// Name returns the path of a type whose Shape is a ConstructedType, such as "string" or
// "Deck.card". It is empty for any other.
func (t *Type) Name() string {
	if t == nil {
		return ""
	}
	if d := (*types.Type)(t).Expanded().Decl; d != nil {
		return d.Path()
	}
	return ""
}

// Part returns argument i of the Shape of t, or nil if there is none, at a cost
// that does not depend on how many there are.
func (t *Type) Part(i int) *Type {
	if t == nil {
		return nil
	}
	if args := (*types.Type)(t).Expanded().Args; i < len(args) {
		return (*Type)(args[i])
	}
	return nil
}

// Labels returns the labels of a record type, in the order of its Shape.
func (t *Type) Labels() []string {
	if t == nil || !(*types.Type)(t).Resolve().Is(syntax.RecordType) {
		return nil
	}
	return (*types.Type)(t).Labels()
}

// Format prints a finished type, with its traits first and its variables named a, b, ….
func Format(lang *syntax.Language, t *Type) string { return FormatAll(lang, 0, t)[0] }

// FormatAll prints finished types, giving a variable one name in all of them. If
// limit is positive, each is cut to that many characters, at a cost to match.
// A nil type prints as "".
func FormatAll(lang *syntax.Language, limit int, all ...*Type) []string {
	whole, _ := FormatAbridged(lang, limit, all...)
	return whole
}

// FormatAbridged is FormatAll, and also writes each type with an ellipsis for its
// traits, if it has any: `… => a -> Bool`.
func FormatAbridged(lang *syntax.Language, limit int, all ...*Type) (whole, abridged []string) {
	p := types.Lettered(lang, types.Forever, limit)
	whole, abridged = make([]string, len(all)), make([]string, len(all))
	for i, t := range all {
		if t == nil {
			continue
		}
		if whole[i], abridged[i] = p.Qualified((*types.Type)(t)), p.Plain((*types.Type)(t)); whole[i] != abridged[i] {
			abridged[i] = "… => " + abridged[i]
		}
	}
	return whole, abridged
}
