package network_test

import (
	"fmt"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/network"
)

func summary(plan network.Plan) string {
	var words []string
	for _, j := range plan.Joins {
		words = append(words, nameOf(j.A.Object)+"-"+nameOf(j.B.Object))
	}
	for _, tie := range plan.Ties {
		words = append(words, "tie:"+nameOf(tie.Port.Object))
	}
	return strings.Join(words, " ")
}

func TestPlan(t *testing.T) {
	for description, want := range map[string]string{
		"a.1 x=0; b.1 x=0.002; c.1 x=0.007":                                    "a.1-b.1",
		"a.1 x=-0.001; b.1 x=0.001":                                            "a.1-b.1",
		"a.1 x=0; b.1 x=0.001; c.1 x=0.004; d.1 x=0.009":                       "a.1-b.1 c.1-d.1",
		"a.1 x=0 SOURCE; b.1 x=0.003 SINK; c.1 x=-0.003 SINK":                  "tie:a.1",
		"a.1 x=0 DUCT; b.1 x=0 PIPE; c.1 x=0.005 DUCT":                         "a.1-c.1",
		"a.1 x=0 HEATING; b.1 x=0 GAS":                                         "",
		"a.1 x=0 pipe.NominalDiameter=0.05; b.1 x=0 pipe.NominalDiameter=0.06": "",
		"a.1 x=0; b.1 x=0; a.1 - c.1":                                          "",
	} {
		t.Run(description, func(t *testing.T) {
			r := newRig(t, description)
			plan, err := r.network().Plan(network.DefaultTolerance)
			must(t, err)
			equal(t, summary(plan), want)
			must(t, plan.Apply(r.model))
			again, err := r.network().Plan(network.DefaultTolerance)
			must(t, err)
			equal(t, len(again.Joins), 0)
		})
	}
}

func TestPair(t *testing.T) {
	r := newRig(t, "a.1 x=0 SINK; b.1 x=5 SOURCE; c.1 SINK")
	_, err := r.network().Pair(r.port("a.1"), r.port("c.1"))
	equal(t, err != nil && strings.Contains(err.Error(), "both are SINK"), true)
	wantKind(t, err, network.ErrMisfit)

	plan, err := r.network().Pair(r.port("a.1"), r.port("b.1"))
	must(t, err)
	must(t, plan.Apply(r.model))
	first, err := r.port("a.1").Connections()[0].Relations[0].Refs("RelatingPort")
	must(t, err)
	equal(t, first[0].ID(), r.port("b.1").ID())
}

func TestPairRefusesPortsOutsideTheNetwork(t *testing.T) {
	r := newRig(t, "a.1; type IfcTypeProduct; type has .1")
	n := r.network()
	_, err := n.Pair(r.port("a.1"), r.port(".1"))
	wantKind(t, err, ifc.ErrNotApplicable)
	_, err = n.Pair(r.port("a.1"), r.port("later.1"))
	wantKind(t, err, ifc.ErrNotFound)
}

func TestApplyMakesAllJoinsOrNone(t *testing.T) {
	r := newRig(t, "a.1 x=0; b.1 x=0; c.1 x=1; d.1 x=1; e.1")
	plan, err := r.network().Plan(network.DefaultTolerance)
	must(t, err)
	equal(t, summary(plan), "a.1-b.1 c.1-d.1")
	must(t, r.port("d.1").Connect(r.port("e.1")))
	before := r.text()

	wantKind(t, plan.Apply(r.model), ifc.ErrConnected)
	equal(t, r.text(), before)
	equal(t, r.port("a.1").IsOpen(), true)
}

// crowd describes ports of different elements, numbered from 0, at one point.
func crowd(count int, words string) string {
	statements := make([]string, count)
	for i := range statements {
		statements[i] = fmt.Sprintf("e%d.1 x=0 %s", i, words)
	}
	return strings.Join(statements, ";")
}

func TestAPortWithOver64CandidatesIsInACrowd(t *testing.T) {
	for sinks, wantCandidates := range map[int]int{64: 64, 65: 0} {
		plan, err := newRig(t, "a.1 x=0 SOURCE;"+crowd(sinks, "SINK")).network().Plan(network.DefaultTolerance)
		must(t, err)
		equal(t, summary(plan), "tie:a.1")
		equal(t, len(plan.Ties[0].Candidates), wantCandidates)
	}
}

func TestAPortWithOver2000NearbyIsInACrowd(t *testing.T) {
	// The others are all sinks of another kind, so only a.1 and b.1 fit.
	const pair = "a.1 x=0 PIPE; b.1 x=0 PIPE;"
	for others, want := range map[int]struct{ Joins, Ties int }{1998: {1, 0}, 1999: {0, 2001}} {
		plan, err := newRig(t, pair+crowd(others, "DUCT SINK")).network().Plan(network.DefaultTolerance)
		must(t, err)
		equal(t, struct{ Joins, Ties int }{len(plan.Joins), len(plan.Ties)}, want)
	}
}
