package types

import (
	"slices"

	"backstep/syntax"
)

// A Decl is a declared type. Its address is its identity: two declarations of one
// name are two types, unless one is Equal to the other. The types in it are templates
// over its Params, which are only ever copied.
type Decl struct {
	Name string
	Home *Home
	Span syntax.Span

	Params   []*Type
	Variance []Variance

	Equal        *Type // what it abbreviates
	Constructors []*Constructor
	Fields       []*Field

	Private bool // its values can be taken apart, but not built
	Inline  bool // it is the record of a constructor, `C of {…}`
	// RepeatsList is set for `List.t`, which declares `[]` and `::` again. Where it is in scope, they make one of it.
	RepeatsList bool

	// Level is the level that begins at the declaration. A variable of a lower one
	// is older than the type, and may not stand for it.
	Level   Level
	Hides   *Decl // what an abstract type really is, if that is known
	Shadows *Decl // the type that had its name before, at the top of a program

	builtin bool // it only names a kind, such as `int`
	kind    syntax.TypeKind
}

// A Constructor is one case of a variant, or an exception.
type Constructor struct {
	*syntax.ConstructorDecl
	Params []*Type // the types of its arguments
	Owner  *Decl
}

// A Field is one field of a record.
type Field struct {
	*syntax.FieldDecl
	Holds     *Type
	Universal []*Type // the variables of `name : 'a. t`
	Of        *Decl
}

// A Variance says on which sides of arrows a parameter occurs. It is 0 if on none.
type Variance uint8

// The variances.
const (
	Covariant Variance = 1 << iota
	Contravariant
	Invariant = Covariant | Contravariant
)

// Within returns the variance of a place that has v within a type whose own place has outer.
func (v Variance) Within(outer Variance) Variance {
	var result Variance
	if outer&Covariant != 0 {
		result |= v
	}
	if outer&Contravariant != 0 {
		result |= v&Covariant<<1 | v&Contravariant>>1
	}
	return result
}

// A Home is the module in which a type is declared, as a path. Nil is the program itself.
type Home struct {
	Name              string // empty for a module that has none
	Outer             *Home
	Functor, Argument *Home // of an application, `F(A)`, which has no Name
	Parameter         bool  // of a functor
	Nameless          bool  // no path leads to it, as to the `struct … end` that a functor is applied to
}

// The types that need no declaration.
var (
	IntDecl    = builtin("int", syntax.IntType)
	BoolDecl   = builtin("bool", syntax.BoolType)
	CharDecl   = builtin("char", syntax.CharType)
	UnitDecl   = builtin("unit", syntax.UnitType)
	ListDecl   = builtin("list", syntax.ListType, Covariant)
	FloatDecl  = Abstract("float")
	StringDecl = Abstract("string")
	BytesDecl  = Abstract("bytes")
	ExnDecl    = Abstract("exn")
	ArrayDecl  = Abstract("array", Invariant)
	LazyDecl   = Abstract("lazy_t", Covariant)
	FormatDecl = Abstract("format6", slices.Repeat([]Variance{Invariant}, 6)...)

	Predefined = []*Decl{IntDecl, BoolDecl, CharDecl, UnitDecl, ListDecl, FloatDecl, StringDecl, BytesDecl, ExnDecl, ArrayDecl, LazyDecl, FormatDecl}
)

// Abstract returns a new type of which only the name and the parameters are known.
func Abstract(name string, variance ...Variance) *Decl {
	d := &Decl{Name: name, Variance: variance}
	for range variance {
		d.Params = append(d.Params, &Type{IsVariable: true, level: TopLevel, size: 1})
	}
	return d
}

func builtin(name string, kind syntax.TypeKind, variance ...Variance) *Decl {
	d := Abstract(name, variance...)
	d.builtin, d.kind = true, kind
	return d
}

// IsData reports whether the type has constructors or fields.
func (d *Decl) IsData() bool { return len(d.Constructors)+len(d.Fields) > 0 }

// Abbreviates reports whether the type may be replaced by what it is Equal to.
func (d *Decl) Abbreviates() bool { return d != nil && d.Equal != nil && (!d.Private || d.IsData()) }

// forgetful reports whether an abbreviation drops an argument, or is nothing but one.
// Only then can a type be equal to one that contains it.
func (d *Decl) forgetful() bool {
	return d.Abbreviates() && (slices.Contains(d.Variance, 0) || d.Equal.IsVariable)
}

// Constructor returns the constructor of a name, or nil.
func (d *Decl) Constructor(name string) *Constructor {
	if i := slices.IndexFunc(d.Constructors, func(c *Constructor) bool { return c.Name == name }); i >= 0 {
		return d.Constructors[i]
	}
	return nil
}

