package federation_test

import (
	"errors"
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/federation"
	"github.com/ifcport/ifcport/ifc/internal/ifctest"
	"github.com/ifcport/ifcport/ifc/internal/label"
	"github.com/ifcport/ifcport/step"
)

// wantWarning takes a part of the only warning, or "" for none.
func wantWarning(t *testing.T, models *federation.Models, part string) {
	t.Helper()
	notes := slices.DeleteFunc(models.Notes(), func(d step.Diagnostic) bool { return d.Severity != step.Warning })
	if len(notes) != min(len(part), 1) || part != "" && !strings.Contains(notes[0].Message, part) {
		t.Errorf("got the warnings %v, want %q", notes, part)
	}
}

func TestCopiesThatStateOtherThingsAreNoted(t *testing.T) {
	port := func(attributes string) string {
		return "#11=IFCDISTRIBUTIONPORT(" + sharedID + ",$,$,$,$,$," + attributes + ");"
	}
	size := func(mm int) string {
		return fmt.Sprintf("#20=IFCRELDEFINESBYPROPERTIES(@,$,$,(#11),{PROPERTYSET(@,'Pset_DistributionPortTypePipe',$,"+
			"({PROPERTYSINGLEVALUE('NominalDiameter',$,IFCPOSITIVELENGTHMEASURE(%d.),$)}))});", mm)
	}
	const peer = "#12=IFCDISTRIBUTIONPORT('2SharedSharedSharedSha',$,$,$,$,$,$,$,$,$);"
	const joint = "#13=IFCRELCONNECTSPORTS(@,$,$,#11,#12,$);"
	plain := port(".SINK.,.PIPE.,.HEATING.")
	for name, c := range map[string]struct{ first, second, warning string }{
		"equal":                {plain + size(15) + peer + joint, plain + size(15) + peer + joint, ""},
		"the second says less": {plain + size(15), port("$,$,$"), ""},
		"direction":            {plain, port(".SOURCE.,.PIPE.,.HEATING."), "direction"},
		"kind":                 {plain, port(".SINK.,.DUCT.,.HEATING."), "kind"},
		"system type":          {plain, port(".SINK.,.PIPE.,.GAS."), "system type"},
		"size":                 {plain + size(15), plain + size(50), "size"},
		"size in the second":   {plain, plain + size(50), "size"},
		"joint in the first":   {plain + peer + joint, plain + peer, "joint"},
		"joint in the second":  {plain + peer, plain + peer + joint, "joint"},
		"joint beyond a file":  {plain, plain + peer + joint, ""},
	} {
		t.Run(name, func(t *testing.T) { wantWarning(t, federate(t, c.first, c.second), c.warning) })
	}
}

func TestAMovedElementWithNewPorts(t *testing.T) {
	for name, c := range map[string]struct {
		class        string
		shift, ports int
		warning      string
	}{
		"pipe, a little": {"PIPESEGMENT", 2, 2, "lie elsewhere"},
		"pipe, far":      {"PIPESEGMENT", 300, 2, "lie elsewhere"},
		"pump, a little": {"PUMP", 2, 2, "lie elsewhere"},
		"pump, far":      {"PUMP", 300, 4, "count as further ones"},
	} {
		t.Run(name, func(t *testing.T) {
			at := func(x int) string { return strings.Replace(pipe(sharedID, x, x+1000), "PIPESEGMENT", c.class, 1) }
			models := federate(t, at(0), at(c.shift))
			want(t, len(slices.Collect(models.Ports())), c.ports)
			wantWarning(t, models, c.warning)
		})
	}
}

func TestASystemWithoutATypeUnitesNoTwoTypes(t *testing.T) {
	system := func(systemType string) string { return "#50=IFCDISTRIBUTIONSYSTEM(@,'Main',$,$,$," + systemType + ");" }
	models := federate(t, system("$"), system(".HEATING."), system(".SEWAGE."), system(".SEWAGE."))
	var labels []string
	for e := range models.Entities("IfcSystem") {
		labels = append(labels, models.Label(e))
	}
	want(t, labels, []string{"a.ifc:#50", "c.ifc:#50"})
}

// mapAt takes the name and the vertical datum of a map, and how far east the model lies on it in metres.
func mapAt(crs, datum string, east int) string {
	return fmt.Sprintf("#6=IFCPROJECTEDCRS(%s,$,$,%s,$,$,{SIUNIT(*,.LENGTHUNIT.,$,.METRE.)});"+
		"#5=IFCMAPCONVERSION(#2,#6,%d.,0.,0.,$,$,0.001);", crs, datum, east)
}

func TestModelsOnOneMapAreAlignedInAnyOrder(t *testing.T) {
	other, west, east := mapAt("'EPSG:31467'", "$", 900), mapAt("'EPSG:25832'", "$", 100), mapAt("'EPSG:25832'", "$", 110)
	for _, order := range [][]string{{other, west, east}, {west, east, other}, {east, other, west}} {
		models := federate(t, order...)
		originOf := func(data string) float64 {
			toWorld, _ := models.ToWorld(models.All()[slices.Index(order, data)])
			return toWorld.Origin[0]
		}
		want(t, originOf(east)-originOf(west), 10)
	}
}

func TestMapsThatDifferAreNoted(t *testing.T) {
	models := federate(t, mapAt("$", "$", 0), mapAt("'EPSG:25832'", "$", 0), mapAt("'EPSG:25833'", "$", 0))
	want(t, notesOf(models), []string{"folder/a.ifc warning map-conversion", "folder/c.ifc warning map-conversion"})

	withDatum := func(datum string) string { return mapAt("'EPSG:25832'", datum, 0) }
	wantWarning(t, federate(t, withDatum("$"), withDatum("'DHHN2016'"), withDatum("'NAP'")), "vertical datum")
}

func TestAFileNameThatFitsTwo(t *testing.T) {
	var all []*ifc.Model
	for _, path := range []string{"x/m.ifc", "y/m.ifc"} {
		model, err := ifc.Read(strings.NewReader(ifctest.Text("IFC4", pipe("@"))), step.Name(path))
		want(t, err, nil)
		all = append(all, model)
	}
	models, err := federation.New(t.Context(), all...)
	want(t, err, nil)
	_, err = models.FindObject("m.ifc:10")
	want(t, errors.Is(err, ifc.ErrAmbiguous), true)
	want(t, err.Error(), `"m.ifc" fits 2 files: x/m.ifc, y/m.ifc; write one of these before the colon`)
}

func TestAFileNameInAnotherCase(t *testing.T) {
	var all []*ifc.Model
	for _, path := range []string{"m.ifc", "M.ifc", "C:/Work/Lüftung.ifc"} {
		model, err := ifc.Read(strings.NewReader(ifctest.Text("IFC4", pipe("@"))), step.Name(path))
		want(t, err, nil)
		all = append(all, model)
	}
	models, err := federation.New(t.Context(), all...)
	want(t, err, nil)
	for file, index := range map[string]int{"m.ifc": 0, "M.ifc": 1, "LÜFTUNG.IFC": 2, "c:/work/lüftung.ifc": 2} {
		only, rest, err := label.CutFile(file+":tag:7", all, models.Name)
		want(t, err, nil)
		want(t, only == all[index], true)
		want(t, rest, "tag:7")
	}
	_, _, err = label.CutFile("m.IFC:10", all, models.Name)
	want(t, errors.Is(err, ifc.ErrAmbiguous), true)
}
