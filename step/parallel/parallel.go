// Package parallel spreads work over all cores and keeps the results in order,
// so that output is the same on any machine.
package parallel

import (
	"fmt"
	"iter"
	"runtime"
	"runtime/debug"
)

// Map calls work for each input, several at a time, and yields the results in
// the order of the inputs. It runs only a few inputs ahead of its consumer, and
// no call of work is still running when the iteration ends.
//
// Work behaves as if it ran on the consumer's goroutine: it has that goroutine's
// setting of [debug.SetPanicOnFault], and a panic reaches the consumer in place of
// the result, as an error that has the first stack and wraps the first value.
func Map[In, Out any](inputs iter.Seq[In], work func(In) Out) iter.Seq[Out] {
	return func(yield func(Out) bool) {
		window := 3 * runtime.GOMAXPROCS(0)
		panicOnFault := debug.SetPanicOnFault(false) // the only way to read the setting
		debug.SetPanicOnFault(panicOnFault)
		var running []chan outcome[Out]
		defer func() {
			for _, done := range running {
				<-done
			}
		}()
		yieldOldest := func() bool {
			oldest := <-running[0]
			running = running[1:]
			if oldest.panicked != nil {
				panic(oldest.panicked)
			}
			return yield(oldest.result)
		}
		for input := range inputs {
			done := make(chan outcome[Out], 1)
			running = append(running, done)
			go func() {
				debug.SetPanicOnFault(panicOnFault)
				done <- attempt(work, input)
			}()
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

// An outcome is how one call of work ended.
type outcome[Out any] struct {
	result   Out
	panicked error
}

func attempt[In, Out any](work func(In) Out, input In) (o outcome[Out]) {
	defer func() {
		switch cause := recover().(type) {
		case nil:
		case error:
			o.panicked = fmt.Errorf("%w\n\n%s", cause, debug.Stack())
		default:
			o.panicked = fmt.Errorf("%v\n\n%s", cause, debug.Stack())
		}
	}()
	return outcome[Out]{result: work(input)}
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