// Field returns the field of a name, or nil.
func (d *Decl) Field(name string) *Field {
	if i := slices.IndexFunc(d.Fields, func(f *Field) bool { return f.Name == name }); i >= 0 {
		return d.Fields[i]
	}
	return nil
}

// Named applies a declared type to its arguments.
func (s *Solver) Named(d *Decl, args ...*Type) *Type {
	if d.builtin {
		return s.Construct(d.kind, nil, args...)
	}
	return s.Like(&Type{Kind: syntax.ConstructedType, Decl: d}, args)
}

// Like applies the constructor of t to other arguments.
func (s *Solver) Like(t *Type, args []*Type) *Type {
	like := s.nodes.Add(Type{Kind: t.Kind, Decl: t.Decl, labels: t.labels, guessed: t.guessed, Args: args, born: s.Level})
	s.forgets = s.forgets || t.Decl.forgetful()
	s.summarize(like)
	return like
}

// Unknown applies a declared type to fresh variables.
func (s *Solver) Unknown(d *Decl) *Type {
	args := make([]*Type, len(d.Params))
	for i := range args {
		args[i] = s.Fresh()
	}
	return s.Named(d, args...)
}

// Substitute copies a template, with args for params and a fresh variable for any other.
func (s *Solver) Substitute(template *Type, params, args []*Type) *Type {
	s.instance.reset(s, GroundLevel)
	s.instance.afresh = true
	for i, param := range params {
		s.instance.note(param, args[i])
	}
	return s.instance.copy(template)
}

// unfold replaces the abbreviation t by its definition.
func (s *Solver) unfold(t *Type) *Type { return s.Substitute(t.Decl.Equal, t.Decl.Params, t.Args) }

// Head returns t with its bindings followed, and no abbreviation outermost.
func (s *Solver) Head(t *Type) *Type {
	for t = t.Resolve(); t.Decl.Abbreviates(); {
		t = s.unfold(t).Resolve()
	}
	return t
}

// Concrete is Head, but stops at the first type that has constructors or fields.
func (s *Solver) Concrete(t *Type) *Type {
	for t = t.Resolve(); t.Decl.Abbreviates() && !t.Decl.IsData(); {
		t = s.unfold(t).Resolve()
	}
	return t
}

// Expanded is Head for a finished type, which any goroutine may be reading.
func (t *Type) Expanded() *Type {
	if t = t.Resolve(); !t.Decl.Abbreviates() {
		return t
	}
	s := NewSolver(syntax.Typing{}, nil)
	return s.Head(t)
}

// Declaration returns the declaration of the outermost part of t, or nil if it has none.
func (t *Type) Declaration() *Decl {
	if t.Decl != nil || t.IsVariable {
		return t.Decl
	}
	if i := slices.IndexFunc(Predefined, func(d *Decl) bool { return d.builtin && d.kind == t.Kind }); i >= 0 {
		return Predefined[i]
	}
	return nil
}

// VarianceOf returns the variance of argument i of the outermost part of t.
func (t *Type) VarianceOf(i int) Variance {
	switch {
	case t.Decl != nil:
		return t.Decl.Variance[i]
	case t.Kind == syntax.FunctionType && i == 0:
		return Contravariant
	}
	return Covariant
}

// Arrow returns a function type whose parameter may have a label. That of an optional one is an option.
func (s *Solver) Arrow(label syntax.ArgumentLabel, param, result *Type) *Type {
	t := s.Function(param, result)
	switch {
	case label.Optional:
		t.labels = []string{"?" + label.Name}
	case label.Name != "":
		t.labels = []string{label.Name}
	}
	return t
}

// Label returns the label of a function type's parameter.
func (t *Type) Label() syntax.ArgumentLabel {
	switch {
	case len(t.labels) == 0:
		return syntax.ArgumentLabel{}
	case t.labels[0][0] == '?':
		return syntax.ArgumentLabel{Name: t.labels[0][1:], Optional: true}
	}
	return syntax.ArgumentLabel{Name: t.labels[0]}
}

// Guess marks a function type as known only from a call, until it meets one that is not.
func (t *Type) Guess() { t.guessed = true }

// Guessed reports whether only calls tell of a function type, so that its labels keep their order.
func (t *Type) Guessed() bool { return t.guessed }

// Name returns the name that a variable was given, without its quote, or "".
func (t *Type) Name() string {
	if !t.IsVariable || len(t.labels) == 0 {
		return ""
	}
	return t.labels[0]
}

// Call gives a variable a name to be printed by.
func (t *Type) Call(name string) *Type {
	t.labels = []string{name}
	return t
}
