package listing_test

import (
	"log"
	"os"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/listing"
	"github.com/ifcport/ifcport/ifc"
)

func ExampleSelect() {
	model, err := ifc.Open("../../../../testdata/tee-ifc4.ifc")
	if err != nil {
		log.Fatal(err)
	}
	if err := listing.Select(model, listing.Filter{Elements: []string{"Main duct"}, Open: true}).WriteText(os.Stdout, false, false); err != nil {
		log.Fatal(err)
	}
	// Output:
	// Main duct  IfcDuctSegment #100, Level 1
	//   #101  In  SINK  DUCT  400×250 mm  Supply air  open
	//
	// ../../../../testdata/tee-ifc4.ifc (IFC4): 1 of 9 ports on 1 element, 0 connections, 1 open
}
