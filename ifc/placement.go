package ifc

import (
	"math"
	"slices"

	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/internal/idmap"
	"github.com/ifcport/ifcport/ifc/internal/number"
	"github.com/ifcport/ifcport/step"
)

// Vector is a point or a direction: x, y and z. It converts to and from
// [geom.Vector], which has the arithmetic.
type Vector [3]float64

// Distance returns the distance between two points.
func (a Vector) Distance(b Vector) float64 { return geom.Vector(a).Distance(geom.Vector(b)) }

// world is the frame of a placement that is relative to no other. Frames in this
// file are in the model's length unit, unless a comment says otherwise.
var world = geom.Identity()

// Placement returns the object's own coordinate system within the model's world.
// Its origin is in metres, and its axes have length 1.
func (o Object) Placement() (geom.Transform, bool) {
	placement, ok := o.Ref("ObjectPlacement")
	if !ok {
		return geom.Transform{}, false
	}
	readFrame := func() worldFrame { return placement.frameWithin(placement.parentFrame()) }
	frame := o.model.cache().frames.Get(placement.ID(), readFrame)
	if !frame.isKnown {
		return geom.Transform{}, false
	}
	scale, hasUnit := o.MetresPerUnit()
	frame.Origin = frame.Origin.Times(scale)
	if !hasUnit || !(frame.Origin.Length() < math.MaxFloat64) {
		return geom.Transform{}, false
	}
	return frame.Transform, true
}

// Position returns the origin of the object's placement in the model's world
// coordinates, in metres, rounded to the nanometre.
func (o Object) Position() (Vector, bool) {
	parent, axes, ok := o.placement()
	if !ok {
		return Vector{}, false
	}
	location, ok := axes.vector("Location", "Coordinates")
	if !ok {
		return Vector{}, false
	}
	scale, ok := o.MetresPerUnit()
	position := parent.Point(location).Times(scale).Rounded(nanometres)
	if !ok || !isFinite(position) {
		return Vector{}, false
	}
	return Vector(position), true
}

// Axis returns the z axis of the port's placement in world coordinates. It points
// out of the owner, except on a sink.
func (p Port) Axis() (Vector, bool) {
	parent, axes, ok := p.placement()
	if !ok {
		return Vector{}, false
	}
	local, ok := axes.frame()
	return Vector(parent.Direction(local.Z)), ok
}

// placement returns the object's IfcAxis2Placement and the frame that it is given in.
func (o Object) placement() (parent geom.Transform, axes Entity, ok bool) {
	placement, ok := o.Ref("ObjectPlacement")
	if !ok {
		return geom.Transform{}, Entity{}, false
	}
	axes, ok = placement.axes()
	if !ok {
		return geom.Transform{}, Entity{}, false
	}
	frame := placement.parentFrame()
	return frame.Transform, axes, frame.isKnown
}

// A worldFrame is where a placement is in the world. The zero value is for one that has no position.
type worldFrame struct {
	geom.Transform
	isKnown bool
}

// axes returns the IfcAxis2Placement of an IfcObjectPlacement.
func (e Entity) axes() (Entity, bool) {
	attribute := "RelativePlacement"
	if !e.Is("IfcLocalPlacement") {
		attribute = "CartesianPosition" // the fallback of a linear placement
	}
	axes, ok := e.Ref(attribute)
	if !ok {
		e.warnf(CodePlacement, "%s gives no Cartesian position, so what it places has none", e.Class())
	}
	return axes, ok
}

// parentFrame returns the frame that a placement is relative to. Chains of placements
// are shared and can be long, so it caches each frame and does not recurse.
func (e Entity) parentFrame() worldFrame {
	frames := &e.model.cache().frames
	chain, frame := e.uncachedParents(frames)
	for _, placement := range slices.Backward(chain) {
		frame = placement.frameWithin(frame)
		frames.Store(placement.ID(), frame)
	}
	return frame
}

