package advice_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"backstep/infer"
	"backstep/infer/internal/advice"
	"backstep/infer/internal/infertest"
	"backstep/infer/internal/parts"
	"backstep/syntax"
	"backstep/syntax/languages"
)

func TestFirstFix(t *testing.T) {
	for _, c := range []struct{ file, text, fixed string }{
		{"a.ml", "let half x = (x +. 1.) (* keep *)\n  +. x / 2", "let half x = (x +. 1.) (* keep *)\n  +. x /. 2.0"},
		{"a.ml", "let sum (a : float) b = if a < b then a + b else a - b", "let sum (a : float) b = if a < b then a +. b else a -. b"},
		{"a.ml", "let f n = if n = 0 then 1 else n * f (n - 1)", "let rec f n = if n = 0 then 1 else n * f (n - 1)"},
		{"a.ml", "let r = ref 0\nlet () = r := r + 1", "let r = ref 0\nlet () = r := !r + 1"},
		{"a.ml", "let n = List.lenght [1]", "let n = List.length [1]"},
		{"a.ml", "let add a b = a + b\nlet n = 1 + add(1, 2)", "let add a b = a + b\nlet n = 1 + add 1 2"},
		{"a.ml", "let n = abs -1", "let n = abs (-1)"},
		{"a.ml", "module M = struct\n  type t = A of int\n  let f (A n) = \"é\" ^ n\nend\nlet s = M.f (M.A 1)", "module M = struct\n  type t = A of int\n  let f (A n) = \"é\" ^ string_of_int n\nend\nlet s = M.f (M.A 1)"},
		{"a.l1", "let rec f xs = if isempty xs then [] else f (tl xs) @ hd xs + 1 in f [1]", "let rec f xs = if isempty xs then [] else f (tl xs) @ [hd xs + 1] in f [1]"},
		{"a.l1", "let rec n xs = if isempty xs then [] else n (tl xs) in let k = n [1] in k * 2", "let rec n xs = if isempty xs then 0 else n (tl xs) in let k = n [1] in k * 2"},
		{"a.v", "type alias N = Int; let infixl 6 (<+>) (a: N) b = a + b; let f xs = map xs (\\x -> x <+> 1); f [1]", "type alias N = Int; let infixl 6 (<+>) (a: N) b = a + b; let f xs = map (\\x -> x <+> 1) xs; f [1]"},
	} {
		errors, _ := advise(languageOf(t, c.file), c.file, c.text)
		if len(errors) != 1 || len(errors[0].Fixes) == 0 {
			t.Errorf("%s\nhas the errors %v, and should have one with a fix", c.text, errors)
		} else if got := errors[0].Fixes[0].Text(); got != c.fixed {
			t.Errorf("got\n%s\nwant\n%s", got, c.fixed)
		}
	}
}

func TestWithNoFixTheWantedTypeIsSaid(t *testing.T) {
	errors, _ := advise(languageOf(t, "a.ml"), "a.ml", "type t = { n : int }\nlet f (r : t) = r.n\nlet n = f (String.trim \"a long way off\")")
	if d := errors[0]; len(d.Fixes) > 0 || !strings.Contains(d.Render(), "`t`") || len(d.Suspects) == 0 {
		t.Error(d.Render())
	}
}

func TestIndependentErrors(t *testing.T) {
	for _, c := range []struct {
		file, text    string
		errors, sound []int // their lines
	}{
		{"a.ml", "let a = 1 + true\nlet b = a ^ a 1\nlet c = not 1\nlet d a = a\nlet e = d b", []int{1, 3}, []int{4}},
		{"a.ml", "let f x =\n  print_int true;\n  print_string 'c';\n  x", []int{2, 3}, nil},
		{"a.ml", "let f x =\n  if x then \"0\"\n  else if x then 1\n  else 2", []int{3}, nil},
		{"a.ml", "type t = A of nothing\nlet f (A n) = n\nlet g = f 1 2\nlet h = 1 2\nlet i = 0", []int{1, 4}, []int{5}},
		{"a.ml", "module M = struct\n  let a = 1 + true\n  let b = not 1\nend\nlet c = M.a", []int{2, 3}, nil},
		{"a.ml", "let r = ref []\nlet () = r := [1]\nlet () = r := [true]\nlet n = 1 :: !r", []int{3}, []int{1, 2, 4}},
		{"a.l1", "let a = hd 1 in\nlet b = a + a 1 in\nlet c = 2 in\nc + true", []int{1, 4}, []int{3}},
		{"a.v", "let f x = y;\nlet y = 1;\nlet g x = x x;\nf y", []int{1, 3}, []int{2}},
	} {
		lang := languageOf(t, c.file)
		tree, _ := lang.Parse(syntax.NewSource(c.file, c.text), syntax.Context{})
		survey := infer.Examine(lang, tree)
		var errors, sound []int
		for _, d := range survey.Errors() {
			errors = append(errors, d.Span.Position().Line)
		}
		for _, e := range survey.Sound() {
			if e.At().Span.Text() != "" {
				sound = append(sound, e.At().Span.Position().Line)
			}
		}
		if !slices.Equal(errors, c.errors) || !slices.Equal(sound, c.sound) {
			t.Errorf("%s\nhas errors on %v and is sound on %v; want %v and %v", c.text, errors, sound, c.errors, c.sound)
		}
	}
}

