package derive_test

import (
	"context"
	"fmt"
	"log"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/derive"
	"github.com/ifcport/ifcport/ifc/federation"
	"github.com/ifcport/ifcport/ifc/network"
)

func ExampleNewPlan() {
	ctx := context.Background()
	model, err := ifc.Open("../../testdata/bodies.ifc")
	if err != nil {
		log.Fatal(err)
	}
	plan, err := derive.NewPlan(ctx, model, derive.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for _, joint := range plan.Joints {
		if joint.A.Owner.ID() == 130 && joint.B.Owner.ID() == 105 {
			fmt.Println(joint.A.Owner, "and", joint.B.Owner)
			fmt.Println(joint.Evidence)
		}
	}
	if err := plan.Apply(ctx); err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(plan.Ports), "ports,", len(plan.Joints), "connections")
	// Output:
	// IfcDuctSegment #130 "Lobby branch" and IfcDuctSegment #105 "End duct"
	// a mouth of Ø160 mm ends in the side of a main
	// 61 ports, 29 connections
}

func ExampleNewPlanForAll() {
	ctx := context.Background()
	var models []*ifc.Model
	for _, path := range []string{"../../testdata/plant.ifc", "../../testdata/bodies.ifc"} {
		model, err := ifc.Open(path)
		if err != nil {
			log.Fatal(err)
		}
		models = append(models, model)
	}
	federated, err := federation.New(ctx, models...)
	if err != nil {
		log.Fatal(err)
	}
	_, err = network.Unite(ctx, network.DefaultTolerance, federated) // joins the stated ports across files
	if err != nil {
		log.Fatal(err)
	}
	plan, err := derive.NewPlanForAll(ctx, federated, derive.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if err := plan.Apply(ctx); err != nil {
		log.Fatal(err)
	}
	derived, err := network.Unite(ctx, network.DefaultTolerance, federated)
	if err != nil {
		log.Fatal(err)
	}
	radiator, err := derived.Models().FindObject("bodies.ifc:208")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(derived.Models().PortsOf(ifc.Element{Object: radiator})), "port")
	// Output: 1 port
}

func ExampleOutdated() {
	ctx := context.Background()
	model, err := ifc.Open("../../testdata/bodies.ifc")
	if err != nil {
		log.Fatal(err)
	}
	plan, err := derive.NewPlan(ctx, model, derive.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if err := plan.Apply(ctx); err != nil {
		log.Fatal(err)
	}
	diffuser, err := federation.Of(model).FindObject("Meeting diffuser")
	if err != nil {
		log.Fatal(err)
	}
	for _, target := range []string{"Description", "Design.Air"} {
		changes, err := model.Apply(ifc.Assignment{Object: diffuser, Target: target, Value: "70 L/s"})
		if err != nil {
			log.Fatal(err)
		}
		_, isOutdated := derive.Outdated(changes)
		fmt.Println(target, isOutdated)
	}
	// Output:
	// Description false
	// Design.Air true
}

func ExamplePlan_Changes() {
	model, err := ifc.Open("../../testdata/bodies.ifc")
	if err != nil {
		log.Fatal(err)
	}
	plan, err := derive.NewPlan(context.Background(), model, derive.Options{})
	if err != nil {
		log.Fatal(err)
	}
	for change := range plan.Changes() {
		if change.Step == derive.Sizes {
			fmt.Println(change.Element, change.Target, change.New)
			break
		}
	}
	// Output: IfcUnitaryEquipment #100 "Air handler" Pset_DistributionPortTypeDuct.NominalWidth 400 mm
}
