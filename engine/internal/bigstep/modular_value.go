package bigstep

import (
	"strconv"
	"strings"

	"backstep/engine/internal/scalar"
	"backstep/syntax"
)

// The values that a modular language has, besides Bool, Char and Unit. The store is
// Go's heap: a location is a *Block, and a write changes its Items.
type (
	// Word is an integer of a fixed size.
	Word int64
	// Float is a floating-point number.
	Float float64
	// Text is a string of bytes.
	Text string
	// A Block is all data with parts, and a constructor without any.
	Block struct {
		Name  string                  // of a constructor
		Tag   int                     // a constructor's index; for an exception, which declaration made it
		Decl  *syntax.ConstructorDecl // of a constructor that the program or the library declares
		Form  BlockForm
		Items []Value
	}
	// A function is a closure, with the arguments that it has had so far.
	function struct {
		code *syntax.Lambda
		env  *scope
		args []Value
	}
	// A gapped is a function with arguments for some of its labels. Nil marks the others.
	gapped struct {
		callee Value
		args   []Value
	}
	// A module has its members by key.
	module struct {
		members   map[string]Value
		callsBack bool
	}
)

// A BlockForm is as much of a block's type as the rules need.
type BlockForm uint8

// The forms of block.
const (
	Product BlockForm = iota // a tuple, a record or an array
	Variant
	Exception
	Lazy
	Bytes
)

func (n Word) String() string  { return strconv.FormatInt(int64(n), 10) }
func (f Float) String() string { return scalar.FormatFloat(float64(f)) }
func (t Text) String() string  { return syntax.QuoteBytes(string(t), '"') }

func (*function) String() string { return "<function>" }
func (*gapped) String() string   { return "<function>" }
func (*module) String() string   { return "<module>" }

// String stops after some hundreds of blocks, because they may form a cycle.
func (b *Block) String() string {
	var text strings.Builder
	budget := 500
	var write func(Value)
	write = func(v Value) {
		b, ok := v.(*Block)
		if !ok {
			text.WriteString(v.String())
			return
		}
		text.WriteString(b.Name + "(")
		budget--
		for i := 0; i < len(b.Items) && budget > 0; i++ {
			if i > 0 {
				text.WriteString(", ")
			}
			write(b.Items[i])
		}
		text.WriteString(")")
	}
	write(b)
	return text.String()
}

func product(items ...Value) *Block { return &Block{Items: items} }

func cons(head, tail Value) *Block {
	return &Block{Form: Variant, Name: "::", Tag: 1, Items: []Value{head, tail}}
}

func linked(items []Value) *Block {
	list := &Block{Form: Variant, Name: "[]"}
	for i := len(items) - 1; i >= 0; i-- {
		list = cons(items[i], list)
	}
	return list
}

func (ev *modular) unlinked(list Value) (items []Value) {
	for cell := as[*Block](list); len(cell.Items) > 0; cell = as[*Block](cell.Items[1]) {
		ev.spend()
		items = append(items, cell.Items[0])
	}
	return items
}

func none() *Block        { return &Block{Form: Variant, Name: "None"} }
func some(v Value) *Block { return &Block{Form: Variant, Name: "Some", Tag: 1, Items: []Value{v}} }

// callsBack reports whether the library, given v, could run the user's code.
func callsBack(v Value) bool {
	var parts []Value
	switch v := v.(type) {
	case *Block:
		return v.Form == Lazy
	case *module:
		return v.callsBack
	case *gapped:
		parts = append([]Value{v.callee}, v.args...)
	case *function:
		if v.code == nil {
			return false // a stand-in for a recursive function
		}
		if !v.code.Span.InPrelude() || v.env.callsBack {
			return true
		}
		parts = v.args
	}
	for _, part := range parts {
		if callsBack(part) {
			return true
		}
	}
	return false
}

// A scope is an environment, with what checking found out about the code that runs in it.
// The outermost has no name.
type scope struct {
	*syntax.Resolution
	name      *syntax.Pattern
	value     Value
	outer     *scope
	callsBack bool // some value in it does
}

func (env *scope) with(name *syntax.Pattern, v Value) *scope {
	return &scope{env.Resolution, name, v, env, env.callsBack || callsBack(v)}
}

func (env *scope) find(at syntax.Span, wanted func(name *syntax.Pattern) bool) Value {
	for ; env.name != nil; env = env.outer {
		if wanted(env.name) {
			return env.value
		}
	}
	panic(stuck("the name at %s is unbound", at))
}

func (env *scope) named(name string, at syntax.Span) Value {
	return env.find(at, func(p *syntax.Pattern) bool { return p.Name == name })
}
