package network_test

import (
	"fmt"
	"testing"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/ifctest"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/ifc/query"
	"github.com/ifcport/ifcport/step"
)

func summaries(systems []network.System) (lines []string) {
	for _, s := range systems {
		line := fmt.Sprintf("%d %s: %d elements, %d terminals, %d pieces, %d open, %d portless",
			s.Depth, nameOf(s.Object), s.Elements, s.Terminals, s.Pieces, s.OpenEnds, s.Portless)
		for _, size := range s.Sizes {
			line += fmt.Sprintf("; %s %v", size.Label(), size.Amount)
		}
		lines = append(lines, line)
	}
	return lines
}

func TestSystems(t *testing.T) {
	r := rigOf(t, "a body=0.02; b body=0.02 segment.NominalDiameter=15mm; c; loose; r IfcSpaceHeater;"+
		"bend IfcPipeFitting; d.1 x=0; d.2 x=2.5;"+chain("a bend b r c")+
		system("heating", "")+system("flow", "a b r.fromb")+system("return", "c d r.toc")+system("empty", "")+
		"heating has flow; heating has return")
	systems, err := r.network().Systems(t.Context(), nil)
	must(t, err)
	equal(t, summaries(systems), []string{
		"0 heating: 5 elements, 1 terminals, 2 pieces, 2 open, 0 portless; " +
			"Ø15 mm nominal {1 1 0 0}; Ø20 mm outer {1 1 0 0}; size unknown {2.5 2 1 1}",
		"1 flow: 3 elements, 1 terminals, 1 pieces, 0 open, 0 portless; Ø15 mm nominal {1 1 0 0}; Ø20 mm outer {1 1 0 0}",
		"1 return: 3 elements, 1 terminals, 2 pieces, 2 open, 0 portless; size unknown {2.5 2 1 1}",
		"0 empty: 0 elements, 0 terminals, 0 pieces, 0 open, 0 portless",
		"0 : 2 elements, 0 terminals, 1 pieces, 0 open, 1 portless; size unknown {0 1 0 1}",
	})

	equal(t, len(systems[1].OuterSizes), 1) // both pipes of the flow are 20 mm across
	equal(t, systems[1].OuterSizes[0].Label(), "Ø20 mm outer")
	equal(t, systems[1].OuterSizes[0].Amount, systems[1].Total)

	selected, err := query.Run(t.Context(), r.model, query.Filter{Systems: []string{"flow"}})
	must(t, err)
	systems, err = r.network().Systems(t.Context(), &selected)
	must(t, err)
	equal(t, len(systems), 2) // the radiator does not bring in the return
	equal(t, systems[0].Elements, 3)
}

func TestACircleOfSystemsIsListedOnce(t *testing.T) {
	r := rigOf(t, "p IfcPump;"+system("a", "p")+system("b", "a")+"a has b")
	systems, err := r.network().Systems(t.Context(), nil)
	must(t, err)
	equal(t, summaries(systems), []string{
		"0 a: 1 elements, 0 terminals, 0 pieces, 0 open, 1 portless",
		"1 b: 1 elements, 0 terminals, 0 pieces, 0 open, 1 portless",
	})
}

func TestTheReturnDoesNotBridgeABreakInTheFlow(t *testing.T) {
	r := rigOf(t, "r1 IfcSpaceHeater; r2 IfcSpaceHeater;"+chain("a r1 back")+chain("b r2 back")+system("flow", "a b"))
	systems, err := r.network().Systems(t.Context(), nil)
	must(t, err)
	equal(t, systems[0].Pieces, 2)
}

func TestDisconnect(t *testing.T) {
	r := rigOf(t, "a.1 - b.1; b.1 - a.1; a.2 - b.2; b.3 - c.1")
	pair := func(a, b string) [2]ifc.Entity { return [2]ifc.Entity{r.get(a).Entity, r.get(b).Entity} }
	before := r.text()
	_, err := network.Disconnect(r.model, pair("a", "b"), pair("a", "c"))
	wantKind(t, err, ifc.ErrNotFound)
	equal(t, r.text(), before)

	parted, err := network.Disconnect(r.model, pair("a", "b"), pair("b.1", "a.1"), pair("b.2", "a"))
	must(t, err)
	equal(t, len(parted), 2)
	for port, open := range map[string]bool{"a.1": true, "a.2": true, "b.1": true, "b.2": true, "b.3": false} {
		equal(t, r.port(port).IsOpen(), open)
	}
}

func TestADerivedSizeIsListedApart(t *testing.T) {
	r := newRig(t, "b.1 PIPE pipe.NominalDiameter=15mm; c.1 PIPE pipe.NominalDiameter=15mm")
	for property := range r.model.Entities("IfcPropertySingleValue") {
		must(t, property.SetAttr("Specification", step.String(ifc.DerivedMark)))
	}
	r.define("a.1", "PIPE", "pipe.NominalDiameter=15mm")
	_, err := r.model.Apply(ifc.Assignment{
		Object: r.get("c"), Target: "Pset_PipeSegmentTypeCommon.NominalDiameter", Value: "15mm",
	})
	must(t, err)
	systems, err := r.network().Systems(t.Context(), nil)
	must(t, err)
	var got []string
	for _, size := range systems[0].Sizes {
		got = append(got, fmt.Sprint(size.Label(), ": ", size.Segments))
	}
	equal(t, got, []string{"Ø15 mm nominal: 2", "Ø15 mm derived: 1"})
}

func TestSystemsWarnOnlyOfWhatTheyRead(t *testing.T) {
	for property, want := range map[string]int{"Velocity": 0, "NominalWidth": 1} {
		model, err := ifctest.Model(`#10=IFCDUCTSEGMENT(@,$,$,$,$,$,$,$);#11=IFCDISTRIBUTIONPORT(@,$,$,$,$,$,$,.DUCT.,$);
			#12=IFCRELNESTS(@,$,$,#10,(#11));#13=IFCCONVERSIONBASEDUNIT($,.LENGTHUNIT.,'broken',$);
			#14=IFCPROPERTYSINGLEVALUE('` + property + `',$,IFCLENGTHMEASURE(2.),#13);
			#15=IFCRELDEFINESBYPROPERTIES(@,$,$,(#11),{PROPERTYSET(@,'Pset_DistributionPortTypeDuct',$,(#14))});`)
		must(t, err)
		_, err = network.Build(model).Systems(t.Context(), nil)
		must(t, err)
		equal(t, len(model.Diagnostics()), want)
	}
}

func TestASelectedPortOfEquipmentCountsInTheSystemOfItsPeer(t *testing.T) {
	r := newRig(t, "air IfcSystem; water IfcSystem; u IfcUnitaryEquipment; d IfcDuctSegment; "+
		"u.1 DUCT; u.2 PIPE; u.1 - d.1; u.2 - p.1; air has u; air has d; water has u; water has p")
	selected, err := query.Run(t.Context(), r.model, query.Filter{Kinds: []string{"duct"}})
	must(t, err)
	systems, err := r.network().Systems(t.Context(), &selected)
	must(t, err)
	elements := map[string]int{}
	for _, s := range systems {
		elements[nameOf(s.Object)] = s.Elements
	}
	equal(t, elements, map[string]int{"air": 2})
}
