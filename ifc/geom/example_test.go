package geom_test

import (
	"fmt"
	"slices"

	"github.com/ifcport/ifcport/ifc/geom"
)

func ExampleFrame() {
	alongX := geom.Frame(geom.Vector{0, 0, 3}, geom.Vector{1, 0, 0}, geom.Vector{0, 1, 0})
	fmt.Println(alongX.Point(geom.Vector{0, 0, 2}))
	// Output: [2 0 3]
}

func ExampleIndex() {
	index := geom.NewIndex([]geom.Box{geom.Around(geom.Vector{0, 0, 0}, 1), geom.Around(geom.Vector{5, 0, 0}, 1)})
	fmt.Println(slices.Collect(index.Meeting(geom.Around(geom.Vector{4, 0, 0}, 0.1))))
	// Output: [1]
}
