package network_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc/network"
)

// chain lets each of the elements feed the next.
func chain(names string) string {
	var statements []string
	elements := strings.Fields(names)
	for i := 1; i < len(elements); i++ {
		statements = append(statements, flows(elements[i-1], elements[i]))
	}
	return strings.Join(statements, ";") + ";"
}

// system defines a system, with any words after its name, and puts the members in it.
func system(definition, members string) string {
	name, rest, _ := strings.Cut(definition, " ")
	statements := name + " IfcDistributionSystem " + rest + ";"
	for member := range strings.FieldsSeq(members) {
		statements += name + " has " + member + ";"
	}
	return statements
}

func rigOf(t *testing.T, statements string) *rig {
	t.Helper()
	return newRig(t, strings.TrimSuffix(statements, ";"))
}

func TestCircuitsWithinEquipment(t *testing.T) {
	twoCircuits := chain("a x b") + chain("c x d")
	const heating, cold, hot = " PredefinedType=HEATING", " PredefinedType=DOMESTICCOLDWATER",
		" PredefinedType=DOMESTICHOTWATER"
	fourSystems := system("s1", "x.froma") + system("s2", "x.tob") + system("s3", "x.fromc") + system("s4", "x.tod")
	for name, c := range map[string]struct{ rig, want string }{
		"nothing tells": {"x IfcHeatExchanger;" + twoCircuits, "x1 b2? d2?"},
		"one system":    {"x IfcHeatExchanger;" + twoCircuits + system("s", "x a b c d"), "x1 b2? d2?"},
		"systems of the ports": {
			"x IfcHeatExchanger;" + twoCircuits + system("p", "x.froma x.tob") + system("s", "x.fromc x.tod"), "x1 b2"},
		"systems of the peers": {
			"x IfcHeatExchanger;" + twoCircuits + system("p", "x a b") + system("s", "x c d"), "x1 b2"},
		"flow and return on both sides": {
			"x IfcHeatExchanger;" + twoCircuits + system("Vorlauf", "a d") + system("Rücklauf", "b c"), "x1 d2? b2?"},
		"four systems": {"x IfcBoiler;" + twoCircuits + fourSystems, "x1 b2? d2?"},
		"super-systems": {
			"x IfcBoiler;" + twoCircuits + fourSystems + system("p", "s1 s2") + system("s", "s3 s4"), "x1 b2"},
		"types of the systems": {"x IfcBoiler;" + twoCircuits + system("s1"+heating, "a") + system("s2"+heating, "b") +
			system("s3"+cold, "c") + system("s4"+hot, "d"), "x1 b2"},
		"cold water becomes hot": {"x IfcBoiler;" + twoCircuits + system("s1"+cold, "a") + system("s2"+hot, "b") +
			system("s3"+heating, "c d"), "x1 b2?"},
		"air and water":   {"x IfcCoil; c IfcDuctSegment; d IfcDuctSegment;" + twoCircuits, "x1 b2"},
		"radiator":        {"x IfcSpaceHeater;" + chain("a x b") + system("f", "a") + system("r", "b"), "x1 b2"},
		"two ports":       {"x IfcBoiler;" + chain("a x b") + system("r", "a") + system("f", "b"), "x1 b2"},
		"basin":           {"x IfcSanitaryTerminal;" + chain("a x b") + system("c", "a") + system("w", "b"), "x1"},
		"cross":           {"x IfcPipeFitting;" + twoCircuits + fourSystems, "x1 b2 d2"},
		"buffer":          {"x IfcTank;" + twoCircuits, "x1 b2 d2"},
		"named manifold":  {"x IfcBuildingElementProxy Name=Heizkreisverteiler;" + twoCircuits, "x1 b2 d2"},
		"named exchanger": {"x IfcPipeFitting Name=Wärmetauscher;" + twoCircuits, "x1 b2? d2?"},
		"a sure way round": {
			"x IfcHeatExchanger;" + twoCircuits + chain("a e f g d"), "x1 e1 f2 g3 d4 b2?"},
	} {
		t.Run(name, func(t *testing.T) {
			r := rigOf(t, c.rig)
			hops, err := r.network().Trace(r.get("a").Entity, network.TraceOptions{Way: network.Downstream})
			must(t, err)
			equal(t, strings.Replace(route(hops), nameOf(r.get("x")), "x", 1), c.want)
		})
	}
}

func TestABoardFeedsAllItsCircuits(t *testing.T) {
	statements := "x IfcDistributionBoard; a IfcCableSegment;" + chain("a x")
	const circuits = 100
	for i := range circuits {
		cable := fmt.Sprint("c", i)
		statements += cable + " IfcCableSegment;" + chain("x "+cable) + system("s"+cable, cable)
	}
	r := rigOf(t, statements)
	hops, err := r.network().Trace(r.get("a").Entity, network.TraceOptions{Way: network.Downstream})
	must(t, err)
	equal(t, len(hops), 1+circuits)
	equal(t, strings.Count(route(hops), "?"), 0)
}

// heatingLoop has a boiler and two radiators, each with a valve on both sides.
var heatingLoop = "boiler IfcBoiler; pump IfcPump; r1 IfcSpaceHeater; r2 IfcSpaceHeater;" +
	"v1 IfcValve; w1 IfcValve; v2 IfcValve; w2 IfcValve;" +
	chain("boiler flow v1 r1 w1 back pump boiler") + chain("flow v2 r2 w2 back")

func TestServes(t *testing.T) {
	for name, c := range map[string]struct{ rig, from, want string }{
		"a valve":               {heatingLoop, "v1", "r1"},
		"the boiler":            {heatingLoop, "boiler", "r1 r2"},
		"a pump on the return":  {heatingLoop, "pump", "r1 r2"},
		"a radiator":            {heatingLoop, "r1", ""},
		"a valve with a bypass": {heatingLoop + chain("v1 bypass back"), "v1", "r1"},
		"a heat exchanger": {heatingLoop + "x IfcHeatExchanger; r3 IfcSpaceHeater;" + chain("flow v3 x back") +
			chain("x s1 r3 s2 x"), "v3", "r3"},
		"a coil": {
			heatingLoop + "x IfcCoil; d IfcDuctSegment;" + chain("flow v3 x back") + chain("x d"), "v3", "x"},
		"a chain of grilles": {
			"d IfcDuctSegment; g1 IfcAirTerminal; g2 IfcAirTerminal;" + chain("d g1 g2"), "d", "g1 g2"},
	} {
		t.Run(name, func(t *testing.T) {
			r := rigOf(t, c.rig)
			options := network.TraceOptions{Way: network.Downstream, ToTerminals: true}
			hops, err := r.network().Trace(r.get(c.from).Entity, options)
			must(t, err)
			var terminals []string
			for _, h := range hops {
				if h.Terminal {
					terminals = append(terminals, nameOf(h.Element.Object))
				}
			}
			equal(t, strings.Join(terminals, " "), c.want)
		})
	}
}
