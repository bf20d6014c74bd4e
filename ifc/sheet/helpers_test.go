package sheet_test

import (
	"bytes"
	"errors"
	"fmt"
	"strings"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/query"
	"github.com/ifcport/ifcport/ifc/sheet"
)

const (
	teePath = "../../testdata/tee-ifc4x3.ifc"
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

func allPorts(t *testing.T, model *ifc.Model) query.Selection {
	t.Helper()
	found, err := query.Run(t.Context(), model, query.Filter{})
	must(t, err)
	return found.Selection
}

func export(t *testing.T, model *ifc.Model, format sheet.Format) []byte {
	t.Helper()
	var out bytes.Buffer
	must(t, sheet.Write(t.Context(), &out, allPorts(t, model), sheet.WriteOptions{Format: format, Blank: true}))
	return out.Bytes()
}

func read(t *testing.T, data []byte) *sheet.Book {
	t.Helper()
	book, err := sheet.Read(t.Context(), bytes.NewReader(data))
	must(t, err)
	return book
}

// applyText is like apply for CSV text with the abbreviations that expand fills in.
func applyText(t *testing.T, model *ifc.Model, text string) []string {
	t.Helper()
	return apply(t, model, []byte(expand(t, text)), sheet.ApplyOptions{})
}

// apply returns the changes as "#102 Name=New", then the diagnostics as "error 2:3".
func apply(t *testing.T, model *ifc.Model, data []byte, options sheet.ApplyOptions) (outcome []string) {
	t.Helper()
	result, err := read(t, data).Apply(t.Context(), model, options)
	if !errors.Is(err, sheet.ErrBadCells) {
		must(t, err)
	}
	for _, c := range result.Changes {
		outcome = append(outcome, fmt.Sprintf("%s %s=%s", c.Object.ID(), strings.TrimPrefix(c.Target, duct), c.New))
	}
	for _, d := range result.Diagnostics {
		outcome = append(outcome, fmt.Sprintf("%s %d:%d", d.Severity, d.Row, d.Column))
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
