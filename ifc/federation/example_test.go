package federation_test

import (
	"context"
	"fmt"
	"log"

	"github.com/ifcport/ifcport/ifc"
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
