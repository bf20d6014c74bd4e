package network_test

import (
	"slices"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/federation"
	"github.com/ifcport/ifcport/ifc/internal/ifctest"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/step"
)

func unite(t *testing.T, models ...*ifc.Model) (*network.Network, network.Inspection) {
	t.Helper()
	federated, err := federation.New(t.Context(), models...)
	must(t, err)
	n, err := network.Unite(t.Context(), network.DefaultTolerance, federated)
	must(t, err)
	inspection, err := n.Inspect(t.Context(), network.CheckOptions{})
	must(t, err)
	return n, inspection
}

func readNamed(t *testing.T, name, text string) *ifc.Model {
	t.Helper()
	model, err := ifc.Read(strings.NewReader(text), step.Name(name))
	must(t, err)
	return model
}

func TestWarningsOfUniting(t *testing.T) {
	const handler = "a IfcUnitaryEquipment; a.1 SOURCEANDSINK x=1; a.2 SOURCEANDSINK x=2"
	const machine = "a IfcSanitaryTerminal; a.1 SOURCE x=1"
	for name, c := range map[string]struct {
		first, second, codes string
		inferred             int
	}{
		"renamed":       {handler, strings.NewReplacer("a ", "b ", "a.", "b.").Replace(handler), "duplicate-elements", 0},
		"one port":      {machine, machine, "duplicate-elements", 0},
		"more ports":    {machine + "; a.2 SINK x=3", machine, "duplicate-elements", 0},
		"in a row":      {handler, strings.Replace(handler, "x=1", "x=3", 1), "", 1},
		"two pipe ends": {"a.1 SOURCEANDSINK x=1", "a.1 SOURCEANDSINK x=1", "", 1},
		"flow and return": {
			"a IfcPump; a.1 SOURCE x=1; a.2 SINK x=2", "a IfcPump; a.1 SINK x=1; a.2 SOURCE x=2", "", 2,
		},
		"no position": {machine, "b IfcPump; b.1 SINK", "unplaced-ports", 0},
	} {
		t.Run(name, func(t *testing.T) {
			n, inspection := unite(t, newRig(t, c.first).model, newRig(t, c.second).model)
			var codes []string
			for _, note := range n.Models().Notes() {
				codes = append(codes, note.Code)
			}
			equal(t, strings.Join(codes, " "), c.codes)
			equal(t, inspection.Coverage.Inferred, c.inferred)
		})
	}
}

func TestFaultIDsIgnoreTheOrderOfFiles(t *testing.T) {
	onMap := func(abscissa string) string {
		return ifctest.Millimetres + "#5=IFCMAPCONVERSION(#2,{PROJECTEDCRS('EPSG:25832',$,$,$,$,$,$)},0.,0.,0.," +
			abscissa + ",0.,$);"
	}
	plain := readNamed(t, "plain.ifc", ifctest.Text("IFC4", onMap("1.")))
	turned := readNamed(t, "turned.ifc", ifctest.Text("IFC4", onMap("-1.")+`#10=IFCPUMP(@,$,$,$,$,$,$,$);
		#11=IFCDISTRIBUTIONPORT(@,$,$,$,{LOCALPLACEMENT($,{AXIS2PLACEMENT3D([1000 0 0],$,$)})},$,$,$,$);
		#12=IFCDISTRIBUTIONPORT(@,$,$,$,{LOCALPLACEMENT($,{AXIS2PLACEMENT3D([2000 0 0],$,$)})},$,$,$,$);
		#13=IFCRELNESTS(@,$,$,#10,(#11,#12));`))
	_, forward := unite(t, plain, turned)
	_, backward := unite(t, turned, plain)
	equal(t, len(forward.Findings), 2)
	for i, f := range forward.Findings {
		equal(t, f.FaultID, backward.Findings[i].FaultID)
	}
}

func TestTheCureNamesTheFileThatStatesTheJoint(t *testing.T) {
	r := newRig(t, "a IfcPump; a.1 SOURCE PIPE x=1; b IfcPump; b.1 SINK DUCT x=1")
	apart := readNamed(t, "apart.ifc", r.text())
	r.add("IfcRelConnectsPorts", ifc.Attrs{"RelatingPort": r.ref("a.1"), "RelatedPort": r.ref("b.1")})
	_, inspection := unite(t, apart, readNamed(t, "joined.ifc", r.text()))
	if cure := inspection.Findings[0].Cure; !strings.Contains(cure, "with disconnect joined.ifc --pair") {
		t.Errorf("got the cure %q", cure)
	}
}

func TestPlansAndGraphsOfSeveralModels(t *testing.T) {
	first := newRig(t, "a IfcPump; a.1 SOURCE x=1")
	second := newRig(t, "b IfcPump; b.1 SINK x=1.05; b.2 SOURCE x=2; c IfcPump; c.1 SINK x=2")
	n, _ := unite(t, first.model, second.model)

	_, err := n.Pair(first.port("a.1"), second.port("b.1"))
	wantKind(t, err, ifc.ErrWrongModel)
	plan, err := n.PairNearest(second.get("b").Entity, second.get("c").Entity)
	must(t, err)
	equal(t, len(plan.Joins), 1)

	graph := n.ElementGraph().Only(n.Models(), []ifc.Element{{Object: second.get("b")}}, nil)
	equal(t, len(graph.Nodes) == 1 && graph.Nodes[0].Name == "b", true)

	plan, err = n.Plan(0.1)
	must(t, err)
	equal(t, len(plan.Joins), 1)
	equal(t, len(plan.LeftOpen), 2)
	equal(t, slices.ContainsFunc(plan.LeftOpen, func(l network.LeftOpen) bool { return l.Reason != network.OtherFile }),
		false)
	must(t, plan.Apply(second.model))
}
