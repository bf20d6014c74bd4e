package query_test

import (
	"context"
	"fmt"
	"log"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/query"
)

func ExampleRun() {
	model, err := ifc.Open("../../testdata/plant.ifc")
	if err != nil {
		log.Fatal(err)
	}
	found, err := query.Run(context.Background(), model, query.Filter{Kinds: []string{"pipe"}, Open: true})
	if err != nil {
		log.Fatal(err)
	}
	groups, _ := found.Groups()
	for _, group := range groups {
		fmt.Println(group.Owner, group.Ports)
	}
	// Output:
	// IfcPipeSegment #435 "Pipe 23" [IfcDistributionPort #436 "In"]
	// IfcSpaceHeater #455 "Radiator 4" [IfcDistributionPort #457 "Return"]
}

func ExampleRun_unknownName() {
	model, err := ifc.Open("../../testdata/plant.ifc")
	if err != nil {
		log.Fatal(err)
	}
	result, err := query.Run(context.Background(), model, query.Filter{Storeys: []string{"Frist floor"}})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(result.Ports), result.Unknown)
	// Output: 0 [the model has no storey "Frist floor"; did you mean "First floor" or "Ground floor"?]
}

func ExampleResult_Elements() {
	model, err := ifc.Open("../../testdata/plant.ifc")
	if err != nil {
		log.Fatal(err)
	}
	filter := query.Filter{Storeys: []string{"First floor"}, Where: []string{"Temperature.set_point>60degC"}}
	result, err := query.Run(context.Background(), model, filter)
	if err != nil {
		log.Fatal(err)
	}
	elements, err := result.Elements(context.Background())
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(elements)
	// Output: [IfcSpaceHeater #450 "Radiator 3" IfcSpaceHeater #455 "Radiator 4"]
}
