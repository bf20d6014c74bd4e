package psets_test

import (
	"fmt"

	"github.com/ifcport/ifcport/psets"
)

func ExampleValue_Rounded() {
	for _, x := range []float64{
		19.99999999999, 0.3870000839233398, 1352.375000000018, 872.623500097141, 5812345.678912, 1e-12, -1.1368683772e-13,
	} {
		fmt.Println(psets.Number(x).Rounded())
	}
	// Output:
	// 20
	// 0.387
	// 1352.375
	// 872.624
	// 5812346
	// 1e-12
	// 0
}
