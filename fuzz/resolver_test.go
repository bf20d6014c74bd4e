package fuzz

import (
	"bytes"
	"io"
	"math"
	"os"
	"regexp"
	"slices"
	"testing"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/network"
)

var reference = regexp.MustCompile(`#\d+`)

// rewire points some references at other instances. Changing bytes at random
// seldom makes the circles and wrong classes that would trap a resolver.
func rewire(data, choices []byte) []byte {
	places := reference.FindAllIndex(data, -1)
	targets := map[int][]byte{}
	for ; len(choices) >= 4 && len(places) > 0; choices = choices[4:] {
		from, to := (int(choices[0])<<8|int(choices[1]))%len(places), places[(int(choices[2])<<8|int(choices[3]))%len(places)]
		targets[from] = data[to[0]:to[1]]
	}
	next := -1
	return reference.ReplaceAllFunc(data, func(old []byte) []byte {
		if next++; targets[next] != nil {
			return targets[next]
		}
		return old
	})
}

// FuzzResolver asserts that the resolver ends without a panic on any model, that
// connections are mutual, that asking changes nothing, and that an edit either
// takes effect or leaves the file as it was.
func FuzzResolver(f *testing.F) {
	for _, name := range []string{
		"tee-ifc4x3", "tee-ifc2x3", "cases/psets/imperial", "cases/psets/performance-history", "cases/psets/definition-set",
		"cases/psets/duct-segment-from-type", "cases/network/touching-unconnected", "cases/network/two-circuits", "cases/input/complex-instance",
	} {
		data, err := os.ReadFile("../testdata/" + name + ".ifc")
		if err != nil {
			f.Fatal(err)
		}
		f.Add(data, []byte{0, 40, 0, 50, 0, 21, 0, 22})
		f.Add(data, []byte{})
	}
	f.Fuzz(func(t *testing.T, data, choices []byte) {
		file, _ := read(rewire(data, choices))
		if file == nil {
			return
		}
		model, err := ifc.FromFile(file)
		if err != nil {
			return
		}
		before := written(t, file)
		ports := slices.Collect(model.Ports())
		for _, port := range ports {
			askPort(t, port)
		}
		askModel(t, model, ports)
		if !bytes.Equal(written(t, file), before) {
			t.Fatal("asking changes the file")
		}
		for _, port := range ports[:min(len(ports), 3)] {
			editPort(t, model, port)
		}
	})
}

func askPort(t *testing.T, port ifc.Port) {
	if position, ok := port.Position(); ok && math.IsNaN(position.Distance(position)) {
		t.Fatal("the position is not finite:", position)
	}
	for _, link := range port.Connections() {
		if !slices.ContainsFunc(link.Port.Connections(), func(back ifc.Connection) bool { return back.Port == port }) {
			t.Fatal(port, "is connected to", link.Port, "but not back")
		}
	}
	if owner, ok := port.Owner(); ok {
		if !slices.Contains(owner.Ports(), port) {
			t.Fatal(owner, "owns", port, "but does not list it")
		}
		owner.Storey()
		owner.Neighbours()
	}
	port.Axis()
	port.Systems()
	port.Size()
	port.Cable()
}

func askModel(t *testing.T, model *ifc.Model, ports []ifc.Port) {
	n := network.Build(model)
	findings, err := n.Check(network.CheckOptions{})
	if err != nil {
		t.Fatal(err)
	}
	for _, f := range slices.Concat(findings, slices.Collect(model.ValidateSchema()), slices.Collect(model.ValidatePropertySets())) {
		if f.Code == "" || f.Message == "" {
			t.Fatal("a finding says nothing:", f)
		}
	}
	if err := n.PortGraph().WriteDOT(io.Discard); err != nil {
		t.Fatal(err)
	}
	for i, port := range ports[:min(len(ports), 6)] {
		hops, _ := n.Trace(port.Entity, network.TraceOptions{Way: network.Way(i%3 - 1)})
		if len(hops) >= len(ports) {
			t.Fatal("a trace reaches more elements than there are")
		}
	}
}

func editPort(t *testing.T, model *ifc.Model, port ifc.Port) {
	before := written(t, model.File())
	_, err := model.Apply(
		ifc.Assignment{Object: port.Object, Target: "Pset_DistributionPortTypeDuct.ConnectionType", Value: "WELDED"},
		ifc.Assignment{Object: port.Object, Target: "Fuzz.Text", Value: "x"})
	if err != nil {
		if !bytes.Equal(written(t, model.File()), before) {
			t.Fatal("a refused edit changes the file:", err)
		}
	} else if p, _ := port.Property("Fuzz", "Text"); p.String() != "x" {
		t.Fatal("the edit has no effect on", port)
	}
}
