package network_test

import (
	"context"
	"fmt"
	"log"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/network"
)

func openPlant() *ifc.Model {
	model, err := ifc.Open("../../testdata/plant.ifc")
	if err != nil {
		log.Fatal(err)
	}
	return model
}

func ExampleNetwork_Check() {
	findings, err := network.Build(openPlant()).Check(network.CheckOptions{Ignore: []string{network.CodeOpenPort}})
	if err != nil {
		log.Fatal(err)
	}
	for _, f := range findings {
		fmt.Println(f.Severity, f.Code, f.Entities)
	}
	// Output:
	// error size-mismatch [#242 #246]
	// warning missed-connection [#436 #457]
}

// Which valve shuts off a radiator?
func ExampleNetwork_Trace() {
	model := openPlant()
	radiator, _ := model.Entity(455)
	options := network.TraceOptions{Way: network.Upstream, StopAt: []string{"IfcValve"}}
	hops, err := network.Build(model).Trace(radiator, options)
	if err != nil {
		log.Fatal(err)
	}
	for _, hop := range hops {
		if hop.Stopped {
			fmt.Println(hop.Element, "is", hop.Depth, "elements upstream")
		}
	}
	// Output: IfcValve #325 "Valve 2" is 6 elements upstream
}

func ExampleNetwork_Plan() {
	model := openPlant()
	plan, err := network.Build(model).Plan(network.DefaultTolerance)
	if err == nil {
		err = plan.Apply(model)
	}
	fmt.Println(plan.Joins[0].A, "joins", plan.Joins[0].B, err)
	// Output: IfcDistributionPort #436 "In" joins IfcDistributionPort #457 "Return" <nil>
}

func ExampleNetwork_Inspect() {
	inspection, err := network.Build(openPlant()).Inspect(context.Background(), network.CheckOptions{})
	if err != nil {
		log.Fatal(err)
	}
	for _, f := range inspection.Faults() {
		fmt.Println(f.Code, f.Objects[0], f.Position.Value)
	}
	fmt.Println(inspection.Coverage.WithSize, "of", inspection.Coverage.Ports, "ports have a size")
	// Output:
	// size-mismatch IfcDuctSegment #240 "Duct 14" [12 6.5 6.5]
	// open-port IfcUnitaryEquipment #100 "AHU 1" [0 4 1.2]
	// missed-connection IfcPipeSegment #435 "Pipe 23" [11.5 -1.3 3.8]
	// 94 of 161 ports have a size
}
