package sheet_test

import (
	"bytes"
	"fmt"
	"runtime"
	"strings"
	"testing"

	"github.com/xuri/excelize/v2"
	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/japanese"

	"github.com/ifcport/ifcport/ifc/sheet"
)

func savedIn(t *testing.T, page encoding.Encoding, data []byte) []byte {
	t.Helper()
	out, err := encoding.ReplaceUnsupported(page.NewEncoder()).Bytes(data)
	must(t, err)
	return bytes.ReplaceAll(out, []byte("\x1a"), []byte("?"))
}

func TestASheetThatWentThroughACodePage(t *testing.T) {
	const warning = "a code page has changed"
	long := strings.Repeat("Воздуховод ", 5) + "1"
	for _, c := range []struct {
		name string
		page encoding.Encoding
	}{
		{long, charmap.Windows1252}, {long, charmap.Windows1251}, {"Düse", charmap.CodePage850},
		{"Düse", charmap.Macintosh}, {"ダクト 1", japanese.ShiftJIS}, {"Łuk", charmap.Windows1250},
	} {
		edits := []string{"Name=" + c.name, "Own." + c.name + "=a"}
		rows := exportTable(t, tee(t, edits...))
		gives(t, tee(t, edits...), savedIn(t, c.page, rows.bytes()), warning)
		misread, err := charmap.Windows1252.NewDecoder().Bytes(rows.bytes())
		must(t, err)
		gives(t, tee(t, edits...), misread, warning)

		*rows.cell(outletRow, "description") = "plain"
		gives(t, tee(t, edits...), savedIn(t, c.page, rows.bytes()), "Description=plain", warning)
		*rows.cell(outletRow, "description") = c.name
		gives(t, tee(t, edits...), savedIn(t, c.page, rows.bytes()), warning, "may not be what was typed")
	}
	gives(t, tee(t, "Name=Łódź"), []byte("id,name\n102,L\xf3dz"), warning)
	gives(t, tee(t, "Name=Труба 1"), []byte("id,name\n102,????? 2"), "may not be what was typed")
}

func TestCorrectingACharacterBeyondASCII(t *testing.T) {
	gives(t, tee(t, "Name=Äl"), []byte("id,name\n102,Öl"), "Name=Öl")
	gives(t, tee(t, "Name=Äl"), []byte("id,name\n102,\xd6l"), "Name=Öl")
	gives(t, tee(t, "Name=Труба"), []byte("id,name\n102,Насос"), "Name=Насос")
	gives(t, tee(t, "Name=DÃ¼se"), []byte("id,name\n102,Düse"), "Name=Düse")
}

func TestACellMeansWhatItsFormatShows(t *testing.T) {
	const length, label = "IfcLengthMeasure", "IfcLabel"
	for _, c := range []struct {
		typeName, has, unit string
		value, format       any
		want                []string
	}{
		{length, "1", " [m]", 22, `[$-409]0" mm"`, []string{"Own.X=22 mm"}},
		{length, "1", " [mm]", 0.5, `0.0\ "m"`, []string{"Own.X=500 mm"}},
		{length, "382.52", " [mm]", 382.52, `0.0" mm"`, nil},
		{length, "22", " [m]", 0.022, `0" mm"`, []string{"is kept"}},
		{length, "1", " [mm]", -5, `_-* #,##0.00\ "€"_-;\-0`, []string{"Own.X=-5 mm"}},
		{length, "1", " [m]", 1.5, `# ?/?`, []string{"as a fraction"}},
		{length, "1", " [in]", 1.5, 12, []string{"Own.X=38.1 mm"}},
		{length, "1", " [m]", 1500, `0.0," m"`, []string{"shows something else"}},
		{label, "a", "", 7, `00\-000`, []string{"shows something else"}},
		{label, "1 1/2", "", 1.5, 12, []string{"is kept"}},
		{label, "a", "", 50, `"DN"0`, []string{"Own.X=DN50"}},
		{label, "a", "", 1234567890123450, 0, []string{"Own.X=1234567890123450", "keeps only 15 digits"}},
		{label, "a", "", 0.00001, 0, []string{"Own.X=0.00001"}},
		{"", "", "", 7, `[$-409]000`, []string{"Own.X=007"}},
		{"", "", "", 50, `0" %"`, []string{"Own.X=0.5"}},
		{"IfcDate", "1926-03-04", "", 46085, 14, []string{"Own.X=2026-03-04"}},
	} {
		t.Run(fmt.Sprint(c), func(t *testing.T) {
			gives(t, typed(t, c.typeName, c.has), saved(t, oneCell(t, "Own.X"+c.unit, c.value, c.format)), c.want...)
		})
	}
}

