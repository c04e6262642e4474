// Package types is types, and the solver that makes and unifies them. It knows
// nothing of programs. Start at type.go and unify.go; scheme.go generalizes and
// instantiates, trait.go adds Equatable, Orderable and record labels, and
// declared.go the types that a program declares.
package types

import (
	"math"

	"backstep/syntax"
)

// A Type is a type variable, or a constructor applied to other types. Types
// share their parts, so a type is a graph that may be far smaller than the tree
// it stands for.
type Type struct {
	IsVariable bool
	Kind       syntax.TypeKind
	Primes     uint8 // after the name of a variable, where the program has an X3 of its own
	guessed    bool  // see Guess
	born       Level // of a constructor: the lowest level that can see this very node
	Decl       *Decl // of a ConstructedType
	Args       []*Type
	// A record has a label for each argument, sorted. A function may have one for
	// its parameter, and a variable one for its name.
	labels   []string
	printsAs *Type // see abbreviation.go

	// A variable's level counts the `let`s whose definitions enclose every use
	// of it. A constructor's is at least that of each variable inside it.
	level Level
	rank  int32  // orders the variables of one level: see occurs
	size  int32  // nodes as a tree, when it was last measured; binding can only add more
	mark  uint32 // the last walk that came here

	Number   int32   // the 3 of X3
	BoundAt  Instant // when binding was set
	Binding  *Type   // what the variable was bound to; it never changes again
	shortcut *Type   // a type further along the chain of bindings
	why      *Cause  // what makes the variable equal to its shortcut
	Traits   *trait  // newest first
}

// A Level counts the `let`s whose definitions enclose something. See scheme.go.
type Level int32

const (
	GroundLevel Level = 0 // of a type with no variables, which is never written to again
	TopLevel    Level = 1
	noLevel     Level = math.MaxInt32 // above that of every variable
)

// An Instant is a time in one inference. Bindings and traits carry the one
// at which they were made, so that a type can be read as it stood at any earlier time.
type Instant int32

const (
	Outset  Instant = 0 // before anything is solved
	Forever Instant = math.MaxInt32
)

// The types that have no variables are shared.
var (
	Int    = &Type{Kind: syntax.IntType, size: 1}
	Bool   = &Type{Kind: syntax.BoolType, size: 1}
	Char   = &Type{Kind: syntax.CharType, size: 1}
	Unit   = &Type{Kind: syntax.UnitType, size: 1}
	String = &Type{Kind: syntax.ListType, Args: []*Type{Char}, size: 2}
)

// Labels returns the labels of a record type, in the order of its arguments.
func (t *Type) Labels() []string { return t.Resolve().labels }

// Resolve follows bindings to a constructor or an unbound variable.
func (t *Type) Resolve() *Type {
	for t.shortcut != nil {
		t = t.shortcut
	}
	return t
}

// At follows the bindings that had been made by a given time.
func (t *Type) At(when Instant) *Type {
	if when == Forever {
		return t.Resolve()
	}
	for t.Binding != nil && t.BoundAt <= when {
		t = t.Binding
	}
	return t
}

// Is reports whether t itself, without following bindings, has this constructor.
func (t *Type) Is(kind syntax.TypeKind) bool { return !t.IsVariable && t.Kind == kind }

// Variables returns the unbound variables in the types at a given time, those in
// their label traits too, from left to right. It looks at no more than budget nodes.
func Variables(when Instant, budget int, roots ...*Type) []*Type {
	var found []*Type
	seen := map[*Type]bool{}
	var visit func(*Type)
	visit = func(t *Type) {
		if t = t.At(when); seen[t] || len(seen) >= budget {
			return
		}
		seen[t] = true
		if t.IsVariable {
			found = append(found, t)
		}
		for _, field := range t.fieldsAt(when) {
			visit(field.Field)
		}
		for _, arg := range t.Args {
			visit(arg)
		}
	}
	for _, t := range roots {
		visit(t)
	}
	return found
}

// Shows reports whether the variable v is among the first so many nodes of t as it is
// written out at a given time. Unlike Variables, it costs no more for a wide type.
func (t *Type) Shows(v *Type, when Instant, nodes int) bool {
	var visit func(*Type) bool
	visit = func(t *Type) bool {
		nodes--
		t = t.At(when)
		found := t == v
		for trait := t.Traits; trait != nil && !found && nodes > 0; trait = trait.previous {
			found = trait.Field != nil && trait.since <= when && visit(trait.Field)
		}
		for i := 0; i < len(t.Args) && !found && nodes > 0; i++ {
			found = visit(t.Args[i])
		}
		return found
	}
	return visit(t)
}

// Fresh returns a new variable.
func (s *Solver) Fresh() *Type {
	s.Variables++
	v := s.nodes.Add(Type{IsVariable: true, level: s.Level, rank: s.Variables, size: 1, Number: s.Variables})
	if s.observer != nil {
		s.observer.Made(v)
	}
	return v
}

// Construct applies a constructor.
func (s *Solver) Construct(kind syntax.TypeKind, labels []string, args ...*Type) *Type {
	t := s.nodes.Add(Type{Kind: kind, labels: labels, Args: args, born: s.Level})
	s.summarize(t)
	return t
}

// summarize brings the level and size of a constructor up to date with its arguments.
func (s *Solver) summarize(t *Type) {
	highest, size := GroundLevel, 1
	if s.Scoped && t.Decl != nil {
		highest = t.Decl.Level
	}
	for _, arg := range t.Args {
		arg = arg.Resolve()
		highest = max(highest, arg.level)
		if size += int(arg.size); size > MaxTypeSize {
			panic(&Overflow{})
		}
	}
	t.level, t.size = highest, int32(size)
}

// List returns the type of lists of item.
func (s *Solver) List(item *Type) *Type { return s.Construct(syntax.ListType, nil, item) }

// Accessor returns record # value.
func (s *Solver) Accessor(record, value *Type) *Type {
	return s.Construct(syntax.AccessorType, nil, record, value)
}

// Function returns param -> result.
func (s *Solver) Function(param, result *Type) *Type {
	return s.Construct(syntax.FunctionType, nil, param, result)
}

// Curried returns params[0] -> params[1] -> … -> result.
func (s *Solver) Curried(params []*Type, result *Type) *Type {
	for i := len(params) - 1; i >= 0; i-- {
		result = s.Function(params[i], result)
	}
	return result
}

// LeadsTo reports whether v is on the chain of bindings from t.
func (t *Type) LeadsTo(v *Type) bool {
	for t != nil && t != v {
		t = t.Binding
	}
	return t == v
}
