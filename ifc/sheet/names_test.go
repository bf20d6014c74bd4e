package sheet_test

import (
	"bytes"
	"flag"
	"log"
	"os"
	"slices"
	"strings"
	"testing"

	"pgregory.net/rapid"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/sheet"
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

// TestMain fixes the seed, unless -rapid.seed names another.
func TestMain(m *testing.M) {
	if err := flag.Set("rapid.seed", "13"); err != nil {
		log.Fatal(err)
	}
	os.Exit(m.Run())
}

// awkward makes texts of a few pieces, so that they often clash.
func awkward(pieces ...string) *rapid.Generator[string] {
	piece := rapid.OneOf(rapid.SampledFrom(pieces), rapid.SampledFrom(pieces), rapid.StringN(1, 2, -1))
	return rapid.Map(rapid.SliceOfN(piece, 1, 3), func(parts []string) string { return strings.Join(parts, "") })
}

var (
	awkwardName = awkward("Size", "Size", "size", " [mm]", " (m)", " ", ".", ".lower", `"`, "'", "=", "[", "]", ";", "\n",
		"_x1200", "_x0600_", "name", "id")
	awkwardText = awkward("007", "1.10", "1/2", " ", "=", "'", "<unset>", "#N/A", "_x1200", "_x0600_", "\r", "\n", "\x00",
		",", ";", `"`, "true", "1e3", "Total", strings.Repeat("é", 30))
)

func awkwardProperty(t *rapid.T) psets.Property {
	number := func() psets.Value { return psets.Number(rapid.Float64Range(-1e18, 1e18).Draw(t, "number")) }
	length := func() psets.Value { return number().As("IfcLengthMeasure") }
	text := func() psets.Value { return psets.Text(awkwardText.Draw(t, "text")) }
	p := psets.Property{Name: awkwardName.Draw(t, "name"), Kind: psets.KindSingle}
	switch rapid.IntRange(0, 6).Draw(t, "kind") {
	case 0:
		p.Value = text()
	case 1:
		p.Value = length()
	case 2:
		p.Value = number()
	case 3:
		p.Value = psets.Integer(rapid.Int64().Draw(t, "integer"))
	case 4:
		p.Value = psets.Bool(true)
	case 5:
		p.Kind, p.Values = psets.KindList, []psets.Value{text(), text()}
	default:
		p.Kind, p.Lower = psets.KindBounded, length()
	}
	return p
}

// An unchanged sheet changes nothing, with or without its baseline, and not in a later model either.
func TestAnUnchangedSheetChangesNothing(t *testing.T) {
	rapid.Check(t, func(r *rapid.T) {
		model := tee(t)
		ports := slices.Collect(model.Ports())[:2]
		for range rapid.IntRange(1, 12).Draw(r, "count") {
			port := ports[rapid.IntRange(0, 1).Draw(r, "port")]
			set := rapid.OneOf(rapid.Just("Own"), rapid.Just("Own"), awkwardName).Draw(r, "set")
			_ = port.SetProperty(set, awkwardProperty(r)) // it refuses some, such as a blank name
			_ = port.SetAttr("Name", step.String(awkwardText.Draw(r, "port's name")))
		}
		for _, format := range []sheet.Format{sheet.CSV, sheet.XLSX} {
			var out bytes.Buffer
			must(t, sheet.Write(t.Context(), &out, allPorts(t, model), sheet.WriteOptions{Format: format}))
			data := out.Bytes()
			got := outcome(t, model, data, sheet.ApplyOptions{})
			got = append(got, outcome(t, model, data, sheet.ApplyOptions{AllCells: true})...)
			later := outcome(t, tee(t), data, sheet.ApplyOptions{})
			got = append(got, slices.DeleteFunc(later, func(line string) bool { return strings.Contains(line, outdated) })...)
			if len(got) > 0 {
				r.Fatalf("%s gives %q", format, got)
			}
		}
	})
}

func TestNamesThatEndLikeAUnit(t *testing.T) {
	withBoth := func() *ifc.Model { return tee(t, "Own.Size=20mm", "Own.Size [mm]=large") }
	rows := exportTable(t, withBoth())
	*rows.cell(outletRow, "Own.Size [mm]") = "25"
	*rows.cell(outletRow, `"Own.Size [mm]"`) = "small"
	gives(t, withBoth(), rows.bytes(), "Own.Size=25 mm", "Own.Size [mm]=small")
	gives(t, withBoth(), rows.without("baseline").bytes(), "Own.Size=25 mm", "Own.Size [mm]=small", "no baseline")
	gives(t, withBoth(), []byte("id,Own.Size [mm],Own.Size [mm]\n102,20,large"), "double quotes", "double quotes")
}

func TestNamesThatDifferInSpaces(t *testing.T) {
	withBoth := func() *ifc.Model {
		model := tee(t)
		for i, name := range []string{"Room", "Room "} {
			length := psets.Number(float64(i)).As("IfcLengthMeasure")
			must(t, outlet(model).SetProperty("Own", psets.Property{Name: name, Kind: psets.KindSingle, Value: length}))
		}
		return model
	}
	rows := exportTable(t, withBoth())
	*rows.cell(outletRow, `"Own.Room " [mm]`) = "5"
	gives(t, withBoth(), rows.bytes(), "#102 Own.Room =5 mm")
	gives(t, withBoth(), []byte("id,Own.Room [mm],Own.Room  [mm]\n102,0,5"), "#102 Own.Room =5 mm")
}

func TestCharacterCodesInAWorkbook(t *testing.T) {
	const name = "Duct_x1200_x0600_A"
	data := export(t, tee(t, "Name="+name), sheet.XLSX)
	equal(t, apply(t, tee(t), data, sheet.ApplyOptions{AllCells: true}), []string{"#102 Name=" + name})
	// This is how the text comes back from a workbook of layout 1.
	gives(t, tee(t, "Name="+name), saved(t, oneCell(t, "name", name, 0)))
}

func TestATextThatIsCutToFitItsCell(t *testing.T) {
	long := strings.Repeat("𝄞é", 12000)
	model := typed(t, "IfcText", long)
	var out bytes.Buffer
	writer := sheet.NewWriter(&out, sheet.WriteOptions{Format: sheet.XLSX})
	must(t, writer.Add(t.Context(), allPorts(t, model)))
	must(t, writer.Flush(t.Context()))
	warnings := writer.Diagnostics()
	equal(t, len(warnings), 1)
	equal(t, strings.Contains(warnings[0].Message, "(Own.X): the text is longer than the 32767 characters"), true)
	gives(t, model, out.Bytes())
	gives(t, model, saved(t, oneCell(t, "Own.X", "New "+long, 0)), "a change would lose its end")
}
