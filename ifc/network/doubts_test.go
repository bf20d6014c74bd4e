package network_test

import (
	"fmt"
	"slices"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/step"
)

const oneRadiator = "b IfcBoiler; r IfcSpaceHeater; v IfcValve; w IfcValve;"

func (r *rig) isolate(from string) network.Isolation {
	isolation, err := r.network().Isolate(r.get(from).Entity)
	must(r.t, err)
	return isolation
}

func TestIsolationPromisesNoMoreThanTheModelShows(t *testing.T) {
	const pumped = oneRadiator + "p IfcPump; u IfcValve;"
	const proxies = "s IfcBuildingElementProxy; m IfcBuildingElementProxy;"
	const exchanger = oneRadiator + "x IfcHeatExchanger;"
	circuits := chain("b v x w b") + chain("x r x") +
		system("primary", "x.fromv x.tow") + system("second", "x.tor x.fromr")
	const taps = "tank IfcTank; v IfcValve; w IfcValve; wc IfcSanitaryTerminal; shower IfcSanitaryTerminal;"
	switched := func(definition string) string {
		return "g IfcTransformer; l IfcLightFixture; x " + definition + ";" + chain("g x l")
	}
	for name, c := range map[string]struct{ rig, from, want string }{
		"a change of type in a pipe": {"p IfcPump; v IfcValve; m.1 SINK WATERSUPPLY; m.2 SOURCE WATERSUPPLY;" +
			"m.3 SOURCE DOMESTICCOLDWATER; p.1 - m.1; m.2 - v.1; v.2 SOURCE; m.3 - a.1; a.2 - v2.1; v2.2 SOURCE",
			"a", "v|open-end:v2 plant:p|"},
		"two peers on a valve's port": {
			oneRadiator + chain("b t v r w b") + chain("t by") + "by.2 - v.tor", "r", "v? w?|plant:b|"},
		"a varistor":            {switched("IfcProtectiveDevice PredefinedType=VARISTOR"), "l", "|plant:g|"},
		"an earthing switch":    {switched("IfcProtectiveDevice PredefinedType=EARTHINGSWITCH"), "l", "|plant:g|"},
		"a dimmer":              {switched("IfcSwitchingDevice PredefinedType=DIMMERSWITCH"), "l", "x?||"},
		"a breaker":             {switched("IfcProtectiveDevice PredefinedType=CIRCUITBREAKER"), "l", "x||"},
		"a meter with one port": {oneRadiator + "m IfcFlowMeter;" + chain("b v r m"), "r", "v|open-end:m|"},
		"a gauge": {
			oneRadiator + "m IfcFlowInstrument;" + chain("b v r t w b") + chain("t m"), "r", "v w||"},
		"a pump with one port": {pumped + chain("b v p"), "p", "v|open-end:p|"},
		"an open third way":    {oneRadiator + chain("b v r w b") + "v.3 SINK", "r", "v? w||"},
		"three ways and a type": {
			oneRadiator + "x IfcValve PredefinedType=ISOLATING;" + chain("b x r w b") + chain("b2 x"), "r", "w x?||"},
		"proxies are no source":   {oneRadiator + proxies + chain("b v s r m w b"), "b", "v w||r?"},
		"beyond a heat exchanger": {exchanger + circuits, "b", "v w||r?"},
		"a supplied heat exchanger": {exchanger + "r2 IfcSpaceHeater; v2 IfcValve; w2 IfcValve;" + chain("b v x w b") +
			chain("x a r c x") + chain("a v2 r2 w2 c"), "r2", "v2 w2||"},
		"beyond a buffer": {pumped + "t IfcTank;" + chain("b v p u t w b") + chain("t r t"), "p", "u v||r?"},
		"a boiler's gas": {oneRadiator + "b.gas SINK GAS; w.2 SOURCE; w.2 - b.gas;" + chain("main v p w") + chain("b r b"),
			"p", "v w||r?"},
		"a shower's tap": {taps + chain("tank v t wc") + chain("t w shower"), "wc", "v||shower"},
		"an assembly": {oneRadiator + "a IfcElementAssembly; a has v; r2 IfcSpaceHeater;" + chain("b w r a r2 b") +
			"v.1 SINK; v.2 SOURCE; a.fromr - v.1; v.2 - a.tor2", "r", "v w||r2"},
		"a fan in Spanish": {"f IfcBuildingElementProxy Name=Ventilador; g IfcAirTerminal;" + chain("f d g"),
			"g", "|plant:f|"},
	} {
		t.Run(name, func(t *testing.T) {
			r := rigOf(t, c.rig)
			equal(t, r.outcome(r.isolate(c.from)), c.want)
		})
	}
}

