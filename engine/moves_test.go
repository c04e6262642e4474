package engine

import (
	"strings"
	"testing"
)

// A tour is a table of commands, separated by semicolons, and the places they lead to.
type tour [][2]string

func (moves tour) check(t *testing.T, language, text string) {
	t.Helper()
	d := debug(t, language, text)
	for _, move := range moves {
		do(t, d, strings.Split(move[0], "; ")...)
		if got := where(d); got != move[1] {
			t.Errorf("after %q:\n got %s\nwant %s", move[0], got, move[1])
		}
	}
}

const factorial = `let rec fact n =
  if n = 0 then 1
  else n * fact (n - 1)
in
10 + fact 3
`

func TestStepAndReduce(t *testing.T) {
	tour{
		{"step", "eval 1:9 fact n = if n = 0 then…"},
		{"reduce", "eval 5:1 10 + fact 3"},
		{"reduce", "eval 2:3 if n = 0 then 1 else n…"},
		{"reduce", "return 2:6 n = 0 ⇒ false"},
		{"reduce", "eval 3:8 n * fact (n - 1)"},
		{"reduce", "return 3:18 n - 1 ⇒ 2"},
		{"reverse-reduce", "eval 3:8 n * fact (n - 1)"},
		{"reverse-reduce", "return 2:6 n = 0 ⇒ false"},
		{"back 2", "eval 2:10 0"},
		{"step 2", "return 2:6 n = 0 ⇒ false"},
		{"end", "done 1:1 10 + fact 3 ⇒ 16"},
		{"reverse-reduce", "return 5:1 10 + fact 3 ⇒ 16"},
		{"start", "eval 1:1 let rec fact n = if n =…"},
	}.check(t, "l1", factorial)
}

func TestNextKeepsThePlace(t *testing.T) {
	tour{
		{"until 5:6", "eval 5:6 fact 3"},
		{"next", "return 5:6 fact 3 ⇒ 6"},
		{"reverse-next", "eval 5:6 fact 3"},
		{"reverse-next", "return 5:1 10 ⇒ 10"},
		{"reverse-next", "eval 5:1 10"},
		{"next; next; next; next", "return 5:1 10 + fact 3 ⇒ 16"},
		{"reverse-next", "eval 5:1 10 + fact 3"},
		{"end; reverse-next", "eval 1:1 let rec fact n = if n =…"},
		{"until 3:12; next", "return 3:12 fact (n - 1) ⇒ 2"},
	}.check(t, "l1", factorial)
}

func TestOut(t *testing.T) {
	tour{
		{"break 3 if n = 1; continue", "eval 3:8 n * fact (n - 1)"},
		{"out", "return 2:3 if n = 0 then 1 else n… ⇒ 1"},
		{"out", "return 2:3 if n = 0 then 1 else n… ⇒ 2"},
		{"reverse-out", "eval 2:3 if n = 0 then 1 else n…"},
		{"next", "return 2:3 if n = 0 then 1 else n… ⇒ 2"},
		{"undo; reverse-out; next", "return 2:3 if n = 0 then 1 else n… ⇒ 6"},
		{"undo; reverse-out", "eval 1:1 let rec fact n = if n =…"},
		{"out", "done 1:1 10 + fact 3 ⇒ 16"},
	}.check(t, "l1", factorial)
}

const average = `let average l =
  fold (+) 0 l / length l
in
try
  1 + 2 * average []
with 0
`

func TestRaises(t *testing.T) {
	tour{
		{"break raise; continue", "raise 2:3 fold (+) 0 l / length l"},
		{"step", "raise 5:7 2 * average []"},
		{"handler", "eval 6:6 0"},
		{"origin", "raise 2:3 fold (+) 0 l / length l"},
		{"reverse-reduce", "return 2:18 length l ⇒ 0"},
		{"reverse-reduce", "return 2:3 fold (+) 0 l ⇒ 0"},
		{"reverse-until 5:11", "eval 5:11 average []"},
		{"next", "raise 5:11 average []"},
		{"reverse-next", "eval 5:11 average []"},
		{"end; reverse-continue", "raise 2:3 fold (+) 0 l / length l"},
		{"delete; break uncaught; start; continue", "done 1:1 try 1 + 2 * average []… ⇒ 0"},
	}.check(t, "l1", average)
	tour{
		{"break uncaught; continue", "raise 2:1 nth 5 l"},
		{"handler", "done 2:1 nth 5 l"},
		{"origin", "raise 2:1 nth 5 l"},
		{"origin", "raise 2:1 hd (drop i l)"},
	}.check(t, "l1", "let l = try raise with [1] in\nnth 5 l")
}

