package sheet_test

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/query"
	"github.com/ifcport/ifcport/ifc/sheet"
)

func ExampleWrite() {
	ctx := context.Background()
	model, err := ifc.Open("../../testdata/tee-ifc4x3.ifc")
	if err != nil {
		log.Fatal(err)
	}
	selection, err := query.Select(ctx, model, query.Filter{Open: true})
	if err != nil {
		log.Fatal(err)
	}
	var text bytes.Buffer
	if err := sheet.Write(ctx, &text, selection, sheet.WriteOptions{Format: sheet.CSV}); err != nil {
		log.Fatal(err)
	}
	for line := range strings.Lines(text.String()) {
		cells := strings.Split(line, ",")
		fmt.Println(cells[1], cells[3], cells[5])
	}
	// Output:
	// id name flow_direction
	// 101 In SINK
	// 122 Out SOURCE
	// 132 Out SOURCE
}

func ExampleBook_Apply() {
	ctx := context.Background()
	model, err := ifc.Open("../../testdata/tee-ifc4x3.ifc")
	if err != nil {
		log.Fatal(err)
	}
	book, err := sheet.Read(ctx, strings.NewReader("id;Pset_DistributionPortTypeDuct.NominalWidth [m]\n102;0,45\n"))
	if err != nil {
		log.Fatal(err)
	}
	result, err := book.Apply(ctx, model, sheet.ApplyOptions{})
	for _, d := range result.Diagnostics {
		fmt.Println(d.Severity, d.Message)
	}
	if err != nil {
		log.Fatal(err)
	}
	for _, change := range result.Changes {
		fmt.Println(change.Old, "to", change.New)
	}
	// Output: 400 mm to 450 mm
}
