package shape

import (
	"errors"
	"fmt"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/step"
)

// A walk is the way down through the items of one body.
type walk struct {
	*Reader
	isAxis bool      // curves count, which in a body are only drawing
	open   []step.ID // the maps and boolean results that are being read
}

// representation reads the items of a representation. It leaves out, with a warning,
// those that cannot be read, and fails only if the whole body must be given up.
func (w *walk) representation(e ifc.Entity) (*part, error) {
	a := attributesOf(e)
	items := a.refs("Items")
	incomplete := a.err != nil
	warn(a.err)
	var parts []*part
	solids := 0
	for _, item := range items {
		isAxisCurve := w.isAxis && item.Is("IfcCurve")
		if isDrawing(item) && !isAxisCurve {
			continue
		}
		p, err := w.item(item)
		if isFatal(err) {
			return nil, err
		}
		if err != nil {
			warn(err)
			incomplete = true
			continue
		}
		solids += p.solids
		if solids > maxSolids {
			return nil, tooManySolids(e)
		}
		parts = append(parts, p)
	}
	parts, err := w.withOpenMeshesJoined(e, parts)
	if err != nil {
		return nil, err
	}
	whole := group(parts)
	if incomplete {
		whole = whole.within(geom.Identity())
		whole.incomplete = true
	}
	return whole, nil
}

func tooManySolids(e ifc.Entity) error {
	return beyondLimit(e, fmt.Sprintf("multiplies to more than %d solids", maxSolids))
}

func isFatal(err error) bool {
	cause, ok := errors.AsType[*shapeError](err)
	return ok && cause.fatal
}

func warn(err error) {
	if cause, ok := errors.AsType[*shapeError](err); ok {
		cause.entity.Warn(cause.code, cause.Error()+"; the item is left out of its body")
	}
}

// isDrawing tells the items that have no surface.
func isDrawing(item ifc.Entity) bool {
	if item.Is("IfcGeometricSet") {
		isSurface := func(element ifc.Entity) bool { return element.Is("IfcSurface") }
		return item.Is("IfcGeometricCurveSet") || !slices.ContainsFunc(attributesOf(item).refs("Elements"), isSurface)
	}
	classes := [...]string{"IfcCurve", "IfcPoint", "IfcTextLiteral", "IfcAnnotationFillArea", "IfcStyledItem"}
	return slices.ContainsFunc(classes[:], item.Is)
}

// workPerItem is charged to the budget for an item, beside its corners and mouths.
const workPerItem = 20

func (w *walk) item(e ifc.Entity) (*part, error) {
	p, err := w.itemByClass(e)
	if err != nil {
		return nil, err
	}
	return p, w.spend(e, workPerItem+len(p.mouths)/2)
}

func (w *walk) itemByClass(e ifc.Entity) (*part, error) {
	shells := func(attribute string) (*part, error) {
		return w.once(e, func() (*part, error) { return w.shells(e, attribute) })
	}
	switch {
	case e.Is("IfcExtrudedAreaSolid"):
		return w.extrusion(e)
	case e.Is("IfcMappedItem"):
		return w.mapped(e)
	case e.Is("IfcManifoldSolidBrep"):
		return shells("Outer")
	case e.Is("IfcShellBasedSurfaceModel"):
		return shells("SbsmBoundary")
	case e.Is("IfcFaceBasedSurfaceModel"):
		return shells("FbsmFaces")
	case e.Is("IfcTessellatedFaceSet"):
		return w.once(e, func() (*part, error) { return w.faceSet(e) })
	case e.Is("IfcRevolvedAreaSolid"):
		return w.revolution(e)
	case e.Is("IfcSweptDiskSolid"):
		return w.sweptDisk(e)
	case e.Is("IfcSurfaceCurveSweptAreaSolid"), e.Class() == "IfcFixedReferenceSweptAreaSolid":
		return w.sweptArea(e)
	case e.Is("IfcCsgSolid"):
		return w.once(e, func() (*part, error) { return w.csgSolid(e) })
	case e.Is("IfcBooleanResult"):
		return w.once(e, func() (*part, error) { return w.boolean(e) })
	case e.Is("IfcCsgPrimitive3D"), e.Is("IfcBoundingBox"):
		return primitive(e)
	case e.Is("IfcCurve") && w.isAxis:
		return w.axis(e)
	}
	return nil, unknown(e)
}

func (w *walk) csgSolid(e ifc.Entity) (*part, error) {
	a := attributesOf(e)
	root := a.ref("TreeRootExpression")
	if a.err != nil {
		return nil, a.err
	}
	p, err := w.item(root)
	if err != nil {
		return nil, err
	}
	return p.within(geom.Identity()), nil
}

// once reads an entity that can be shared, and guards against one that holds itself.
func (w *walk) once(e ifc.Entity, read func() (*part, error)) (*part, error) {
	// A map reads differently for an axis, so those few are not remembered.
	if known, ok := w.parts.load(e.ID()); ok && !w.isAxis {
		return known.value, known.err
	}
	tooDeep := beyondLimit(e, "holds itself, or is nested too deeply")
	if len(w.open) >= maxHeight || slices.Contains(w.open, e.ID()) {
		return nil, errCircular{tooDeep}
	}
	w.open = append(w.open, e.ID())
	p, err := read()
	w.open = w.open[:len(w.open)-1]
	switch {
	case err != nil:
	case p.height > maxHeight:
		p, err = nil, tooDeep
	case p.solids > maxSolids:
		p, err = nil, tooManySolids(e)
	}
	// Where a circle is noticed depends on where it was entered, so that is not remembered.
	if _, circular := errors.AsType[errCircular](err); !circular && !w.isAxis {
		w.parts.store(e.ID(), p, err)
	}
	return p, err
}

// errCircular marks the error of a walk that came back to an entity, or went too deep.
type errCircular struct{ error }

func (e errCircular) Unwrap() error { return e.error }
