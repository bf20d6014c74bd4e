// Package label names objects for people, in sheets and in the report.
package label

import (
	"cmp"

	"github.com/ifcport/ifcport/ifc"
)

// Of returns an object's name or, if it has none, its class.
func Of(o ifc.Object) string {
	name, _ := o.Name()
	return cmp.Or(name, o.Class())
}

// All returns the label of each object.
func All(objects []ifc.Object) []string {
	var labels []string
	for _, o := range objects {
		labels = append(labels, Of(o))
	}
	return labels
}
