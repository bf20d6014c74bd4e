package main

import (
	"os"
	"runtime/debug"
	"runtime/metrics"
)

// The garbage that may gather between collections: some bytes, or a share of the heap.
const (
	leastSlack   = 21 << 20
	slackPercent = 5
	mostPercent  = 200
)

// delayCollector lets the source be read into fresh memory. After a collection,
// the runtime would first clear it, on one core.
func delayCollector() { setCollector(mostPercent) }

func setCollector(percent uint64) {
	if os.Getenv("GOGC") == "" {
		debug.SetGCPercent(int(percent))
	}
}

// tuneCollector keeps the heap near the size of the model that has just been read.
// Nearly all of that is text and tables without pointers, so collecting is cheap.
func tuneCollector() {
	heap := []metrics.Sample{{Name: "/memory/classes/heap/objects:bytes"}}
	metrics.Read(heap)
	setCollector(min(max(100*leastSlack/(heap[0].Value.Uint64()+1), slackPercent), mostPercent))
}
