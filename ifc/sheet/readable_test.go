package sheet_test

import (
	"bytes"
	"slices"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/sheet"
)

func TestTheOwnersNameStaysInView(t *testing.T) {
	book := workbook(t)
	for title, want := range map[string][]string{"Ports": {"id", "owner_name", "name"}, "Elements": {"id", "name"}} {
		panes, err := book.GetPanes(title)
		must(t, err)
		rows, err := book.GetRows(title)
		must(t, err)
		equal(t, rows[0][:panes.XSplit], want)
	}
}

func TestAPortNamesTheElementThatItConnectsTo(t *testing.T) {
	equal(t, *exportTable(t, tee(t)).cell(outletRow, "connected_to"), "Tee (#110)")
}

func TestNumbersHaveNoNoise(t *testing.T) {
	model := tee(t, duct+"NominalWidth=19.999999999999996", "Own.Serial=1234567890123.5")
	rows := exportTable(t, model)
	equal(t, *rows.cell(outletRow, width), "20")
	equal(t, *rows.cell(outletRow, "Own.Serial"), "1234567890123.5")
	gives(t, model, rows.bytes())
	gives(t, model, []byte("id,"+width+",position_x [m]\n102,19.999999999999996,3.0000000004"))
}

func TestOnlyBlankColumnsThatCanApply(t *testing.T) {
	model := tee(t)
	_, err := model.Add("IfcDistributionPort", nil) // of no kind
	must(t, err)
	header := strings.Join(exportTable(t, model)[0], ",")
	equal(t, strings.Contains(header, duct+"Velocity"), true)
	equal(t, strings.Contains(header, "TypePipe") || strings.Contains(header, "TypeCable"), false)

	old, err := ifc.Open(strings.Replace(teePath, "4x3", "2x3", 1))
	must(t, err)
	book, err := excelize.OpenReader(bytes.NewReader(export(t, old, sheet.XLSX)))
	must(t, err)
	rows, err := book.GetRows("Ports")
	must(t, err)
	equal(t, slices.Contains(rows[0], "flow_direction"), true)
	equal(t, slices.Contains(rows[0], "system_type") || slices.Contains(rows[0], "predefined_type"), false)
}

func TestAWorkbookHasTheSetPointBeforeTheBounds(t *testing.T) {
	for version, setPoint := range map[string]string{"4x3": ".set_point", "2x3": ""} {
		model, err := ifc.Open(strings.Replace(teePath, "4x3", version, 1))
		must(t, err)
		book, err := excelize.OpenReader(bytes.NewReader(export(t, model, sheet.XLSX)))
		must(t, err)
		rows, err := book.GetRows("Ports")
		must(t, err)
		var parts []string
		for _, header := range rows[0] {
			if _, rest, found := strings.Cut(header, "Velocity"); found {
				part, _, _ := strings.Cut(rest, "[")
				parts = append(parts, strings.TrimSpace(part))
			}
		}
		equal(t, parts, []string{setPoint, ".lower", ".upper"})
	}
}
