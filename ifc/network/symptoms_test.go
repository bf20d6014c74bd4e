package network_test

import (
	"testing"

	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/ifc/query"
	"github.com/ifcport/ifcport/step"
)

func (r *rig) faultCodes() string {
	r.t.Helper()
	return codesOf(r.inspect(network.CheckOptions{Ignore: []string{network.CodeOpenPort}}).Faults())
}

func TestAWrongJointHidesNoConflictElsewhere(t *testing.T) {
	r := newRig(t, tanks+"a.1 SOURCE DUCT; b.1 SOURCE PIPE; b.2 SINK PIPE; z.1 SINK PIPE; a.1 - b.1; b.2 - z.1")
	equal(t, r.faultCodes(), "direction-conflict kind-mismatch")
}

func TestAnImbalanceIsASymptomOnlyIfTurningTheCulpritMendsIt(t *testing.T) {
	const flow = " PIPE pipe.VolumetricFlowRate.set_point="
	for straight, want := range map[string]string{
		"0.05": "direction-conflict",
		"0.9":  "direction-conflict flow-imbalance",
	} {
		r := newRig(t, "t IfcPipeFitting; t.1 SINK"+flow+"0.1; t.2 SOURCE"+flow+straight+"; t.3 SINK"+flow+"0.05;"+
			"b.1 SINK; b.2 SOURCE; t.3 - b.1")
		equal(t, r.faultCodes(), want)
	}
}

func TestAReversedRunHasOneIDWhateverTheNumbersAndTheSelection(t *testing.T) {
	const joints = "; a.1 - b.1; b.2 - z.1"
	ids := map[string]int{}
	for _, ports := range []string{
		"a.1 SOURCE; b.1 SOURCE; b.2 SINK; z.1 SINK",
		"z.1 SINK; b.2 SINK; b.1 SOURCE; a.1 SOURCE",
	} {
		r := newRig(t, tanks+ports+joints)
		for _, name := range []string{"a", "b", "z"} {
			must(t, r.get(name).SetAttr("GlobalId", step.String("000000000000000000000"+name)))
		}
		for _, name := range []string{"*", "a", "z"} {
			only, err := query.Run(t.Context(), r.model, query.Filter{Elements: []string{name}})
			must(t, err)
			for _, fault := range r.inspect(network.CheckOptions{Only: &only}).Faults() {
				ids[fault.FaultID]++
			}
		}
	}
	for _, count := range ids {
		equal(t, count, 6)
	}
	equal(t, len(ids), 1)
}

func TestACapNeedsNoWayThrough(t *testing.T) {
	r := newRig(t, "a IfcTank; cap IfcPipeFitting; a.1 SOURCE; cap.1 SINK; cap.2 SINK; a.1 - cap.1")
	equal(t, r.faultCodes(), "")
}

func TestTheBlindSideOfACapIsJoinedToAnOpenPortThatItTouches(t *testing.T) {
	r := newRig(t, tanks+"cap IfcPipeFitting; a.1 SOURCE x=0; cap.1 SINK x=0; cap.2 SOURCE x=1; z.1 SINK x=1; a.1 - cap.1")
	plan, err := r.network().Plan(network.DefaultTolerance)
	must(t, err)
	equal(t, len(plan.Joins), 1)
	equal(t, nameOf(plan.Joins[0].A.Object)+" "+nameOf(plan.Joins[0].B.Object), "cap.2 z.1")
}