func TestFormulasAndErrorsAsText(t *testing.T) {
	for _, text := range []string{"=E30", `=D2&"x"`, "=Ports!A2", "=$A$2", "=A2*2", "=1+1", "#N/A"} {
		gives(t, tee(t), []byte("id,name\n102,"+text), "put an apostrophe")
		gives(t, tee(t), saved(t, oneCell(t, "name", text, 49)), "put an apostrophe")
		gives(t, tee(t), []byte("id,name\n102,'"+text), "Name="+text)
		gives(t, tee(t, "Name="+text), export(t, tee(t, "Name="+text), sheet.XLSX))
	}
	gives(t, tee(t), []byte("id,name\n102,=A1+B2"), "Name==A1+B2", "reference designation")
	gives(t, tee(t), []byte("id,name\n102,'#TBD?"), "Name=#TBD?")
	gives(t, tee(t), saved(t, oneCell(t, "name", "#TBD?", 49)), "Name=#TBD?")

	book := oneCell(t, "name", "=E30", 49)
	book.Styles.CellXfs.Xf[len(book.Styles.CellXfs.Xf)-1].QuotePrefix = new(true)
	gives(t, tee(t), saved(t, book), "Name==E30")
}

func TestAColumnsFormatGoesByMostOfIt(t *testing.T) {
	const isKept = "is kept"
	for cells, want := range map[string][]string{
		"382.52|365.67|1.5 m":        {"=1500 mm", isKept, isKept},
		"382.52|365.67|<unset>":      {"#111", isKept, isKept},
		"382.5 mm|365.7 mm|12 mm":    {isKept, isKept, isKept},
		"382.523|365.672|12":         {isKept, isKept, isKept},
		"3.83E+02|3.66E+02|1.20E+01": {isKept, isKept, isKept},
		"383|365.6718|12.0004":       {"=383 mm"},
	} {
		model := tee(t)
		gives(t, model, []byte("id,Own.X [mm]\n101,382.5234\n102,365.6718\n111,12.0004"), "#101", "#102", "#111")
		c := strings.Split(cells, "|")
		gives(t, model, fmt.Appendf(nil, "id,Own.X [mm]\n101,%s\n102,%s\n111,%s", c[0], c[1], c[2]), want...)
	}
}

func TestThousandsInTheFormatOfAnotherLocale(t *testing.T) {
	gives(t, typed(t, "IfcLengthMeasure", "1100"), []byte("id,Own.X [mm]\n102,1.100"), "is kept")
	gives(t, typed(t, "IfcLengthMeasure", "1100"), []byte("id,Own.X [mm]\n102,1.100 mm"), "Own.X=1.1 mm")
}

func TestARowOfAnotherFile(t *testing.T) {
	for _, file := range []string{"other.ifc", "total plant.stp"} {
		rows := exportTable(t, tee(t))
		*rows.cell(outletRow, "file") = file
		gives(t, tee(t), rows.bytes())
		*rows.cell(outletRow, "name") = "Other"
		gives(t, tee(t), rows.bytes(), "since it names the file")
	}
}

