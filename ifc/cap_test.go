package ifc_test

import (
	"fmt"
	"testing"

	"github.com/ifcport/ifcport/ifc/internal/ifctest"
)

func TestTheBlindSideOfACapIsNotOpen(t *testing.T) {
	const (
		joint     = "#40=IFCRELCONNECTSPORTS(@,$,$,#21,#11,$);"
		thirdPort = "#13=IFCDISTRIBUTIONPORT(@,$,$,$,$,$,$,$,$);#42=IFCRELNESTS(@,$,$,#10,(#13));"
		capType   = "#50=IFCPIPEFITTINGTYPE(@,'Endkappe',$,$,$,$,$,$,$,.NOTDEFINED.);" +
			"#51=IFCRELDEFINESBYTYPE(@,$,$,(#10),#50);"
	)
	for _, c := range []struct {
		class, name, more string
		blind             bool
	}{
		{"PIPEFITTING", "M_Cap - Generic", joint, true},
		{"DUCTFITTING", "Rectangular Endcap", joint, true},
		{"PIPEFITTING", "4711", joint + capType, true},
		{"PIPEFITTING", "Cap", "", false},
		{"PIPEFITTING", "Tee with plug", joint + thirdPort, false},
		{"PIPEFITTING", "Capillary coupling", joint, false},
		{"PIPEFITTING", "Plug valve", joint, false},
		{"CABLEFITTING", "Plug", joint, false},
		{"PIPESEGMENT", "Pipe to cap", joint, false},
	} {
		model, err := ifctest.Model(fmt.Sprintf(`#10=IFC%s(@,'%s',$,$,$,$,$,$);
#11=IFCDISTRIBUTIONPORT(@,$,$,$,$,$,$,$,$);#12=IFCDISTRIBUTIONPORT(@,$,$,$,$,$,$,$,$);
#21=IFCDISTRIBUTIONPORT(@,$,$,$,$,$,$,$,$);#41=IFCRELNESTS(@,$,$,#10,(#11,#12));%s`, c.class, c.name, c.more))
		if err != nil {
			t.Fatal(err)
		}
		entity, _ := model.Entity(12)
		port, _ := entity.AsPort()
		if port.IsBlind() != c.blind || port.IsOpen() == c.blind {
			t.Errorf("%s %q: blind %v and open %v, want blind %v", c.class, c.name, port.IsBlind(), port.IsOpen(), c.blind)
		}
	}
}
