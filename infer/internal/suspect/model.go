package suspect

import (
	"cmp"
	_ "embed"
	"slices"
	"strconv"
	"strings"
	"sync"

	"backstep/syntax"
)

// A Model scores a suspect by the sum of the rules that hold of it.
type Model []Rule

// A Rule adds its weight to a suspect that has all its features.
type Rule struct {
	Weight   float64
	Features []string
}

//go:embed weights.txt
var weights string

// Fitted returns the model in weights.txt, which infer/internal/cmd/fit writes.
var Fitted = sync.OnceValue(func() (m Model) {
	for line := range strings.Lines(weights) {
		if words := strings.Fields(line); len(words) > 1 && words[0] != "#" {
			weight, err := strconv.ParseFloat(words[0], 64)
			if err != nil {
				panic(err)
			}
			m = append(m, Rule{weight, words[1:]})
		}
	}
	return m
})

// Score returns the log-odds that an expression with some features has to change.
func (m Model) Score(features []string) (score float64) {
	lacks := func(feature string) bool { return !slices.Contains(features, feature) }
	for _, rule := range m {
		if !slices.ContainsFunc(rule.Features, lacks) {
			score += rule.Weight
		}
	}
	return score
}

// A Guess is a place and its score.
type Guess struct {
	Span  syntax.Span
	Score float64
}

// Choose returns the indices of the best few guesses. One that holds or lies in a
// better one counts for less, as the two tend to be right or wrong together.
func Choose(guesses []Guess, most int) (chosen []int) {
	const overlap = 0.5
	guesses = slices.Clone(guesses)
	left := make([]int, len(guesses))
	for i := range left {
		left[i] = i
	}
	for len(chosen) < most && len(left) > 0 {
		best := slices.MaxFunc(left, func(a, b int) int { return cmp.Compare(guesses[a].Score, guesses[b].Score) })
		span := guesses[best].Span
		chosen, left = append(chosen, best), slices.DeleteFunc(left, func(i int) bool { return guesses[i].Span == span })
		for _, i := range left {
			if span.Contains(guesses[i].Span) || guesses[i].Span.Contains(span) {
				guesses[i].Score -= overlap
			}
		}
	}
	return chosen
}
