// Package syntaxtest writes random programs for tests.
//
// A program is grown from its type downwards: to write an expression of type t,
// the generator picks a construct that can have that type, and writes its parts
// in the same way with less depth to spend. So every program is well typed
// without being checked, and can test the checker.
//
// Every program ends. Without recursion a typed program must, and a recursive
// function sees its own name at just one call, on a shorter list or on a counter
// one nearer to its limit. Inside a function, which may run many times, products
// and concatenations have one constant operand, so that data cannot explode.
package syntaxtest

import (
	"fmt"
	"math/rand/v2"
	"slices"
	"strings"

	"backstep/syntax"
	"backstep/syntax/syntaxtest/ocamlgen"
)

// Program returns the text of a well-typed program that ends, with a value or a
// raise. The same language and seed always give the same text.
func Program(lang *syntax.Language, seed uint64) string {
	if lang.Library != nil {
		return ocamlgen.Program(seed, 4)
	}
	d, ok := dialects[lang.ID]
	if !ok {
		panic("syntaxtest: no dialect for " + lang.Name)
	}
	g := &generator{dialect: d, lang: lang, source: rand.NewPCG(seed, 0)}
	g.rand = rand.New(g.source)
	return g.declarations(2+g.rand.IntN(4), scope{depth: 3}) + "\n"
}

// Input returns lines for a generated program to read. Some programs read past
// the last of them.
func Input() []string { return []string{"42", "", "true", "naïve λ"} }

type generator struct {
	dialect
	lang   *syntax.Language
	source *rand.PCG
	rand   *rand.Rand
	serial int    // numbers the names that must never be shadowed
	suffix string // ends every other name, to tell two copies of a function apart
}

// A scope is all that the place of an expression means to the generator.
type scope struct {
	bindings []binding // innermost last
	aliases  []binding
	depth    int  // how many more levels may be written
	indent   int  // of the next line
	repeated bool // it is in a function, and may run many times
	caught   bool // a raise here is caught, so it need not be rare
}

// A binding is a name that an expression can use.
type binding struct {
	name    string
	typ     *typ   // nil if the name only hides others
	generic []*typ // the variables of typ that each use may choose
	infix   string // how it is written between two arguments, if it is an operator
	counter bool   // its first argument must be a constant from 0 to loopLimit
}

func (s scope) with(bindings ...binding) scope {
	s.bindings = append(slices.Clip(s.bindings), bindings...)
	return s
}

func (s scope) inner() scope {
	s.depth--
	s.indent++
	return s
}

func (s scope) newline() string { return "\n" + strings.Repeat("  ", s.indent) }

// visible returns the usable bindings that nothing shadows, innermost first.
func (s scope) visible() []binding {
	var found []binding
	seen := map[string]bool{}
	for _, b := range slices.Backward(s.bindings) {
		if !seen[b.name] && b.typ != nil {
			found = append(found, b)
		}
		seen[b.name] = true
	}
	return found
}

func (s scope) binds(name string) bool {
	return slices.ContainsFunc(s.bindings, func(b binding) bool { return b.name == name })
}

// declarations writes n declarations, and then an expression that uses them.
func (g *generator) declarations(n int, s scope) string {
	if n == 0 {
		return g.finale(s)
	}
	return g.declaration(s, func(s scope) string { return g.declarations(n-1, s) })
}

// finale uses the names in scope, and makes what they give part of the result or
// the output, so that a wrong value anywhere is likely to be seen.
func (g *generator) finale(s scope) string {
	uses := []string{}
	for _, b := range s.visible() {
		t := g.instance(b.typ, b.generic, map[*typ]*typ{}, s)
		for t.kind == syntax.FunctionType {
			t = t.args[1]
		}
		if use := g.call(b, t, s); use != "" {
			uses = append(uses, g.observe(use, t, s))
		}
	}
	if g.chance(30) {
		t := g.anyType(2, s)
		return g.fill(g.lets, s, parts{"binder": "total", "name": "total", "value": g.sum(uses, s),
			"body": g.expr(t, s.with(binding{name: "total", typ: intType}))})
	}
	return g.sum(uses, s)
}

func (g *generator) sum(terms []string, s scope) string {
	return strings.Join(append(terms, g.expr(intType, s)), " +"+s.newline())
}

// observe turns an expression of any type into a number that depends on it.
func (g *generator) observe(e string, t *typ, s scope) string {
	switch {
	case t == intType:
		return e
	case t == boolType:
		return g.conditional(e, "1", "2", s)
	case g.has(syntax.Print):
		return "(" + g.prim(syntax.Print, e) + "; 1)"
	case g.has(syntax.Output) && t.equals(stringType):
		return "(" + g.prim(syntax.Output, e) + "; 1)"
	}
	name := g.unique("seen")
	s.depth = 2
	return "(" + g.fill(g.lets, s, parts{"binder": name, "name": name, "value": e,
		"body": g.inspect(name, t, s)}) + ")"
}

func (g *generator) inspect(name string, t *typ, s scope) string {
	switch {
	case g.conforms(t, orderable):
		return g.conditional(g.prim(syntax.Lt, name, g.leaf(t, s)), "3", "4", s)
	case t.kind == syntax.ListType && g.lang.Prelude != nil:
		return g.apply("length", name)
	}
	return g.expr(intType, s.with(binding{name: name, typ: t}))
}

// chance is true for so many calls in a hundred.
func (g *generator) chance(percent int) bool { return g.rand.IntN(100) < percent }

// risk says whether to write something that is likely to raise.
func (g *generator) risk(s scope) bool { return s.caught && g.chance(50) || g.chance(4) }

func pick[T comparable](g *generator, choices ...T) T { return choices[g.rand.IntN(len(choices))] }

// name returns one of so few names that they often shadow each other. Two are
// the prelude's, which ranges and comprehensions must not be misled by.
func (g *generator) name() string {
	return pick(g, "a", "b", "c", "f", "g", "h", "k", "x", "y", "z", "map", "range") + g.suffix
}

func (g *generator) unique(stem string) string {
	g.serial++
	return fmt.Sprint(stem, g.serial)
}

func (g *generator) has(op syntax.Op) bool { return g.lang.Spelling.Ops[op] != "" }
