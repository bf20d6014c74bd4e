// Package label names objects, values and lengths for people, and reads the file in such a name.
package label

import (
	"cmp"
	"math"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/psets"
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

// WeakMatch words the warning that two objects were paired across revisions on weak evidence.
// It takes that evidence, such as "owner, name".
func WeakMatch(matchedBy string) string { return "matched only by " + matchedBy }

// Millimetres formats a length in metres to a tenth of a millimetre.
func Millimetres(metres float64) string {
	return psets.Number(math.Round(metres*1e4)/10).String() + " mm"
}
