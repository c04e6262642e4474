// Package collector sets the pace of Go's garbage collector.
package collector

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
	"sync"
)

// Relax lets the heap grow by 32 MiB between collections, on top of the usual doubling.
// Most programs make much short-lived data and keep little, so the collector would
// otherwise run every few megabytes. It leaves the pace alone if GOGC is set.
var Relax = sync.OnceFunc(func() {
	if os.Getenv("GOGC") == "" {
		pace(0)
	}
})

// Rest stops collecting until the heap is large, for work that keeps nearly all that it
// makes, as reading and checking a program does. The function that it returns ends the rest.
func Rest() (resume func()) {
	const large = 256 << 20
	if os.Getenv("GOGC") != "" {
		return func() {}
	}
	// The first collection sets the usual pace again.
	debug.SetGCPercent(100 * large / leastHeap)
	return func() { debug.SetGCPercent(percent(liveHeap())) }
}

func liveHeap() uint64 {
	sample := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(sample)
	return sample[0].Value.Uint64()
}

// pace sets the growth for a live heap of so many bytes, and again after each collection.
func pace(live uint64) {
	debug.SetGCPercent(percent(live))
	runtime.AddCleanup(new(*byte), func(struct{}) { pace(liveHeap()) }, struct{}{})
}

const leastHeap = 4 << 20 // the runtime takes a smaller heap for this size

func percent(live uint64) int {
	const slack = 32 << 20
	return int(100 + 100*slack/max(live, leastHeap))
}
