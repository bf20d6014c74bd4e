package derive_test

import (
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/derive"
)

func TestKinds(t *testing.T) {
	const proxy = "p IfcBuildingElementProxy; "
	for rig, want := range map[string]string{
		proxy + "p.1 - a.1; p.2": "a.1=DUCT p.1=DUCT p.2=",
		"f IfcDistributionElement; f.1 CABLE; p IfcPump; p.1 - f.1; p.2": "p.1=CABLE p.2=PIPE",
		"f IfcFlowSegment; g IfcFlowSegment; a.1 - f.1; f.2 - g.1":       "g.1=DUCT",
		proxy + "p.1 HEATING; p.2 AIRCONDITIONING":                       "p.1=PIPE p.2=",
		proxy + "p.1; s IfcDistributionSystem EXHAUST; s has p":          "p.1=DUCT",
		"a.1 USERDEFINED; a.2 pipe.OuterDiameter=0.1":                    "a.1=USERDEFINED a.2=PIPE",
	} {
		r := newRig(t, rig)
		derived(t, r.model, derive.Options{})
		equal(t, r.show(want, func(p ifc.Port) string { return string(p.PredefinedType()) }), want)
	}
}

const twoSystems = "s IfcDistributionSystem HEATING; u IfcDistributionSystem DOMESTICCOLDWATER; "

func TestSystemTypes(t *testing.T) {
	for rig, want := range map[string]string{
		"a.1 EXHAUST; a.2 - b.1; b.2":                                          "a.2=EXHAUST b.2=EXHAUST",
		"a.1 EXHAUST; a.2 - b.1; b.2 VENTILATION":                              "a.2= b.1=",
		"h IfcBoiler; h.1 GAS; h.2":                                            "h.2=",
		twoSystems + "s has a; h IfcBoiler; s has h; a.1 - h.1; h.2":           "a.1=HEATING h.1=HEATING h.2=",
		twoSystems + "s has a; u has b; b.1 DOMESTICCOLDWATER; a.1 - b.1; a.2": "a.1=HEATING a.2=HEATING",
	} {
		r := newRig(t, rig)
		derived(t, r.model, derive.Options{})
		equal(t, r.show(want, ifc.Port.SystemType), want)
	}
}

func systemNames(p ifc.Port) string {
	var names []string
	for _, system := range p.Object.Systems() {
		name, _ := system.Name()
		names = append(names, name)
	}
	return strings.Join(names, ",")
}

func TestAnElementJoinsTheSystemOfItsRun(t *testing.T) {
	for rig, want := range map[string]string{
		"s has a; x IfcAirTerminal; a.1 - b.1; b.2 - x.1":                 "b=s x=s",
		"s has a; u has c; a.1 - b.1; b.2 - c.1":                          "b=",
		"s has a; u has c; h IfcCoil; a.1 - h.1; h.2 - c.1":               "h=",
		"h IfcCoil; s has h; h.1 - b.1; h.2":                              "b=",
		"h IfcCoil; s has h; u has h; s has a; h.1 - b.1; h.2; b.2 - a.1": "b=s",
	} {
		r := newRig(t, twoSystems+rig)
		derived(t, r.model, derive.Options{})
		equal(t, r.show(want, systemNames), want)
	}
}

func TestADerivedSystemIsLeftWithTheRun(t *testing.T) {
	r := newRig(t, twoSystems+"s has a; a.1 - b.1")
	derived(t, r.model, derive.Options{})
	equal(t, r.named["b"].DerivedAttributes(), []string{ifc.DerivedSystem})
	must(t, ifc.Port{Object: r.named["a.1"]}.Disconnect(ifc.Port{Object: r.named["b.1"]}))
	derived(t, r.model, derive.Options{})
	equal(t, r.show("a b", systemNames), "a=s b=")
	equal(t, r.show("b.1", ifc.Port.SystemType), "b.1=")
}
