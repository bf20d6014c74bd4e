package sheet_test

import (
	"bytes"
	"os"
	"strings"
	"testing"

	"golang.org/x/text/encoding"
	"golang.org/x/text/encoding/charmap"
	"golang.org/x/text/encoding/unicode"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/sheet"
	"github.com/ifcport/ifcport/step"
)

// expand fills in $G, the GlobalId of #102, and $W, the name of the width.
func expand(t *testing.T, text string) string {
	t.Helper()
	return strings.NewReplacer("$G", outlet(tee(t)).GlobalID(), "$W", duct+"NominalWidth").Replace(text)
}

func TestSheetsAsPeopleSaveThem(t *testing.T) {
	const plain = "global_id,name,$W [mm]\n$G,Düse,450.5\n"
	for name, c := range map[string]struct {
		text     string
		encoding encoding.Encoding
	}{
		"plain":                 {text: plain},
		"semicolons and commas": {text: "global_id;name;$W [mm]\r\n$G;Düse;450,5\r\n"},
		"tabs":                  {text: "global_id\tname\t$W [mm]\n$G\tDüse\t450.5"},
		"quoted decimal comma":  {text: "global_id,name,$W [mm]\n$G,Düse,\"450,5\"\n"},
		"separator line":        {text: "sep=;\nglobal_id;name;$W [mm]\n$G;Düse;450,5\n"},
		"carriage returns":      {text: strings.ReplaceAll(plain, "\n", "\r")},
		"byte-order mark":       {plain, unicode.UTF8BOM},
		"UTF-16":                {plain, unicode.UTF16(unicode.LittleEndian, unicode.UseBOM)},
		"UTF-16 big-endian":     {plain, unicode.UTF16(unicode.BigEndian, unicode.UseBOM)},
		"UTF-16 without a mark": {plain, unicode.UTF16(unicode.LittleEndian, unicode.IgnoreBOM)},
		"Windows-1252":          {plain, charmap.Windows1252},
		"title":                 {text: "Ports; level 1, \"draft\"\n\n" + plain},
		"empty rows":            {text: "global_id,name,$W [mm]\n,,\n\n$G,Düse,450.5\n , ,\n"},
		"reordered":             {text: "name,$W [mm],id,global_id\nDüse,450.5,102,$G\n"},
		"id alone":              {text: "id,name,$W [mm]\n#102,Düse,450.5\n"},
		"global_id empty":       {text: "global_id,id,name,$W\n,102,Düse,450.5\n"},
		"other case":            {text: " Global ID ,NAME," + strings.ToUpper(duct) + "nominalwidth [mm]\n$G,Düse,450.5\n"},
		"unit in capitals":      {text: "ID,NAME," + strings.ToUpper(duct) + "NOMINALWIDTH [MM]\n102,Düse,450.5\n"},
		"words":                 {text: "id,name,Pset Distribution Port Type Duct.Nominal Width [mm]\n102,Düse,450.5\n"},
		"spaces":                {text: "id, name, $W [mm]\n102, \"Düse\", 450.5\n"},
		"unit in the header":    {text: "global_id,name,$W (m)\n$G,Düse,0.4505\n"},
		"unit in the cell":      {text: "global_id,name,$W [mm]\n$G,Düse, 45.05 cm \n"},
		"exponent":              {text: "global_id;name;$W [mm]\n$G;Düse;4,505E+02\n"},
	} {
		t.Run(name, func(t *testing.T) {
			data := []byte(expand(t, c.text))
			if c.encoding != nil {
				var err error
				data, err = c.encoding.NewEncoder().Bytes(data)
				must(t, err)
			}
			got := apply(t, tee(t), data, sheet.ApplyOptions{})
			equal(t, got, []string{"#102 Name=Düse", "#102 NominalWidth=450.5 mm"})
		})
	}
}

func TestNumbersWithSeparators(t *testing.T) {
	const ambiguous = "error 2:2"
	for _, c := range []struct {
		cell, other string
		decimal     rune
		want        string
	}{
		{"1,200", "", 0, ambiguous},
		{"1.200", "", 0, ambiguous},
		{"1,200", "0.5", 0, ambiguous},
		{"1.200", "0,5", 0, ambiguous},
		{"1,200", "0,5", 0, "1.2"},
		{"1.200", "0.5", 0, "1.2"},
		{"1,200", "", '.', "1200"},
		{"1,200", "", ',', "1.2"},
		{"1.200", "", ',', "1200"},
		{"0,200", "", 0, "0.2"},
		{"1.200,5", "", 0, "1200.5"},
		{"1,200.5", "", 0, "1200.5"},
		{"1 200", "", 0, "1200"},
		{"1,2,3", "", 0, ambiguous},
	} {
		data := expand(t, "id;$W [mm]\n102;"+c.cell+"\n101;"+c.other)
		got := apply(t, tee(t), []byte(data), sheet.ApplyOptions{Decimal: c.decimal})[0]
		equal(t, strings.TrimSuffix(strings.TrimPrefix(got, "#102 NominalWidth="), " mm"), c.want)
	}
}

