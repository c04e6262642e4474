package syntax

import (
	"math/rand/v2"
	"slices"
	"testing"
)

func TestQuotedCodeComesBackWhole(t *testing.T) {
	random := rand.New(rand.NewPCG(1, 0))
	for range 5000 {
		sentence, plain, want := "", "", []string{}
		for range 3 {
			var code []rune
			for range 1 + random.IntN(6) {
				code = append(code, []rune("`` 'fλ")[random.IntN(6)])
			}
			sentence, plain, want = sentence+"see "+Code(string(code)), plain+"see "+string(code), append(want, string(code))
		}
		var got []string
		for piece, isCode := range Pieces(sentence) {
			if isCode {
				got = append(got, piece)
			}
		}
		if !slices.Equal(got, want) || Unmarked(sentence) != plain {
			t.Fatalf("%s: got the code %q in %q, want %q", sentence, got, Unmarked(sentence), want)
		}
	}
}

func TestALoneBacktickIsText(t *testing.T) {
	for sentence, want := range map[string]string{"press ` now": "press ` now", "`a` and `": "a and `", "`` `b`": "`` b", "": ""} {
		if got := Unmarked(sentence); got != want {
			t.Errorf("%q: got %q, want %q", sentence, got, want)
		}
	}
}
