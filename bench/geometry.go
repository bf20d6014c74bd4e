package main

import (
	"bytes"
	"errors"
	"math"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

// metres gives a length in the model's unit.
func metres(model *ifc.Model, length float64) (float64, error) {
	metre, _ := psets.SIUnit("IfcLengthMeasure")
	return metre.Convert(length, model.Unit("IfcLengthMeasure"))
}

// facets is the number of faces of each element. With this many, the ports take
// about the same share of the text as in real models.
const facets = 72

// withGeometry returns the text of a model in which each element has a faceted
// tube as its body.
func withGeometry(path string) ([]byte, error) {
	model, err := ifc.Open(path)
	if err != nil {
		return nil, err
	}
	add := func(class string, attrs ifc.Attrs) step.Value {
		e, addErr := model.Add(class, attrs)
		if addErr != nil {
			err = errors.Join(err, addErr)
			return step.Value{}
		}
		return step.Ref(e.ID())
	}
	context := slices.Collect(model.Entities("IfcGeometricRepresentationContext"))[0]
	for _, element := range slices.Collect(model.Entities("IfcDistributionElement")) {
		var rings [2][facets]step.Value
		for i := range 2 * facets {
			y, z := math.Sincos(2 * math.Pi * float64(i) / facets)
			x := float64(i/facets) * 500
			point := step.List(step.Real(x), step.Real(math.Round(y*1e8)/1e6), step.Real(math.Round(z*1e8)/1e6))
			rings[i/facets][i%facets] = add("IfcCartesianPoint", ifc.Attrs{"Coordinates": point})
		}
		var faces []step.Value
		for i := range facets {
			j := (i + 1) % facets
			loop := add("IfcPolyLoop", ifc.Attrs{"Polygon": step.List(rings[0][i], rings[0][j], rings[1][j], rings[1][i])})
			bound := add("IfcFaceOuterBound", ifc.Attrs{"Bound": loop, "Orientation": step.Bool(true)})
			faces = append(faces, add("IfcFace", ifc.Attrs{"Bounds": step.List(bound)}))
		}
		shell := add("IfcOpenShell", ifc.Attrs{"CfsFaces": step.List(faces...)})
		surface := add("IfcShellBasedSurfaceModel", ifc.Attrs{"SbsmBoundary": step.List(shell)})
		shape := add("IfcShapeRepresentation", ifc.Attrs{
			"ContextOfItems": step.Ref(context.ID()),
			"Items":          step.List(surface),
		})
		product := add("IfcProductDefinitionShape", ifc.Attrs{"Representations": step.List(shape)})
		err = errors.Join(err, element.SetAttr("Representation", product))
	}
	var text bytes.Buffer
	_, writeErr := model.File().WriteTo(&text)
	return text.Bytes(), errors.Join(err, writeErr)
}
