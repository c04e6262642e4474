package ocaml_test

import (
	"math/big"
	"os"
	"strings"
	"testing"

	"backstep/syntax"
	"backstep/syntax/ocaml"
)

func TestEachLibraryModuleParsesOnceAndEnds(t *testing.T) {
	library := ocaml.Language.Library
	for _, name := range library.Names {
		tree := library.Module(name)
		last := tree
		for children := syntax.Children(last); children != nil; children = syntax.Children(last) {
			last = children[len(children)-1]
		}
		if _, ends := last.(*syntax.End); !ends || tree != library.Module(name) {
			t.Errorf("%s ends in %T, or is read twice", name, last)
		}
	}
	if library.Module(library.Root) == nil || library.Module("Nowhere") != nil {
		t.Error("the library has the wrong modules")
	}
}

func TestRules(t *testing.T) {
	for _, c := range []struct {
		program string
		outcome syntax.Outcome
		want    string
	}{
		{"a / b", syntax.Failed, "E-DivFail"},
		{"a + b", syntax.PropagatedLater, "E-AddRaise"},
		{"a && b", syntax.ShortCircuited, "E-AndShort"},
		{"if a then b", syntax.WasFalse, "E-IfFalse"},
		{"f a", syntax.CalledRecursive, "E-AppRec"},
		{"abs a", syntax.Evaluated, "E-AppLibrary"},
		{"List.hd a", syntax.Failed, "E-AppFail"},
		{"raise a", syntax.Failed, "E-Raise"},
		{"match a with 1 -> b", syntax.Failed, "E-MatchFail"},
		{"try a with E -> b", syntax.Caught, "E-TryCatch"},
		{"let rec f x = x in f", syntax.Evaluated, "E-LetRec"},
	} {
		if got := ocaml.Language.Rules.Eval(syntax.Case{Expr: mustParse(t, c.program), Outcome: c.outcome}); got != c.want {
			t.Errorf("%s: got %s, want %s", c.program, got, c.want)
		}
	}
}

func TestTheManualNamesEachConstruct(t *testing.T) {
	page, err := os.ReadFile("../../docs/languages/ocaml.md")
	if err != nil {
		t.Fatal(err)
	}
	check := func(e syntax.Expr) bool {
		if name := strings.TrimPrefix(ocaml.Language.Rules.Type(e), "T-"); !strings.Contains(string(page), "`"+name+"`") {
			t.Errorf("the manual lacks %q, of a %T", name, e)
		}
		return true
	}
	for op := range ocaml.Language.Spelling.Ops {
		check(&syntax.Prim{Op: op})
	}
	for _, c := range readCases(t, "trees.txt") {
		syntax.Walk(mustParse(t, c.program), check)
	}
	syntax.Walk(ocaml.Language.Library.Module(ocaml.Language.Library.Root), check)
}

// The term view builds trees that no text parses to.
func TestPrintingBuiltTrees(t *testing.T) {
	number := func(n int64) syntax.Expr { return &syntax.Int{Value: big.NewInt(n)} }
	hole, f := &syntax.Verbatim{Text: "□"}, &syntax.Var{Name: "f"}
	call := func(args ...syntax.Expr) syntax.Expr { return &syntax.Apply{Fn: f, Args: args} }
	recursive := mustParse(t, "let rec g x = g x").(*syntax.Let)
	withDefault := mustParse(t, "fun ?(x = 1) -> function _ -> x").(*syntax.Lambda)
	for want, e := range map[string]syntax.Expr{
		"f (-1) (-0.5) □":                call(number(-1), &syntax.Float{Value: -0.5}, hole),
		"-(1)":                           &syntax.Prim{Op: syntax.Neg, Args: []syntax.Expr{number(1)}},
		"f (let rec g x = g x in g)":     call(recursive.Value),
		"f struct let rec g x = g x end": call(recursive),
		"if □ then 1 else 2":             &syntax.If{Cond: hole, Then: number(1), Else: number(2), OneArmed: true},
		"let x = match x with Some x -> x | None -> 1 in match (argument) with _ -> x": withDefault.Body,
	} {
		if got := ocaml.Language.Print(e).Text; got != want {
			t.Errorf("got  %s\nwant %s", got, want)
		}
	}
	printed := ocaml.Language.Print(call(number(-1), hole), hole, f)
	if text := printed.Text; text[printed.Marks[0][0]:printed.Marks[0][1]] != "□" || printed.Marks[1] != [2]int{0, 1} {
		t.Errorf("%s is marked at %v", text, printed.Marks)
	}
}