func TestIsolationNamesARealizingValve(t *testing.T) {
	r := rigOf(t, oneRadiator+chain("r w b"))
	r.add("IfcRelConnectsPorts", ifc.Attrs{
		"RelatingPort": r.ref("b.1"), "RelatedPort": r.ref("r.1"), "RealizingElement": step.Ref(r.get("v").ID()),
	})
	passed := r.isolate("r").Passed
	i := slices.IndexFunc(passed, func(v network.Valve) bool { return v.Element.Object == r.get("v") })
	if i < 0 || !strings.Contains(passed[i].Remark, "realizes the connection") {
		t.Errorf("got %v, want the valve with a remark", passed)
	}
}

func TestATraceCallsNoGuessCertain(t *testing.T) {
	const cold = "x.1 SINK DOMESTICCOLDWATER; a.1 - x.1; x.3 SOURCE HEATING; x.3 - r.1;"
	for name, c := range map[string]struct{ rig, want string }{
		"a machine with a valve": {
			"x IfcUnitaryEquipment Name=Heatpump+valve;" + cold + "x.2 SOURCE DOMESTICHOTWATER; x.4 SINK HEATING", "x1"},
		"a bundle":         {"x IfcPipeFitting;" + cold + "x.2 SOURCE DOMESTICCOLDWATER; x.4 SINK HEATING", "x1"},
		"a change of type": {"x IfcPipeFitting;" + cold, "x1 r2?"},
		"three bare ports": {"x IfcBoiler;" + chain("a x r x"), "x1 r2?"},
		"Dutch systems": {"x IfcHeatExchanger;" + chain("a x b") + chain("c x d") +
			system("Aanvoer", "a d") + system("Retour", "b c"), "x1 d2? b2?"},
	} {
		t.Run(name, func(t *testing.T) {
			r := rigOf(t, c.rig)
			hops, err := r.network().Trace(r.get("a").Entity, network.TraceOptions{Way: network.Downstream})
			must(t, err)
			equal(t, strings.Replace(route(hops), nameOf(r.get("x")), "x", 1), c.want)
		})
	}
}

func TestServesKeepsToItsOwnTerminals(t *testing.T) {
	mixed := "b IfcBoiler; r1 IfcSpaceHeater; r2 IfcSpaceHeater; mixer IfcValve;" +
		chain("b mixer flow v1 t r1 w1 back split b") + chain("flow r2 back") + chain("split mixer")
	for name, c := range map[string]struct{ rig, from, want string }{
		"a return valve":        {heatingLoop, "w1", "r1"},
		"a return with a mixer": {mixed, "w1", "r1"},
		"the common return":     {mixed, "back", "r2 r1"},
		"a flow with a mixer":   {mixed, "v1", "r1"},
		"a bypass and a mixer":  {mixed + chain("t bypass back"), "v1", "r1 r2?"},
		"a dead end":            {chain("a b c"), "b", "open-end:c"},
		"an open end":           {chain("a b c") + "c.2 SOURCE; c.3 SINK", "b", "open-end:c"},
		"a conflict":            {chain("a b") + "b.2 SOURCE; c.1 SOURCE; b.2 - c.1", "b", "direction-conflict:b"},
		"the start of a run":    {"g IfcAirTerminal;" + chain("a g"), "a", "g"},
	} {
		t.Run(name, func(t *testing.T) {
			r := rigOf(t, c.rig)
			service, err := r.network().Serves(r.get(c.from).Entity, network.TraceOptions{Way: network.Downstream})
			must(t, err)
			var found []string
			for _, h := range service.Hops {
				if h.Terminal && h.Certain {
					found = append(found, nameOf(h.Element.Object))
				} else if h.Terminal {
					found = append(found, nameOf(h.Element.Object)+"?")
				}
			}
			for _, g := range service.Gaps {
				found = append(found, string(g.Kind)+":"+nameOf(g.Element.Object))
			}
			equal(t, strings.Join(found, " "), c.want)
		})
	}
}

