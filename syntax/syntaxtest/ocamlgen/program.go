// Package ocamlgen writes random OCaml programs for tests, as text.
//
// As in syntaxtest, an expression is grown from its type downwards, so a program is
// well typed without being checked. Most constructs are templates with typed holes, in
// the text files beside this one; template.go gives their notation. Those that depend on
// the types that a program declares are code. Start at expr.go.
//
// Every program ends. Recursion and loops come with a counter or a shrinking argument,
// and nothing mutable holds a function. No program depends on what Backstep is free to
// do in its own way: random numbers, the order of a hash table, the comparisons that a
// sort makes, or the sharing of immutable values.
package ocamlgen

import (
	"fmt"
	"math/rand/v2"
	"strings"
)

// Program returns a well-typed program of about so many phrases, which ends with a
// value or an exception. The same arguments always give the same text.
func Program(seed uint64, phrases int) string { return newGenerator(seed).program(phrases) }

type generator struct {
	*rand.Rand
	names int // how many have been made up
	fuel  int // how many more constructs this phrase may have, besides leaves

	holes  int // how many expressions have been written
	slipAt int // the one to give a wrong type, or 0
}

func newGenerator(seed uint64) *generator {
	return &generator{Rand: rand.New(rand.NewPCG(seed, 0x0ca3))}
}

func (g *generator) program(phrases int) string {
	text, s := g.phrases(scope{}, 1+phrases/2+g.IntN(phrases), anyPhrase)
	if g.chance(10) {
		return text
	}
	// The last phrase shows what the others made.
	var items []string
	for _, v := range s.values {
		if g.fuel = 4; len(items) < 5 && g.chance(70) {
			items = append(items, g.at(levelOr, g.guarded(s, v)))
		}
	}
	g.fuel = 12
	items = append(items, g.hole(s, g.someType(s, 2), 3, levelOr))
	return text + ";; " + strings.Join(items, ", ") + "\n"
}

// guarded uses a value, mostly so that an exception does not end the program.
func (g *generator) guarded(s scope, v value) code {
	b := bindings{}
	g.complete(s, v.typ, b)
	params, result := v.typ.spine()
	return g.protect(s, b.apply(result), g.call(s, v, b, len(params), 2), 85)
}

func (g *generator) protect(s scope, t *typ, c code, percent int) code {
	if c.level == levelAtom || !g.chance(percent) {
		return c
	}
	handler := pick(g, "_ ->", "e -> print_string (Printexc.to_string e);")
	return code{fmt.Sprintf("try %s with %s %s", c.text, handler, g.hole(s, t, 0, levelOpen)), levelOpen}
}

func (g *generator) chance(percent int) bool { return g.IntN(100) < percent }

func pick[T any](g *generator, choices ...T) T { return choices[g.IntN(len(choices))] }

func (g *generator) fresh(stem string) string {
	g.names++
	return fmt.Sprint(stem, g.names)
}

// A code is an expression or a pattern, with how tightly it holds together.
type code struct {
	text  string
	level int
}

// The levels of precedence. The templates use their numbers.
const (
	levelOpen    = iota // 0: let, match, fun, try, and `if` without `else`
	levelSeq            // 1
	levelIf             // 2
	levelAssign         // 3
	levelTuple          // 4
	levelOr             // 5
	levelAnd            // 6
	levelCompare        // 7
	levelConcat         // 8
	levelCons           // 9
	levelAdd            // 10
	levelMul            // 11
	levelPower          // 12
	levelNegate         // 13
	levelApply          // 14
	levelField          // 15: also `!r`; an argument must be at least this
	levelAtom           // 16
)

// at returns an expression fit to stand where a level is needed, untidily.
func (g *generator) at(level int, c code) string {
	switch {
	case c.level < level && level < levelField && g.chance(10):
		return "begin " + c.text + " end"
	case g.chance(1):
		return "(" + c.text + " " + pick(g, comments...) + ")"
	case c.level < level || g.chance(3):
		return "(" + c.text + ")"
	}
	return c.text
}

var comments = []string{"(* todo *)", "(* a (* nested *) one *)", `(* "*)" *)`, "(* it's λ, '\"' *)", "(**)", "(* two\n   lines *)"}
