package sheet_test

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/listing"
	"github.com/ifcport/ifcport/cmd/ifcport/internal/sheet"
	"github.com/ifcport/ifcport/ifc"
)

const (
	teePath = "../../../../testdata/tee-ifc4x3.ifc"
	duct    = "Pset_DistributionPortTypeDuct."
)

// tee opens the sample, and gives its port #102 the "Target=Value" edits.
func tee(t *testing.T, edits ...string) *ifc.Model {
	t.Helper()
	model, err := ifc.Open(teePath)
	must(t, err)
	for _, edit := range edits {
		target, value, _ := strings.Cut(edit, "=")
		_, err = model.Apply(ifc.Assignment{Object: outlet(model), Target: target, Value: value})
		must(t, err)
	}
	return model
}

func outlet(model *ifc.Model) ifc.Object {
	e, _ := model.Entity(102)
	return ifc.Object{Entity: e}
}

func export(t *testing.T, model *ifc.Model, format string) []byte {
	t.Helper()
	ports, elements, all := sheet.Ports(true), sheet.Elements(true), listing.Select(model, listing.Filter{})
	ports.Add(all)
	elements.Add(all)
	var out bytes.Buffer
	if format == "csv" {
		must(t, ports.WriteCSV(&out))
	} else {
		must(t, sheet.WriteWorkbook(&out, ports, elements))
	}
	return out.Bytes()
}

// apply returns the changes as "#102 Name=New", then the remarks as "error 2:3".
func apply(t *testing.T, model *ifc.Model, data []byte, options sheet.Options) (outcome []string) {
	t.Helper()
	book, err := sheet.Read(data)
	must(t, err)
	changes, remarks, err := book.Apply(model, options)
	if !errors.Is(err, sheet.ErrBadCells) {
		must(t, err)
	}
	for _, c := range changes {
		outcome = append(outcome, fmt.Sprintf("%s %s=%s", c.Object.ID(), strings.TrimPrefix(c.Target, duct), c.New))
	}
	for _, r := range remarks {
		outcome = append(outcome, fmt.Sprintf("%s %d:%d", r.Severity, r.Row, r.Column))
	}
	return outcome
}

func must(t *testing.T, err error) {
	t.Helper()
	if err != nil {
		t.Fatal(err)
	}
}

func equal[T any](t *testing.T, got, want T) {
	t.Helper()
	if diff := cmp.Diff(want, got); diff != "" {
		t.Errorf("-want +got:\n%s", diff)
	}
}
