package step_test

import (
	"fmt"
	"os"

	"github.com/ifcport/ifcport/step"
)

func ExampleSameFile() {
	model, _ := os.Stat("../testdata/plant.ifc")
	output, _ := os.Stat("../step/../testdata/plant.ifc")
	device, _ := os.Stat(os.DevNull)
	fmt.Println(step.SameFile(model, output), step.SameFile(model, device), step.SameFile(device, device))
	// Output: true false false
}
