package sheet_test

import (
	"archive/zip"
	"bytes"
	"fmt"
	"io"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/sheet"
	"github.com/ifcport/ifcport/step"
)

// oneCell returns a workbook that gives #102 a value with a format: a built-in one, or a code.
func oneCell(t *testing.T, header string, value, format any) *excelize.File {
	t.Helper()
	book := excelize.NewFile()
	must(t, book.SetSheetRow("Sheet1", "A1", &[]any{"id", header}))
	must(t, book.SetSheetRow("Sheet1", "A2", &[]any{102, value}))
	var style excelize.Style
	if code, ok := format.(string); ok {
		style.CustomNumFmt = &code
	} else {
		style.NumFmt, _ = format.(int)
	}
	id, err := book.NewStyle(&style)
	must(t, err)
	must(t, book.SetCellStyle("Sheet1", "B2", "B2", id))
	return book
}

// typed opens the sample, and gives #102 the property Own.X.
func typed(t *testing.T, typeName, value string) *ifc.Model {
	t.Helper()
	model := tee(t)
	if typeName != "" {
		_, err := model.Apply(ifc.Assignment{Object: outlet(model), Target: "Own.X", Type: typeName, Value: value})
		must(t, err)
	}
	return model
}

func TestHowACellIsStored(t *testing.T) {
	const (
		march1 = 45352 // of 2024
		isDate = "holds the date or time"
		isKept = "is kept"
		ratio  = "IfcRatioMeasure"
	)
	for _, c := range []struct {
		typeName, has, unit string
		value, format       any
		want                []string
	}{
		{ratio, "0.1", " [%]", 0.5, 9, []string{"Own.X=0.5"}},
		{ratio, "0.1", "", 0.07, "0.0%", []string{"Own.X=0.07"}},
		{ratio, "0.1", " [%]", 50, `0"%"`, []string{"Own.X=0.5"}},
		{ratio, "0.5", " [%]", 0.5, 0, []string{"Own.X=0.005"}},
		{ratio, "0.5", "", 0.5, 9, nil},
		{"IfcLengthMeasure", "1", " [mm]", 0.5, 9, []string{"error"}},
		{"IfcLengthMeasure", "1", " [in]", 46085, 16, []string{isDate + " 2026-03-04"}},
		{"IfcLengthMeasure", "1", "", 1200.5, `#,##0.00\ "mm";[Red]\-0`, []string{"Own.X=1200.5 mm"}},
		{"IfcLengthMeasure", "12.5", "", 46154, "dd. mmm", []string{isKept}},
		{"IfcLengthMeasure", "1.125", "", 1125, 3, []string{isKept}},
		{"IfcLengthMeasure", "1.125", "", 1125, 0, []string{"Own.X=1125 mm"}},
		{"IfcDate", "2024-03-01", "", march1, 14, nil},
		{"IfcDate", "2024-03-01", "", 46027, `dd\.mm\.yyyy`, []string{"Own.X=2026-01-05"}},
		{"IfcDateTime", "2024-03-01T00:00:00", "", march1, 22, nil},
		{"IfcDateTime", "2024-03-01T00:00:00", "", march1 + 0.75, 22, []string{"Own.X=2024-03-01T18:00:00"}},
		{"IfcTime", "08:00:00", "", 0.5, 20, []string{"Own.X=12:00:00"}},
		{"IfcDuration", "PT1H", "", 1.0625, "[h]:mm", []string{"Own.X=PT25H30M0S"}},
		{"", "", "", march1, 14, []string{"Own.X=2024-03-01"}},
		{"IfcLabel", "a", "", march1, 14, []string{"Own.X=2024-03-01", "written as the text"}},
		{"IfcLabel", "a", "", 46085, 16, []string{isDate}},
		{"IfcLabel", "a", "", 0.5, 9, []string{"Own.X=50%"}},
		{"IfcLabel", "a", "", 7, "000", []string{"Own.X=007"}},
		{"IfcLabel", "007", "", 7, 0, []string{isKept}},
		{"IfcLabel", "007", "", "7", 0, []string{"Own.X=7"}},
		{"IfcLabel", "1.10", "", 1.1, 0, []string{isKept}},
		{"IfcLabel", "1/2", "", 46024, 16, []string{isKept}},
		{"IfcLabel", "1:50", "", 110.0 / 1440, 20, []string{isKept}},
		{"IfcLabel", "TRUE", "", true, 0, []string{isKept}},
		{"IfcLabel", "Wahr", "", true, 0, []string{isKept}},
		{"IfcBoolean", "true", "", false, 0, []string{"Own.X=false"}},
		{"IfcLengthMeasure", "5", "", true, 0, []string{"error"}},
	} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			gives(t, typed(t, c.typeName, c.has), saved(t, oneCell(t, "Own.X"+c.unit, c.value, c.format)), c.want...)
		})
	}
}

