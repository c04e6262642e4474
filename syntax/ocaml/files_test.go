package ocaml_test

import (
	"os"
	"path/filepath"
	"strings"
	"testing"

	"backstep/syntax"
	"backstep/syntax/ocaml"
)

type folder map[string]string

// open writes the files, with one more outside their folder, and parses main.ml.
func (f folder) open(t *testing.T) (syntax.Expr, *syntax.Diagnostic) {
	t.Helper()
	t.Chdir(t.TempDir())
	f["../outside.ml"] = "let secret = 1"
	if err := os.Mkdir("work", 0o755); err != nil {
		t.Fatal(err)
	}
	for name, text := range f {
		if err := os.WriteFile(filepath.Join("work", name), []byte(text), 0o644); err != nil {
			t.Fatal(err)
		}
	}
	source, err := syntax.ReadFile(filepath.Join("work", "main.ml"))
	if err != nil {
		t.Fatal(err)
	}
	return ocaml.Language.Parse(source, syntax.Context{})
}

func TestNeighbouringFiles(t *testing.T) {
	for _, c := range []struct {
		name  string
		files folder
		want  string
	}{
		{"dependencies come first, and once", folder{"main.ml": "Deck.x + Card.y", "deck.ml": "let x = Card.y", "card.ml": "let y = 1"},
			"module Card = struct let y = 1 end;; module Deck = struct let x = Card.y end;; Deck.x + Card.y"},
		{"an interface seals", folder{"main.ml": "open Deck", "deck.ml": "type t = int", "deck.mli": "type t val c : Card.t", "Card.ml": ""},
			"module Card = struct end;; module Deck : sig type t val c : Card.t end = struct type t = int end;; open Deck"},
		{"a module of the program's own", folder{"main.ml": "module Deck = struct end;; Deck.x", "deck.ml": "((("}, "module Deck = struct end;; Deck.x"},
		{"a module of an opened file", folder{"main.ml": "open Deck;; Card.y", "deck.ml": "module Card = M", "card.ml": "((("},
			"module Deck = struct module Card = M end;; open Deck;; Card.y"},
		{"a constructor is no module", folder{"main.ml": "Deck", "deck.ml": "((("}, "Deck"},
		{"the program itself", folder{"main.ml": "Main.x"}, "Main.x"},
		{"the library hides a file", folder{"main.ml": "List.length", "list.ml": "let length = 1"}, "List.length"},
		{"even for a constructor", folder{"main.ml": "Stack.Empty", "stack.ml": "exception Empty"}, "Stack.Empty"},
		{"or what only the real library has", folder{"main.ml": "Sys.command", "sys.ml": "let command = 1"}, "Sys.command"},
		{"or what neither has", folder{"main.ml": "List.size", "list.ml": "let length = M.size"}, "List.size"},
		{"unless only the file has a member", folder{"main.ml": "List.size", "list.ml": "let size = List.length"},
			"module List = struct let size = List.length end;; List.size"},
		{"which may be opened", folder{"main.ml": "open Stack;; peek", "stack.ml": "let peek = 1"},
			"module Stack = struct let peek = 1 end;; open Stack;; peek"},
		{"but is not the program's own", folder{"main.ml": "open List let size = 1;; size", "list.ml": "let size = 2"}, "open List;; let size = 1;; size"},
		{"use", folder{"main.ml": `#use "a.ml";; let y = x`, "a.ml": "let x = 1;; f x"}, "let x = 1;; f x;; let y = x"},
		{"mod_use", folder{"main.ml": `#mod_use "a.ml";; A.x`, "a.ml": "let x = 1"}, "module A = struct let x = 1 end;; A.x"},
	} {
		t.Run(c.name, func(t *testing.T) {
			e, problem := c.files.open(t)
			if problem != nil {
				t.Fatal(problem.Render())
			}
			if got := ocaml.Language.Print(e).Text; got != c.want {
				t.Errorf("got  %s\nwant %s", got, c.want)
			}
		})
	}
}

func TestErrorsAmongFiles(t *testing.T) {
	for _, c := range []struct {
		files folder
		want  string
	}{
		{folder{"main.ml": "A.x", "a.ml": "let x = B.x", "b.ml": "let x = A.x"}, "b.ml:1:9: the modules `B` and `A` need each other"},
		{folder{"main.ml": `#use "main.ml"`}, "is already being read"},
		{folder{"main.ml": `#use "a.ml"`}, "main.ml:1:1: cannot read `a.ml`: there is no such file"},
		{folder{"main.ml": `#use "../outside.ml"`}, "main.ml:1:1: Backstep does not support reading a file outside"},
		{folder{"main.ml": "A.x", "a.ml": "let x = )"}, "a.ml:1:9: expected an expression"},
		{folder{"main.ml": "A.x", "a.ml": "", "a.mli": "let x = 1"}, "a.mli:1:1: expected `val`"},
	} {
		t.Run(c.want, func(t *testing.T) {
			if _, problem := c.files.open(t); problem == nil || !strings.Contains(problem.Error(), c.want) {
				t.Errorf("got %v", problem)
			}
		})
	}
}

func TestAnOperatorOfTheContextIsNotBuiltIn(t *testing.T) {
	context := syntax.Context{Operators: map[string]syntax.Fixity{"+": {}}}
	e, _ := ocaml.Language.Parse(syntax.NewSource("query", "a + b * c"), context)
	if got := dump(e); got != "(Apply + [a (Prim * [b c])] Infix)" {
		t.Error(got)
	}
}
