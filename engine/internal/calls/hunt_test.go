package calls

import (
	"fmt"
	"slices"
	"testing"

	"backstep/engine/internal/timeline"
	"backstep/syntax/l1"
)

// hunted answers a hunt as if one call were at fault, and returns its end and its questions.
func hunted(t *testing.T, tree *Tree, fault Call, skips func(Call) bool) (*Hunt, []string) {
	var asked []string
	h := tree.Hunt(t.Context(), tree.Root())
	for !h.Over {
		v := Right
		if skips(h.Call) {
			v = Skip
		} else if h.Call.holds(fault.Number) {
			v = Wrong
		}
		asked = append(asked, fmt.Sprint(h.Question.Text, h.Question.Result, h.Question.Given))
		h = h.Answer(t.Context(), v)
	}
	return h, asked
}

func never(Call) bool { return false }

func TestOneWrongCallAmongAThousandTakesAboutTenQuestions(t *testing.T) {
	for _, text := range []string{
		"let rec sum n = if n = 0 then 0 else n + sum (n - 1) in sum 999",
		"let rec go n a = if n = 0 then a else go (n - 1) (a + n) in go 999 0",
		"let rec sum a b = if a = b then a else sum a ((a + b) / 2) + sum ((a + b) / 2 + 1) b in sum 1 500",
		"let sq n = n * n in let rec sum n = if n = 0 then 0 else sq n + sum (n - 1) in sum 500",
	} {
		tree, _ := surveyed(t, l1.Language, text, 1000, timeline.Forever)
		for number := 0; number < tree.count; number += 37 {
			if h, asked := hunted(t, tree, tree.Call(number), never); h.Call.Number != number || len(asked) > 13 {
				t.Errorf("%s: for call %d it blames %d, after %q", text, number, h.Call.Number, asked)
			}
		}
	}
}

func TestAHuntNeverAsksTheSameThingTwice(t *testing.T) {
	tree, _ := surveyed(t, l1.Language, "let rec fib n = if n < 2 then n else fib (n - 1) + fib (n - 2) in fib 15 + hd (map (fn x => fib 1) [1..500])", 1000, timeline.Forever)
	for _, skips := range []func(Call) bool{never, func(Call) bool { return true }} {
		h, asked := hunted(t, tree, tree.Root(), skips)
		if count := len(asked); len(slices.Compact(slices.Sorted(slices.Values(asked)))) != count || !h.Call.IsRoot() {
			t.Errorf("it blames call %d, after %q", h.Call.Number, asked)
		}
	}
}

func TestASkippedCallStaysInDoubt(t *testing.T) {
	tree, _ := surveyed(t, l1.Language, "let rec sum n = if n = 0 then 0 else n + sum (n - 1) in sum 20", 1000, timeline.Forever)
	h, _ := hunted(t, tree, tree.Call(10), func(c Call) bool { return c.Number == 10 })
	if h.Call.Number != 9 || h.Doubts != 1 {
		t.Errorf("it blames call %d, with %d in doubt", h.Call.Number, h.Doubts)
	}
}
