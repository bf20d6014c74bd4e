package parallel_test

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/step/parallel"
)

func ExampleMap() {
	words := slices.Values(strings.Fields("a b c d e f g h i j k"))
	join := func(batch []string) string { return strings.Join(batch, "") }
	for joined := range parallel.Map(parallel.Batches(words, 4), join) {
		fmt.Println(joined)
	}
	// Output:
	// abcd
	// efgh
	// ijk
}
