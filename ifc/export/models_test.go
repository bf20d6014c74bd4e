package export_test

import (
	"archive/zip"
	"bytes"
	"io/fs"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/export"
	"github.com/ifcport/ifcport/ifc/federation"
	"github.com/ifcport/ifcport/ifc/network"
)

func TestBCFNamesEachModel(t *testing.T) {
	check := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	plant, err := ifc.Open("../../testdata/plant.ifc")
	check(err)
	tee, err := ifc.Open("../../testdata/tee-ifc2x3.ifc")
	check(err)
	federated, err := federation.New(t.Context(), tee, plant)
	check(err)
	n, err := network.Unite(t.Context(), network.DefaultTolerance, federated)
	check(err)
	inspection, err := n.Inspect(t.Context(), network.CheckOptions{})
	check(err)
	var written bytes.Buffer
	check(export.Check{Inspection: inspection}.WriteBCF(t.Context(), &written))

	archive, err := zip.NewReader(bytes.NewReader(written.Bytes()), int64(written.Len()))
	check(err)
	for _, fault := range inspection.Faults() {
		markup, err := fs.ReadFile(archive, fault.FaultID+"/markup.bcf")
		check(err)
		object := n.Models().Label(fault.Objects[0].Entity)
		for _, text := range []string{"<Filename>tee-ifc2x3.ifc<", "<Filename>plant.ifc<", "<Header>", object} {
			if !strings.Contains(string(markup), text) {
				t.Errorf("the topic lacks %q:\n%s", text, markup)
			}
		}
	}
}
