package ocaml_test

import (
	"fmt"
	"strings"
	"testing"

	"backstep/syntax"
	"backstep/syntax/ocaml"
)

// A chain is a program of any length: before, some links, and after.
type chain struct{ before, link, after string }

func (c chain) text(links int) string { return c.before + strings.Repeat(c.link, links) + c.after }

func TestChainsAreNotNesting(t *testing.T) {
	for _, c := range []chain{
		{"", "let x = 1;; ", "x"},
		{"", "let x = 1 in ", "x"},
		{"", "f (); ", "1"},
		{"", "1 + ", "1"},
		{"", "1 :: ", "[]"},
		{"(", "1, ", "1)"},
		{"[", "1; ", "1]"},
		{"f", " x", ""},
		{"r", ".x", ""},
		{"", "if a then 1 else ", "2"},
		{"", "fun x -> ", "x"},
		{"", "match x with _ -> ", "x"},
		{"function ", "1 -> 2 | ", "_ -> 3"},
		{"function ", "1 | ", "2 -> 3"},
		{"function ", "_ :: ", "l -> l"},
	} {
		text := c.text(3 * syntax.MaxNesting)
		if printed := ocaml.Language.Print(mustParse(t, text)).Text; printed != text {
			t.Errorf("%s prints as %s", c.text(2), syntax.Shorten(printed, 60))
		}
	}
}

func TestNestingLimit(t *testing.T) {
	mustParse(t, strings.Repeat("(", syntax.MaxNesting)+"1"+strings.Repeat(")", syntax.MaxNesting))
	for _, c := range []chain{
		{"", "(", ""},
		{"", "[", ""},
		{"", "if ", ""},
		{"", "let x = ", ""},
		{"", "{a = ", ""},
		{"", "fun ?(x = ", ""},
		{"function ", "Some ", "x -> x"},
		{"type t = ", "int -> ", "int"},
		{"type t = int", " list", ""},
		{"", "module M = struct ", ""},
		{"module M = F", " (X)", ""},
		{"module type S = ", "sig module M : ", ""},
	} {
		if _, problem := parse(c.text(syntax.MaxNesting + 1)); problem == nil || problem.Kind != syntax.LimitError {
			t.Errorf("%s: got %v, want the nesting limit", c.text(2), problem)
		}
	}
}

func BenchmarkParse10000Definitions(b *testing.B) {
	var text strings.Builder
	for i := range 10_000 {
		fmt.Fprintf(&text, "let f%d g l = match l with [] -> [] | x :: rest -> g x :: f%d g rest\n", i+1, i)
	}
	source := syntax.NewSource("bench", text.String())
	b.SetBytes(int64(len(source.Text)))
	b.ReportAllocs()
	for b.Loop() {
		if _, problem := ocaml.Language.Parse(source, syntax.Context{}); problem != nil {
			b.Fatal(problem)
		}
	}
}
