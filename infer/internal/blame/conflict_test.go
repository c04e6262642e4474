package blame

import (
	"slices"
	"testing"

	"backstep/infer/internal/check"
	"backstep/infer/internal/directed"
	"backstep/infer/internal/infertest"
	"backstep/syntax"
	"backstep/syntax/languages"
)

func TestConflictsAreMinimal(t *testing.T) {
	for _, lang := range languages.All {
		t.Run(lang.ID, func(t *testing.T) {
			infertest.Mutants(t, lang, func(e syntax.Expr) {
				c := directed.New(lang, e, nil)
				failed, ok := c.Run().(*check.Unsolvable)
				if !ok {
					return // an unbound name
				}
				err := Explain(c, failed)
				if bare := describe(c, failed.Clash, nil, nil); bare.Message == "" || bare.Span.Source == nil {
					t.Fatalf("without its chain there is no message for\n%s", err.Render())
				}
				c = c.WithPlaces()
				c.Run()
				facts, found := minimalConflict(c)
				s := search{checker: c}
				if s.solve(facts) == nil {
					t.Fatalf("the reported constraints do not conflict:\n%s", err.Render())
				}
				for i, f := range facts {
					if s.solve(slices.Delete(slices.Clone(facts), i, i+1)) != nil {
						t.Fatalf("the conflict does not need the constraint at %s:\n%s", f.Span, err.Render())
					}
				}
				if chain := orient(found); len(chain) != len(facts) {
					t.Fatalf("the chain has %d of %d constraints:\n%s", len(chain), len(facts), err.Render())
				}
			})
		})
	}
}
