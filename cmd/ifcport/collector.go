package main

import (
	"os"
	"runtime"
	"runtime/debug"
	"runtime/metrics"
)

// By default the heap may double between collections. A model's text and tables
// have no pointers and cost nothing to collect, so they get next to no slack.
const (
	leastSlack   = 21 << 20
	leastPercent = 5
	mostPercent  = 200
)

// startCollector lets the source be read into fresh memory, which the runtime need
// not clear, and has each collection tune the next.
func startCollector() {
	setCollector(mostPercent)
	afterEachCollection(tuneCollector)
}

// afterEachCollection hangs work on a piece of garbage, again and again.
func afterEachCollection(work func()) {
	runtime.AddCleanup(new(*int), func(work func()) {
		work()
		afterEachCollection(work)
	}, work)
}

// tuneCollector allows as much garbage as there is memory with pointers.
func tuneCollector() {
	heap := []metrics.Sample{{Name: "/gc/heap/live:bytes"}, {Name: "/gc/scan/heap:bytes"}}
	metrics.Read(heap)
	slack := max(leastSlack, heap[1].Value.Uint64())
	setCollector(min(max(100*slack/(heap[0].Value.Uint64()+1), leastPercent), mostPercent))
}

func isHeapLarge() bool {
	heap := []metrics.Sample{{Name: "/gc/heap/live:bytes"}}
	metrics.Read(heap)
	return heap[0].Value.Uint64() > 2*leastSlack
}

func setCollector(percent uint64) {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(int(percent))
	}
}
