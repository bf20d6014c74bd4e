package ifc

import (
	"math"
	"slices"

	"github.com/ifcport/ifcport/ifc/geom"
)

// Vector is a point or a direction: x, y and z.
type Vector = geom.Vector

// world is the frame of a placement that is relative to no other. Frames in this
// file are in the model's length unit, unless a comment says otherwise.
var world = geom.Identity()

// Placement returns the object's own coordinate system within the model's world.
// Its origin is in metres, and its axes have length 1.
func (o Object) Placement() (geom.Transform, bool) {
	parent, axes, ok := o.placement()
	if !ok {
		return geom.Transform{}, false
	}
	local, hasFrame := axes.Frame()
	scale, hasUnit := o.model.MetresPerUnit()
	frame := parent.Place(local)
	frame.Origin = frame.Origin.Times(scale)
	if !hasFrame || !hasUnit || !(frame.Origin.Length() < math.MaxFloat64) {
		return geom.Transform{}, false
	}
	return frame, true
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
	scale, ok := o.model.MetresPerUnit()
	position := parent.Point(location)
	for i, x := range position {
		position[i] = math.Round(x*scale*1e9)/1e9 + 0 // adding 0 turns -0 into 0
		ok = ok && math.Abs(position[i]) < math.MaxFloat64
	}
	if !ok {
		return Vector{}, false
	}
	return position, true
}

// Axis returns the z axis of the port's placement in world coordinates. It points
// out of the owner, except on a sink.
func (p Port) Axis() (Vector, bool) {
	parent, axes, ok := p.placement()
	if !ok {
		return Vector{}, false
	}
	local, ok := axes.Frame()
	return parent.Direction(local.Z), ok
}

// placement returns the object's IfcAxis2Placement and the frame that it is given in.
func (o Object) placement() (parent *geom.Transform, axes Entity, ok bool) {
	placement, ok := o.Ref("ObjectPlacement")
	if !ok {
		return nil, Entity{}, false
	}
	if axes, ok = placement.axes(); ok {
		parent = placement.parentFrame()
	}
	return parent, axes, parent != nil
}

func (e Entity) axes() (Entity, bool) {
	attribute := "RelativePlacement"
	if !e.Is("IfcLocalPlacement") {
		attribute = "CartesianPosition" // the fallback of a linear placement
	}
	axes, ok := e.Ref(attribute)
	if !ok {
		e.remark("placement", "%s gives no Cartesian position, so what it places has none", e.Class())
	}
	return axes, ok
}

// parentFrame returns the frame that a placement is relative to, or nil. It
// loops and remembers, since chains are shared and can be long.
func (e Entity) parentFrame() *geom.Transform {
	frames := &e.model.cache().frames
	var chain []Entity
	var seen map[Entity]bool
	outer := &world
	for at := e; at.refers("PlacementRelTo"); {
		var ok bool
		if at, ok = at.Ref("PlacementRelTo"); !ok {
			outer = nil // dangling, which has its own warning
			break
		}
		if known, ok := frames.load(at.ID()); ok {
			outer = known
			break
		}
		if seen[at] {
			// Name the same member whichever way the circle was entered.
			sortedByID(slices.Clone(chain[slices.Index(chain, at):]))[0].remark("circular",
				"the placement is relative to itself, so what it places has no position")
			outer = nil
			break
		}
		if chain = append(chain, at); seen != nil {
			seen[at] = true
		} else if len(chain) == 16 { // a short chain needs no set
			seen, chain, at = map[Entity]bool{}, nil, e
		}
	}
	for _, placement := range slices.Backward(chain) {
		axes, ok := placement.axes()
		var local geom.Transform
		if ok {
			local, ok = axes.Frame()
		}
		if ok && outer != nil {
			outer = new(outer.Place(local))
		} else {
			outer = nil
		}
		frames.store(placement.ID(), outer)
	}
	return outer
}

// Frame reads an IfcAxis2Placement3D or 2D, as the schema's IfcBuildAxes does. Its
// origin is in the model's length unit.
func (e Entity) Frame() (geom.Transform, bool) {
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

func (e Entity) direction(attribute string, unset Vector) (Vector, bool) {
	if !e.refers(attribute) {
		return unset, true
	}
	v, ok := e.vector(attribute, "DirectionRatios")
	if !ok {
		return v, false
	}
	if v, ok = v.Unit(); !ok {
		e.remark("placement", "%s has no length, so what it places has no position", attribute)
	}
	return v, ok
}

// vector reads the numbers of the point or direction in an attribute.
func (e Entity) vector(attribute, numbers string) (v Vector, ok bool) {
	target, ok := e.Ref(attribute)
	count := 0
	if ok {
		for i, item := range target.value(numbers).Items() {
			if count++; ok && i < len(v) {
				v[i], ok = e.finite(item)
			}
		}
	}
	ok = ok && 2 <= count && count <= len(v)
	if !ok {
		e.remark("placement", "%s does not have two or three finite numbers, so what it places has no position", attribute)
	}
	return v, ok
}
