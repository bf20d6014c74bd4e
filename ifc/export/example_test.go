package export_test

import (
	"bytes"
	"context"
	"encoding/json"
	"fmt"
	"log"
	"os"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/export"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/ifc/query"
	"github.com/ifcport/ifcport/step"
)

func ExampleDump_WriteJSON() {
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
	dump := export.Dump{Selection: found.Selection}
	if err := dump.WriteJSON(ctx, &text); err != nil {
		log.Fatal(err)
	}

	var document struct {
		Ports []struct {
			ID       int
			Position []float64
		}
	}
	if err := json.Unmarshal(text.Bytes(), &document); err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(document.Ports), "ports; the first is", document.Ports[0])
	// Output: 3 ports; the first is {101 [0 0 2.7]}
}

func ExampleFindings_WriteJSON() {
	found := []ifc.Finding{ifc.NewFinding(step.Info, "own", "all is well")}
	findings := export.Findings{File: "a.ifc", All: slices.Values(found)}
	if err := findings.WriteJSON(context.Background(), os.Stdout); err != nil {
		log.Fatal(err)
	}
	// Output:
	// {"file":"a.ifc","findings":[{"severity":"info","code":"own","message":"all is well","entities":[],"line":null}]}
}

func ExampleCheck_WriteBCF() {
	ctx := context.Background()
	model, err := ifc.Open("../../testdata/plant.ifc")
	if err != nil {
		log.Fatal(err)
	}
	inspection, err := network.Build(model).Inspect(ctx, network.CheckOptions{})
	if err != nil {
		log.Fatal(err)
	}
	var archive bytes.Buffer
	check := export.Check{Inspection: inspection}
	if err := check.WriteBCF(ctx, &archive); err != nil {
		log.Fatal(err)
	}
	for _, fault := range inspection.Faults() {
		fmt.Println("topic", fault.FaultID, fault.Code)
	}
	// Output:
	// topic 88b92b9e-6d33-57eb-9e2c-c71da9ca509c size-mismatch
	// topic e3cecb3a-f07f-5800-a125-a210ff63adcc open-port
	// topic 2d7dd834-f110-509c-bcb5-4b8223ed6e2a missed-connection
}
