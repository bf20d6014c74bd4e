package network_test

import (
	"context"
	"fmt"
	"log"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/network"
)

func ExampleNetwork_Systems() {
	model, err := ifc.Open("../../testdata/plant.ifc")
	if err != nil {
		log.Fatal(err)
	}
	systems, err := network.Build(model).Systems(context.Background(), nil)
	if err != nil {
		log.Fatal(err)
	}
	for _, s := range systems {
		name, _ := s.Object.Name()
		fmt.Printf("%s: %d terminals, %.1f m\n", name, s.Terminals, s.Total.Length)
	}
	// Output:
	// Supply air: 6 terminals, 32.8 m
	// Heating flow: 4 terminals, 22.0 m
	// Heating return: 4 terminals, 26.5 m
	// Power: 0 terminals, 4.3 m
}

func ExampleNetwork_Isolate() {
	model, err := ifc.Open("../../testdata/plant.ifc")
	if err != nil {
		log.Fatal(err)
	}
	radiator, err := model.Find("455")
	if err != nil {
		log.Fatal(err)
	}
	isolation, err := network.Build(model).Isolate(radiator)
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println("nearest:", isolation.Close[0].Element)
	fmt.Println("enough:", isolation.IsCertain()) // the return has no valve
	// Output:
	// nearest: IfcValve #325 "Valve 2"
	// enough: false
}

func ExampleDisconnect() {
	model, err := ifc.Open("../../testdata/plant.ifc")
	if err != nil {
		log.Fatal(err)
	}
	pipe, _ := model.Entity(250)
	pump, _ := model.Entity(255)
	parted, err := network.Disconnect(model, [2]ifc.Entity{pipe, pump})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(len(parted), parted[0][0].IsOpen())
	// Output: 1 true
}
