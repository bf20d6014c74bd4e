package ifc_test

import (
	"fmt"
	"testing"

	"github.com/ifcport/ifcport/ifc/internal/ifctest"
)

func TestEndsWithoutAnOpenPort(t *testing.T) {
	const (
		onePort = "#11=IFCDISTRIBUTIONPORT(@,$,$,$,$,$,$,$,$);#12=IFCRELNESTS(@,$,$,#10,(#11));"
		pump    = "#20=IFCPUMP(@,$,$,$,$,$,$,$);#21=IFCDISTRIBUTIONPORT(@,$,$,$,$,$,$,.CABLE.,$);" +
			"#22=IFCRELNESTS(@,$,$,#20,(#21));"
		inPump    = pump + "#23=IFCRELAGGREGATES(@,$,$,#20,(#10));"
		holdsPump = pump + "#23=IFCRELAGGREGATES(@,$,$,#10,(#20));"
	)
	for _, c := range []struct {
		class, name, predefined, more string
		isDeadEnd, lacksPorts         bool
	}{
		{"PIPESEGMENT", "Pipe", "$", onePort, true, false},
		{"PIPESEGMENT", "Pipe", "$", onePort + inPump, false, false},
		{"PIPESEGMENT", "Pipe", "$", "", false, true},
		{"BOILER", "Boiler", "$", onePort, false, false},
		{"BOILER", "Boiler", "$", holdsPump, false, false},
		{"LAMP", "Lamp", "$", "", false, false},
		{"LAMP", "Lamp", "$", pump, false, true},
		{"PIPEFITTING", "Cap", "$", onePort, false, false},
		{"PIPEFITTING", "Cap with drain plug", "$", onePort, false, false},
		{"PIPEFITTING", "Cap", ".BEND.", onePort, true, false},
		{"PIPEFITTING", "Bend 90 with drain plug", "$", onePort, true, false},
		{"PIPEFITTING", "Bogen mit Entleerstopfen", "$", onePort, true, false},
	} {
		model, err := ifctest.Model(fmt.Sprintf("#10=IFC%s(@,'%s',$,$,$,$,$,%s);%s", c.class, c.name, c.predefined, c.more))
		if err != nil {
			t.Fatal(err)
		}
		entity, _ := model.Entity(10)
		element, _ := entity.AsElement()
		if element.IsDeadEnd() != c.isDeadEnd || element.LacksPorts() != c.lacksPorts {
			t.Errorf("%+v: dead end %v, lacks ports %v", c, element.IsDeadEnd(), element.LacksPorts())
		}
	}
}