func TestDatesThatCountFrom1904(t *testing.T) {
	book := oneCell(t, "Own.X", 45352-1462, 14)
	must(t, book.SetWorkbookProps(&excelize.WorkbookPropsOptions{Date1904: new(true)}))
	gives(t, typed(t, "IfcDate", "2020-01-01"), saved(t, book), "Own.X=2024-03-01")
}

// withCells returns a workbook whose only worksheet has a header and a second row in raw XML.
func withCells(t *testing.T, cells string) []byte {
	t.Helper()
	data := saved(t, excelize.NewFile())
	in, err := zip.NewReader(bytes.NewReader(data), int64(len(data)))
	must(t, err)
	var out bytes.Buffer
	archive := zip.NewWriter(&out)
	for _, part := range in.File {
		if part.Name != "xl/worksheets/sheet1.xml" {
			must(t, archive.Copy(part))
		}
	}
	part, err := archive.Create("xl/worksheets/sheet1.xml")
	must(t, err)
	_, err = io.WriteString(part, `<worksheet><sheetData><row><c t="str"><v>id</v></c><c t="str"><v>name</v></c></row>`+
		`<row><c><v>102</v></c>`+cells+`</row></sheetData></worksheet>`)
	must(t, err)
	must(t, archive.Close())
	return out.Bytes()
}

func TestErrorsAndFormulasInAWorkbook(t *testing.T) {
	gives(t, tee(t), withCells(t, `<c t="e"><v>#CALC!</v></c>`), "shows the error #CALC!")
	gives(t, tee(t), withCells(t, `<c t="str"><f>A1</f></c>`), "the formula =A1 was never computed")
	gives(t, tee(t), withCells(t, `<c><f>A1</f><v/></c>`), "never computed")
	gives(t, tee(t), withCells(t, `<c t="str"><f>""</f><v/></c>`))
	gives(t, tee(t), withCells(t, `<c t="str"><f>A1</f><v>Neck</v></c>`), "#102 Name=Neck")

	book := oneCell(t, "name", 0, 0)
	must(t, book.SetCellFormula("Sheet1", "B2", "A2"))
	must(t, book.SetCalcProps(&excelize.CalcPropsOptions{FullCalcOnLoad: new(true)}))
	gives(t, tee(t), saved(t, book), "never computed")
}

func TestADamagedWorksheetIsNotReadInPart(t *testing.T) {
	for _, cells := range []string{`<c><v>1</c>`, `<c t="s"><v>9</v></c>`, `<c r="?"><v>1</v></c>`} {
		if _, err := sheet.Read(t.Context(), bytes.NewReader(withCells(t, cells))); err == nil {
			t.Errorf("%s gives no error", cells)
		}
	}
}

func TestErrorsInCSV(t *testing.T) {
	for _, text := range []string{
		"#NV", "#VALEUR!", "#¡REF!", "#¿NOMBRE?", "#ЗНАЧ!", "#Н/Д", "#N/D", "#DEEL/0!", "Err:502", "#####", "=SUM(A1:A2)",
	} {
		gives(t, tee(t), []byte("id,name\n102,"+text), "error")
	}
	for _, text := range []string{"#12", "#A1", "=HVAC.01-P1"} {
		gives(t, tee(t), []byte("id,name\n102,"+text), "#102 Name="+text)
	}
}

func TestAHiddenWorksheetIsLeftOut(t *testing.T) {
	book := oneCell(t, "name", "Shown", 0)
	_, err := book.NewSheet("Backup")
	must(t, err)
	must(t, book.SetSheetRow("Backup", "A1", &[]any{"id", "name"}))
	must(t, book.SetSheetRow("Backup", "A2", &[]any{101, "Hidden"}))
	must(t, book.SetSheetVisible("Backup", false))
	gives(t, tee(t), saved(t, book), "#102 Name=Shown", "Backup: the worksheet is hidden")
}