// uncachedParents lists the placements above e, from the inside out, until it
// reaches the world or a cached frame, which it returns as outer. That is unknown after
// a dangling reference or a circle.
func (e Entity) uncachedParents(frames *idmap.Map[worldFrame]) (chain []Entity, outer worldFrame) {
	seen := map[step.ID]bool{}
	for at := e; at.refers("PlacementRelTo"); {
		parent, ok := at.Ref("PlacementRelTo")
		if !ok {
			return chain, worldFrame{} // package step has warned of the reference
		}
		if known, ok := frames.Load(parent.ID()); ok {
			return chain, known
		}
		if seen[parent.ID()] {
			// Name the same member wherever the circle was entered.
			circle := sortedByID(slices.Clone(chain[slices.Index(chain, parent):]))
			circle[0].warnf(CodeCircular, "the placement is relative to itself, so what it places has no position")
			return chain, worldFrame{}
		}
		seen[parent.ID()] = true
		chain = append(chain, parent)
		at = parent
	}
	return chain, worldFrame{world, true}
}

// frameWithin returns the world frame of a placement, given that of its parent.
func (e Entity) frameWithin(outer worldFrame) worldFrame {
	axes, ok := e.axes()
	if !ok {
		return worldFrame{}
	}
	local, ok := axes.frame()
	if !ok || !outer.isKnown {
		return worldFrame{}
	}
	return worldFrame{outer.Place(local), true}
}

// frame reads an IfcAxis2Placement3D or 2D, as the schema's IfcBuildAxes does. Its
// origin is in the model's length unit.
func (e Entity) frame() (geom.Transform, bool) {
	origin, ok := e.vector("Location", "Coordinates")
	if !ok {
		return geom.Transform{}, false
	}
	z, ok := e.direction("Axis", world.Z)
	if !ok {
		return geom.Transform{}, false
	}
	reference, ok := e.direction("RefDirection", world.X)
	if !ok {
		return geom.Transform{}, false
	}
	return geom.Frame(origin, z, reference), true
}

// direction reads the IfcDirection in an attribute as a unit vector.
func (e Entity) direction(attribute string, unset geom.Vector) (geom.Vector, bool) {
	if !e.refers(attribute) {
		return unset, true
	}
	ratios, ok := e.vector(attribute, "DirectionRatios")
	if !ok {
		return geom.Vector{}, false
	}
	unit, ok := ratios.Unit()
	if !ok {
		e.warnf(CodePlacement, "%s has no length, so what it places has no position", attribute)
	}
	return unit, ok
}

// vector reads the numbers of the point or direction in an attribute.
func (e Entity) vector(attribute, numbers string) (geom.Vector, bool) {
	target, _ := e.Ref(attribute)
	v, dimensions := target.coordinates(numbers)
	if dimensions < 2 {
		e.warnf(CodePlacement,
			"%s does not have two or three finite numbers, so what it places has no position", attribute)
		return geom.Vector{}, false
	}
	return v, true
}

// coordinates gives what vectorOf gives for an attribute. It tries the bulk reader first, which is faster.
func (e Entity) coordinates(attribute string) (v geom.Vector, dimensions int) {
	if position, ok := e.AttrPosition(attribute); ok {
		numbers, width, err := e.instance.AppendNumbers(make([]float64, 0, len(v)), position)
		if err == nil && width == len(numbers) && width <= len(v) {
			copy(v[:], numbers)
			return v, width
		}
	}
	return vectorOf(e.value(attribute))
}

// vectorOf reads a list of up to three finite numbers, and counts them. The count
// is 0 for any other value.
func vectorOf(list step.Value) (v geom.Vector, dimensions int) {
	for i, item := range list.Items() {
		x, ok := number.In(item)
		if !ok || i >= len(v) {
			return geom.Vector{}, 0
		}
		v[i] = x
		dimensions++
	}
	return v, dimensions
}
