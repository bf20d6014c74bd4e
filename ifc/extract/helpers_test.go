package extract_test

import (
	"context"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/extract"
	"github.com/ifcport/ifcport/step"
)

// tester is what testing.T and rapid.T have in common.
type tester interface {
	Helper()
	Context() context.Context
	Fatalf(format string, args ...any)
}

type builder func(context.Context, *ifc.Model, ...ifc.Object) (*extract.Extract, error)

func read(t tester, text string) *ifc.Model {
	t.Helper()
	model, err := ifc.Read(strings.NewReader(text))
	if err != nil {
		t.Fatalf("%v in\n%s", err, text)
	}
	return model
}

func object(model *ifc.Model, id step.ID) ifc.Object {
	e, _ := model.Entity(id)
	return ifc.Object{Entity: e}
}

// extracted returns an extract and its text, which must have no finding that the source lacks.
func extracted(t tester, build builder, source *ifc.Model, ids ...step.ID) (*extract.Extract, string) {
	t.Helper()
	var chosen []ifc.Object
	for _, id := range ids {
		chosen = append(chosen, object(source, id))
	}
	part, err := build(t.Context(), source, chosen...)
	if err != nil {
		t.Fatalf("%v", err)
	}
	var text strings.Builder
	if _, err := part.WriteTo(&text); err != nil || source.File().Edited() {
		t.Fatalf("got %v, and the source is edited: %t", err, source.File().Edited())
	}
	known := map[string]bool{}
	for finding := range source.ValidateSchema() {
		known[finding.Message] = true
	}
	for finding := range read(t, text.String()).ValidateSchema() {
		if !known[finding.Message] {
			t.Fatalf("new finding: %s in\n%s", finding.Message, &text)
		}
	}
	return part, text.String()
}