func TestABoardInEachOfItsCircuitsJoinsThem(t *testing.T) {
	const circuits = 100
	statements := "x IfcDistributionBoard;"
	for i := range circuits {
		lamp := fmt.Sprint("l", i)
		statements += lamp + " IfcLightFixture;" + chain("x "+lamp) + system("s"+lamp, "x "+lamp)
	}
	systems, err := rigOf(t, statements).network().Systems(t.Context(), nil)
	must(t, err)
	equal(t, len(systems), circuits)
	for _, s := range systems {
		equal(t, [...]int{s.Elements, s.Terminals, s.Pieces}, [...]int{2, 1, 1})
	}
}

func TestSystemsCountASegmentWithPartsOnce(t *testing.T) {
	const parts = "a body=0.02; b body=0.02; whole has a; whole has b;"
	for whole, metres := range map[string]float64{"whole body=0.02;": 1, "whole;": 2} {
		systems, err := rigOf(t, whole+parts+system("s", "whole a b")).network().Systems(t.Context(), nil)
		must(t, err)
		equal(t, float64(systems[0].Total.Length), metres)
		equal(t, systems[0].Total.Unmeasured, 0)
	}
}

func TestASubSystemOfACircleKeepsItsParent(t *testing.T) {
	r := rigOf(t, system("c", "p")+system("a", "c")+system("b", "a")+"a has b")
	systems, err := r.network().Systems(t.Context(), nil)
	must(t, err)
	equal(t, nameOf(systems[1].Object)+" in "+nameOf(systems[1].Parent), "c in a")
}

func TestSystemsCountDeadEnds(t *testing.T) {
	r := rigOf(t, "cap IfcPipeFitting;"+chain("a b cap")+system("s", "a b cap"))
	systems, err := r.network().Systems(t.Context(), nil)
	must(t, err)
	equal(t, [...]int{systems[0].OpenEnds, systems[0].DeadEnds}, [...]int{0, 1})
}

func TestPairNearest(t *testing.T) {
	for name, c := range map[string]struct {
		rig, want string
		kind      error
	}{
		"by position":    {"a.1 x=0; a.2 x=1; b.1 x=1.2; b.2 x=2", "a.2 b.1", nil},
		"by direction":   {"a.1 SINK; a.2 SOURCE; b.1 SINK", "a.2 b.1", nil},
		"joined already": {"a.1 - b.1; a.2 x=0; b.2 x=0", "", nil},
		"a tie":          {"a.1 x=0; a.2 x=2; b.1 x=1", "", ifc.ErrAmbiguous},
		"no open port":   {"a.1 - c.1; b.1", "", ifc.ErrNotFound},
		"a misfit":       {"a.1 SINK x=0; a.2 SOURCE x=1; b.1 SOURCE x=1", "", network.ErrMisfit},
	} {
		t.Run(name, func(t *testing.T) {
			r := rigOf(t, c.rig)
			plan, err := r.network().PairNearest(r.get("a").Entity, r.get("b").Entity)
			wantKind(t, err, c.kind)
			var got string
			for _, j := range plan.Joins {
				got += nameOf(j.A.Object) + " " + nameOf(j.B.Object)
			}
			equal(t, got, c.want)
		})
	}
}
