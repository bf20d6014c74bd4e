package network_test

import (
	"errors"
	"testing"

	"github.com/ifcport/ifcport/ifc/network"
)

// flows joins a source of one element to a sink of another.
func flows(from, to string) string {
	out, in := from+".to"+to, to+".from"+from
	return out + " SOURCE;" + in + " SINK;" + in + " - " + out
}

func TestTrace(t *testing.T) {
	tee := "v IfcValve;" + flows("a", "t") + ";" + flows("t", "v") + ";" + flows("v", "b") + ";" + flows("t", "c")
	exchanger := "x IfcHeatExchanger; a.1 SOURCE; x.1 SINK HEATING; x.2 SOURCE HEATING; x.3 SOURCE CHILLEDWATER; " +
		"a.1 - x.1; x.2 - b.1; x.3 - c.1"
	down, up := network.TraceOptions{Way: network.Downstream}, network.TraceOptions{Way: network.Upstream}
	toValve := network.TraceOptions{Way: network.Downstream, StopAt: []string{"IfcValve"}}
	for name, c := range map[string]struct {
		rig, from string
		options   network.TraceOptions
		want      string
	}{
		"downstream":    {tee, "a", down, "t1 v2 c2 b3"},
		"upstream":      {tee, "b", up, "v1 t2 a3"},
		"connected":     {tee, "c", network.TraceOptions{}, "t1 a2 v2 b3"},
		"from a port":   {tee, "t.toc", down, "c1"},
		"stop":          {tee, "a", toValve, "t1 v2 c2"},
		"ring":          {flows("a", "b") + ";" + flows("b", "c") + ";" + flows("c", "a"), "a", down, "b1 c2"},
		"circuits":      {exchanger, "a", down, "x1 b2"},
		"cross systems": {exchanger, "a", network.TraceOptions{Way: network.Downstream, CrossSystems: true}, "x1 b2 c2"},
		"unknown":       {"a.1 - b.1;" + flows("b", "c"), "a", down, "b1? c2?"},
		"certain first": {"a.1 - c.1;" + flows("a", "b") + ";" + flows("b", "c"), "a", down, "b1 c2"},
		"assembly":      {assembly, "a", down, "outer1 part2"},
	} {
		t.Run(name, func(t *testing.T) {
			r := newRig(t, c.rig)
			hops, err := r.network().Trace(r.get(c.from).Entity, c.options)
			must(t, err)
			equal(t, route(hops), c.want)
		})
	}
}

func TestPath(t *testing.T) {
	r := newRig(t, flows("a", "b")+";"+flows("b", "c")+";"+flows("c", "d")+";"+flows("d", "a")+"; e.1")
	for way, want := range map[network.Way]string{network.Downstream: "b1 c2 d3", network.Connected: "d1"} {
		hops, err := r.network().Path(r.get("a").Entity, r.get("d").Entity, network.TraceOptions{Way: way})
		must(t, err)
		equal(t, route(hops), want)
	}
	outlet, inlet := r.get("a.tob").Entity, r.get("a.fromd").Entity
	hops, err := r.network().Path(outlet, inlet, network.TraceOptions{Way: network.Downstream})
	must(t, err)
	equal(t, route(hops), "b1 c2 d3 a4")
	_, err = r.network().Path(r.get("a").Entity, r.get("e").Entity, network.TraceOptions{})
	equal(t, errors.Is(err, network.ErrNoPath), true)
}
