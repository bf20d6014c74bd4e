package ifc_test

import (
	"testing"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/ifctest"
	"github.com/ifcport/ifcport/step"
)

func TestHoldersFindTheObjectOfAResource(t *testing.T) {
	model, err := ifctest.Model(ifctest.Element(10, "PIPESEGMENT", "#11") + `
#11=IFCBLOCK({AXIS2PLACEMENT3D(#12,$,$)},1.,1.,1.);#12=IFCCARTESIANPOINT((0.,0.,0.));
#20=IFCPROPERTYSET(@,'S',$,(#21));#21=IFCPROPERTYSINGLEVALUE('P',$,$,$);
#22=IFCRELDEFINESBYPROPERTIES(@,$,$,(#30),#20);
#30=IFCDISTRIBUTIONPORT(@,$,$,$,$,$,$,$,$);#31=IFCRELNESTS(@,$,$,#10,(#30));
#40=IFCVALVETYPE(@,'T',$,$,(#41),$,$,$,$,.CHECK.);#41=IFCPROPERTYSET(@,'S',$,(#42));
#42=IFCCOMPLEXPROPERTY('C',$,'U',(#43));#43=IFCPROPERTYSINGLEVALUE('P',$,$,$);
#50=IFCLOCALPLACEMENT(#51,$);#51=IFCLOCALPLACEMENT(#50,$);`)
	if err != nil {
		t.Fatal(err)
	}
	var holders ifc.Holders
	for id, want := range map[step.ID]step.ID{10: 10, 12: 10, 21: 10, 30: 10, 31: 10, 43: 40, 2: 0, 50: 0, 99: 0} {
		var got step.ID
		for _, holder := range holders.OfFinding(model, ifc.Finding{Entities: []step.ID{id}}) {
			got = holder.ID()
		}
		if got != want {
			t.Errorf("the holder of %s is %s, want %s", id, got, want)
		}
	}
}
