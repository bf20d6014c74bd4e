package export_test

import (
	"archive/zip"
	"bytes"
	"encoding/json"
	"encoding/xml"
	"image/png"
	"io/fs"
	"math"
	"os"
	"os/exec"
	"path/filepath"
	"strings"
	"testing"
	"time"

	"github.com/google/go-cmp/cmp"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/export"
	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/internal/ifctest"
	"github.com/ifcport/ifcport/ifc/network"
)

// oddElements has, in millimetres, a missed connection whose first element has characters
// that XML forbids, then an element with a bad GlobalId, and one that has only a tag.
const oddElements = `#5=IFCBUILDINGSTOREY('0000000000000000Storey',$,'Level 1',$,$,$,$,$,$,$);
#6=IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,(#10),#5);
#7=IFCLOCALPLACEMENT($,{AXIS2PLACEMENT3D([1000 2000 3000],$,$)});
#10=IFCTANK('00000000000000000TankA',$,'A\X\01 <&',$,$,$,$,'47\X\0211',$);
#11=IFCDISTRIBUTIONPORT(@,$,'Derived by ifcport',$,#7,$,$,$,$);#12=IFCRELNESTS(@,$,$,#10,(#11));
#20=IFCTANK('00000000000000000TankB',$,$,$,$,$,$,$,$);
#21=IFCDISTRIBUTIONPORT(@,$,$,$,#7,$,$,$,$);#22=IFCRELNESTS(@,$,$,#20,(#21));
#30=IFCPIPESEGMENT('bad',$,'C',$,$,$,$,$,$);
#40=IFCPIPESEGMENT('bad',$,'D',$,$,$,$,'99',$);`

func oddCheck(t *testing.T) export.Check {
	t.Helper()
	model, err := ifctest.Model(oddElements)
	must(t, err)
	inspection, err := network.Build(model).Inspect(t.Context(), network.CheckOptions{})
	must(t, err)
	return export.Check{Inspection: inspection, File: "in/odd.ifc", Created: time.Date(2026, 3, 4, 5, 6, 7, 0, time.UTC)}
}

func archiveOf(t *testing.T, check export.Check) *zip.Reader {
	t.Helper()
	var data bytes.Buffer
	must(t, check.WriteBCF(t.Context(), &data))
	archive, err := zip.NewReader(bytes.NewReader(data.Bytes()), int64(data.Len()))
	must(t, err)
	return archive
}

func decode(t *testing.T, archive fs.FS, name string, into any) {
	t.Helper()
	text, err := fs.ReadFile(archive, name)
	must(t, err)
	must(t, xml.Unmarshal(text, into))
}

func same[T any](t *testing.T, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}

func TestTheJSONOfACheckKeepsEveryFindingWithItsPlace(t *testing.T) {
	var text bytes.Buffer
	must(t, oddCheck(t).WriteJSON(t.Context(), &text))
	var document struct {
		Findings []struct {
			Objects  []json.RawMessage
			Position *ifc.Vector
			Fault    string
			Symptom  bool
		}
		Coverage network.Coverage
	}
	must(t, json.Unmarshal(text.Bytes(), &document))
	same(t, len(document.Findings), 5)
	open, missed, portless := document.Findings[0], document.Findings[2], document.Findings[3]
	same(t, []bool{open.Symptom, missed.Symptom, open.Fault == missed.Fault}, []bool{true, false, true})
	same(t, string(missed.Objects[1]), `{"file":"in/odd.ifc","id":20,"global_id":"00000000000000000TankB",`+
		`"class":"IfcTank","name":null,"tag":null,"storey":null}`)
	same(t, strings.HasSuffix(string(missed.Objects[0]), `"tag":"47\u000211","storey":"Level 1"}`), true)
	same(t, missed.Position, &ifc.Vector{1, 2, 3})
	same(t, portless.Position, nil)
	same(t, document.Coverage.Pieces, 2)
}

