package engine

import (
	"fmt"
	"math/rand/v2"
	"strings"
	"testing"
)

const summing = `let start = length [1..3] in
let rec sum n =
  if n = 1 then 0
  else n + sum (n - 1) in
output "go";
100 / (start - 3 + sum 5)
`

func TestAReloadKeepsThePlaceAndComparesTheResults(t *testing.T) {
	for _, c := range []struct{ moves, old, now, place, n, change string }{
		{"end", "n = 1", "n = 0", "done 1:1 100 / (start - 3 + sum… ⇒ 6", "", "The result was `7` and is now `6`."},
		{"break 4 if n = 3; continue", "1..3", "1..9", "eval 4:8 n + sum (n - 1)", "3", "The result was `7` and is now `5`."},
		{"break 4 if n = 3; continue", "n + sum", "n - sum", "eval 4:8 n - sum (n - 1)", "3", "The result was `7` and is now `50`."},
		{"until 4; until 4; next", "n = 1", "n = 0", "return 4:8 n + sum (n - 1) ⇒ 10", "4", "The result was `7` and is now `6`."},
		{"until 3:17; out; out; step", "n = 1", "n = 0", "return 4:8 n + sum (n - 1) ⇒ 6", "3", "The result was `7` and is now `6`."},
		{"break 4 if n = 2; continue", "n = 1", "n = 2", "eval 3:3 if n = 2 then 0 else n…", "2", "The result was `7` and is now `8`."},
		{"until 6:20", "sum 5", "sum 1", "eval 6:20 sum 1", "", "The result was `7` and is now an uncaught raise on line 6."},
		{"until 6", `"go"`, `"no"`, "eval 6:1 100 / (start - 3 + sum…", "", "The result is still `7`, but the output differs."},
		{"until 6", "let start", "// a note\nlet start", "eval 7:1 100 / (start - 3 + sum…", "", "The result is still `7`."},
		{"end", "n - 1", "n + 1", "eval 1:1 let start = length [1..…", "", "The result was `7`; now there is none after 5000..."},
		{"until 6", `"go"`, "input", "eval 1:1 let start = length [1..…", "", ""},
	} {
		d := debug(t, "l1", summing)
		do(t, d, strings.Split(c.moves, "; ")...)
		d, _ = d.Reload(t.Context(), load(t, "l1", strings.Replace(summing, c.old, c.now, 1)))
		name := fmt.Sprintf("%s, then %q for %q", c.moves, c.now, c.old)
		if got := where(d); got != c.place && c.change != "" {
			t.Errorf("%s: at %s, want %s", name, got, c.place)
		}
		if c.n != "" && do(t, d, "print n") != c.n {
			t.Errorf("%s: n is %s, want %s", name, do(t, d, "print n"), c.n)
		}
		if start, open := strings.CutSuffix(c.change, "..."); d.ResultChange() != c.change && (!open || !strings.HasPrefix(d.ResultChange(), start)) {
			t.Errorf("%s: %q, want %q", name, d.ResultChange(), c.change)
		}
	}
}

func TestAReloadIsNotThrownByWorkInEarlierCalls(t *testing.T) {
	const text = "let rec sum n = if n = 1 then 0\nelse n + sum (n - 1) in\nlet a = sum 4 in let b = sum 9 in sum 7"
	d := debug(t, "l1", text)
	do(t, d, "until 2 if n = 8")
	if d, _ = d.Reload(t.Context(), load(t, "l1", strings.Replace(text, "n = 1", "n = 0", 1))); do(t, d, "print n") != "8" {
		t.Errorf("n is %s", do(t, d, "print n"))
	}
}

func TestLongResultsAreShownWhereTheyDiffer(t *testing.T) {
	d, _ := debug(t, "l1", "[1..40]").Reload(t.Context(), load(t, "l1", "[1..41]"))
	if got, want := d.ResultChange(), "The result was `…, 39, 40]` and is now `…, 39, 40, 41]`."; got != want {
		t.Errorf("got %s, want %s", got, want)
	}
}

// More work at the start shifts every step, and changes nothing else.
func TestAReloadFindsAnyPlaceAfterTheStepsShift(t *testing.T) {
	const few, many = "let warm = length [1..2] in\n", "let warm = length [1..9] in\n"
	d := debug(t, "l1", few+summing)
	do(t, d, "until 2")
	first, random := d.here().step, rand.New(rand.NewPCG(5, 5))
	edited := load(t, "l1", many+summing)
	longer := NewDebugger(edited, Options{}).Position().Length - d.Position().Length
	for range 60 {
		do(t, d, fmt.Sprint("goto ", first+random.IntN(d.Position().Length-first)))
		at := d.Position()
		fresh, kept := d.Reload(t.Context(), edited)
		now := fresh.Position()
		if !kept || now.Place.Text() != at.Place.Text() || !at.Focus.InPrelude() && now.Step != at.Step+longer {
			t.Errorf("from step %d, %s, to step %d, %s; the run is %d steps longer", at.Step, where(d), now.Step, where(fresh), longer)
		}
	}
}
