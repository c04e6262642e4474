package bigstep_test

import (
	"errors"
	"strings"
	"testing"

	"backstep/engine/internal/bigstep"
	"backstep/syntax/languages"
)

func run(t *testing.T, id, text string, options bigstep.Options) (bigstep.Result, error) {
	t.Helper()
	lang, _ := languages.ByID(id)
	return bigstep.Run(lang, parse(t, lang, text), options)
}

// Two evaluators could agree and both be wrong, so the finer points of the
// definitions are also pinned to answers worked out from the rules.
func TestResults(t *testing.T) {
	for _, c := range []struct{ lang, text, value, output string }{
		{"l1", "(-7 / 2) :: (-7 % 2) :: nil", "[-3, -1]", ""},
		{"l1", `try (output "a"; raise) + (output "b"; 1) with 0`, "0", "a\n"},
		{"l1", "let f = (&&) false in f raise", "false", ""},
		{"l1", "output input; output input; isempty input", "true", "one\n\n"},
		{"l1", "let range = 0 in [[5, 3 .. 0], [1, 1 .. 4], [2 .. 1]]", "[[5, 3, 1], [], []]", ""},
		{"l1", "let x = 1 in let f y = x in let x = 2 in f 0", "1", ""},
		{"l1", "(rec f f => f + 1) 1", "2", ""},
		{"v", "match 1 with | n when raise -> 0 | n -> n", "1", ""},
		{"v", "let f 1 y = y; let g = f 2; 0", "0", ""},
		{"v", "let f 1 y = y; f 2 0", "raise", ""},
		{"v", "[x for (x, true) in [(1, true), (2, false)]]", "raise", ""},
		{"v", `set (distort #a (\x -> raise) (\x -> x + 1)) 1 {a: 0}`, "{a: 2}", ""},
		{"v", "set #(#a, #a) (1, 2) {a: 0}", "{a: 2}", ""},
		{"v", "get (stack #p #(#y, #x)) {p: {x: 1, y: 2}}", "(2, 1)", ""},
		{"hawkfun", "print (1 :: 2 :: ([] : int list)); print null; hd ([] : int list)", "raise", "[1; 2]\nnull\n"},
		{"trfae", "def f(n: Number): Number = if (n < 1) 1 else n * f(n - 1); f(21)", "51090942171709440000", ""},
		{"lrec", `(let k = 3 in \x:int. x + k) == (\y:int. y + 3)`, "true", ""},
		{"lrec", `(\x:int. \y:int. x) == (\x:int. \y:int. y)`, "false", ""},
		{"lrec", `(\x:int. 1 + 1) == (\x:int. 2)`, "false", ""},
		{"lrec", `(rec f(x:int):int. x) == (\x:int. x)`, "false", ""},
		{"lrec", `(rec f(f:int):int. f + 1) 1`, "2", ""},
	} {
		got, err := run(t, c.lang, c.text, bigstep.Options{Input: []string{"one"}})
		if err != nil || got.Value.String() != c.value || got.Output != c.output {
			t.Errorf("%s gave %v, wrote %q and failed with %v; want %s and %q", c.text, got.Value, got.Output, err, c.value, c.output)
		}
	}
}

func TestRunsWithoutAResult(t *testing.T) {
	for text, want := range map[string]error{
		"(rec f x => f x) 0":  bigstep.ErrBudget,
		"[1 .. 100000000000]": bigstep.ErrBudget,
		"1 + true":            bigstep.ErrStuck,
		"nowhere":             bigstep.ErrStuck,
	} {
		if _, err := run(t, "l1", text, bigstep.Options{MaxSteps: 1000}); !errors.Is(err, want) {
			t.Errorf("%s failed with %v, want %v", text, err, want)
		}
	}
}

func TestDerivation(t *testing.T) {
	var outline func(*bigstep.Derivation) string
	outline = func(d *bigstep.Derivation) string {
		words := []string{d.Rule}
		for _, premise := range d.Premises {
			words = append(words, outline(premise))
		}
		return "(" + strings.Join(words, " ") + ")"
	}
	for _, c := range []struct{ lang, text, want string }{
		{"l1", "try 1 + 1 / 0 with 2", "(BS-TryRaise (BS-+Raise (BS-Num) (BS-÷Zero (BS-Num) (BS-Num))) (BS-Num))"},
		{"v", "(fn x y => x) raise 2", "(BS-AppRaise (BS-AppRaise2 (BS-Fn) (BS-Raise)))"},
		{"trfae", "def f(x: Number): Number = x; f(1)", "(Rec (App (Id) (Num) (Id)))"},
		{"lrec", "let x = 1 in x", "(E-Let (E-Num) (E-Num))"},
	} {
		got, err := run(t, c.lang, c.text, bigstep.Options{Derive: true})
		if err != nil {
			t.Fatal(err)
		}
		if outline(got.Derivation) != c.want {
			t.Errorf("%s is derived as %s, want %s", c.text, outline(got.Derivation), c.want)
		}
	}
}
