package network_test

import (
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
	port := func(name string) ifc.Port { return ifc.Port{Object: r.get(name)} }
	_, err := r.network().Pair(port("a.1"), port("c.1"))
	equal(t, err != nil && strings.Contains(err.Error(), "both are SINK"), true)

	plan, err := r.network().Pair(port("a.1"), port("b.1"))
	must(t, err)
	must(t, plan.Apply(r.model))
	first, err := port("a.1").Connections()[0].Relations[0].Refs("RelatingPort")
	must(t, err)
	equal(t, first[0].ID(), port("b.1").ID())
}
