// Command user stands for a program in another module. Through the library alone,
// it writes a sheet, changes a cell, applies the sheet and writes the report.
package main

import (
	"context"
	"fmt"
	"io"
	"log"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/export"
	"github.com/ifcport/ifcport/ifc/query"
	"github.com/ifcport/ifcport/ifc/report"
	"github.com/ifcport/ifcport/ifc/sheet"
	"github.com/ifcport/ifcport/step"
)

func must(err error) {
	if err != nil {
		log.Fatal(err)
	}
}

func main() {
	ctx := context.Background()
	model, err := ifc.Open("testdata/plant.ifc")
	must(err)
	found, err := query.Run(ctx, model, query.Filter{Elements: []string{"Diffuser 6"}})
	must(err)

	var csv strings.Builder
	must(sheet.Write(ctx, &csv, found.Selection, sheet.WriteOptions{Format: sheet.CSV}))
	book, err := sheet.Read(ctx, strings.NewReader(strings.Replace(csv.String(), ",In,", ",Neck,", 1)))
	must(err)
	result, err := book.Apply(ctx, model, sheet.ApplyOptions{})
	must(err)
	for _, change := range result.Changes {
		fmt.Println(change.Object.ID(), change.Target, change.Old, change.New)
	}
	must(model.Save("edited.ifc"))

	r, err := report.New(ctx, model, report.Options{})
	must(err)
	must(step.WriteFile("report.html", r.WriteHTML))
	must(step.WriteFile("dump.json", func(w io.Writer) error {
		return export.Dump{Selection: found.Selection}.WriteJSON(ctx, w)
	}))
}
