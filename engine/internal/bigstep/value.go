package bigstep

import (
	"math/big"
	"slices"
	"strings"

	"backstep/syntax"
)

// A Value is one of the types below. Its String is for tests and for messages
// about being stuck, and is the same in every language.
type Value interface{ String() string }

// The values.
type (
	// Int is an integer.
	Int struct{ *big.Int }
	// Bool is true or false.
	Bool bool
	// Char is a character.
	Char rune
	// Unit is the only value of its type.
	Unit struct{}
	// Raise is the result of an expression that raises. No other value holds it.
	Raise struct {
		Exception Value // nil unless the language has exceptions
	}
	// List is nil or v1 :: v2.
	List []Value
	// Tuple is (v1, …, vn).
	Tuple []Value
	// Record is {l1: v1, …, ln: vn}, with its labels in order.
	Record struct {
		Labels []string
		Items  []Value
	}
	// Closure is ⟨func, env⟩, with the arguments that it has had so far.
	Closure struct {
		Func *syntax.Lambda
		Env  *Env
		Args []Value
	}
	// Partial is ≪Builtin . v1, …, vn≫, a built-in that waits for more.
	Partial struct {
		Op   syntax.Op
		Args []Value
	}
	// Accessor is #path.
	Accessor struct{ path path }
)

func (b Bool) String() string {
	if b {
		return "true"
	}
	return "false"
}

func (r Raise) String() string {
	if r.Exception == nil {
		return "raise"
	}
	return "raise " + r.Exception.String()
}

func (c Char) String() string   { return syntax.Quote(string(c), '\'') }
func (Unit) String() string     { return "()" }
func (l List) String() string   { return "[" + join(l, ", ", Value.String) + "]" }
func (t Tuple) String() string  { return "(" + join(t, ", ", Value.String) + ")" }
func (Closure) String() string  { return "<function>" }
func (Partial) String() string  { return "<function>" }
func (Accessor) String() string { return "<accessor>" }

func (r Record) String() string {
	fields := make([]string, len(r.Items))
	for i, item := range r.Items {
		fields[i] = r.Labels[i] + ": " + item.String()
	}
	return "{" + strings.Join(fields, ", ") + "}"
}

func join(items []Value, separator string, show func(Value) string) string {
	texts := make([]string, len(items))
	for i, item := range items {
		texts[i] = show(item)
	}
	return strings.Join(texts, separator)
}

// as returns v as the kind of value that a rule's premise demands.
func as[T Value](v Value) T {
	t, ok := v.(T)
	if !ok {
		panic(stuck("%s is the wrong kind of value", v))
	}
	return t
}

func raised(v Value) bool {
	_, ok := v.(Raise)
	return ok
}

func characters(text string) List {
	list := List{}
	for _, r := range text {
		list = append(list, Char(r))
	}
	return list
}

func (r Record) index(label string) int {
	i := slices.Index(r.Labels, label)
	if i < 0 {
		panic(stuck("%s lacks a label", r))
	}
	return i
}

// An Env is {x → v} ∪ env. The empty environment is nil.
type Env struct {
	name  string
	value Value
	outer *Env
}

func (env *Env) with(name string, v Value) *Env { return &Env{name, v, env} }

func (env *Env) lookup(x *syntax.Var) Value {
	for ; env != nil; env = env.outer {
		if env.name == x.Name {
			return env.value
		}
	}
	panic(stuck("the name at %s is unbound", x.Span))
}
