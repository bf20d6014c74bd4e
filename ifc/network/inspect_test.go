package network_test

import (
	"context"
	"regexp"
	"slices"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/ifc/query"
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

func (r *rig) inspect(options network.CheckOptions) network.Inspection {
	r.t.Helper()
	inspection, err := r.network().Inspect(r.t.Context(), options)
	must(r.t, err)
	return inspection
}

func (r *rig) findingsOf(code string) []network.Finding {
	r.t.Helper()
	isOther := func(f network.Finding) bool { return f.Code != code }
	return slices.DeleteFunc(r.inspect(network.CheckOptions{}).Findings, isOther)
}

func codesOf(findings []network.Finding) string {
	var codes []string
	for _, f := range findings {
		codes = append(codes, f.Code)
	}
	return strings.Join(codes, " ")
}

// tanks may have one port, so they end a test's network without a finding.
const tanks = "a IfcTank; z IfcTank; "

func TestOneFaultIsOneEntry(t *testing.T) {
	for _, c := range []struct{ network, findings, faults string }{
		{
			"s IfcSystem; s has a; s has z; a.1 x=0; z.1 x=0",
			"open-port open-port missed-connection split-system", "missed-connection",
		},
		{
			"y IfcTank; s IfcSystem; s has a; s has y; a.1 x=0; z.1 x=0; y.1 x=5",
			"open-port open-port open-port missed-connection split-system", "open-port missed-connection split-system",
		},
		{
			"a.1 SOURCE; b.1 SINK; b.2 SINK; z.1 SINK; a.1 - b.1; b.2 - z.1",
			"direction-conflict no-through-flow", "direction-conflict",
		},
		{
			"a.1 SOURCE; b.1 SOURCE; b.2 SINK; z.1 SINK; a.1 - b.1; b.2 - z.1",
			"direction-conflict direction-conflict", "direction-conflict",
		},
		{"a.1 DUCT EXHAUST; z.1 PIPE HEATING; a.1 - z.1", "kind-mismatch system-mismatch", "kind-mismatch"},
		{"a.1 has .1; a.1 has .2", "open-port open-port open-port", "open-port"},
	} {
		t.Run(c.network, func(t *testing.T) {
			ignored := network.CheckOptions{Ignore: []string{network.CodeElementWithoutPorts}}
			inspection := newRig(t, tanks+c.network).inspect(ignored)
			equal(t, codesOf(inspection.Findings), c.findings)
			equal(t, codesOf(inspection.Faults()), c.faults)
			ids := map[string]bool{}
			for _, f := range inspection.Findings {
				ids[f.FaultID] = true
			}
			equal(t, len(ids), len(inspection.Faults()))
		})
	}
}

func TestIgnoringACauseShowsItsSymptoms(t *testing.T) {
	options := network.CheckOptions{Ignore: []string{network.CodeMissedConnection}}
	equal(t, codesOf(newRig(t, tanks+"a.1 x=0; z.1 x=0").inspect(options).Faults()), "open-port open-port")
}

func TestAConflictNamesTheLikelierCulprit(t *testing.T) {
	for _, c := range []struct{ network, culprit, why string }{
		{"a.1 SINK; b.1 SINK; b.2 SINK; a.1 - b.1", "b.1", "no flow can pass"},
		{"a.1 SINK; b.1 SINK; b.2 SOURCE; a.1 - b.1", "a.1", "turning the other"},
		{"b.1 SINK; b.2 SOURCE; c IfcPipeFitting; c.1 SINK; c.2 SINK; c.3 SOURCE; b.1 - c.1", "c.1", "turning the other"},
		{"a.1 SOURCE; b.1 SOURCE; b.2 SINK; z.1 SINK; a.1 - b.1; b.2 - z.1", "b.1", "is reversed"},
		{
			"a.1 SOURCE; b.1 SOURCE; b.2 SINK; c.1 SOURCE; c.2 SINK; z.1 SINK; a.1 - b.1; b.2 - c.1; c.2 - z.1",
			"b.1", "a run of 2 elements",
		},
		{"a.1 SINK; z.1 SINK; a.1 - z.1", "", "nothing tells which"},
	} {
		r := newRig(t, tanks+c.network)
		problem := r.findingsOf(network.CodeDirectionConflict)[0].Problem
		blamed := c.culprit == "" || strings.Contains(problem, r.get(c.culprit).ID().String()+" is the likelier")
		if !blamed || !strings.Contains(problem, c.why) {
			t.Errorf("%s: got %q, want %s blamed since %s", c.network, problem, c.culprit, c.why)
		}
	}
}

func TestAFindingHasItsElementsAndPlace(t *testing.T) {
	for _, c := range []struct {
		network, code, elements string
		position                psets.Optional[ifc.Vector]
	}{
		{joined("SINK", "SINK x=3"), network.CodeDirectionConflict, "a b", psets.Some(ifc.Vector{3})},
		{joined("PIPE x=2", "PIPE x=3"), network.CodeGap, "a b", psets.Some(ifc.Vector{2})},
		{"a.1 SINK x=1; a.2 SINK x=3", network.CodeNoThroughFlow, "a", psets.Some(ifc.Vector{2})},
		{"a body=0.1", network.CodeElementWithoutPorts, "a", psets.Some(ifc.Vector{0, 0, 0.5})},
		{"a body=0.1; a.1 x=0", network.CodeDeadEnd, "a", psets.Some(ifc.Vector{0, 0, 1})},
		{".1", network.CodeUnownedPort, ".1", psets.Optional[ifc.Vector]{}},
	} {
		f := newRig(t, c.network).findingsOf(c.code)[0]
		var names []string
		for _, e := range f.Objects {
			names = append(names, nameOf(e.Object))
		}
		equal(t, strings.Join(names, " "), c.elements)
		equal(t, f.Position, c.position)
	}
}

func TestACureHasTheNumbersOfItsPorts(t *testing.T) {
	r := newRig(t, "a.1 - a.2")
	pair := strings.ReplaceAll(r.get("a.1").ID().String()+","+r.get("a.2").ID().String(), "#", "")
	equal(t, r.findingsOf(network.CodeSelfConnection)[0].Cure, "remove the connection with disconnect --pair "+pair)
}

func TestARealizingElementNeedsNoPorts(t *testing.T) {
	r := newRig(t, tanks+"a.1; z.1; pipe")
	r.add("IfcRelConnectsPorts",
		ifc.Attrs{"RelatingPort": r.ref("a.1"), "RelatedPort": r.ref("z.1"), "RealizingElement": r.ref("pipe")})
	equal(t, codesOf(r.inspect(network.CheckOptions{}).Findings), "")
}

// faultIDs gives each element a GlobalId that follows from its name. Ports keep their random ones.
func faultIDs(t *testing.T, description string) map[string]string {
	t.Helper()
	r := newRig(t, description)
	for name, o := range r.named {
		if !strings.Contains(name, ".") {
			must(t, o.SetAttr("GlobalId", step.String(ifc.GlobalIDFor(name[:1]))))
		}
	}
	ids := map[string]string{}
	for _, f := range r.inspect(network.CheckOptions{}).Faults() {
		first, _ := r.model.Entity(f.Entities[0])
		about := nameOf(ifc.Object{Entity: first})
		if f.Code == network.CodeGap { // its first port depends on the numbers
			about = ""
		}
		if ids[f.FaultID] != "" {
			t.Errorf("%s has the id of %s", f.Message, ids[f.FaultID])
		}
		ids[f.FaultID] = f.Code + " " + about
	}
	return ids
}

func TestFaultIDsOutliveNumbersAndTheGlobalIDsOfPorts(t *testing.T) {
	before := faultIDs(t, "a.1 x=0; a.2 x=1 PIPE; b.1 x=2 PIPE; b.2 x=3; b.3 x=3; c.1; c.2; d; a.2 - b.1")
	after := faultIDs(t, "d; c.2; c.1; b.3 x=3; b.2 x=3; b.1 x=2 PIPE; a.2 x=1 PIPE; a.1 x=0; b.1 - a.2")
	equal(t, len(before), 7)
	equal(t, after, before)
	uuid := regexp.MustCompile(`^[0-9a-f]{8}-[0-9a-f]{4}-5[0-9a-f]{3}-[89ab][0-9a-f]{3}-[0-9a-f]{12}$`)
	for id := range before {
		equal(t, uuid.MatchString(id), true)
	}
}

func TestMendingAFaultKeepsTheIDOfAnother(t *testing.T) {
	before := faultIDs(t, "a.1 x=0; a.2 x=1")
	after := faultIDs(t, "a.1 x=0; a.2 x=1; z IfcTank; a.1 - z.1")
	equal(t, len(after), 1)
	for id, fault := range after {
		equal(t, before[id], fault)
	}
}

func TestMovingAnElementKeepsItsFaultIDs(t *testing.T) {
	equal(t, faultIDs(t, "a.1 x=5; a.2 x=9"), faultIDs(t, "a.1 x=0; a.2 x=1"))
}

func TestElementsWithOneGlobalIDGetTwoFaultIDs(t *testing.T) {
	equal(t, len(faultIDs(t, "a1; a2")), 2)
}

func TestCoverage(t *testing.T) {
	r := newRig(t, tanks+"a.1 SOURCE x=0 pipe.NominalDiameter=0.05; z.1 SINK; a.1 - z.1; b.1 SOURCEANDSINK; b.2; c")
	equal(t, r.inspect(network.CheckOptions{Ignore: []string{network.CodeVelocity}}).Coverage, network.Coverage{
		Elements: 3, ElementsWithoutPorts: 1, Pieces: 2, Connections: 1,
		Ports: 4, WithDirection: 2, WithSize: 1, WithPosition: 1,
		Idle: strings.Fields("kind-mismatch size-mismatch missed-connection gap shape-mismatch system-mismatch " +
			"connector-mismatch range-mismatch flow-imbalance no-through-flow split-system"),
		Ignored: []string{"velocity"},
	})
}

func TestARuleThatFindsSomethingIsNotIdle(t *testing.T) {
	options := network.CheckOptions{MaxVelocity: map[ifc.Kind]psets.Velocity{ifc.Duct: 6, ifc.Pipe: 1.5}}
	for code, c := range ruleCases {
		for _, description := range c.trip {
			if slices.Contains(newRig(t, description).inspect(options).Coverage.Idle, code) {
				t.Errorf("%s trips %s, which is said to have nothing to compare", description, code)
			}
		}
	}
}

func TestASelectionNarrowsFindingsAndCoverage(t *testing.T) {
	r := newRig(t, "a.1; a.2 - b.1; b.2 - c.1; c.2; d; e")
	only := func(names ...string) network.Inspection {
		selected, err := query.Run(t.Context(), r.model, query.Filter{Elements: names})
		must(t, err)
		return r.inspect(network.CheckOptions{Only: &selected})
	}
	middle := only("b")
	equal(t, codesOf(middle.Findings), "")
	equal(t, []int{middle.Coverage.Elements, middle.Coverage.Ports, middle.Coverage.Connections}, []int{1, 2, 2})
	end := only("c", "d")
	equal(t, codesOf(end.Findings), "open-port element-without-ports")
	equal(t, end.Findings[0].FaultID, r.findingsOf(network.CodeOpenPort)[1].FaultID)

	foreign, err := query.Run(t.Context(), newRig(t, "a.1").model, query.Filter{})
	must(t, err)
	_, err = r.network().Inspect(t.Context(), network.CheckOptions{Only: &foreign})
	wantKind(t, err, ifc.ErrWrongModel)
}

func TestInspectStopsWithItsContext(t *testing.T) {
	ctx, cancel := context.WithCancel(t.Context())
	cancel()
	_, err := newRig(t, "a.1").network().Inspect(ctx, network.CheckOptions{})
	wantKind(t, err, context.Canceled)
}

func TestNoCureAsksToDeriveAModelThatHasADerivedPort(t *testing.T) {
	r := newRig(t, "a.1; b")
	cures := func() []string {
		return []string{r.findingsOf(network.CodeElementWithoutPorts)[0].Cure, r.findingsOf(network.CodeDeadEnd)[0].Cure}
	}
	equal(t, cures(), []string{
		"add them with derive, which finds them from the bodies, or export the model with ports",
		"cap the end or continue the run; if only the port is missing, derive adds it",
	})
	must(t, r.get("a.1").SetAttr("Description", step.String(ifc.DerivedMark)))
	equal(t, cures(), []string{
		"its body shows none; join it to a run in the authoring tool, or export the model with ports",
		"cap the end or continue the run; its body shows no second port",
	})
}
