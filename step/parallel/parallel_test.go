package parallel_test

import (
	"errors"
	"io"
	"slices"
	"sync/atomic"
	"testing"

	"github.com/ifcport/ifcport/step/parallel"
)

func TestStoppingEarlyWaitsForStartedWork(t *testing.T) {
	var offered, finished atomic.Int64
	inputs := func(yield func(int) bool) {
		for i := range 100_000 {
			offered.Add(1)
			if !yield(i) {
				return
			}
		}
	}
	for range parallel.Map(inputs, func(int) int64 { return finished.Add(1) }) {
		break
	}
	if offered.Load() != finished.Load() || offered.Load() == 100_000 {
		t.Errorf("%d inputs taken, %d finished; want few, and all of them finished", offered.Load(), finished.Load())
	}
}

func TestAPanicReachesTheConsumerInItsTurn(t *testing.T) {
	var results []int
	defer func() {
		err, _ := recover().(error)
		if !errors.Is(err, io.ErrNoProgress) || !slices.Equal(results, []int{1, 2}) {
			t.Errorf("got %v and then the panic %v", results, err)
		}
	}()
	work := func(i int) int {
		if i == 3 {
			panic(io.ErrNoProgress)
		}
		return i
	}
	for result := range parallel.Map(slices.Values([]int{1, 2, 3, 4}), work) {
		results = append(results, result)
	}
}