func TestCells(t *testing.T) {
	for text, want := range map[string][]string{
		"id,name,$W\n102,,\n":                        nil,
		"id,name,$W\n102,<unset>,<unset>\n":          {"#102 Name=", "#102 NominalWidth="},
		"id,name\n102,'=1+1\n":                       {"#102 Name==1+1"},
		"id,name\n102,2\" pipe\n":                    {`#102 Name=2" pipe`},
		"id,owner_name,Notes\n102,Other,ask\n":       {"warning 1:3", "warning 2:2"},
		"id,$W\n102,1\n102,2\n":                      {"error 3:2"},
		"id,$W\n102,450,5\n":                         {"error 2:3"},
		"id,Own.Circuit\n102,4K\n":                   {"#102 Own.Circuit=4K"},
		"id,name\n102,#N/A\n":                        {"error 2:2"},
		"global_id,id,name\nunknown,102,X\n":         {"error 2:1"},
		"id,name,$W\n\n101,\"a\nb\",x\n\n102,ok,y\n": {"error 3:3", "error 5:3"},
	} {
		model := tee(t)
		equal(t, applyText(t, model, text), want)
		equal(t, model.File().Edited(), want != nil && want[0][0] == '#')
	}
}

func TestAnAmbiguousGlobalIDFallsBackOnTheID(t *testing.T) {
	model := tee(t)
	twin, _ := model.Entity(101)
	must(t, twin.SetAttr("GlobalId", step.String(outlet(model).GlobalID())))
	equal(t, applyText(t, model, "global_id,name\n$G,X"), []string{"error 2:1"})
	equal(t, applyText(t, model, "global_id,id,name\n$G,101,X"), []string{"#101 Name=X"})
}

func TestWhatASpreadsheetRoundsIsUnchanged(t *testing.T) {
	model := tee(t, duct+"NominalWidth=133.33333333333334", "Name=007")
	equal(t, applyText(t, model, "id;name;$W [mm]\n102;7;133,3333333"), []string{"warning 2:2"})
	equal(t, applyText(t, model, "id;$W [mm]\n102;133,3"), []string{"#102 NominalWidth=133.3 mm"})
}

func TestANewValueIsLikeTheOthersInItsColumn(t *testing.T) {
	model := tee(t, `Own.Code [a]="1"`)
	apply(t, model, []byte("id,Own.Code [a]\n102,1\n101,2\n"), sheet.ApplyOptions{})
	inlet := outlet(model)
	inlet.Entity, _ = model.Entity(101)
	p, _ := inlet.Property("Own", "Code [a]")
	equal(t, p.Type()+" "+p.String(), "IfcLabel 2")
}

func TestAwkwardTextComesBackUnchanged(t *testing.T) {
	for _, name := range []string{
		"=1+1", "+A1", "-x", "@SUM(A1)", "\t=1", "'=1", "''", "<unset>", " a;b,\"c\" ", "a\r\nb\x01", "_x0041_",
		"#N/A", "1e3",
	} {
		for _, format := range []sheet.Format{sheet.CSV, sheet.XLSX} {
			data := export(t, tee(t, "Name="+name), format)
			if got := apply(t, tee(t, "Name="+name), data, sheet.ApplyOptions{}); got != nil {
				t.Errorf("%q in %s gives %q", name, format, got)
			}
			if strings.ContainsAny(name, "=+-@<'_") {
				equal(t, apply(t, tee(t), data, sheet.ApplyOptions{AllCells: true}), []string{"#102 Name=" + name})
			}
		}
	}
	equal(t, bytes.Contains(export(t, tee(t, "Name==1+1"), "csv"), []byte(",'=1+1,")), true)
}

// The files in testdata stand for the sheets that users have stored. Never refresh them.
func TestLayout1StillOpens(t *testing.T) {
	for _, name := range []string{"layout1.csv", "layout1.xlsx", "layout1-libreoffice.xlsx"} {
		data, err := os.ReadFile("testdata/" + name)
		must(t, err)
		got := apply(t, tee(t), data, sheet.ApplyOptions{})
		equal(t, got, []string{"#102 Name==Düse", "#102 NominalWidth=1.125 mm", "#102 Pressure=-50..200 Pa"})
	}
}

func TestWhatIsNoSheetIsRefusedByName(t *testing.T) {
	for data, want := range map[string]string{
		"":                                 "empty",
		"a,b\n1,2":                         "no header",
		"ISO-10303-21;":                    "a model",
		"\xD0\xCF\x11\xE0":                 ".xls",
		"PK\x03\x04":                       "no xlsx",
		"id,name\n1,\"a\n2,b":              "line 2",
		"id,name\n1,12\" duct\n2,\"a\n3,b": "line 3",
	} {
		_, err := sheet.Read(t.Context(), strings.NewReader(data))
		if err == nil || !strings.Contains(err.Error(), want) {
			t.Errorf("%q gives %v, want %q", data, err, want)
		}
	}
}

func TestAPortHasItsOwnersStorey(t *testing.T) {
	model, err := ifc.Open(strings.Replace(teePath, "4x3", "2x3", 1))
	must(t, err)
	equal(t, bytes.Count(export(t, model, "csv"), []byte(",Level 1,")), 9)
}
