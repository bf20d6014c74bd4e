package psets

import (
	"slices"
	"sync"
)

// Quantities returns the catalog of the schema's standard quantity sets, whose names
// start with Qto_. Each quantity is described as a single value of its measure.
// IFC2X3 has no such sets. Its exporters use those of IFC4, so its catalog has these,
// for objects of any class.
func (c Catalog) Quantities() Catalog {
	switch c.Schema {
	case "IFC2X3":
		return Catalog{c.Schema, ifc2x3Quantities()}
	case "IFC4":
		return Catalog{c.Schema, ifc4Quantities[:]}
	case "IFC4X3_ADD2":
		return Catalog{c.Schema, ifc4x3Quantities[:]}
	}
	return Catalog{Schema: c.Schema}
}

var ifc2x3Quantities = sync.OnceValue(func() []Template {
	templates := slices.Clone(ifc4Quantities[:])
	for i := range templates {
		templates[i].Use = OnEither
		templates[i].AppliesTo = nil
	}
	return templates
})
