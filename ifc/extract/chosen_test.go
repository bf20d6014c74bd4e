package extract_test

import (
	"errors"
	"testing"

	"github.com/google/go-cmp/cmp"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/extract"
	"github.com/ifcport/ifcport/ifc/internal/ifctest"
	"github.com/ifcport/ifcport/step"
)

const choices = ifctest.Millimetres + `
#10=IFCPUMP(@,$,$,$,$,$,$,$);
#11=IFCBUILDINGSTOREY(@,$,$,$,$,$,$,$,$);
#12=IFCPUMPTYPE(@,'with a port',$,$,$,$,$,$,.NOTDEFINED.);
#13=IFCDISTRIBUTIONPORT(@,$,$,$,$,$,$,$,$);
#14=IFCPUMPTYPE(@,'without',$,$,$,$,$,$,.NOTDEFINED.);
#15=IFCDRILLTYPE(@,$,$,$,$,$,$,$,$);
#20=IFCRELCONTAINEDINSPATIALSTRUCTURE(@,$,$,(#10),#11);
#21=IFCRELNESTS(@,$,$,#12,(#13));
#22=IFCSYSTEM(@,$,$,$);
#23=IFCHERD(@,$,$,$);`

func TestOnlyProductsAndTypesCanBeChosen(t *testing.T) {
	model := read(t, ifctest.Text("IFC4", choices))
	for _, id := range []step.ID{1, 2, 20, 22, 23} {
		for _, build := range []builder{extract.Elements, extract.Rest} {
			_, err := build(t.Context(), model, object(model, 10), object(model, id))
			if !errors.Is(err, ifc.ErrNotApplicable) {
				t.Errorf("%s: got %v, want %v", id, err, ifc.ErrNotApplicable)
			}
		}
	}
}

func TestWhatAChoiceGives(t *testing.T) {
	model := read(t, ifctest.Text("IFC4", choices))
	kept := func(build builder, chosen step.ID) (ids []step.ID) {
		_, text := extracted(t, build, model, chosen)
		for id := step.ID(10); id <= 15; id++ {
			if lineOf(text, id.String()) != "" {
				ids = append(ids, id)
			}
		}
		return ids
	}
	for chosen, want := range map[step.ID][2][]step.ID{ // the extract and the rest
		10: {{10, 11}, {11, 12, 13}},
		11: {{11}, {10, 11, 12, 13}},
		12: {{12, 13}, {10, 11}},
		15: {{15}, {10, 11, 12, 13}},
	} {
		got := [2][]step.ID{kept(extract.Elements, chosen), kept(extract.Rest, chosen)}
		if diff := cmp.Diff(want, got); diff != "" {
			t.Errorf("%s: -want +got:\n%s", chosen, diff)
		}
	}
}
