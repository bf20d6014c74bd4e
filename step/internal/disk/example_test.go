package disk_test

import (
	"fmt"

	"github.com/ifcport/ifcport/step/internal/disk"
)

func ExampleBeside() {
	fmt.Println(disk.Beside("link/../plant.ifc", "copy.ifc"))
	// Output: link/../copy.ifc
}
