package ifc_test

import (
	"fmt"
	"log"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/psets"
)

func Example() {
	model, err := ifc.Open("../testdata/tee-ifc4x3.ifc")
	if err != nil {
		log.Fatal(err)
	}
	for port := range model.Ports() {
		if duct, ok := port.Duct(); ok {
			fmt.Println(port, "is", duct.NominalWidth.Value, "m wide")
			for _, link := range port.Connections() {
				next, _ := link.Port.Owner()
				fmt.Println("and leads to", next)
			}
		}
	}
	// Output:
	// IfcDistributionPort #102 "Out" is 0.4 m wide
	// and leads to IfcDuctFitting #110 "Tee"
}

func ExamplePort_SetDuct() {
	model, err := ifc.Open("../testdata/tee-ifc4.ifc")
	if err != nil {
		log.Fatal(err)
	}
	entity, _ := model.Entity(102)
	port, _ := entity.AsPort()

	duct, _ := port.Duct()
	duct.DryBulbTemperature = psets.Between(psets.Celsius(16), psets.Celsius(24))
	if err := port.SetDuct(duct); err != nil {
		log.Fatal(err)
	}
	fmt.Println(port.Property("Pset_DistributionPortTypeDuct", "DryBulbTemperature"))
	// Output: 16..24 °C true
}

func ExampleModel_Apply() {
	model, err := ifc.Open("../testdata/tee-ifc4x3.ifc")
	if err != nil {
		log.Fatal(err)
	}
	entity, _ := model.Entity(102)
	port, _ := entity.AsObject()

	changes, err := model.Apply(ifc.Assignment{
		Object: port,
		Target: "Pset_DistributionPortTypeDuct.NominalWidth",
		Value:  "18in",
	})
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(changes[0].Old, "to", changes[0].New)
	// Output: 400 mm to 457.2 mm
}

func ExampleModel_ValidatePropertySets() {
	model, err := ifc.Open("../testdata/cases/psets/unknown-property.ifc")
	if err != nil {
		log.Fatal(err)
	}
	for finding := range model.ValidatePropertySets() {
		fmt.Println(finding.Severity, finding.Code)
	}
	// Output: error pset-property
}

func ExampleModel_SetDerived() {
	model, err := ifc.Open("../testdata/tee-ifc4x3.ifc")
	if err != nil {
		log.Fatal(err)
	}
	entity, _ := model.Entity(111)
	port, _ := entity.AsPort()
	const set = "Pset_DistributionPortTypeDuct"
	width := &psets.Property{Name: "NominalWidth", Value: psets.Number(400)}
	err = model.SetDerived([]ifc.DerivedValues{{Object: port.Object, Set: set, Properties: []*psets.Property{width}}})
	if err != nil {
		log.Fatal(err)
	}
	before, _ := port.Property(set, "NominalWidth")
	if err := port.SetProperty(set, before); err != nil {
		log.Fatal(err)
	}
	after, _ := port.Property(set, "NominalWidth")
	fmt.Println(before, before.Derived, after.Derived)
	// Output: 400 mm true false
}
