package federation_test

import (
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/federation"
	"github.com/ifcport/ifcport/ifc/internal/across"
	"github.com/ifcport/ifcport/ifc/internal/ifctest"
	"github.com/ifcport/ifcport/step"
)

// federate names the models a.ifc, b.ifc and so on.
func federate(t *testing.T, data ...string) *federation.Models {
	t.Helper()
	var all []*ifc.Model
	for i, instances := range data {
		text := ifctest.Text("IFC4", ifctest.Millimetres+instances)
		text = strings.ReplaceAll(text, "'00000", fmt.Sprintf("'0000%d", i)) // each @ is a GlobalId of its own
		model, err := ifc.Read(strings.NewReader(text), step.Name(fmt.Sprintf("folder/%c.ifc", 'a'+i)))
		if err != nil {
			t.Fatal(err)
		}
		all = append(all, model)
	}
	models, err := federation.New(t.Context(), all...)
	if err != nil {
		t.Fatal(err)
	}
	return models
}

// pipe is #10, with a port at each of some distances in mm, numbered from 11.
// The id "@" gives it a GlobalId of its own.
func pipe(id string, places ...int) string {
	text := "#10=IFCPIPESEGMENT(" + id + ",'Pipe',$,$,$,$,$,$);"
	for i, x := range places {
		text += fmt.Sprintf("#%d=IFCDISTRIBUTIONPORT(@,$,$,$,{LOCALPLACEMENT($,{AXIS2PLACEMENT3D([%d 0 0],$,$)})},$,$,$,$);"+
			"#%d=IFCRELNESTS(@,$,$,#10,(#%[1]d));", 11+i, x, 31+i)
	}
	return text
}

const sharedID = "'1SharedSharedSharedSha',$"

func want[T any](t *testing.T, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}

func notesOf(models *federation.Models) (notes []string) {
	for _, note := range models.Notes() {
		notes = append(notes, fmt.Sprint(note.File, " ", note.Severity, " ", note.Code))
	}
	return notes
}

func TestPortsOfCopiesAreUnitedByPlace(t *testing.T) {
	models := federate(t, pipe(sharedID, 0), pipe(sharedID, 1000, 0))
	found, err := models.FindObject("Pipe")
	want(t, err, nil)
	element := ifc.Element{Object: found}
	var labels []string
	for _, p := range models.PortsOf(element) {
		labels = append(labels, models.Label(p.Entity))
	}
	want(t, labels, []string{"a.ifc:#11", "b.ifc:#11"})
	want(t, across.IsDeadEnd(models, element), false)
	want(t, notesOf(models), []string{"folder/b.ifc info shared-elements"})
}

func TestCopiesThatDifferAreNoted(t *testing.T) {
	withSharedPort := func(x int) string {
		return strings.Replace(pipe(sharedID, x), "PORT(@", "PORT('2SharedSharedSharedSha',$", 1)
	}
	models := federate(t, withSharedPort(0), withSharedPort(50))
	want(t, notesOf(models), []string{"folder/b.ifc info shared-elements", "folder/b.ifc warning copies-differ"})
}

func TestSystemsOfOneName(t *testing.T) {
	system := func(number int, name, systemType string) string {
		return fmt.Sprintf("#%d=IFCDISTRIBUTIONSYSTEM(@,'%s',$,$,$,.%s.);", number, name, systemType)
	}
	models := federate(t,
		system(50, "Flow", "HEATING")+system(51, "Main", "HEATING")+system(52, "Twice", "HEATING"),
		system(60, "FLOW", "NOTDEFINED")+system(61, "Main", "GAS")+
			system(62, "Twice", "HEATING")+system(63, "Twice", "HEATING"))
	var labels []string
	for e := range models.Entities("IfcSystem") {
		labels = append(labels, models.Label(e))
	}
	want(t, labels, []string{"a.ifc:#50", "a.ifc:#51", "a.ifc:#52", "b.ifc:#61", "b.ifc:#62", "b.ifc:#63"})
}

func TestFindObject(t *testing.T) {
	models := federate(t, pipe("@", 0), pipe("@", 0, 1000))
	for name, label := range map[string]string{
		"b.ifc:Pipe": "b.ifc:#10", "folder/a.ifc:#10": "a.ifc:#10", "12": "b.ifc:#12",
	} {
		found, err := models.FindObject(name)
		want(t, err, nil)
		want(t, models.Label(found.Entity), label)
	}
	for name, kind := range map[string]error{
		"Pipe": ifc.ErrAmbiguous, "10": ifc.ErrAmbiguous, "Valve": ifc.ErrNotFound, "a.ifc:12": ifc.ErrNotFound,
	} {
		if _, err := models.FindObject(name); !errors.Is(err, kind) {
			t.Errorf("%s: got %v, want %v", name, err, kind)
		}
	}
}

func TestWorlds(t *testing.T) {
	onMap := func(crs, numbers string) string {
		return "#5=IFCMAPCONVERSION(#2,{PROJECTEDCRS(" + crs + ",$,$,$,$,$,{SIUNIT(*,.LENGTHUNIT.,$,.METRE.)})}," +
			numbers + ");"
	}
	first := onMap("'EPSG:25832'", "500000.,5400000.,0.,$,$,0.001")
	const moved = "500010.,5400020.,3.,0.,1.,0.001"
	for name, c := range map[string]struct {
		second   string
		position ifc.Vector
		severity step.Severity
	}{
		"the same":    {first, ifc.Vector{1, 0, 0}, ""},
		"moved":       {onMap("'epsg: 25832'", moved), ifc.Vector{10, 21, 3}, step.Info},
		"unnamed map": {onMap("$", moved), ifc.Vector{10, 21, 3}, step.Warning},
		"other map":   {onMap("'EPSG:2056'", moved), ifc.Vector{1, 0, 0}, step.Warning},
		"broken":      {onMap("'EPSG:25832'", "1.,1.,1.,$,$,-5."), ifc.Vector{1, 0, 0}, step.Warning},
		"none":        {"", ifc.Vector{1, 0, 0}, step.Warning},
	} {
		t.Run(name, func(t *testing.T) {
			models := federate(t, first, c.second+pipe("@", 1000))
			port, err := models.FindObject("11")
			want(t, err, nil)
			position, _ := models.Position(port)
			want(t, position, c.position)
			var notes []string
			if c.severity != "" {
				notes = []string{"folder/b.ifc " + string(c.severity) + " map-conversion"}
			}
			want(t, notesOf(models), notes)
		})
	}
}