func TestBCFHasATopicForEachFault(t *testing.T) {
	check := oddCheck(t)
	archive := archiveOf(t, check)
	var names []string
	for _, file := range archive.File {
		names = append(names, file.Name)
	}
	faults := check.Faults()
	missed, bare, tagged := faults[0].FaultID+"/", faults[1].FaultID+"/", faults[2].FaultID+"/"
	same(t, names, []string{
		"bcf.version",
		missed, missed + "markup.bcf", missed + "viewpoint.bcfv", missed + "snapshot.png",
		bare, bare + "markup.bcf",
		tagged, tagged + "markup.bcf", tagged + "viewpoint.bcfv", tagged + "snapshot.png",
	})

	var markup struct {
		Filename    string `xml:"Header>File>Filename"`
		Title       string `xml:"Topic>Title"`
		Created     string `xml:"Topic>CreationDate"`
		Description string `xml:"Topic>Description"`
	}
	decode(t, archive, missed+"markup.bcf", &markup)
	same(t, markup.Filename, "odd.ifc")
	same(t, markup.Title, "missed-connection: A\uFFFD <& and IfcTank")
	same(t, markup.Created, "2026-03-04T05:06:07Z")
	for _, part := range []string{"storey Level 1", "Position: 1.000, 2.000, 3.000 m", "derived from the bodies"} {
		if !strings.Contains(markup.Description, part) {
			t.Errorf("the description %q lacks %q", markup.Description, part)
		}
	}
}

func TestAViewpointSelectsTheElementsAndLooksAtThePlace(t *testing.T) {
	check := oddCheck(t)
	type component struct {
		GlobalID string `xml:"IfcGuid,attr"`
	}
	type point struct{ X, Y, Z float64 }
	var viewpoint struct {
		Selected  []component `xml:"Components>Selection>Component"`
		From      point       `xml:"PerspectiveCamera>CameraViewPoint"`
		Direction point       `xml:"PerspectiveCamera>CameraDirection"`
		Up        point       `xml:"PerspectiveCamera>CameraUpVector"`
	}
	decode(t, archiveOf(t, check), check.Faults()[0].FaultID+"/viewpoint.bcfv", &viewpoint)
	same(t, viewpoint.Selected, []component{{"00000000000000000TankA"}, {"00000000000000000TankB"}})

	vector := func(p point) geom.Vector { return geom.Vector{p.X, p.Y, p.Z} }
	direction, up := vector(viewpoint.Direction), vector(viewpoint.Up)
	same(t, vector(viewpoint.From).Plus(direction.Times(2)).Rounded(1e6), geom.Vector{1, 2, 3})
	if math.Abs(direction.Dot(up)) > 1e-6 || math.Abs(up.Length()-1) > 1e-6 || up[2] <= 0 {
		t.Errorf("the up vector %v does not suit the direction %v", up, direction)
	}
}

// TestBCFFollowsItsSchemas needs a folder with buildingSMART's schemas, which are not ours to ship.
func TestBCFFollowsItsSchemas(t *testing.T) {
	schemas := os.Getenv("IFCPORT_BCF_SCHEMAS")
	if _, err := exec.LookPath("xmllint"); err != nil || schemas == "" {
		t.Skip("this needs xmllint, and IFCPORT_BCF_SCHEMAS with the folder of the schemas of BCF 2.1")
	}
	folder := t.TempDir()
	must(t, os.CopyFS(folder, archiveOf(t, oddCheck(t))))
	patterns := map[string]string{"version.xsd": "bcf.version", "markup.xsd": "*/markup.bcf", "visinfo.xsd": "*/*.bcfv"}
	for schema, pattern := range patterns {
		files, err := filepath.Glob(filepath.Join(folder, pattern))
		must(t, err)
		arguments := append([]string{"--noout", "--schema", filepath.Join(schemas, schema)}, files...)
		output, err := exec.CommandContext(t.Context(), "xmllint", arguments...).CombinedOutput()
		if err != nil {
			t.Errorf("%s: %v\n%s", schema, err, output)
		}
	}
}

func TestACheckWithoutAModelIsRefused(t *testing.T) {
	var out bytes.Buffer
	if (export.Check{}).WriteJSON(t.Context(), &out) == nil || (export.Check{}).WriteBCF(t.Context(), &out) == nil {
		t.Error("no error")
	}
}

func TestAViewpointHasASnapshot(t *testing.T) {
	check := oddCheck(t)
	archive, folder := archiveOf(t, check), check.Faults()[0].FaultID+"/"
	var markup struct {
		Snapshot string `xml:"Viewpoints>Snapshot"`
	}
	decode(t, archive, folder+"markup.bcf", &markup)
	data, err := fs.ReadFile(archive, folder+markup.Snapshot)
	must(t, err)
	picture, err := png.Decode(bytes.NewReader(data))
	must(t, err)
	same(t, picture.Bounds().Dx(), 160)
}
