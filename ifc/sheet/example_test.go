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
	found, err := query.Run(ctx, model, query.Filter{Open: true})
	if err != nil {
		log.Fatal(err)
	}
	var text bytes.Buffer
	if err := sheet.Write(ctx, &text, found.Selection, sheet.WriteOptions{Format: sheet.CSV}); err != nil {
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

func ExampleBook_Apply_olderSheet() {
	ctx := context.Background()
	model, err := ifc.Open("../../testdata/tee-ifc4x3.ifc")
	if err != nil {
		log.Fatal(err)
	}
	found, err := query.Run(ctx, model, query.Filter{})
	if err != nil {
		log.Fatal(err)
	}
	var text strings.Builder
	if err := sheet.Write(ctx, &text, found.Selection, sheet.WriteOptions{}); err != nil {
		log.Fatal(err)
	}

	// The first port is renamed in the model, and differently in the sheet.
	rename := ifc.Assignment{Object: found.Ports[0].Object, Target: "Name", Value: "Intake"}
	if _, err := model.Apply(rename); err != nil {
		log.Fatal(err)
	}
	book, err := sheet.Read(ctx, strings.NewReader(strings.Replace(text.String(), ",In,", ",Inlet,", 1)))
	if err != nil {
		log.Fatal(err)
	}
	result, _ := book.Apply(ctx, model, sheet.ApplyOptions{})
	fmt.Println(result.Diagnostics[0].Err)
	// Output: the sheet changes the value from "In" to "Inlet", but in the model it has since been changed to "Intake"
}
