package sheet_test

import (
	"bytes"
	"encoding/csv"
	"os"
	"slices"
	"strconv"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/sheet"
	"github.com/ifcport/ifcport/step"
)

const (
	width     = duct + "NominalWidth [mm]"
	inletRow  = 1 // #101
	outletRow = 2 // #102
)

// A table is an exported CSV file, to be edited as a person would.
type table [][]string

func exportTable(t *testing.T, model *ifc.Model) table {
	t.Helper()
	rows, err := csv.NewReader(bytes.NewReader(bytes.TrimPrefix(export(t, model, sheet.CSV), []byte("\uFEFF")))).ReadAll()
	must(t, err)
	return rows
}

func (rows table) cell(row int, header string) *string {
	return &rows[row][slices.Index(rows[0], header)]
}

func (rows table) without(header string) table {
	column := slices.Index(rows[0], header)
	for i, row := range rows {
		rows[i] = slices.Delete(row, column, column+1)
	}
	return rows
}

func (rows table) bytes() []byte {
	var out bytes.Buffer
	_ = csv.NewWriter(&out).WriteAll(rows) // a buffer does not fail
	return out.Bytes()
}

// outcome returns the changes as "#102 Name=New", then each diagnostic's severity and reason.
func outcome(t *testing.T, model *ifc.Model, data []byte, options sheet.ApplyOptions) (lines []string) {
	t.Helper()
	result, _ := read(t, data).Apply(t.Context(), model, options)
	for _, c := range result.Changes {
		lines = append(lines, c.Object.ID().String()+" "+strings.TrimPrefix(c.Target, duct)+"="+c.New)
	}
	for _, d := range result.Diagnostics {
		lines = append(lines, string(d.Severity)+": "+d.Message)
	}
	return lines
}

// gives checks that applying a sheet has one line of outcome for each text, which the line contains.
func gives(t *testing.T, model *ifc.Model, data []byte, want ...string) {
	t.Helper()
	got := outcome(t, model, data, sheet.ApplyOptions{})
	if !slices.EqualFunc(got, want, strings.Contains) {
		t.Errorf("got %q, want %q", got, want)
	}
}

const outdated = "has changed in the model since the sheet was made"

func TestAnOlderSheetUndoesNothing(t *testing.T) {
	long := strings.Repeat("long ", 20)
	earlier := []string{"Description=" + long, "Own.Gone [l/s]=high"}
	for _, format := range []sheet.Format{sheet.CSV, sheet.XLSX} {
		later := tee(t, "Name=Renamed", "Description=other", duct+"NominalWidth=500", duct+"NominalThickness=1")
		gives(t, later, export(t, tee(t, earlier...), format), "that holds for 4 cells")
	}
}

func TestOnlyWhatAPersonChangedIsApplied(t *testing.T) {
	for name, rearrange := range map[string]func(table) table{
		"as it is":     func(rows table) table { return rows },
		"sorted":       func(rows table) table { slices.Reverse(rows[1:]); return rows },
		"rows deleted": func(rows table) table { return table{rows[0], rows[outletRow]} },
		"columns deleted": func(rows table) table {
			return rows.without("global_id").without("derived").without("file")
		},
		"columns reversed": func(rows table) table {
			for _, row := range rows {
				slices.Reverse(row)
			}
			return rows
		},
		"sorted without the baseline": func(rows table) table {
			a, b := rows.cell(inletRow, "baseline"), rows.cell(outletRow, "baseline")
			*a, *b = *b, *a
			return rows
		},
		"headers in capitals": func(rows table) table {
			for i, header := range rows[0] {
				rows[0][i] = strings.ToUpper(header)
			}
			return rows
		},
	} {
		t.Run(name, func(t *testing.T) {
			rows := exportTable(t, tee(t))
			*rows.cell(outletRow, "name") = "Edited"
			gives(t, tee(t, duct+"NominalWidth=500"), rearrange(rows).bytes(), "#102 Name=Edited", outdated)
		})
	}
}

