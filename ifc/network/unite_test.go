package network_test

import (
	"context"
	"fmt"
	"log"
	"strings"
	"testing"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/federation"
	"github.com/ifcport/ifcport/ifc/internal/ifctest"
	"github.com/ifcport/ifcport/ifc/network"
)

func TestJointsBetweenFiles(t *testing.T) {
	const first = "a IfcPump; a.1 SOURCE PIPE x=1 pipe.NominalDiameter=25mm"
	for name, c := range map[string]struct {
		second   string
		codes    string
		inferred int
	}{
		"fits":      {"b IfcPump; b.1 SINK PIPE x=1.005", "", 1},
		"too far":   {"b IfcPump; b.1 SINK PIPE x=1.02", "open-port open-port", 0},
		"direction": {"b IfcPump; b.1 SOURCE PIPE x=1", "direction-conflict", 1},
		"kind":      {"b IfcPump; b.1 SINK DUCT x=1", "kind-mismatch", 1},
		"size":      {"b IfcPump; b.1 SINK PIPE x=1 pipe.NominalDiameter=32mm", "size-mismatch", 1},
		"a fit before a nearer misfit": {
			"b IfcPump; b.1 SINK DUCT x=1; c IfcPump; c.1 SINK PIPE x=1.009", "open-port", 1,
		},
		"two rivals for one port": {
			"b IfcPump; b.1 SOURCE PIPE x=1; c IfcPump; c.1 SINK PIPE x=1.009", "open-port open-port open-port", 0,
		},
		"tie": {"b IfcPump; b.1 SINK PIPE x=0.995; c IfcPump; c.1 SINK PIPE x=1.005", "open-port open-port open-port", 0},
		"missed within a file": {
			"b IfcPump; b.1 SINK PIPE x=1; b.2 SOURCE PIPE x=2; c IfcPump; c.1 SINK PIPE x=2",
			"open-port open-port missed-connection", 1,
		},
		"blind side of a cap": {"cap IfcPipeFitting; cap.1 SINK PIPE x=1; cap.2 SOURCE PIPE x=1.1", "", 1},
	} {
		t.Run(name, func(t *testing.T) {
			a, b := newRig(t, first), newRig(t, c.second)
			before := a.text() + b.text()
			federated, err := federation.New(t.Context(), a.model, b.model)
			must(t, err)
			n, err := network.Unite(t.Context(), network.DefaultTolerance, federated)
			must(t, err)
			inspection, err := n.Inspect(t.Context(), network.CheckOptions{})
			must(t, err)
			var codes []string
			for _, f := range inspection.Findings {
				codes = append(codes, f.Code)
			}
			equal(t, strings.Join(codes, " "), c.codes)
			equal(t, inspection.Coverage.Inferred, c.inferred)
			equal(t, a.text()+b.text(), before)
		})
	}
}

func TestSchemasAndUnitsMayDiffer(t *testing.T) {
	inMetres := newRig(t, "a IfcPump; a.1 SOURCE PIPE x=1; Flow IfcDistributionSystem; Flow has a")
	old, err := ifc.Read(strings.NewReader(ifctest.Text("IFC2X3", ifctest.Millimetres+`
		#10=IFCFLOWTERMINAL(@,'b',$,$,$,$,$);
		#11=IFCDISTRIBUTIONPORT(@,$,$,$,{LOCALPLACEMENT($,{AXIS2PLACEMENT3D([1000 0 0],$,$)})},$,.SINK.);
		#12=IFCRELCONNECTSPORTTOELEMENT(@,$,$,#11,#10);
		#13=IFCRELASSIGNSTOGROUP(@,$,$,(#10),$,{SYSTEM(@,'Flow',$,$)});`)))
	must(t, err)
	federated, err := federation.New(t.Context(), inMetres.model, old)
	must(t, err)
	n, err := network.Unite(t.Context(), network.DefaultTolerance, federated)
	must(t, err)
	hops, err := n.Trace(inMetres.get("a").Entity, network.TraceOptions{Way: network.Downstream})
	must(t, err)
	equal(t, len(hops), 1)
	equal(t, hops[0].Inferred && hops[0].Element.Model() == old, true)
	systems, err := n.Systems(t.Context(), nil)
	must(t, err)
	equal(t, len(systems), 1)
	equal(t, []int{systems[0].Elements, systems[0].Pieces, systems[0].OpenEnds}, []int{2, 1, 0})
}

func ExampleUnite() {
	var models []*ifc.Model
	for _, path := range []string{"../../testdata/plant.ifc", "../../testdata/tee-ifc2x3.ifc"} {
		model, err := ifc.Open(path)
		if err != nil {
			log.Fatal(err)
		}
		models = append(models, model)
	}
	federated, err := federation.New(context.Background(), models...)
	if err != nil {
		log.Fatal(err)
	}
	n, err := network.Unite(context.Background(), network.DefaultTolerance, federated)
	if err != nil {
		log.Fatal(err)
	}
	valve, err := n.Models().FindObject("plant.ifc:Valve 1")
	if err != nil {
		log.Fatal(err)
	}
	hops, err := n.Trace(valve.Entity, network.TraceOptions{Way: network.Downstream})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(n.Models().Describe(hops[0].Element.Entity), hops[0].Inferred)
	// Output: IfcPipeSegment plant.ifc:#290 "Pipe 5" false
}
