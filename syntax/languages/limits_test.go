package languages_test

import (
	"fmt"
	"math/big"
	"runtime/debug"
	"strings"
	"testing"

	"backstep/syntax"
	"backstep/syntax/l1"
	"backstep/syntax/languages"
)

func language(t testing.TB, id string) *syntax.Language {
	t.Helper()
	language, ok := languages.ByID(id)
	if !ok {
		t.Fatalf("no language %q", id)
	}
	return language
}

// A chain is a program of any length: before, some links, and after.
type chain struct{ id, before, link, after string }

func (c chain) text(links int) string { return c.before + strings.Repeat(c.link, links) + c.after }

func TestChainsAreNotNesting(t *testing.T) {
	// A stack this small shows up any recursion that grows with the chain.
	defer debug.SetMaxStack(debug.SetMaxStack(1 << 20))
	for _, c := range []chain{
		{"l1", "", "let x = 1 in ", "x"},
		{"l1", "", "1 + ", "1"},
		{"l1", "", "1 :: ", "[]"},
		{"l1", "", "skip; ", "1"},
		{"l1", "", "- ", "-1"},
		{"l1", "", "if a then 1 else ", "2"},
		{"l1", "", "try 1 with ", "2"},
		{"l1", "", "fn x => ", "x"},
		{"l1", "[", "1, ", "1]"},
		{"l1", "f", " x", ""},
		{"v", "", "type alias T = Int; let x : T = 1; ", "x"},
		{"v", "let ", "_ :: ", "l = m; l"},
		{"v", "match x with ", "1 -> 2 | ", "_ -> 3"},
		{"hawkfun", "local ", "var x = 1 ", "in x end"},
		{"hawkfun", "", "not ", "true"},
		{"trfae", "", "val x = 1; ", "x"},
		{"trfae", "", "if (a) 1 else ", "2"},
		{"trfae", "f", "(1)", ""},
		{"lrec", "", `\x:int. `, "x"},
	} {
		text, language := c.text(100_000), language(t, c.id)
		if printed := language.Print(mustParse(t, language, text)).Text; printed != text {
			t.Errorf("%s: %s prints as %s", c.id, c.text(2), syntax.Shorten(printed, 60))
		}
	}
}

func TestAChainOfMatchesIsNotNesting(t *testing.T) {
	text, v := chain{link: "match x with _ -> ", after: "x"}.text(100_000), language(t, "v")
	if v.Print(mustParse(t, v, text)).Text != text {
		t.Error("it prints differently")
	}
}

func wantLimit(t *testing.T, problem *syntax.Diagnostic, name string) {
	t.Helper()
	if problem == nil || problem.Kind != syntax.LimitError || !strings.Contains(problem.Message, name) {
		t.Errorf("got %v, want the %s", problem, name)
	}
}

func TestNestingLimit(t *testing.T) {
	eachLanguage(t, func(t *testing.T, language *syntax.Language) {
		nested := func(n int) string { return strings.Repeat("(", n) + "1" + strings.Repeat(")", n) }
		mustParse(t, language, nested(syntax.MaxNesting))
		_, problem := parse(language, nested(syntax.MaxNesting+1))
		wantLimit(t, problem, "nesting limit")
	})
	for _, c := range []chain{
		{"l1", "", "[", ""},
		{"l1", "", "if ", ""},
		{"l1", "", "let x = ", ""},
		{"l1", "fn x : ", "Int -> ", "Int => x"},
		{"l1", "fn x : Int", " list", " => x"},
		{"v", "", "{a: ", ""},
		{"v", "let ", "(", ""},
		{"v", "let x : ", "List ", "Int = 1; x"},
		{"v", "type alias T = Int; ", "type alias T = [T]; ", "1"},
		{"v", "", "match x with _ when ", ""},
		{"hawkfun", "", "fn (x : int) => ", ""},
		{"trfae", "", "{", ""},
		{"lrec", `\x:`, "(", ""},
	} {
		t.Run(c.id+" "+c.link, func(t *testing.T) {
			_, problem := parse(language(t, c.id), c.text(100_000))
			wantLimit(t, problem, "nesting limit")
		})
	}
}

func TestLongIntegers(t *testing.T) {
	n := new(big.Int).Exp(big.NewInt(7), big.NewInt(30_001), nil)
	for prefix, base := range map[string]int{"": 10, "000": 10, "0x": 16, "0o": 8, "0b": 2} {
		if got := mustParse(t, l1.Language, prefix+n.Text(base)).(*syntax.Int); got.Value.Cmp(n) != 0 {
			t.Errorf("a long number in base %d is misread", base)
		}
	}
	mustParse(t, l1.Language, "0x"+strings.Repeat("f", syntax.MaxIntegerBits/4))
	for _, text := range []string{"0x1" + strings.Repeat("0", syntax.MaxIntegerBits/4), strings.Repeat("9", 5_000_000)} {
		_, problem := parse(l1.Language, text)
		wantLimit(t, problem, "integer limit")
	}
}

func BenchmarkParse10000Definitions(b *testing.B) {
	var text strings.Builder
	for i := range 10_000 {
		fmt.Fprintf(&text, "let f%d g x = if isempty x then nil else g (hd x) :: f%d g (tl x) in\n", i+1, i)
	}
	source := syntax.NewSource("bench", text.String()+"0")
	b.SetBytes(int64(len(source.Text)))
	b.ReportAllocs()
	for b.Loop() {
		if _, problem := l1.Language.Parse(source, syntax.Context{}); problem != nil {
			b.Fatal(problem)
		}
	}
}
