package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// By default Go lets the heap double between collections. Most of our heap is a
// model's text and tables, which have no pointers and cost nothing to scan, so the
// collector can run more often and save that memory. The slack is how much garbage
// may build up between two collections.
const (
	leastSlack  = 21 << 20 // bytes
	mostPercent = 200      // of GOGC
)

// startCollector has the collector tuned again after each collection. It starts
// with few collections, so that the model is read into memory that is fresh from
// the system, which the runtime need not clear.
func startCollector() {
	setCollector(mostPercent)
	afterEachCollection(tuneCollector)
}

// afterEachCollection calls work after every garbage collection. It attaches a
// cleanup to an unreachable object, and that cleanup attaches the next one.
func afterEachCollection(work func()) {
	// The runtime packs small objects without pointers together, and may never free one of those.
	type sentinel struct{ _ *int }
	runtime.AddCleanup(new(sentinel), func(work func()) {
		work()
		afterEachCollection(work)
	}, work)
}

// tuneCollector sets the slack to the size of the part of the heap that has pointers, or to
// three quarters of the whole if that is more. Less would save little beside the tables,
// and each collection slows the work on the other cores.
func tuneCollector() {
	heap := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/gc/scan/heap:bytes"}}
	metrics.Read(heap)
	live, withPointers := heap[0].Value.Uint64(), heap[1].Value.Uint64()
	slack := max(leastSlack, withPointers, live*3/4)
	percent := 100 * slack / (live + 1)
	setCollector(min(percent, mostPercent))
}

// setCollector does nothing if the user has set GOGC.
func setCollector(percent uint64) {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(int(percent))
	}
}