func TestWhatASpreadsheetDidToAnUntouchedText(t *testing.T) {
	for exported, cells := range map[string][]string{
		"007":                  {"7"},
		"1.10":                 {"1.1", "1,1", "01. Okt", "Jan-10"},
		"1/2":                  {"2-Jan", "01. Feb", "01/02/26", "01-févr"},
		"2024-03-01":           {"01.03.2024", "3/1/2024", "01/03/2024"},
		"1.2.3":                {"01.02.2003"},
		"12:30":                {"12:30:00", "12:30:00 PM"},
		"1E3":                  {"1.00E+03", "1000"},
		"12345678901234567890": {"1.23457E+19", "1,23457E+19"},
		"true":                 {"TRUE"},
	} {
		for _, cell := range cells {
			gives(t, tee(t, "Name="+exported), []byte("id;name\n102;"+cell), "is kept")
		}
	}
	for exported, cell := range map[string]string{
		"7": "007", "1.1": "1.10", "1/2": "2/1", "2024-03-01": "03.01.2024", "008": "7", "1.2.3": "2.1.3",
	} {
		gives(t, tee(t, "Name="+exported), []byte("id;name\n102;"+cell), "#102 Name="+cell)
	}
}

func TestWhatASpreadsheetDidToAnUntouchedNumber(t *testing.T) {
	for _, c := range []struct {
		has, cells string
		want       []string
	}{
		{"1200", "102;1.200,00", nil},
		{"12.5", "102;12. Mai", []string{"is kept"}},
		{"133.3333333", "102;1.333.333.333", []string{"is kept"}},
		{"26.987", "102;26,99\n101;5,00", []string{"#101 NominalWidth=5 mm", "is kept"}},
		{"26.987", "102;26,99\n101;5", []string{"#102 NominalWidth=26.99 mm", "#101"}},
		{"20", "102;04. Mrz", []string{"holds the date"}},
	} {
		gives(t, tee(t, duct+"NominalWidth="+c.has), []byte("id;"+width+"\n"+c.cells), c.want...)
	}
}

// LibreOffice in German reads the 3.775 of an exported CSV file as 3775.
func TestAPointThatWasTakenForThousands(t *testing.T) {
	rows := exportTable(t, tee(t, duct+"NominalWidth=3.775"))
	*rows.cell(outletRow, width) = "3775"
	gives(t, tee(t, duct+"NominalWidth=3.775"), rows.bytes(), `"3.775" is kept`)
	*rows.cell(outletRow, width) = "3775 mm"
	gives(t, tee(t, duct+"NominalWidth=3.775"), rows.bytes(), "#102 NominalWidth=3775 mm")
}

func TestTruthValuesAndUnitsInOtherLanguagesAndCases(t *testing.T) {
	gives(t, typed(t, "IfcBoolean", "false"), []byte("id;Own.X\n102;VERO"), "#102 Own.X=true")
	gives(t, tee(t), []byte("Id,"+duct+"VolumetricFlowRate.Set_Point [M³/H]\n101,36"), "set point 10 dm³/s")

	rows := exportTable(t, typed(t, "IfcBoolean", "true"))
	*rows.cell(outletRow, "Own.X") = "WAHR"
	gives(t, typed(t, "IfcBoolean", "false"), rows.bytes(), outdated)
}

func TestAGlobalIDOfDigits(t *testing.T) {
	for globalID, cells := range map[string]string{
		"1234567890123456789012": "1.23457E+21,102",
		"0000000000000000000012": "12,",
	} {
		model := tee(t)
		must(t, outlet(model).SetAttr("GlobalId", step.String(globalID)))
		gives(t, model, []byte("global_id,id,name\n"+cells+",Neck"), "#102 Name=Neck")
	}
}

func TestOneColumnHasOneType(t *testing.T) {
	for cells, want := range map[string]string{
		"1.10|A1":  "IfcLabel 1.10",
		"1,200|A1": "IfcLabel 1,200",
		"12|007":   "IfcLabel 12",
		"true|n/a": "IfcLabel true",
		"5|7 mm":   "IfcLengthMeasure 5 mm",
		"1.5|2":    "IfcReal 1.5",
	} {
		model := tee(t)
		gives(t, model, []byte("id;Own.X\n102;"+strings.Replace(cells, "|", "\n101;", 1)), "#102", "#101")
		p, _ := outlet(model).Property("Own", "X")
		equal(t, p.Type()+" "+p.String(), want)
	}
	// The type of a port that the sheet leaves out counts too.
	gives(t, typed(t, "IfcLabel", "A1"), []byte("id,Own.X\n101,1.10"), "#101 Own.X=1.10")
}
