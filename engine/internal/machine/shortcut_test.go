package machine

import (
	"math/bits"
	"math/rand/v2"
	"testing"
)

func TestAFarLookupSkipsWhatIsBetween(t *testing.T) {
	const length = 5000
	random, envs := rand.New(rand.NewPCG(1, 2)), []*Env{nil}
	for n := 1; n <= length; n++ {
		envs = append(envs, envs[n-1].bind(Unit()))
		for _, wanted := range []int{1, 1 + random.IntN(n)} {
			if found := envs[n].oldest(n, wanted); found != envs[wanted] || keep(found) != found {
				t.Fatalf("binding %d of %d was not found", wanted, n)
			}
		}
	}
	// A lookup of the oldest needs only the links just below each power of two.
	for n := 1; n <= length; n++ {
		if bits.OnesCount(uint(n+shortcutGap-1)/shortcutGap) > 1 {
			envs[n].Next = nil
		}
	}
	if envs[length].oldest(length, 1) != envs[1] {
		t.Error("the oldest binding was not found")
	}
}
