// Package infertest makes ill-typed programs, for the tests of inference.
package infertest

import (
	"math/rand/v2"
	"testing"

	"backstep/infer/internal/directed"
	"backstep/syntax"
	"backstep/syntax/syntaxtest"
)

// Mutants calls visit with ill-typed programs, made by putting one expression
// of a well-typed program in the place of another.
func Mutants(t *testing.T, lang *syntax.Language, visit func(syntax.Expr)) {
	const seeds = 80
	visited := 0
	for seed := range uint64(seeds) {
		text := syntaxtest.Program(lang, seed)
		program, err := lang.Parse(syntax.NewSource("original", text), syntax.Context{})
		if err != nil {
			t.Fatal(err.Render())
		}
		var parts []syntax.Span
		syntax.Walk(program, func(e syntax.Expr) bool {
			parts = append(parts, e.At().Span)
			return true
		})
		random := rand.New(rand.NewPCG(seed, 0))
		for range 8 {
			from, to := parts[random.IntN(len(parts))], parts[random.IntN(len(parts))]
			mutant := text[:to.Start] + "(" + from.Text() + ")" + text[to.End:]
			e, err := lang.Parse(syntax.NewSource("mutant", mutant), syntax.Context{})
			if err != nil {
				continue
			}
			if directed.New(lang, e, nil).Run() != nil {
				visit(e)
				visited++
			}
		}
	}
	if visited < seeds {
		t.Errorf("only %d Mutants are ill-typed", visited)
	}
}
