package sheet_test

import (
	"bytes"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/ifc/sheet"
)

func TestAWorkbookOfFindingsHasARowForEachFaultAndTheCoverage(t *testing.T) {
	model, err := ifc.Open("../../testdata/plant.ifc")
	must(t, err)
	inspection, err := network.Build(model).Inspect(t.Context(), network.CheckOptions{})
	must(t, err)
	var data bytes.Buffer
	must(t, sheet.WriteFindings(t.Context(), &data, inspection, sheet.XLSX))
	book, err := excelize.OpenReader(&data)
	must(t, err)

	faults, err := book.GetRows("Findings")
	must(t, err)
	equal(t, len(faults), 4)
	equal(t, faults[3][:11], []string{
		"warning", "missed-connection", "Pipe 23", "IfcPipeSegment", "435", "3ukWFjQ2N1ZqadGyqcPNqj", "",
		"First floor", "11.5", "-1.3", "3.8",
	})
	equal(t, faults[3][13], "Radiator 4")

	coverage, err := book.GetRows("Coverage")
	must(t, err)
	equal(t, coverage[7], []string{"ports with a size", "94"})
	equal(t, coverage[9], []string{"nothing to compare", "", "shape-mismatch"})
}
