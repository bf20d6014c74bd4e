package ifc

import (
	"math"
	"slices"
)

// Vector is a point or a direction: x, y and z.
type Vector [3]float64

func (a Vector) plus(b Vector) Vector   { return Vector{a[0] + b[0], a[1] + b[1], a[2] + b[2]} }
func (a Vector) times(k float64) Vector { return Vector{a[0] * k, a[1] * k, a[2] * k} }

func (a Vector) cross(b Vector) Vector {
	return Vector{a[1]*b[2] - a[2]*b[1], a[2]*b[0] - a[0]*b[2], a[0]*b[1] - a[1]*b[0]}
}

func (a Vector) dot(b Vector) float64 { return a[0]*b[0] + a[1]*b[1] + a[2]*b[2] }

// Distance returns the distance between two points.
func (a Vector) Distance(b Vector) float64 {
	d := a.plus(b.times(-1))
	return math.Sqrt(d.dot(d))
}

func (a Vector) normalised() (Vector, bool) {
	length := math.Sqrt(a.dot(a))
	return a.times(1 / length), length > 1e-9 && !math.IsInf(length, 0)
}

// A frame is a coordinate system within another, in the model's length unit.
type frame struct{ origin, x, y, z Vector }

var world = frame{x: Vector{1, 0, 0}, y: Vector{0, 1, 0}, z: Vector{0, 0, 1}}

func (f *frame) direction(v Vector) Vector {
	return f.x.times(v[0]).plus(f.y.times(v[1])).plus(f.z.times(v[2]))
}

func (f *frame) point(v Vector) Vector { return f.origin.plus(f.direction(v)) }

func (f *frame) place(inner frame) *frame {
	return &frame{f.point(inner.origin), f.direction(inner.x), f.direction(inner.y), f.direction(inner.z)}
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
	scale, ok := o.model.metresPerUnit()
	position := parent.point(location)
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
	local, ok := axes.frame()
	return parent.direction(local.z), ok
}

// placement returns the object's IfcAxis2Placement and the frame that it is given in.
func (o Object) placement() (parent *frame, axes Entity, ok bool) {
	placement, ok := o.ref("ObjectPlacement")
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
	axes, ok := e.ref(attribute)
	if !ok {
		e.remark("placement", "%s gives no Cartesian position, so what it places has none", e.Class())
	}
	return axes, ok
}

// parentFrame returns the frame that a placement is relative to, or nil. It
// loops and remembers, since chains are shared and can be long.
func (e Entity) parentFrame() *frame {
	frames := &e.model.cache().frames
	var chain []Entity
	var seen map[Entity]bool
	outer := &world
	for at := e; at.refers("PlacementRelTo"); {
		var ok bool
		if at, ok = at.ref("PlacementRelTo"); !ok {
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
		var local frame
		if ok {
			local, ok = axes.frame()
		}
		if ok && outer != nil {
			outer = outer.place(local)
		} else {
			outer = nil
		}
		frames.store(placement.ID(), outer)
	}
	return outer
}

// frame reads an IfcAxis2Placement3D or 2D, as the schema's IfcBuildAxes does.
func (e Entity) frame() (f frame, ok bool) {
	if f.origin, ok = e.vector("Location", "Coordinates"); !ok {
		return f, false
	}
	if f.z, ok = e.direction("Axis", world.z); !ok {
		return f, false
	}
	towards, ok := e.direction("RefDirection", world.x)
	if !ok {
		return f, false
	}
	// Where the reference lies along the axis, any other will do.
	for _, reference := range [...]Vector{towards, world.x, world.y} {
		if f.x, ok = reference.plus(f.z.times(-reference.dot(f.z))).normalised(); ok {
			break
		}
	}
	f.y = f.z.cross(f.x)
	return f, true
}

func (e Entity) direction(attribute string, unset Vector) (Vector, bool) {
	if !e.refers(attribute) {
		return unset, true
	}
	v, ok := e.vector(attribute, "DirectionRatios")
	if !ok {
		return v, false
	}
	if v, ok = v.normalised(); !ok {
		e.remark("placement", "%s has no length, so what it places has no position", attribute)
	}
	return v, ok
}

// vector reads the numbers of the point or direction in an attribute.
func (e Entity) vector(attribute, numbers string) (v Vector, ok bool) {
	target, ok := e.ref(attribute)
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
