package machine_test

import (
	"math"
	"math/big"
	"strings"
	"testing"
	"unicode/utf8"

	"backstep/engine/internal/machine"
	"backstep/engine/internal/machinetest"
)

func finish(t *testing.T, m *machine.Machine) string {
	t.Helper()
	if stop := runTo(m, &machine.Goal{Step: math.MaxInt}); stop != machine.Ended {
		t.Fatalf("the run stopped for reason %d: %v", stop, m.Exceeded)
	}
	text, _ := m.Store.Format(m.Program.Language, m.Value, nil, 1000)
	return text
}

func TestArithmeticAtTheEdgesOfAWord(t *testing.T) {
	edges := []int64{math.MinInt64, math.MinInt64 + 1, -1 << 32, -1 << 31, -3, -1, 0, 1, 2, 1 << 31, 1 << 32, 3037000500, math.MaxInt64}
	operations := map[string]func(z, x, y *big.Int) *big.Int{
		"+": (*big.Int).Add, "-": (*big.Int).Sub, "*": (*big.Int).Mul, "/": (*big.Int).Quo, "%": (*big.Int).Rem}
	for sign, operation := range operations {
		for _, a := range edges {
			for _, b := range edges {
				x, y := big.NewInt(a), big.NewInt(b)
				if b == 0 && strings.Contains("/%", sign) {
					continue
				}
				text := "(" + x.String() + ") " + sign + " (" + y.String() + ")"
				if got, want := finish(t, machinetest.Start(t, "trfae", text)), operation(new(big.Int), x, y).String(); got != want {
					t.Errorf("%s = %s, want %s", text, got, want)
				}
			}
		}
	}
}

func TestTailCallsDoNotGrowTheContinuation(t *testing.T) {
	for language, text := range map[string]string{
		"l1":      "let rec loop n = n = 0 || (skip; try raise with let m = n - 1 in loop m) in loop 500",
		"v":       "let rec loop n = match n with 0 -> 0 | m when m > 0 -> loop $ m - 1; loop 500",
		"hawkfun": "local fun rec loop (n : int) : int = if n = 0 then 0 else (null; loop (n - 1)) in loop 500 end",
		"trfae":   "def loop(n: Number): Boolean = n == 0 || { val m = n - 1; loop(m) }; loop(500)",
		"lrec":    "(rec loop(n:int):int. if n == 500 then n else loop (n + 1)) 0",
	} {
		m, deepest := machinetest.Start(t, language, text), 0
		for m.Step() != machine.Blocked {
			deepest = max(deepest, m.Stack.Len())
		}
		if deepest > 3 || m.Steps < 5000 {
			t.Errorf("%s: %d frames deep in %d steps", language, deepest, m.Steps)
		}
	}
}

func TestARaiseDiscardsOneFrameEachStep(t *testing.T) {
	m := machinetest.Start(t, "l1", "try 1 + (2 * hd (raise :: nil)) with 9")
	for m.Step() != machine.Began {
	}
	for want := 5; want > 1; want-- {
		if m.Stack.Len() != want || m.Step() != machine.Unwound {
			t.Fatalf("with %d frames, want a discard from %d", m.Stack.Len(), want)
		}
	}
	if action := m.Step(); action != machine.Caught || m.Focus.Span().Text() != "9" {
		t.Errorf("the last frame did action %d and turned to %s", action, m.Focus.Span().Text())
	}
}

func TestValuesThatShareTheirPartsCompareAndPrintQuickly(t *testing.T) {
	doubled := strings.Repeat("d (", 60) + "1" + strings.Repeat(")", 60)
	if got := finish(t, machinetest.Start(t, "l1", "let d x = [x, x] in "+doubled+" = "+doubled)); got != "true" {
		t.Errorf("two equal lists compare %s", got)
	}
	if got := finish(t, machinetest.Start(t, "lrec", `let d = \f:int -> int. \x:int. f (f x) in `+
		strings.ReplaceAll(doubled+" == "+doubled, "1", `\x:int. x`))); got != "true" {
		t.Errorf("two equal functions compare %s", got)
	}
	m := machinetest.Start(t, "l1", "let d x = [x, x] in "+doubled)
	finish(t, m)
	if text, cut := m.Store.Format(m.Program.Language, m.Value, nil, 500); !cut || len(text) > 600 {
		t.Errorf("printed %d bytes, cut = %v", len(text), cut)
	}
}

func TestDescribe(t *testing.T) {
	for _, c := range []struct{ text, want string }{
		{"let add a b = a + b; add 1", "<add 1>"},
		{"\\x -> x + 1", "<\\x -> x + 1>"},
		{"(+) 1", "<(+) 1>"},
		{"distort (stack #a #b) id id", "(distort (stack #a #b) <id> …)"},
		{"{a: [1..9], b: [1..9], c: 1}", "{a: [1, …], b: [1, …], c: 1}"},
		{"((((((1, 2), 3), 4), 5), 6), 7777777777)", "((((((1, 2), 3), 4), 5), 6),…"},
		{"[1..1000]", "[1, 2, 3, 4, 5, 6, 7, 8, …]"},
		{"\"a\x1b[2Jb\"", `"a␛[2Jb"`},
	} {
		m := machinetest.Start(t, "v", c.text)
		finish(t, m)
		if got := m.Store.Describe(m.Program.Language, m.Value, nil, 30); got != c.want {
			t.Errorf("%s is described as %s, want %s", c.text, got, c.want)
		}
	}
}

func TestADescriptionClosesItsBracketsAndMarksWhatItLeavesOut(t *testing.T) {
	m := machinetest.Start(t, "v", `{balance: 50, history: [[30, 20], [1000000]], owner: ("Bob", 'x', true), zip: 1}`)
	whole := finish(t, m)
	for limit := 8; limit <= len(whole); limit++ {
		got := m.Store.Describe(m.Program.Language, m.Value, nil, limit)
		sound := utf8.RuneCountInString(got) <= limit && (strings.Contains(got, "zip") || strings.HasSuffix(got, "…}")) &&
			strings.Contains(got, "…") == (limit < len(whole))
		for _, pair := range []string{"{}", "[]", "()"} {
			sound = sound && strings.Count(got, pair[:1]) == strings.Count(got, pair[1:])
		}
		if !sound {
			t.Errorf("in %d characters: %s", limit, got)
		}
	}
}

func TestAScaleCountsSharedDataOnce(t *testing.T) {
	const cells = 10_000 * 32
	m := machinetest.Start(t, "l1", "let l = [1..10000] in 0 :: l")
	runTo(m, &machine.Goal{Step: 8})
	earlier := m.Clone()
	finish(t, m)
	var retained machine.Retained
	if got := retained.Add(&m.State); got < cells || got > cells+500 {
		t.Errorf("the list weighs %d, want about %d", got, cells)
	}
	if got := retained.Add(&earlier); got <= 0 || got > 500 {
		t.Errorf("a state that shares the list adds %d", got)
	}
}
