package machine

import (
	"math/rand/v2"
	"testing"
)

func TestAFarLookupTakesFewHops(t *testing.T) {
	const length, mostPerLookup = 100_000, 17 * 17 / 2 // half the square of the logarithm
	random := rand.New(rand.NewPCG(1, 2))
	envs, total := []*Env{nil}, 0
	for n := 1; n <= length; n++ {
		envs = append(envs, envs[n-1].bind(Unit()))
		for _, wanted := range []int{1, 1 + random.IntN(n)} {
			found, hops := envs[n].oldest(n, wanted)
			if total += hops; found != envs[wanted] || keep(found) != found {
				t.Fatalf("binding %d of %d was not found", wanted, n)
			}
		}
	}
	if total > 2*length*mostPerLookup {
		t.Errorf("a lookup took %d hops on average", total/(2*length))
	}
}
