package network_test

import (
	"io"
	"testing"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/step"
)

func TestANetworkWithoutAModelIsEmpty(t *testing.T) {
	for _, n := range []*network.Network{{}, network.Build(nil)} {
		findings, err := n.Check(network.CheckOptions{})
		must(t, err)
		equal(t, len(findings), 0)
		plan, err := n.Plan(network.DefaultTolerance)
		must(t, err)
		equal(t, summary(plan), "")
		equal(t, len(n.ElementGraph().Nodes), 0)
		g := n.PortGraph()
		for _, write := range []func(io.Writer) error{g.WriteDOT, g.WriteMermaid, g.WriteGraphML, g.WriteJSON} {
			must(t, write(io.Discard))
		}
		_, err = n.Trace(newRig(t, "a.1").get("a").Entity, network.TraceOptions{})
		wantKind(t, err, ifc.ErrWrongModel)
	}
	wantKind(t, network.Plan{}.Apply(nil), ifc.ErrWrongModel)
	must(t, network.Plan{}.Apply(newRig(t, "a").model))
}

func TestForeignAndInvalidHandlesAreRefused(t *testing.T) {
	r, other := newRig(t, "a.1; .gone"), newRig(t, "a.1; b.1")
	n := r.network()
	must(t, r.port(".gone").Instance().Remove())
	before := r.text() + other.text()
	good := r.port("a.1")

	for bad, kind := range map[ifc.Port]error{
		{}:                ifc.ErrInvalidHandle,
		r.port(".gone"):   ifc.ErrInvalidHandle,
		other.port("a.1"): ifc.ErrWrongModel,
	} {
		_, err := n.Trace(bad.Entity, network.TraceOptions{})
		wantKind(t, err, kind)
		_, err = n.Path(good.Entity, bad.Entity, network.TraceOptions{})
		wantKind(t, err, kind)
		_, err = n.Pair(good, bad)
		wantKind(t, err, kind)
		wantKind(t, network.Plan{Joins: []network.Join{{A: bad, B: good}}}.Apply(r.model), kind)
	}
	plan, err := other.network().Pair(other.port("a.1"), other.port("b.1"))
	must(t, err)
	wantKind(t, plan.Apply(r.model), ifc.ErrWrongModel)
	equal(t, r.text()+other.text(), before)
}

func TestCheckAndIsOpenAgree(t *testing.T) {
	for description, want := range map[string][]string{
		"a.1; a.2 - b.1":                    {"a.1"},
		"a.1 has .1":                        {"a.1", ".1"},
		"a.1 has .1; a.1 - b.1":             nil,
		"a.1 has .1; a.1 has .2; .1 - b.1":  {".2"},
		"t IfcTypeProduct; t.1; t.1 has .1": nil,
	} {
		t.Run(description, func(t *testing.T) {
			r := newRig(t, description)
			var names []string
			var open, reported []step.ID
			for p := range r.model.Ports() {
				if p.IsOpen() {
					names = append(names, nameOf(p.Object))
					open = append(open, p.ID())
				}
			}
			findings, err := r.network().Check(network.CheckOptions{})
			must(t, err)
			for _, f := range findings {
				if f.Code == network.CodeOpenPort {
					reported = append(reported, f.Entities[0])
				}
			}
			equal(t, names, want)
			equal(t, reported, open)
		})
	}
}
