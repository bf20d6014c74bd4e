package xyz_test

import (
	"fmt"

	"github.com/ifcport/ifcport/ifc/internal/xyz"
)

func Example() {
	east, north := [3]float64{3, 0, 0}, [3]float64{0, 2, 0}
	up := xyz.Of(&east).Cross(xyz.Of(&north))
	fmt.Println(up.Length(), up.Direction().Array())
	// Output: 6 [0 0 1]
}
