package federation_test

import (
	"context"
	"fmt"
	"log"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/derive"
	"github.com/ifcport/ifcport/ifc/federation"
)

func ExampleNew() {
	plant, err := ifc.Open("../../testdata/plant.ifc")
	if err != nil {
		log.Fatal(err)
	}
	bodies, err := ifc.Open("../../testdata/bodies.ifc")
	if err != nil {
		log.Fatal(err)
	}
	models, err := federation.New(context.Background(), plant, bodies)
	if err != nil {
		log.Fatal(err)
	}
	boiler, err := models.FindObject("bodies.ifc:Boiler")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(models.Describe(boiler.Entity))
	// Output: IfcBoiler bodies.ifc:#200 "Boiler"
}

func ExampleShapes_Size() {
	model, err := ifc.Open("../../testdata/bodies.ifc")
	if err != nil {
		log.Fatal(err)
	}
	plan, err := derive.NewPlan(context.Background(), model, derive.Options{})
	if err != nil {
		log.Fatal(err)
	}
	if err := plan.Apply(context.Background()); err != nil {
		log.Fatal(err)
	}
	models := federation.Of(model)
	shapes := models.NewShapes()
	for _, name := range []string{"Meeting branch", "Spare pipe"} {
		object, err := models.FindObject(name)
		if err != nil {
			log.Fatal(err)
		}
		segment, _ := object.AsElement()
		fmt.Println(shapes.Size(segment.Ports()[0]), "/", shapes.For(segment.Entity).Measure(segment).Size.Derived)
	}
	// Output:
	// Ø125 mm derived / true
	// Ø25 mm, Ø33.7 mm outer / false
}