func TestCorrectingADate(t *testing.T) {
	for cell, want := range map[string][]string{
		"2026-03-04": {"Own.X=2026-03-04"}, "03/04/1926": {"is kept"}, "04.03.26": {"is kept"}, "04.03.1926": nil,
	} {
		gives(t, typed(t, "IfcDate", "1926-03-04"), []byte("id,Own.X\n102,"+cell), want...)
	}
}

func TestTheTypeOfANewColumnInAWorkbook(t *testing.T) {
	book := oneCell(t, "Own.X", 0.5, 9)
	must(t, book.SetSheetRow("Sheet1", "A3", &[]any{101, 0.25}))
	model := tee(t)
	gives(t, model, saved(t, book), "Own.X=0.5", "Own.X=0.25")
	p, _ := outlet(model).Property("Own", "X")
	equal(t, p.Type(), "IfcRatioMeasure")

	book = oneCell(t, "Own.X", 46024, 14)
	must(t, book.SetSheetRow("Sheet1", "A3", &[]any{101, "A1"}))
	gives(t, tee(t), saved(t, book), "Own.X=2026-01-02", "Own.X=A1", "written as the text")
}

// withSheet replaces the worksheet of a workbook with raw XML.
func withSheet(t *testing.T, book *excelize.File, content string) []byte {
	t.Helper()
	reopened, err := excelize.OpenReader(bytes.NewReader(saved(t, book)))
	must(t, err)
	reopened.Pkg.Store("xl/worksheets/sheet1.xml", []byte("<worksheet>"+content+"</worksheet>"))
	return saved(t, reopened)
}

const rawHeader = `<sheetData><row><c t="str"><v>id</v></c><c t="str"><v>Own.X</v></c></row>`

func TestDatesOfAStrictWorkbook(t *testing.T) {
	for _, c := range []struct {
		typeName, has, value string
		format               int
		want                 string
	}{
		{"IfcLabel", "a", "2026-03-04", 16, "holds the date or time"},
		{"IfcLabel", "1:50", "01:49:59.99999999999967600", 20, "is kept"},
		{"IfcTime", "08:00:00", "12:30:00", 14, "Own.X=12:30:00"},
		{"IfcDateTime", "2020-01-01T00:00:00", "2026-03-04T09:59:59.9999Z", 22, "Own.X=2026-03-04T10:00:00"},
	} {
		content := rawHeader + `<row><c><v>102</v></c><c t="d" s="1"><v>` + c.value + `</v></c></row></sheetData>`
		gives(t, typed(t, c.typeName, c.has), withSheet(t, oneCell(t, "", 0, c.format), content), c.want)
	}
}

func TestPartsOfAWorkbookThatHoldNoCells(t *testing.T) {
	book := excelize.NewFile()
	module := book.WorkBook.Sheets.Sheet[0]
	module.Name, module.ID, module.State = "Module1", "", "veryHidden"
	book.WorkBook.Sheets.Sheet = append(book.WorkBook.Sheets.Sheet, module)
	content := rawHeader + `<row r="1048576"><c><v>102</v></c><c t="str"><v>A_xD83D__xDE00_</v></c></row></sheetData>` +
		`<controls><from><xdr:row xmlns:xdr="x">3</xdr:row></from></controls>`
	gives(t, tee(t), withSheet(t, book, content), "Own.X=A😀")
}

func TestCellsFarToTheRightTakeLittleMemory(t *testing.T) {
	content := rawHeader
	for row := range 200 {
		content += fmt.Sprintf(`<row><c r="XFD%d"><v>1</v></c></row>`, row+2)
	}
	data, model := withSheet(t, excelize.NewFile(), content+"</sheetData>"), tee(t)
	var before, after runtime.MemStats
	runtime.ReadMemStats(&before)
	equal(t, len(outcome(t, model, data, sheet.ApplyOptions{})), 200)
	runtime.ReadMemStats(&after)
	equal(t, after.TotalAlloc-before.TotalAlloc < 20<<20, true)
}
