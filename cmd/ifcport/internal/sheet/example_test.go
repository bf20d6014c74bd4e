package sheet_test

import (
	"fmt"
	"log"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/sheet"
	"github.com/ifcport/ifcport/ifc"
)

func ExampleBook_Apply() {
	model, err := ifc.Open(teePath)
	if err != nil {
		log.Fatal(err)
	}
	book, err := sheet.Read([]byte("id;Pset_DistributionPortTypeDuct.NominalWidth [m]\n102;0,45\n"))
	if err != nil {
		log.Fatal(err)
	}
	changes, _, err := book.Apply(model, sheet.Options{})
	fmt.Println(changes[0].Old, "to", changes[0].New, err)
	// Output: 400 mm to 450 mm <nil>
}
