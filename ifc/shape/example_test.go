package shape_test

import (
	"fmt"
	"log"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/shape"
)

func ExampleReader_Body() {
	model, err := ifc.Open("../../testdata/bodies.ifc")
	if err != nil {
		log.Fatal(err)
	}
	entity, _ := model.Entity(104)
	transition, _ := entity.AsElement()
	body, _ := shape.NewReader(model).Body(transition)
	for _, mouth := range body.OuterMouths() {
		fmt.Printf("%.1f %s %.2f by %.2f\n", mouth.Centre, mouth.Section.Form, mouth.Section.Width, mouth.Section.Height)
	}
	// Output:
	// [6.4 2.4 3.0] rectangular 0.40 by 0.25
	// [6.4 2.8 3.0] rectangular 0.25 by 0.20
}

func ExampleReader_Size() {
	model, err := ifc.Open("../../testdata/tee-ifc4x3.ifc")
	if err != nil {
		log.Fatal(err)
	}
	entity, _ := model.Entity(111)
	port, _ := entity.AsPort()
	fmt.Println(shape.NewReader(model).Size(port))
	// Output: 400×250 mm
}
