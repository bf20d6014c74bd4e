package shape

import (
	"errors"
	"fmt"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/geom"
)

// A walk is the way down through one body, or through one thing that bodies share.
type walk struct {
	*Reader
	meter
	isAxis bool // curves count, which in a body are only drawing
}

// branch returns the walk for something that is shared, with so much work free.
func (w *walk) branch(free int) *walk {
	return &walk{Reader: w.Reader, meter: meter{budget: &w.Reader.budget, free: free}, isAxis: w.isAxis}
}

func (w *walk) shared() *shared {
	if w.isAxis {
		return &w.forAxes
	}
	return &w.forBodies
}

// representation reads the items of a representation. It leaves out, with a warning,
// those that cannot be read, and fails only if the whole body must be given up.
func (w *walk) representation(e ifc.Entity) (*part, error) {
	return w.shared().representations.readAgainIfLight(w, e, (*walk).items)
}

func (w *walk) items(e ifc.Entity) (*part, error) {
	a := attributesOf(e)
	items := w.listIn(a, "Items")
	if isFatal(a.err) {
		return nil, a.err
	}
	incomplete := a.err != nil
	warn(a.err)
	var parts []*part
	solids := 0
	for _, item := range items {
		isAxisCurve := w.isAxis && item.Is("IfcCurve")
		if w.isDrawing(item) && !isAxisCurve {
			continue
		}
		p, err := w.item(item)
		if err == nil && len(items) > 1 {
			err = w.spend(item, workPerMouth*len(p.mouths))
		}
		if isFatal(err) {
			return nil, err
		}
		warn(err)
		incomplete = incomplete || err != nil || p.incomplete
		// Maps without solids can multiply beyond every limit, so they are not kept.
		if err != nil || p.solids == 0 {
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
	kept := 0
	if len(parts) > 1 {
		kept = 2 * len(whole.mouths) // all of them, and the outer ones
	}
	return w.keep(e, whole, kept)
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
func (w *walk) isDrawing(item ifc.Entity) bool {
	if item.Is("IfcGeometricSet") {
		isSurface := func(element ifc.Entity) bool { return element.Is("IfcSurface") }
		return item.Is("IfcGeometricCurveSet") || !slices.ContainsFunc(w.listIn(attributesOf(item), "Elements"), isSurface)
	}
	classes := [...]string{"IfcCurve", "IfcPoint", "IfcTextLiteral", "IfcAnnotationFillArea", "IfcStyledItem"}
	return slices.ContainsFunc(classes[:], item.Is)
}

func (w *walk) item(e ifc.Entity) (*part, error) {
	if err := w.spend(e, workPerItem); err != nil {
		return nil, err
	}
	shells := func(attribute string) (*part, error) {
		return w.once(e, func(w *walk, e ifc.Entity) (*part, error) { return w.shells(e, attribute) })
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
		return w.once(e, (*walk).faceSet)
	case e.Is("IfcRevolvedAreaSolid"):
		return w.revolution(e)
	case e.Is("IfcSweptDiskSolid"):
		return w.sweptDisk(e)
	case e.Is("IfcSurfaceCurveSweptAreaSolid"), e.Class() == "IfcFixedReferenceSweptAreaSolid":
		return w.sweptArea(e)
	case e.Is("IfcCsgSolid"):
		return w.once(e, (*walk).csgSolid)
	case e.Is("IfcBooleanResult"):
		return w.once(e, (*walk).boolean)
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
func (w *walk) once(e ifc.Entity, read func(*walk, ifc.Entity) (*part, error)) (*part, error) {
	return w.shared().items.read(w, e, func(w *walk, e ifc.Entity) (*part, error) {
		if w.nesting.depthOf(e) > maxDepth {
			return nil, beyondLimit(e, "holds itself, or is nested too deeply")
		}
		p, err := read(w, e)
		switch {
		case err != nil:
			return nil, err
		case p.solids > maxSolids:
			return nil, tooManySolids(e)
		}
		return w.keep(e, p, len(p.mouths))
	})
}
