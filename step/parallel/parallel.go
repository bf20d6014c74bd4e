// Package parallel spreads work over all cores and keeps the results in order,
// so that output is the same on any machine.
package parallel

import (
	"iter"
	"runtime"
)

// Map calls work for each input, several at a time, and yields the results in
// the order of the inputs. It runs only a few inputs ahead of its consumer, and
// no call of work is still running when the iteration ends.
func Map[In, Out any](inputs iter.Seq[In], work func(In) Out) iter.Seq[Out] {
	return func(yield func(Out) bool) {
		window := 3 * runtime.GOMAXPROCS(0)
		var running []chan Out
		defer func() {
			for _, result := range running {
				<-result
			}
		}()
		yieldOldest := func() bool {
			result := <-running[0]
			running = running[1:]
			return yield(result)
		}
		for input := range inputs {
			result := make(chan Out, 1)
			running = append(running, result)
			go func() { result <- work(input) }()
			if len(running) >= window && !yieldOldest() {
				return
			}
		}
		for len(running) > 0 {
			if !yieldOldest() {
				return
			}
		}
	}
}

// Batches groups items into slices of the given size, the last perhaps
// shorter, so that each call of Map's work is worth a goroutine.
func Batches[T any](items iter.Seq[T], size int) iter.Seq[[]T] {
	return func(yield func([]T) bool) {
		var batch []T
		for item := range items {
			if batch == nil {
				batch = make([]T, 0, max(size, 1))
			}
			batch = append(batch, item)
			if len(batch) == cap(batch) {
				if !yield(batch) {
					return
				}
				batch = nil
			}
		}
		if batch != nil {
			yield(batch)
		}
	}
}
