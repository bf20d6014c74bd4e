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

func ExampleProperty_Rounded() {
	noisy := []psets.Value{psets.Number(19.99999999999999)}
	table := psets.Property{Kind: psets.KindTable, Defining: noisy, Values: noisy}
	whole := psets.Property{Kind: psets.KindComplex, Properties: []psets.Property{table}}
	part := whole.Rounded().Properties[0]
	fmt.Println(part.Defining, part.Values, whole.Properties[0].Defining)
	// Output: [20] [20] [19.99999999999999]
}
