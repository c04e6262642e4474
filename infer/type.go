package infer

import (
	"math"

	"backstep/syntax"
)

// A Type is a type variable, or a constructor applied to other types. Types
// share their parts, so a type is a graph that may be far smaller than the tree
// it stands for.
type Type struct {
	isVariable bool
	kind       syntax.TypeKind
	args       []*Type
	labels     []string // of a record: sorted, one for each argument

	// A variable's level counts the `let`s whose definitions enclose every use
	// of it. A constructor's is at least that of each variable inside it.
	level level
	size  int32  // nodes as a tree, when it was last measured; binding can only add more
	mark  uint32 // the last walk that came here

	number   int32   // the 3 of X3
	boundAt  instant // when binding was set
	binding  *Type   // what the variable was bound to; it never changes again
	shortcut *Type   // a type further along the chain of bindings
	why      *cause  // what makes the variable equal to its shortcut
	traits   *trait  // newest first
}

type level int32

const (
	groundLevel level = 0 // of a type with no variables, which is never written to again
	topLevel    level = 1
	noLevel     level = math.MaxInt32 // above that of every variable
)

// An instant is a time in one inference. Bindings and traits carry the one
// at which they were made, so that a type can be read as it stood at any earlier time.
type instant int32

const (
	outset  instant = 0 // before anything is solved
	forever instant = math.MaxInt32
)

var (
	intType    = &Type{kind: syntax.IntType, size: 1}
	boolType   = &Type{kind: syntax.BoolType, size: 1}
	charType   = &Type{kind: syntax.CharType, size: 1}
	unitType   = &Type{kind: syntax.UnitType, size: 1}
	stringType = &Type{kind: syntax.ListType, args: []*Type{charType}, size: 2}
)

// Shape returns the constructor of t and the types inside it. Known is false if
// t is a variable, or nil.
func (t *Type) Shape() (kind syntax.TypeKind, args []*Type, known bool) {
	if t == nil {
		return 0, nil, false
	}
	t = t.resolve()
	return t.kind, t.args, !t.isVariable
}

// Labels returns the labels of a record type, in the order of its Shape.
func (t *Type) Labels() []string {
	if t == nil {
		return nil
	}
	return t.resolve().labels
}

// resolve follows bindings to a constructor or an unbound variable.
func (t *Type) resolve() *Type {
	for t.shortcut != nil {
		t = t.shortcut
	}
	return t
}

// at follows the bindings that had been made by a given time.
func (t *Type) at(when instant) *Type {
	if when == forever {
		return t.resolve()
	}
	for t.binding != nil && t.boundAt <= when {
		t = t.binding
	}
	return t
}

// is reports whether t itself, without following bindings, has this constructor.
func (t *Type) is(kind syntax.TypeKind) bool { return !t.isVariable && t.kind == kind }

// variables returns the unbound variables in the types at a given time, those in
// their label traits too, from left to right. It looks at no more than budget nodes.
func variables(when instant, budget int, roots ...*Type) []*Type {
	var found []*Type
	seen := map[*Type]bool{}
	var visit func(*Type)
	visit = func(t *Type) {
		if t = t.at(when); seen[t] || len(seen) >= budget {
			return
		}
		seen[t] = true
		if t.isVariable {
			found = append(found, t)
		}
		for _, field := range t.fieldsAt(when) {
			visit(field.field)
		}
		for _, arg := range t.args {
			visit(arg)
		}
	}
	for _, t := range roots {
		visit(t)
	}
	return found
}

// fresh returns a new variable.
func (s *solver) fresh() *Type {
	s.variables++
	v := s.nodes.add(Type{isVariable: true, level: s.level, size: 1, number: s.variables})
	if s.observer != nil {
		s.observer.Made(v)
	}
	return v
}

// construct applies a constructor.
func (s *solver) construct(kind syntax.TypeKind, labels []string, args ...*Type) *Type {
	t := s.nodes.add(Type{kind: kind, labels: labels, args: args})
	s.summarize(t)
	return t
}

// summarize brings the level and size of a constructor up to date with its arguments.
func (s *solver) summarize(t *Type) {
	highest, size := groundLevel, 1
	for _, arg := range t.args {
		arg = arg.resolve()
		highest = max(highest, arg.level)
		if size += int(arg.size); size > maxTypeSize {
			panic(&overflow{})
		}
	}
	t.level, t.size = highest, int32(size)
}

func (s *solver) list(item *Type) *Type { return s.construct(syntax.ListType, nil, item) }

func (s *solver) accessor(record, value *Type) *Type {
	return s.construct(syntax.AccessorType, nil, record, value)
}

func (s *solver) function(param, result *Type) *Type {
	return s.construct(syntax.FunctionType, nil, param, result)
}

// curried returns params[0] -> params[1] -> … -> result.
func (s *solver) curried(params []*Type, result *Type) *Type {
	for i := len(params) - 1; i >= 0; i-- {
		result = s.function(params[i], result)
	}
	return result
}

// leadsTo reports whether v is on the chain of bindings from t.
func (t *Type) leadsTo(v *Type) bool {
	for t != nil && t != v {
		t = t.binding
	}
	return t == v
}
