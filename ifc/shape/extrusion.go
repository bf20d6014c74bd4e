package shape

import (
	"math"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/internal/xyz"
)

// An extrusion moves a profile along a straight line.
type extrusion struct {
	start *profile
	end   *profile    // nil unless it is tapered
	along geom.Vector // from the start to the end; need not be at right angles to the profile
}

func (w *walk) extrusion(e ifc.Entity) (*part, error) {
	a := attributesOf(e)
	start, end, err := w.sweptProfiles(a)
	if err != nil {
		return nil, err
	}
	direction := a.direction("ExtrudedDirection")
	x := extrusion{start: start, end: end, along: direction.Times(a.positive("Depth"))}
	position := a.frame("Position")
	if math.Abs(direction[2]) < 1e-6 {
		a.fail("ExtrudedDirection", "a direction that leaves the profile's plane")
	}
	if _, hasLength := x.along.Unit(); !hasLength {
		a.fail("Depth", "a number of a reasonable size")
	}
	a.keep(w.spend(e, x.work()+workPerCorner*len(start.sides)))
	if a.err != nil {
		return nil, a.err
	}
	return x.part(position), nil
}

// sweptProfiles returns a nil end for a solid that is not tapered.
func (w *walk) sweptProfiles(a *attributes) (start, end *profile, err error) {
	start, err = w.profileIn(a, "SweptArea", 0)
	if err != nil || !a.refers("EndSweptArea") {
		return start, nil, err
	}
	end, err = w.profileIn(a, "EndSweptArea", 0)
	if err != nil {
		return nil, nil, err
	}
	if len(end.outline()) != len(start.outline()) {
		return nil, nil, broken(a.Entity, "tapers to a profile of another kind")
	}
	return start, end, nil
}

func (x extrusion) part(position geom.Transform) *part {
	first, last := x.start.mouth.reversed(), x.start.mouth
	if x.end != nil {
		last = x.end.mouth
		first.Evident = true
		last.Evident = true
	}
	first.isProfile = true
	last.isProfile = true
	last.Centre = last.Centre.Plus(x.along)
	if x.along[2] < 0 {
		first, last = first.reversed(), last.reversed()
	}
	mouths := []Mouth{first}
	if last.Section.Short() > 0 { // a cone ends in a point
		mouths = append(mouths, last)
	}
	if x.end == nil && !x.start.mouth.Evident {
		mouths = append(mouths, x.sideFaces()...)
	}
	return solidPart(x, position, mouths)
}

// sideFaces returns the sides that are rectangles. A duct that is extruded
// sideways has its ends among them.
func (x extrusion) sideFaces() (faces []Mouth) {
	direction, _ := x.along.Unit()
	for _, side := range x.start.sides {
		edge := side[1].Minus(side[0])
		across, ok := edge.Unit()
		if !ok || math.Abs(across.Dot(direction)) > 0.01 {
			continue
		}
		normal, _ := across.Cross(direction).Times(math.Copysign(1, direction[2])).Unit()
		faces = append(faces, Mouth{
			Centre:  blend(side[0], side[1], 0.5).Plus(x.along.Times(0.5)),
			Normal:  normal,
			Across:  across,
			Section: geom.Section{Form: geom.Rectangular, Width: edge.Length(), Height: x.along.Length()},
		})
	}
	return faces
}

func (x extrusion) work() int { return 2 * workBetween(x.start, x.end) }

// workBetween is the work on one profile of a taper. The end may be nil.
func workBetween(start, end *profile) int {
	if end == nil {
		return start.work()
	}
	return start.work() + end.work() + stepsPerTurn/pointsPerWork
}

func (x extrusion) nearest(point geom.Vector, _ float64, m *meter) geom.Vector {
	m.add(x.work())
	share := clamp(point[2]/x.along[2], 0, 1)
	shift := x.along.Times(share)
	return profileBetween(x.start, x.end, share).nearest(point.Minus(shift)).Plus(shift)
}

// profileBetween returns the profile after a share of a taper. The end may be nil.
func profileBetween(start, end *profile, share float64) *profile {
	if end == nil {
		return start
	}
	from, to := start.outline(), end.outline()
	between := &profile{boundary: make(outline, len(from))}
	for i := range from {
		between.boundary[i] = blend(from[i], to[i], share)
	}
	return between
}

func (x extrusion) extent(t geom.Transform) geom.Box {
	end := x.start
	if x.end != nil {
		end = x.end
	}
	atEnd := t
	atEnd.Origin = t.Point(x.along)
	return x.start.extent(t).Union(end.extent(atEnd))
}

// extent returns the box around the profile after a transform.
func (p *profile) extent(t geom.Transform) geom.Box {
	if p.boundary != nil {
		return extentOf(p.boundary, t)
	}
	centre := t.Point(p.mouth.Centre)
	var reach geom.Vector
	for axis := range reach {
		reach[axis] = math.Hypot(t.X[axis], t.Y[axis]) * p.mouth.Section.Width / 2
	}
	return geom.Box{Min: centre.Minus(reach), Max: centre.Plus(reach)}
}

func extentOf(points []geom.Vector, t geom.Transform) geom.Box {
	origin, extent := xyz.Of(&t.Origin), noBounds()
	for i := range points {
		extent.include(origin.Plus(carried(xyz.Of(&points[i]), &t)))
	}
	return extent.box()
}
