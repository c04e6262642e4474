package collector

import (
	"runtime"
	"runtime/metrics"
	"testing"
)

func TestThePaceFollowsTheLiveHeap(t *testing.T) {
	current := func() uint64 {
		sample := []metrics.Sample{{Name: "/gc/gogc:percent"}}
		metrics.Read(sample)
		return sample[0].Value.Uint64()
	}
	t.Setenv("GOGC", "")
	if Relax(); current() != 900 {
		t.Fatalf("an empty heap may grow by %d%%", current())
	}
	large := make([]byte, 128<<20)
	for i := 0; i < 1000 && current() > 125; i++ { // the cleanup runs on a goroutine of its own
		runtime.GC()
	}
	if got := current(); got < 120 || got > 125 {
		t.Errorf("a heap of 128 MiB may grow by %d%%, want about 125", got)
	}
	runtime.KeepAlive(large)
}
