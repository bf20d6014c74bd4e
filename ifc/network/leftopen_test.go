package network_test

import (
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/network"
)

func (r *rig) plan() network.Plan {
	r.t.Helper()
	plan, err := r.network().Plan(network.DefaultTolerance)
	must(r.t, err)
	return plan
}

func TestAPlanSaysWhyAPortIsLeftOpen(t *testing.T) {
	for description, want := range map[string]string{
		"a.1; b.1 x=0":                              "no-position",
		".1":                                        "no-owner",
		"a.1 x=0; a.2 x=0; b.1 x=5":                 "alone",
		"a.1 x=0 SINK; b.1 x=0.025 SINK":            "alone",
		"a.1 x=0; b.1 x=0.025":                      "too-far 25 mm",
		"a.1 x=0 SINK; b.1 x=0 SINK":                "misfit both are SINK",
		"a.1 x=0; b.1 x=0.005; c.1 x=0.006":         "outdone",
		"a.1 x=0; a.2 x=1; b.1 x=0; b.2 x=1":        "misfit their elements lie in each other, like two copies",
		"a.1 x=0; a.2 x=1; b.1 x=0; a.2 - b.2; b.3": "misfit their elements would be joined twice",
	} {
		left := newRig(t, description).plan().LeftOpen[0]
		equal(t, strings.TrimSpace(string(left.Reason)+" "+left.Detail), want)
	}
}

func TestAPlanMakesNoDoubleJoint(t *testing.T) {
	for description, want := range map[string]string{
		"a.1 x=0; a.2 x=1; b.1 x=0; b.2 x=1":                                  "",
		"a.1 x=0 SINK; a.2 x=1 SOURCE; b.1 x=0 SOURCE; b.2 x=1 SINK":          "",
		"a.1 x=0; a.2 x=1; b.1 x=0; b.2 x=1; a.1 - b.1":                       "",
		"a.1 x=0; a.2 x=0.005; b.1 x=0.005; b.2 x=0.01":                       "a.2-b.1",
		"a IfcSpaceHeater; b IfcValve; a.1 x=0; a.2 x=1; b.1 x=0; b.2 x=1":    "a.1-b.1 a.2-b.2",
		"a.1 x=0 HEATING; a.2 x=0.1 GAS; b.1 x=0 HEATING; b.2 x=0.1 GAS; b.3": "a.1-b.1 a.2-b.2",
	} {
		r := newRig(t, description)
		plan := r.plan()
		equal(t, summary(plan), want)
		must(t, plan.Apply(r.model))
		equal(t, len(r.plan().Joins), 0)
		equal(t, codesOf(r.findingsOf(network.CodeDoubleJoint)), "")
	}
}

func TestAPlanWithinSomePorts(t *testing.T) {
	r := newRig(t, "a.1 x=0; b.1 x=0; c.1 x=5; d.1 x=5; e.1")
	plan := r.plan().Within([]ifc.Port{r.port("d.1")})
	equal(t, summary(plan), "c.1-d.1")
	equal(t, len(plan.LeftOpen), 0)
}

func TestAPairWithoutAPositionHasNoDistance(t *testing.T) {
	r := newRig(t, "a.1 x=0; b.1; c.1 x=2")
	for other, want := range map[string]bool{"b.1": true, "c.1": false} {
		plan, err := r.network().Pair(r.port("a.1"), r.port(other))
		must(t, err)
		equal(t, plan.Joins[0].Unplaced, want)
	}
}
