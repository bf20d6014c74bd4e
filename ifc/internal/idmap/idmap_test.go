package idmap_test

import (
	"fmt"
	"sync"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ifcport/ifcport/ifc/internal/idmap"
	"github.com/ifcport/ifcport/step"
)

func Example() {
	var names idmap.Map[string]
	names.Store(7, "first")
	fmt.Println(names.Get(7, func() string { return "second" }))
	names.Delete(7)
	fmt.Println(names.Get(7, func() string { return "third" }))
	names.Clear()
	_, ok := names.Load(7)
	fmt.Println(ok)
	// Output:
	// first
	// third
	// false
}

func TestAllGoroutinesGetTheFirstResult(t *testing.T) {
	const count, stride = 1000, 1 << 14 // so that numbers which are far apart share shards
	var winners idmap.Map[int]
	var seen [4][count]int
	var running sync.WaitGroup
	for worker := range seen {
		running.Go(func() {
			for i := range count {
				seen[worker][i] = winners.Get(step.ID(i*stride), func() int { return i*len(seen) + worker })
			}
		})
	}
	running.Wait()
	for _, other := range seen[1:] {
		if diff := cmp.Diff(seen[0], other); diff != "" {
			t.Fatal(diff)
		}
	}
	for i, value := range seen[0] {
		if value/len(seen) != i {
			t.Fatalf("number %d has the value of number %d", i, value/len(seen))
		}
	}
}
