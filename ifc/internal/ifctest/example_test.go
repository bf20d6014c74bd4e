package ifctest_test

import (
	"fmt"
	"log"

	"github.com/ifcport/ifcport/ifc/internal/ifctest"
)

func ExampleModel() {
	model, err := ifctest.Model(ifctest.Element(10, "TANK", "{SPHERE({AXIS2PLACEMENT3D([0 0 0],$,$)},500.)}"))
	if err != nil {
		log.Fatal(err)
	}
	tank, _ := model.Entity(10)
	fmt.Println(tank)
	// Output: IfcTank #10 "E10"
}
