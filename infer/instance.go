package infer

import (
	"backstep/infer/internal/types"
	"backstep/syntax"
)

// An Instance says what the type variables of a polymorphic function stand for during one
// call. Its methods take a nil type as one that tells nothing. The zero Instance knows nothing.
type Instance struct{ known types.Instance }

// Learn notes that a type is, in this call, what another type is in another call, which may be nil.
func (in *Instance) Learn(general, actual *Type, other *Instance) {
	if other == nil {
		other = &Instance{}
	}
	if general != nil && actual != nil {
		in.known.Learn((*types.Type)(general), (*types.Type)(actual), &other.known)
	}
}

// Open reports whether a type has a variable that is not known.
func (in *Instance) Open(t *Type) bool { return t != nil && in.known.Open((*types.Type)(t)) }

// Apply returns a type with all that is known in the place of its variables.
func (in *Instance) Apply(t *Type) *Type {
	if t == nil {
		return nil
	}
	return (*Type)(in.known.Apply((*types.Type)(t)))
}

// Outline returns a type of which only the outermost constructor is known.
func Outline(kind syntax.TypeKind, labels []string, arity int) *Type {
	return (*Type)(types.Outline(kind, labels, arity))
}

// OutlineNamed is Outline for a type that needs no declaration, such as "float". It is nil for any other name.
func OutlineNamed(name string) *Type {
	for _, d := range types.Predefined {
		if d.Name == name {
			return (*Type)(types.OutlineOf(d))
		}
	}
	return nil
}

// Outline returns a declared type with nothing known of its arguments, or nil for any other.
func (t *Type) Outline() *Type {
	if t == nil {
		return nil
	}
	if d := (*types.Type)(t).Expanded().Decl; d != nil && !d.Inline {
		return (*Type)(types.OutlineOf(d))
	}
	return nil
}

// DeclaredInLibrary reports whether the Shape of t is a type that a library declares.
func (t *Type) DeclaredInLibrary() bool {
	if t == nil {
		return false
	}
	d := (*types.Type)(t).Expanded().Decl
	return d != nil && d.Span.Source != nil && d.Span.InPrelude()
}
