package shape

import (
	"iter"
	"math"
	"sync"

	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/internal/xyz"
)

// A mesh is a surface of flat polygons, closed or not.
type mesh struct {
	vertices []geom.Vector
	corners  []int32 // the vertices of all loops, one loop after another
	loops    []loop
	box      geom.Box
	isOpen   bool // some edge has only one face

	buildIndex sync.Once
	index      *geom.Index // of the loops
}

// A loop is the outer boundary of a face, or a hole in the face before it.
type loop struct {
	start, end int32 // in corners
	isHole     bool
	isCurved   bool // it stands in for a piece of a curved surface
}

func (m *mesh) cornersOf(l loop) []int32 { return m.corners[l.start:l.end] }

// areaVector is at right angles to a polygon, and as long as its area.
func (m *mesh) areaVector(corners []int32) geom.Vector {
	var sum xyz.Vector
	for i := 2; i < len(corners); i++ {
		first := m.at(corners[0])
		sum = sum.Plus(m.at(corners[i-1]).Minus(first).Cross(m.at(corners[i]).Minus(first)))
	}
	return sum.Times(0.5).Array()
}

func (m *mesh) at(vertex int32) xyz.Vector { return xyz.Of(&m.vertices[vertex]) }

func (m *mesh) work() int { return len(m.vertices) / pointsPerWork }

func (m *mesh) extent(t geom.Transform) geom.Box { return extentOf(m.vertices, t) }

// boxOf is empty for a hole.
func (m *mesh) boxOf(l loop) geom.Box {
	extent := noBounds()
	if !l.isHole {
		for _, corner := range m.cornersOf(l) {
			extent.include(m.at(corner))
		}
	}
	return extent.box()
}

// facesMeeting yields the outer loops whose boxes meet a box.
func (m *mesh) facesMeeting(box geom.Box) iter.Seq[loop] {
	return func(yield func(loop) bool) { m.eachFaceMeeting(&box, yield) }
}

// eachFaceMeeting is a function of its own so that facesMeeting is inlined, and its callers allocate nothing.
func (m *mesh) eachFaceMeeting(box *geom.Box, yield func(loop) bool) {
	const mostUnindexed = 256 // corners; looking at so few is quicker than building an index
	if len(m.corners) > mostUnindexed {
		for i := range m.faceIndex().Meeting(*box) {
			if !yield(m.loops[i]) {
				return
			}
		}
		return
	}
	for _, l := range m.loops {
		if !l.isHole && !m.liesBeside(l, box) && !yield(l) {
			return
		}
	}
}

// liesBeside reports whether all the corners of a loop are beyond one side of a box.
func (m *mesh) liesBeside(l loop, box *geom.Box) bool {
	for axis := range box.Min {
		isBelow, isAbove := true, true
		for _, corner := range m.cornersOf(l) {
			x := m.vertices[corner][axis]
			isBelow = isBelow && x < box.Min[axis]
			isAbove = isAbove && x > box.Max[axis]
		}
		if isBelow || isAbove {
			return true
		}
	}
	return false
}

func (m *mesh) faceIndex() *geom.Index {
	m.buildIndex.Do(func() {
		boxes := make([]geom.Box, len(m.loops))
		for i, l := range m.loops {
			boxes[i] = m.boxOf(l)
		}
		m.index = geom.NewIndex(boxes)
	})
	return m.index
}

func (m *mesh) nearest(point geom.Vector, within float64, work *meter) geom.Vector {
	if m.surrounds(point, work) {
		return point
	}
	best := m.vertices[0]
	for reach := min(m.box.Size().Length()/256, within); ; reach = min(4*reach, within) {
		for l := range m.facesMeeting(geom.Around(point, reach)) {
			if !work.add(l.work()) {
				return best
			}
			if candidate := m.nearestOnFace(l, point); candidate.Distance(point) < best.Distance(point) {
				best = candidate
			}
		}
		if best.Distance(point) <= reach || !(0 < reach && reach < within) {
			return best
		}
	}
}

// work is that of finding the nearest point on a face.
func (l loop) work() int { return 2 + int(l.end-l.start)/2 }

// surrounds reports whether the mesh lies on both sides of a point, along at least
// two axes. Unlike a count of crossings, this takes in the bore of a pipe, and holds
// for meshes that are not closed or whose faces are turned at random.
func (m *mesh) surrounds(point geom.Vector, work *meter) bool {
	if !m.box.Meets(geom.Around(point, 0)) {
		return false
	}
	axes := 0
	for axis := range point {
		if m.liesOnBothSides(point, axis, work) {
			axes++
		}
	}
	return axes >= 2
}

func (m *mesh) liesOnBothSides(point geom.Vector, axis int, work *meter) bool {
	hair := 1e-9 * m.box.Size().Length()
	ray := geom.Around(point, hair)
	ray.Min[axis] = m.box.Min[axis]
	ray.Max[axis] = m.box.Max[axis]
	var before, after bool
	for l := range m.facesMeeting(ray) {
		if !work.add(l.work()) {
			return false
		}
		normal, ok := m.areaVector(m.cornersOf(l)).Unit()
		if !ok || math.Abs(normal[axis]) < 1e-6 {
			continue
		}
		hit := point
		hit[axis] += m.vertices[m.corners[l.start]].Minus(point).Dot(normal) / normal[axis]
		if m.nearestOnFace(l, hit).Distance(hit) <= hair {
			before = before || hit[axis] <= point[axis]
			after = after || hit[axis] >= point[axis]
		}
		if before && after {
			return true
		}
	}
	return false
}

func (m *mesh) nearestOnFace(l loop, point geom.Vector) geom.Vector {
	corners := m.cornersOf(l)
	normal, ok := m.areaVector(corners).Unit()
	if !ok {
		return m.vertices[corners[0]]
	}
	plane := geom.Frame(m.vertices[corners[0]], normal, unitX)
	var buffer [8]geom.Vector
	face := outline(buffer[:0])
	for _, corner := range corners {
		face = append(face, inPlane(&plane, m.at(corner)))
	}
	return plane.Point(face.nearest(inPlane(&plane, xyz.Of(&point))))
}

// inPlane projects a point into the xy plane of a placement.
func inPlane(plane *geom.Transform, point xyz.Vector) geom.Vector {
	offset := point.Minus(xyz.Of(&plane.Origin))
	return geom.Vector{offset.Dot(xyz.Of(&plane.X)), offset.Dot(xyz.Of(&plane.Y))}
}
