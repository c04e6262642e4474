package engine

import (
	"fmt"
	"testing"
)

func TestOnlyGeneralisedVariablesMayBeRenamed(t *testing.T) {
	d := debug(t, "v", "\\p q -> let tag z = (z, p); (q, tag)")
	do(t, d, "view types")
	guesses := map[string]map[string]bool{
		"q":   {"X2": true, "x2": true, "X1": false, "X9": false, "a": false},
		"tag": {"X4 -> (X4, X1)": true, "a -> (a, X1)": true, "X9 -> (X9, X1)": true, "a -> (a, b)": false, "a -> (a, X2)": false, "X2 -> (X2, X1)": false},
	}
	asked := 0
	for n := range d.Inference().Last() {
		e := d.Inference().Event(n)
		if do(t, d, fmt.Sprint("goto ", n)); !d.Predictable() {
			continue
		}
		for guess, right := range guesses[e.Span.Text()] {
			if asked++; d.Guess(t.Context(), guess) != right {
				t.Errorf("%s has type %s, so the guess %s should be %v", e.Span.Text(), d.Position().Value, guess, right)
			}
		}
	}
	if want := len(guesses["q"]) + len(guesses["tag"]); asked != want {
		t.Errorf("made %d of %d guesses", asked, want)
	}
}
