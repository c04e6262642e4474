package types

import (
	"slices"

	"backstep/syntax"
)

// An Instance says what some type variables of a checked program stand for during one call.
// It never writes to the program's types. The zero Instance knows nothing.
type Instance struct {
	meant map[*Type]*Type
}

// instanceNodes is how much of a type an instance looks at. To know less is never wrong.
const instanceNodes = 256

func (in *Instance) head(t *Type) *Type {
	for t = t.Resolve(); in.meant[t] != nil; {
		t = in.meant[t]
	}
	return t
}

func (in *Instance) bind(v, t *Type) {
	if in.meant == nil {
		in.meant = map[*Type]*Type{}
	}
	in.meant[v] = t
}

func unknown() *Type { return &Type{IsVariable: true, level: TopLevel, size: 1} }

// over applies the constructor of t to other arguments.
func (t *Type) over(args []*Type) *Type {
	return &Type{Kind: t.Kind, Decl: t.Decl, labels: t.labels, Args: args, level: TopLevel, born: TopLevel, size: 1}
}

// Open reports whether a type has a variable that is not known.
func (in *Instance) Open(t *Type) bool {
	nodes := instanceNodes
	var open func(*Type) bool
	open = func(t *Type) bool {
		t, nodes = in.head(t), nodes-1
		return t.IsVariable || nodes > 0 && slices.ContainsFunc(t.Args, open)
	}
	return open(t)
}

// Apply returns a type with all that is known in the place of its variables.
func (in *Instance) Apply(t *Type) *Type {
	if len(in.meant) == 0 {
		return t
	}
	return in.rewrite(t, func(rest *Type) *Type { return rest })
}

// rewrite copies a type as far as it is known, and asks rest for what goes beyond.
func (in *Instance) rewrite(t *Type, rest func(*Type) *Type) *Type {
	nodes := instanceNodes
	var visit func(*Type) *Type
	visit = func(t *Type) *Type {
		if t, nodes = in.head(t).Shown(), nodes-1; t.IsVariable || nodes < len(t.Args) {
			return rest(t)
		}
		args := make([]*Type, len(t.Args))
		for i, arg := range t.Args {
			args[i] = visit(arg)
		}
		return t.over(args)
	}
	return visit(t)
}

// Learn notes that a type is, in this call, what another type is in another call.
func (in *Instance) Learn(general, actual *Type, other *Instance) {
	nodes := instanceNodes
	var match func(general, actual *Type)
	match = func(general, actual *Type) {
		switch general, actual, nodes = in.head(general), other.head(actual), nodes-1; {
		case actual.IsVariable || nodes < 0:
		case general.IsVariable: // the variables of that call mean something else in this one
			in.bind(general, other.rewrite(actual, func(*Type) *Type { return unknown() }))
		case general.Decl.Abbreviates() || actual.Decl.Abbreviates():
			match(general.Expanded(), actual.Expanded())
		case general.Kind == actual.Kind && general.Decl == actual.Decl && len(general.Args) == len(actual.Args) && slices.Equal(general.labels, actual.labels):
			for i := range general.Args {
				match(general.Args[i], actual.Args[i])
			}
		}
	}
	match(general, actual)
}

// Outline returns a type of which only the outermost constructor is known.
func Outline(kind syntax.TypeKind, labels []string, arity int) *Type {
	t := &Type{Kind: kind, labels: labels}
	for range arity {
		t.Args = append(t.Args, unknown())
	}
	return t.over(t.Args)
}

// OutlineOf is Outline for a declared type.
func OutlineOf(d *Decl) *Type {
	t := Outline(syntax.ConstructedType, nil, len(d.Params))
	t.Decl = d
	return t
}
