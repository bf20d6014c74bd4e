// Package batch does the same work for many items, on all cores.
package batch

import (
	"context"
	"slices"

	"github.com/ifcport/ifcport/ifc/internal/guard"
	"github.com/ifcport/ifcport/step/parallel"
)

// Map calls work for each item, and returns the results in order. One goroutine takes
// size items at a time. Once the context is done it stops early, and the caller must
// discard the results.
func Map[In, Out any](ctx context.Context, size int, items []In, work func(In) Out) []Out {
	mapBatch := func(batch []In) []Out {
		out := make([]Out, 0, len(batch))
		for _, item := range batch {
			if guard.Context(ctx) != nil {
				break
			}
			out = append(out, work(item))
		}
		return out
	}
	results := make([]Out, 0, len(items))
	for out := range parallel.Map(slices.Chunk(items, size), mapBatch) {
		results = append(results, out...)
	}
	return results
}