func TestTheEndOfARaisePointsBackToItsOrigin(t *testing.T) {
	d := debug(t, "l1", "1 + 2 * raise")
	do(t, d, "end")
	dialogue{
		{"frame 1", "error: the raise has discarded that frame; `origin`..."},
		{"handler", "error: this is where the raise ended; `origin`..."},
		{"origin", ""},
		{"frame 2", "Frame 2, on line 1: 1 + □"},
	}.check(t, d)
}

func TestTheInnermostCallOfARaiseUnderThePrelude(t *testing.T) {
	for text, want := range map[string]string{
		`parseInt ("a" @ "b")`:                         `parseInt "ab"`,
		`map (fn s => 1 + parseInt s) ["1", "x"]`:      `parseInt "x"`,
		`let d a b = a / b in zipWith d [6, 4] [3, 0]`: `d 4 0`,
		`let third = nth 2 in 1 + third (1 :: nil)`:    `nth 2 [1]`,
	} {
		outcome, err := Run(t.Context(), load(t, "l1", text), Options{}, nil)
		if err != nil || len(outcome.Calls) == 0 || outcome.Calls[0].Text != want {
			t.Errorf("%s: got %+v (%v), want %s first", text, outcome.Calls, err, want)
		}
	}
}

func TestACallOfThePreludeIsListedAsItWasMade(t *testing.T) {
	outcome, err := Run(t.Context(), load(t, "l1", "let p x = 10 / x > 50 in filter p [1, 2, 0, 4]"), Options{}, nil)
	if err != nil || len(outcome.Calls) != 2 || outcome.Calls[1].Text != "filter <p> [1, 2, 0, 4]" {
		t.Errorf("got %+v (%v)", outcome.Calls, err)
	}
}

func TestTheDepthLimitSaysWhoseRecursionItIs(t *testing.T) {
	for text, want := range map[string]string{
		"map id [1..5000]":                    "the prelude needs a frame",
		"let rec f n = hd (map f [n]) in f 1": "`f` keeps calling itself, and `n` never shrinks: it stays `1`; look for a recursion",
	} {
		outcome, _ := Run(t.Context(), load(t, "l1", text), Options{MaxDepth: 1000}, nil)
		if outcome.Problem == nil || !strings.HasPrefix(outcome.Problem.Hint, want) {
			t.Errorf("%s: got %+v", text, outcome.Problem)
		}
	}
}

func TestATailCallIntoThePrelude(t *testing.T) {
	const text = "let f xs = last xs in\nlet g l = length l in\ng [7, 8] + f []"
	tour{
		{"until g; reduce", "return 2:11 length l ⇒ 2"},
		{"reverse-next", "eval 2:11 length l"},
		{"break raise if xs = []; continue; end; why xs", "return 3:14 [] ⇒ []"},
	}.check(t, "l1", text)
	dialogue{
		{"break raise if xs = []", "Breakpoint 1..."},
		{"break 1 iffy", "error: after the place..."},
		{"continue", "Breakpoint 1..."},
		{"end", "At the end of the run."},
		{"print xs", "[]"},
	}.check(t, debug(t, "l1", text))
}

func TestMatching(t *testing.T) {
	tour{
		{"reduce", "return 1:7 [0] ⇒ [0]"},
		{"reduce", "return 2:3 []"},
		{"reduce", "eval 3:12 1 / n = 1"},
		{"reduce", "raise 3:12 1 / n"},
		{"handler", "return 3:12 1 / n = 1"},
		{"reduce", "eval 4:8 3"},
		{"reverse-reduce; origin", "raise 3:12 1 / n"},
	}.check(t, "v", "match [0] with\n| [] -> 1\n| [n] when 1 / n = 1 -> 2\n| _ -> 3")
	tour{
		{"break half; continue", "eval 1:14 n / 2"},
		{"out", "return 1:14 n / 2 ⇒ 4"},
		{"step", "return 2:1 get (distort #a half id… ⇒ 4"},
	}.check(t, "v", "let half n = n / 2;\nget (distort #a half id) {a: 8}")
}

