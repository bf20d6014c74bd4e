package shape

import (
	"math"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/geom"
)

// mapped reads an IfcMappedItem. Its map is worked out once, however many use it.
func (w *walk) mapped(e ifc.Entity) (*part, error) {
	a := attributesOf(e)
	source := a.ref("MappingSource")
	target := a.operator("MappingTarget")
	if !source.Is("IfcRepresentationMap") {
		a.fail("MappingSource", "an IfcRepresentationMap")
	}
	if a.err != nil {
		return nil, a.err
	}
	p, err := w.once(source, (*walk).representationMap)
	if err != nil {
		return nil, err
	}
	return p.within(target), nil
}

func (w *walk) representationMap(e ifc.Entity) (*part, error) {
	a := attributesOf(e)
	origin := a.frame("MappingOrigin")
	representation := a.ref("MappedRepresentation")
	if a.err != nil {
		return nil, a.err
	}
	items, err := w.representation(representation)
	if err != nil {
		return nil, err
	}
	return items.within(origin), nil
}

// operator reads an IfcCartesianTransformationOperator of either dimension, with
// the axes of the schema's function IfcBaseAxis.
func (a *attributes) operator(name string) geom.Transform {
	o := attributesOf(a.ref(name))
	if a.err != nil {
		return geom.Identity()
	}
	t := o.axes("LocalOrigin", "Axis3", "Axis1")
	isFlat := o.Is("IfcCartesianTransformationOperator2D")
	switch {
	case isFlat && !o.refers("Axis2"):
	case isFlat && !o.refers("Axis1"):
		t.Y = o.direction("Axis2")
		t.X = t.Y.Cross(unitZ)
	case o.directionOr("Axis2", unitY).Dot(t.Y) < -1e-9:
		// Where Axis2 lies in the plane of the others, the schema has no answer, and nothing is mirrored.
		t.Y = t.Y.Times(-1)
	}
	scale := o.numberOr("Scale", 1)
	scales := geom.Vector{scale, o.numberOr("Scale2", scale), o.numberOr("Scale3", scale)}
	for _, one := range scales {
		if math.Abs(one) < 1e-9 || math.Abs(one) > 1e9 {
			o.fail("Scale", "a factor that is neither zero nor absurd")
		}
	}
	a.keep(o.err)
	return geom.Transform{Origin: t.Origin, X: t.X.Times(scales[0]), Y: t.Y.Times(scales[1]), Z: t.Z.Times(scales[2])}
}