func TestAValueThatChangedOnBothSides(t *testing.T) {
	for _, c := range []struct {
		cell, model string
		want        []string
	}{
		{"450", "500", []string{`from "400" to "450", but in the model it has since been changed to "500"`}},
		{"<unset>", "500", []string{`to "<unset>", but in the model`}},
		{"500", "500", nil},
		{"0.5 m", "500", nil},
		{"400.00", "500", []string{outdated}},
		{"0.4 m", "500", []string{outdated}},
	} {
		rows := exportTable(t, tee(t))
		*rows.cell(outletRow, width) = c.cell
		gives(t, tee(t, duct+"NominalWidth="+c.model), rows.bytes(), c.want...)
	}

	rows := exportTable(t, tee(t))
	*rows.cell(outletRow, "description") = "mine"
	model := tee(t, "Description=theirs")
	result, err := read(t, rows.bytes()).Apply(t.Context(), model, sheet.ApplyOptions{})
	matches(t, err, sheet.ErrBadCells)
	matches(t, result.Diagnostics[0].Err, sheet.ErrConflict)
	description, _ := outlet(model).Description()
	equal(t, description, "theirs")
	equal(t, apply(t, model, rows.bytes(), sheet.ApplyOptions{Overwrite: true}), []string{"#102 Description=mine"})
}

func TestASheetCanBeAppliedTwice(t *testing.T) {
	rows, model := exportTable(t, tee(t)), tee(t)
	*rows.cell(outletRow, "name") = "<unset>"
	*rows.cell(outletRow, "flow_direction") = "sink"
	*rows.cell(outletRow, width) = "18 in"
	gives(t, model, rows.bytes(), "#102 Name=", "#102 FlowDirection=SINK", "#102 NominalWidth=457.2 mm")
	gives(t, model, rows.bytes())
}

func TestCellsCopiedToAnotherRow(t *testing.T) {
	rows := exportTable(t, tee(t))
	*rows.cell(inletRow, width) = *rows.cell(outletRow, width)
	gives(t, tee(t), rows.bytes(), "#101 NominalWidth=400 mm")
	*rows.cell(inletRow, "baseline") = *rows.cell(outletRow, "baseline")
	gives(t, tee(t), rows.bytes(), "#101 NominalWidth=400 mm", "row 2, column AT (baseline): the baseline is missing")
}

func TestAHeaderWithAnotherUnit(t *testing.T) {
	for cell, want := range map[string]string{
		"0.4":  outdated,
		"400":  "unchanged though the header's unit was mm",
		"0.45": `from "0.4" to "0.45", but in the model it has since been changed to "0.5"`,
	} {
		rows := exportTable(t, tee(t))[:outletRow+1]
		*rows.cell(outletRow, width) = cell
		*rows.cell(0, width) = duct + "NominalWidth [m]"
		gives(t, tee(t, duct+"NominalWidth=500"), rows.bytes(), want)
	}
}

func TestAnOutdatedCellThatASpreadsheetRespelled(t *testing.T) {
	rows := exportTable(t, tee(t, "Name=007", "Description=1/2", duct+"NominalWidth=133.33333333333334"))
	*rows.cell(outletRow, "name") = "7"
	*rows.cell(outletRow, "description") = "01. Feb"
	*rows.cell(outletRow, width) = "133,3333333"
	gives(t, tee(t, "Description=new"), rows.bytes(), "that holds for 3 cells")
}

func TestASheetThatLostItsBaseline(t *testing.T) {
	rows := exportTable(t, tee(t))
	baseline := rows.cell(outletRow, "baseline")
	for _, damaged := range []string{"", "b2", (*baseline)[:40], strings.Replace(*baseline, "aa", "ab", 1)} {
		*baseline = damaged
		gives(t, tee(t), rows.bytes())
		gives(t, tee(t, "Name=Later"), rows.bytes(), "#102 Name=Out", "even where that undoes a later edit")
	}
	gives(t, tee(t, "Name=Later"), rows.without("baseline").bytes(), "#102 Name=Out", "there is no baseline column")
}