func TestBreakpointsInEachLanguage(t *testing.T) {
	for language, text := range map[string]string{
		"l1":      "let rec f a b =\n  if a = 3 then b else f (a + 1) (b * 2) in\nf 0 1",
		"v":       "let rec f a (b, _) =\n  if a = 3 then b else f (a + 1) (b * 2, a);\nf 0 (1, 0)",
		"hawkfun": "local fun rec f (a : int) (b : int) : int =\n  if a = 3 then b else f (a + 1) (b * 2)\nin f 0 1 end",
		"trfae":   "def f(a: Number): Number => Number = (b: Number) =>\n  if (a == 3) b else f(a + 1)(b * 2);\nf(0)(1)",
		"lrec":    "let f = rec f(a:int):int -> int. \\b:int.\n  if a == 3 then b else f (a + 1) (b * 2) in\nf 0 1",
	} {
		for _, place := range []string{"f", "2", "2:3"} {
			d := debug(t, language, text)
			var seen []string
			for _, move := range []string{"break " + place, "continue", "continue", "continue", "reverse-continue", "reverse-continue"} {
				if do(t, d, move); d.Position().Step > 0 {
					seen = append(seen, do(t, d, "print a + 10 * b"))
				}
			}
			if got := strings.Join(seen, " "); got != "10 21 42 21 10" {
				t.Errorf("%s, break %s: saw %s", language, place, got)
			}
		}
	}
}

func TestWhy(t *testing.T) {
	const text = `let seed = 6 * 7;
let wrap x = {items: [0, x]};
let last = \{items: _ :: rest} -> rest;
let [found] = last (wrap seed);
let rest = last (wrap 1);
let c :: _ = "text";
let f = (+) 1;
found
`
	tour{
		{"until 8; mark here; why found", "return 1:12 6 * 7 ⇒ 42"},
		{"goto here; why rest", "return 2:22 [0, x] ⇒ [0, 1]"},
		{"undo; why c", `return 6:14 "text" ⇒ "text"`},
		{"undo; why f", "return 7:9 (+) 1 ⇒ <(+) 1>"},
		{"undo; why wrap", "return 2:5 wrap x = {items: [0, x]} ⇒ <wrap>"},
	}.check(t, "v", text)
	tour{
		{"until 2; why big", "return 1:11 filter (\\x -> x > 9) [1] ⇒ []"},
	}.check(t, "l1", "let big = filter (\\x -> x > 9) [1] in\nbig")
	tour{
		{"end; why n", "return 2:4 1 - 1 ⇒ 0"},
	}.check(t, "l1", "let f n = 1 / n in\nf (1 - 1)")
	tour{
		{"until 2; why rest", "return 1:12 tl [1, 2] ⇒ [2]"},
	}.check(t, "l1", "let rest = tl [1, 2] in\nrest")
	dialogue{
		{"until 2", ""},
		{"why rest", "`[2]`, the value of `rest`, was taken out of the value made here."},
	}.check(t, debug(t, "v", "let _ :: rest = [1, 2];\nrest"))
	// The value is far older than the first replay looks.
	tour{
		{"break 3; continue; why kept", "return 4:12 2 + 3 ⇒ 5"},
	}.check(t, "l1", "let rec loop n kept =\n  if n > 0 then loop (n - 1) kept\n  else kept in\nloop 9000 (2 + 3)")
}

func TestTypesView(t *testing.T) {
	tour{
		{"view types; step", "collecting 1:1 let f = fn x => x + 1"},
		{"until 1:17", "collecting 1:17 x + 1"},
		{"next", "collecting 1:17 x + 1 ⇒ Int"},
		{"reverse-next", "collecting 1:17 x + 1"},
		{"out", "collecting 1:9 fn x => x + 1 ⇒ X1 -> Int"},
		{"reduce", "solving 1:17 x"},
		{"end; why X1", "solving 1:17 x"},
		{"break 2; continue", "collecting 2:1 f 2"},
		{"continue", "solving 2:3 2"},
		{"reverse-continue", "collecting 2:1 f 2"},
		{"view evaluation", "eval 1:1 let f = fn x => x + 1"},
	}.check(t, "l1", "let f = fn x => x + 1 in\nf 2")
}
