package ifc_test

import (
	"errors"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/ifctest"
	"github.com/ifcport/ifcport/step"
)

func taggedModel(t *testing.T) *ifc.Model {
	t.Helper()
	model, err := ifctest.Model(`
#10=IFCBOILER(@,'Boiler:24  kW:912448',$,$,$,$,$,$);
#11=IFCPUMP(@,'Pump',$,$,$,$,'10',$);
#12=IFCPUMP(@,'pump',$,$,$,$,'P-2',$);
#13=IFCVALVE(@,'Slope 1:50',$,$,$,$,'20',$);
#20=IFCCARTESIANPOINT((0.,0.));`)
	if err != nil {
		t.Fatal(err)
	}
	return model
}

func TestFindByNameOrTag(t *testing.T) {
	model := taggedModel(t)
	for name, want := range map[string]step.ID{
		"boiler:24 KW:912448": 10, "912448": 10, "p-2": 12, "10": 10, "tag:10": 11, "20": 20,
	} {
		if e, err := model.Find(name); err != nil || e.ID() != want {
			t.Errorf("%q: got %v, %v, want %v", name, e, err, want)
		}
	}
	for name, want := range map[string]struct {
		kind error
		says string
	}{
		"Pump":    {ifc.ErrAmbiguous, "IfcPump #11, IfcPump #12"},
		"P-3":     {ifc.ErrNotFound, `did you mean "P-2"?`},
		"#912448": {ifc.ErrNotFound, "no #912448"},
		"50":      {ifc.ErrNotFound, "no #50"},
		"":        {ifc.ErrNotFound, "nothing"},
	} {
		if _, err := model.Find(name); !errors.Is(err, want.kind) || !strings.Contains(err.Error(), want.says) {
			t.Errorf("%q: got %v, want %s", name, err, want.says)
		}
	}
}

func TestFindObjectsIsWaryOfNumbers(t *testing.T) {
	for name, want := range map[string]struct {
		id       step.ID
		warnings int
	}{"10": {10, 1}, "#10": {10, 0}, "tag:10": {11, 0}, "11": {11, 0}, "20": {13, 0}} {
		model := taggedModel(t)
		got, err := model.FindObjects(name)
		if err != nil || got[0].ID() != want.id || len(model.Diagnostics()) != want.warnings {
			t.Errorf("%q: got %v, %v and %v, want %v", name, got, err, model.Diagnostics(), want)
		}
	}
	if _, err := taggedModel(t).FindObjects("#20"); !errors.Is(err, ifc.ErrNotApplicable) {
		t.Errorf("a point gives %v, want a refusal", err)
	}
}
