package report_test

import (
	"bytes"
	"context"
	"fmt"
	"log"
	"regexp"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/report"
)

func ExampleNew() {
	model, err := ifc.Open("../../testdata/plant.ifc")
	if err != nil {
		log.Fatal(err)
	}
	r, err := report.New(context.Background(), model, report.Options{})
	if err != nil {
		log.Fatal(err)
	}
	var page bytes.Buffer
	if err := r.WriteHTML(&page); err != nil {
		log.Fatal(err)
	}
	fmt.Println(regexp.MustCompile(`<title>.*</title>`).FindString(page.String()))
	// Output: <title>plant.ifc: port network</title>
}
