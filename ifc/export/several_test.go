package export_test

import (
	"archive/zip"
	"bytes"
	"io"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/export"
	"github.com/ifcport/ifcport/ifc/federation"
	"github.com/ifcport/ifcport/ifc/internal/ifctest"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/step"
)

func TestACheckOfSeveralModelsKeepsTheirWarnings(t *testing.T) {
	succeed := func(err error) {
		t.Helper()
		if err != nil {
			t.Fatal(err)
		}
	}
	var all []*ifc.Model
	for _, path := range []string{"x/m.ifc", "y/m.ifc"} {
		model, err := ifc.Read(strings.NewReader(ifctest.Text("IFC4", "")), step.Name(path))
		succeed(err)
		all = append(all, model)
	}
	models, err := federation.New(t.Context(), all...)
	succeed(err)
	models.Warn(all[1], "odd", "it is odd")
	check := export.Check{Inspection: network.Inspection{Models: models}}

	var text, zipped bytes.Buffer
	succeed(check.WriteJSON(t.Context(), &text))
	succeed(check.WriteBCF(t.Context(), &zipped))
	archive, err := zip.NewReader(bytes.NewReader(zipped.Bytes()), int64(zipped.Len()))
	succeed(err)
	markup, err := archive.File[len(archive.File)-1].Open()
	succeed(err)
	_, err = io.Copy(&text, markup)
	succeed(err)
	for _, part := range []string{
		`{"file":"x/m.ifc"`, `"notes":["y/m.ifc: warning: it is odd [odd]"]`,
		"<Filename>x/m.ifc<", "<Filename>y/m.ifc<", "<Description>y/m.ifc: warning: it is odd [odd]<",
	} {
		if !strings.Contains(text.String(), part) {
			t.Errorf("%s is missing in %s", part, &text)
		}
	}
}
