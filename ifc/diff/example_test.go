package diff_test

import (
	"context"
	"fmt"
	"log"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/diff"
)

func ExampleCompare() {
	before, err := ifc.Open("../../testdata/tee-ifc2x3.ifc")
	if err != nil {
		log.Fatal(err)
	}
	after, err := ifc.Open("../../testdata/tee-ifc4.ifc")
	if err != nil {
		log.Fatal(err)
	}
	result, err := diff.Compare(context.Background(), before, after, diff.Options{Ignore: []string{"*FlowRate"}})
	if err != nil {
		log.Fatal(err)
	}
	for _, port := range result.Ports.Changed {
		for _, change := range port.Changes {
			fmt.Println(change)
		}
	}
	// Output:
	// Pset_DistributionPortTypeDuct.NominalHeight: unset → 250 mm
	// Pset_DistributionPortTypeDuct.NominalWidth: unset → 400 mm
}
