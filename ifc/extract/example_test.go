package extract_test

import (
	"context"
	"fmt"
	"io"
	"log"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/extract"
	"github.com/ifcport/ifcport/ifc/query"
)

func ExampleElements() {
	ctx := context.Background()
	model, err := ifc.Open("../../testdata/plant.ifc")
	if err != nil {
		log.Fatal(err)
	}
	found, err := query.Run(ctx, model, query.Filter{Elements: []string{"Pump"}})
	if err != nil {
		log.Fatal(err)
	}
	chosen, err := extract.Chosen(ctx, found)
	if err != nil {
		log.Fatal(err)
	}
	part, err := extract.Elements(ctx, model, chosen...)
	if err != nil {
		log.Fatal(err)
	}
	for _, cut := range part.Cuts {
		neighbour, _ := cut.Dropped.Element()
		fmt.Println("cut from", neighbour)
	}
	if _, err := part.WriteTo(io.Discard); err != nil {
		log.Fatal(err)
	}
	// Output:
	// cut from IfcPipeSegment #250 "Pipe 1"
	// cut from IfcPipeSegment #260 "Pipe 2"
	// cut from IfcCableSegment #480 "Cable 4"
}
