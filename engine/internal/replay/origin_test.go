package replay

import (
	"math/rand/v2"
	"testing"

	"backstep/engine/internal/machine"
	"backstep/engine/internal/machinetest"
	"backstep/engine/internal/timeline"
	"backstep/syntax/languages"
	"backstep/syntax/syntaxtest"
)

// The quick search for an old value may give up, or see through an operation that only hands
// on an operand, as `[] @ l` does. It does neither often.
func TestTheQuickSearchAgreesWithStampingEveryStep(t *testing.T) {
	for _, lang := range languages.All {
		t.Run(lang.ID, func(t *testing.T) {
			t.Parallel()
			asked, found := 0, 0
			for seed := range uint64(12) {
				text, random := syntaxtest.Program(lang, seed), rand.New(rand.NewPCG(seed, 1))
				start := func() *machine.Machine {
					m := machinetest.StartIn(t, lang, text)
					for i := range 100 {
						m.Log.Input = append(m.Log.Input, machinetest.Line(i))
					}
					return m
				}
				m := start()
				line := timeline.New(m, 2000)
				r := &Replayer{timeline: line, Restart: start}
				line.Seek(t.Context(), timeline.Forever)
				for range 4 {
					at := random.IntN(m.Steps + 1)
					s := line.Replica(t.Context(), at)
					if s.Focus.Scope.Len() == 0 || s.Mode == machine.Done {
						continue
					}
					index := random.IntN(s.Focus.Scope.Len())
					pick := func(s *machine.State) machine.Value { return s.Env.Drop(index).Value }
					want, got := r.stamp(t.Context(), nil, 0, at, at, pick), r.originOfOld(t.Context(), at, pick)
					if got > want || got < 0 && want > 0 {
						t.Fatalf("seed %d: binding %d of step %d is from step %d, not %d:\n%s", seed, index, at, want, got, text)
					}
					if asked++; max(0, got) == want {
						found++
					}
				}
			}
			if asked == 0 || found < asked*9/10 {
				t.Errorf("it found only %d of %d", found, asked)
			}
		})
	}
}