func TestReadOnlyCellsOfAnOlderSheet(t *testing.T) {
	rows, model := exportTable(t, tee(t)), tee(t)
	owner, _ := model.Entity(100)
	must(t, owner.SetAttr("Name", step.String("Renamed")))
	gives(t, model, rows.bytes())
	*rows.cell(outletRow, "owner_name") = "Mine"
	gives(t, model, rows.bytes(), `read-only, so "Mine" is left out; the model has "Renamed"`)
}

func TestTheRowOfADeletedObject(t *testing.T) {
	earlier := tee(t)
	_, err := earlier.Add("IfcDistributionPort", ifc.Attrs{"Name": step.String("Spare")})
	must(t, err)
	rows := exportTable(t, earlier)
	gives(t, tee(t), rows.bytes(), "the row is unchanged, and is left out")
	*rows.cell(len(rows)-1, "name") = "Used"
	gives(t, tee(t), rows.bytes(), "error: ")
}

func TestAColumnAddedToTheElementsIsNoConflict(t *testing.T) {
	model := tee(t)
	owner, _ := model.Entity(100)
	_, err := model.Apply(ifc.Assignment{Object: ifc.Object{Entity: owner}, Target: "Own.Maker", Value: "A"})
	must(t, err)
	var out bytes.Buffer
	must(t, sheet.Write(t.Context(), &out, allPorts(t, model), sheet.WriteOptions{Elements: true}))
	lines := strings.Split(out.String(), "\r\n")
	gives(t, model, []byte(lines[0]+",Own.Maker\n"+lines[1]+",B"), "#100 Own.Maker=B")
}

// withManyValues opens the sample, and gives #102 a set with a count of texts.
func withManyValues(t *testing.T, count int) *ifc.Model {
	t.Helper()
	model := tee(t)
	var properties []step.Value
	for i := range count {
		p, err := model.Add("IfcPropertySingleValue", ifc.Attrs{
			"Name":         step.String(strconv.Itoa(i)),
			"NominalValue": step.Typed("IFCLABEL", step.String("one of the texts of a long row")),
		})
		must(t, err)
		properties = append(properties, step.Ref(p.ID()))
	}
	set, err := model.Add("IfcPropertySet",
		ifc.Attrs{"Name": step.String("Own"), "HasProperties": step.List(properties...)})
	must(t, err)
	_, err = model.Add("IfcRelDefinesByProperties",
		ifc.Attrs{"RelatedObjects": step.List(step.Ref(102)), "RelatingPropertyDefinition": step.Ref(set.ID())})
	must(t, err)
	return model
}

func TestARowWithVeryManyValues(t *testing.T) {
	for count, wantWarnings := range map[int]int{700: 0, 2000: 1} {
		model := withManyValues(t, count)
		var out bytes.Buffer
		writer := sheet.NewWriter(&out, sheet.WriteOptions{})
		must(t, writer.Add(t.Context(), allPorts(t, model)))
		must(t, writer.Flush(t.Context()))
		equal(t, len(writer.Diagnostics()), wantWarnings)
		gives(t, model, out.Bytes())
		if wantWarnings == 0 {
			gives(t, tee(t), out.Bytes(), "that holds for 700 cells")
		}
	}
}

// The files in testdata stand for the sheets that users have stored. Never refresh them. Each was
// exported from the sample, and then the name of #102 was changed.
func TestLayout2StillOpens(t *testing.T) {
	for _, name := range []string{"layout2.csv", "layout2.xlsx", "layout2-libreoffice.xlsx"} {
		data, err := os.ReadFile("testdata/" + name)
		must(t, err)
		gives(t, tee(t, duct+"NominalWidth=500"), data, "#102 Name=Düse", outdated)
		gives(t, tee(t, "Name=Other"), data, `from "Out" to "Düse"`)
	}
}

func TestLayout1WithItsDerivedColumn(t *testing.T) {
	data := expand(t, "id,derived,$W [mm],name\n102,NominalWidth=300,300,Edited\n")
	gives(t, tee(t), []byte(data), "#102 Name=Edited", "there is no baseline column")
}
