package fuzz

import (
	"bytes"
	"encoding/binary"
	"io"
	"math"
	"os"
	"reflect"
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
		from := int(binary.BigEndian.Uint16(choices)) % len(places)
		to := places[int(binary.BigEndian.Uint16(choices[2:]))%len(places)]
		targets[from] = data[to[0]:to[1]]
	}
	next := -1
	return reference.ReplaceAllFunc(data, func(old []byte) []byte {
		next++
		if targets[next] != nil {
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
		"tee-ifc4x3", "tee-ifc2x3", "cases/psets/imperial", "cases/psets/performance-history",
		"cases/psets/definition-set", "cases/psets/duct-segment-from-type", "cases/psets/cable-port",
		"cases/network/touching-unconnected", "cases/network/two-circuits", "cases/input/complex-instance",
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
		askOwner(t, owner)
	}
	if axis, ok := port.Axis(); ok && !(math.Abs(axis.Distance(ifc.Vector{})-1) < 1e-6) {
		t.Fatal("the axis of", port, "is not a unit vector:", axis)
	}
	systems := port.Systems()
	for i, system := range systems {
		if !system.Is("IfcSystem") || i > 0 && systems[i-1].ID() >= system.ID() {
			t.Fatal(port, "has systems that are none, or are out of order:", systems)
		}
	}
	size, known := port.Size()
	if known != (size.Width.Value > 0 || size.Height.Value > 0) || size.Round && size.Height.Valid {
		t.Fatal("the size of", port, "is", size, "and known is", known)
	}
	if cable, ok := port.Cable(); !ok && !reflect.ValueOf(cable).IsZero() {
		t.Fatal(port, "has no cable set, but values from one:", cable)
	}
}

func askOwner(t *testing.T, owner ifc.Element) {
	if storey, ok := owner.Storey(); ok && !storey.Is("IfcBuildingStorey") {
		t.Fatal("the storey of", owner, "is", storey)
	}
	neighbours := owner.Neighbours()
	for i, neighbour := range neighbours {
		if neighbour == owner || i > 0 && neighbours[i-1].ID() >= neighbour.ID() {
			t.Fatal(owner, "is its own neighbour, or its neighbours are out of order:", neighbours)
		}
	}
}

func askModel(t *testing.T, model *ifc.Model, ports []ifc.Port) {
	n := network.Build(model)
	findings, err := n.Check(network.CheckOptions{})
	if err != nil {
		t.Fatal(err)
	}
	findings = slices.AppendSeq(findings, model.ValidateSchema())
	findings = slices.AppendSeq(findings, model.ValidatePropertySets())
	for _, f := range findings {
		if f.Code == "" || f.Message == "" {
			t.Fatal("a finding has no code or no message:", f)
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
