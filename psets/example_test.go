package psets_test

import (
	"fmt"
	"log"

	"github.com/ifcport/ifcport/psets"
)

func ExampleUnit_Convert() {
	inch, _ := psets.ParseUnit("in")
	millimetre, _ := psets.ParseUnit("mm")
	fmt.Println(inch.Convert(2, millimetre))
	// Output: 50.8 <nil>
}

func ExampleCatalog_Place() {
	set, property, err := psets.Standard("IFC4").Place("Pset_DuctSegmentTypeCommon", "CrossSectionShape")
	if err != nil {
		log.Fatal(err)
	}
	fmt.Println(set.Name, property.Name, property.Enumeration[:3])
	// Output: Pset_DuctSegmentTypeCommon Shape [FLATOVAL RECTANGULAR ROUND]
}

func ExampleEncode() {
	duct := psets.DuctPort{DryBulbTemperature: psets.Between(psets.Celsius(16), psets.Celsius(24))}
	for _, p := range psets.Encode(&duct).Properties {
		if len(p.All()) > 0 {
			fmt.Println(p.Name, p)
		}
	}
	// Output: DryBulbTemperature 289.15..297.15 K
}