func TestOneFixForTwoUsesMakesThemOneError(t *testing.T) {
	errors, _ := advise(languageOf(t, "a.ml"), "a.ml", "let rate = 2\nlet a x = x *. rate\nlet b x = x /. rate")
	if len(errors) != 1 || !strings.HasPrefix(errors[0].Fixes[0].Text(), "let rate = 2.0\n") {
		t.Errorf("got %v", errors)
	}
}

func TestMutants(t *testing.T) {
	for _, lang := range languages.All {
		count := 0
		infertest.Mutants(t, lang, func(tree syntax.Expr) {
			if count++; count%24 != 0 {
				return
			}
			_, first := infer.Check(lang, tree)
			survey := infer.Examine(lang, tree)
			before := survey.Errors()
			if !slices.ContainsFunc(before, func(d *syntax.Diagnostic) bool { return d.Render() == first.Render() }) {
				t.Errorf("%s: the survey lacks\n%s", lang.Name, first.Render())
			}
			for _, d := range survey.Advise(tree.At().Span.Source, nil) {
				for _, fix := range d.Fixes {
					fixed, problem := lang.Parse(syntax.NewSource("fixed", fix.Text()), syntax.Context{})
					if problem != nil || len(infer.Examine(lang, fixed).Errors()) >= len(before) {
						t.Errorf("%s: a fix does not work:\n%s", lang.Name, d.Render())
					}
				}
			}
		})
	}
}

// long returns a program of n definitions, each of which uses the one before. The middle one has a slip.
func long(file string, n int) string {
	end := map[string]string{"a.ml": "", "a.l1": " in"}[file]
	var b strings.Builder
	fmt.Fprintf(&b, "let f0 x l = x + 1 :: l%s\n", end)
	for i := 1; i < n; i++ {
		arguments := "(x + 1) l"
		if i == n/2 {
			arguments = "l (x + 1)"
		}
		fmt.Fprintf(&b, "let f%d x l = if x > 0 then f%d %s else x :: l%s\n", i, i-1, arguments, end)
	}
	return b.String() + map[string]string{"a.ml": ";; "}[file] + "f0 1 []"
}

func TestTheSearchDoesNotGrowWithTheProgram(t *testing.T) {
	for _, file := range []string{"a.ml", "a.l1"} {
		work := func(n int) int {
			lang, source := languageOf(t, file), syntax.NewSource(file, long(file, n))
			tree, _ := lang.Parse(source, syntax.Context{})
			p := parts.Split(lang, tree)
			p.Examine(parts.MaxErrors)
			if _, repairs := advice.Investigate(p, p.Errors[0]); len(p.Errors) != 1 || repairs[0].Kind != "swap" {
				t.Errorf("%s: %d errors, and the first repair is to %s", file, len(p.Errors), repairs[0].Summary)
			}
			return p.Work
		}
		if few, many := work(500), work(1_900); many > few*11/10 {
			t.Errorf("%s: the work grows from %d to %d", file, few, many)
		}
	}
}

// BenchmarkAdvise is all that `check` does for one error among 10,000 definitions.
func BenchmarkAdvise(b *testing.B) {
	for _, file := range []string{"a.ml", "a.l1"} {
		b.Run(file, func(b *testing.B) {
			lang, text := languageOf(b, file), long(file, 10_000)
			for b.Loop() {
				source := syntax.NewSource(file, text)
				tree, _ := lang.Parse(source, syntax.Context{})
				if _, problem := infer.Check(lang, tree); problem == nil || len(infer.Examine(lang, tree).Advise(source, nil)[0].Fixes) == 0 {
					b.Fatal("no fix")
				}
			}
		})
	}
}

func TestAFixLeavesFewerErrorsToShow(t *testing.T) {
	const text = `let positives xs =
  let rec go acc = function [] -> acc | x :: r -> go (if max x = 0 then x :: acc) r in
  go [] xs`
	lang := languageOf(t, "a.ml")
	errors, _ := advise(lang, "a.ml", text)
	tried := 0
	for _, d := range errors {
		for _, fix := range d.Fixes {
			tried++
			if left, _ := advise(lang, "a.ml", fix.Text()); len(left) >= len(errors) {
				t.Errorf("%d errors become %d in\n%s", len(errors), len(left), fix.Text())
			}
		}
	}
	if len(errors) < 2 || tried == 0 {
		t.Errorf("%d errors with %d fixes test nothing", len(errors), tried)
	}
}
