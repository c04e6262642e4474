package infer

import (
	"strings"
	"sync"
	"testing"

	"backstep/syntax"
)

// boundNames returns the names that the lets and functions of a program bind.
func boundNames(program syntax.Expr) map[string]*syntax.Pattern {
	names := map[string]*syntax.Pattern{}
	syntax.Walk(program, func(e syntax.Expr) bool {
		var patterns []*syntax.Pattern
		switch e := e.(type) {
		case *syntax.Let:
			patterns = e.Pattern.Names()
		case *syntax.Lambda:
			patterns = e.Params
		}
		for _, p := range patterns {
			names[p.Bare().Name] = p.Bare()
		}
		return true
	})
	return names
}

func TestCheckIn(t *testing.T) {
	lang := language(t, "v")
	program := parse(t, lang, `
		let same v = v;
		let f x y l n r = let pair z = (x, z); (x :: l, n + 1, get #a r, y < y);
		0`)
	result, err := Check(lang, program)
	if err != nil {
		t.Fatal(err)
	}
	names := boundNames(program)
	var scope []*syntax.Pattern
	for _, name := range strings.Fields("same x y l n r pair") {
		scope = append(scope, names[name])
	}
	before := Format(lang, result.TypeOfName(names["f"]))

	for probe, want := range map[string]string{
		"n + 1":                 "Int",
		"length (x :: l)":       "Int",
		"(same 1, same true)":   "(Int, Bool)",
		"(pair 1, pair 'c')":    "((a, Int), (a, Char))",
		"y = y":                 "Bool",
		"get #a r":              "a",
		"let x = 1; x = 2":      "Bool",
		"x = 3":                 "Bool; x : Int",
		"(x = 3, l, y)":         "Orderable a => (Bool, [Int], a); x : Int; l : [Int]",
		"l = l":                 "Bool; l : Equatable a => [a]",
		"[x, y]":                "Orderable a => [a]; x : Orderable a => a; y : Orderable a => a",
		"get #a r + 1":          "Int; r : a has {a: Int} => a",
		"get #b r + 1":          "Int; r : a has {a: b, b: Int} => a",
		"fst (pair 1) && false": "Bool; pair : a -> (Bool, a)",
		"y = true":              "`y` needs an Orderable type, but `Bool` is not one",
		"not n":                 "`not` needs `Bool`, but `n` has type `Int`",
		"f":                     "`f` is not defined",
	} {
		var got string
		if p, err := result.CheckIn(scope, parse(t, lang, probe)); err != nil {
			got = err.Message
		} else {
			got = Format(lang, p.Type)
			for _, a := range p.Assumed {
				got += "; " + a.Name.Name + " : " + Format(lang, a.Type)
			}
		}
		if got != want {
			t.Errorf("%s: got %s, want %s", probe, got, want)
		}
	}
	if after := Format(lang, result.TypeOfName(names["f"])); after != before {
		t.Errorf("probing changed the type of f from %s to %s", before, after)
	}
}

// TestPreludeIsShared is for the race detector, too.
func TestPreludeIsShared(t *testing.T) {
	lang := language(t, "l1")
	var id *syntax.Lambda
	for _, let := range lang.Prelude() {
		if let.Pattern.Bare().Name == "id" {
			id = let.Value.(*syntax.Lambda)
		}
	}
	program, probe := parse(t, lang, `map printInt (sort (id [1]))`), parse(t, lang, id.Params[0].Name+" + 1")
	var group sync.WaitGroup
	for range 8 {
		group.Go(func() {
			result, err := Check(lang, program)
			if err != nil {
				t.Error(err)
				return
			}
			if p, err := result.CheckIn(id.Params, probe); err != nil || len(p.Assumed) != 1 {
				t.Errorf("inside id: got %v, %v", p, err)
			}
			if got := Format(lang, result.TypeOf(id)); got != "a -> a" {
				t.Errorf("id has type %s", got)
			}
		})
	}
	group.Wait()
}
