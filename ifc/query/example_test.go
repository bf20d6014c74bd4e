package query_test

import (
	"context"
	"fmt"
	"log"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/query"
)

func ExampleSelect() {
	model, err := ifc.Open("../../testdata/plant.ifc")
	if err != nil {
		log.Fatal(err)
	}
	selection, err := query.Select(context.Background(), model, query.Filter{Kinds: []string{"pipe"}, Open: true})
	if err != nil {
		log.Fatal(err)
	}
	groups, _ := selection.Groups()
	for _, group := range groups {
		fmt.Println(group.Owner, group.Ports)
	}
	// Output:
	// IfcPipeSegment #435 "Pipe 23" [IfcDistributionPort #436 "In"]
	// IfcSpaceHeater #455 "Radiator 4" [IfcDistributionPort #457 "Return"]
}
