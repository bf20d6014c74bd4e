package shape

import (
	"math"
	"slices"
	"sync"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/geom"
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

// A meshBuilder gathers a mesh, and makes one vertex of those at one place.
type meshBuilder struct {
	*mesh
	numbers map[[3]int64]int32
	grain   float64 // the spacing of the grid that places are rounded to
}

// newMeshBuilder takes the length of a metre in the unit of the coordinates.
func newMeshBuilder(metre float64) *meshBuilder {
	return &meshBuilder{mesh: &mesh{box: geom.EmptyBox()}, numbers: map[[3]int64]int32{}, grain: 1e-6 * metre}
}

func (b *meshBuilder) vertex(point geom.Vector) int32 {
	var place [3]int64
	for axis, x := range point {
		// The odd shift keeps round coordinates away from where the rounding tips.
		place[axis] = int64(clamp(math.Floor(x/b.grain+0.4142), -1e18, 1e18))
	}
	number, known := b.numbers[place]
	if !known {
		number = int32(len(b.vertices))
		b.numbers[place] = number
		b.vertices = append(b.vertices, point)
		b.box = b.box.With(point)
	}
	return number
}

// addLoop adds a loop of the given sort. It leaves out repeated corners, and
// reports whether enough remain.
func (b *meshBuilder) addLoop(vertices []int32, sort loop) bool {
	start := len(b.corners)
	for i, vertex := range vertices {
		if vertex != vertices[(i+1)%len(vertices)] {
			b.corners = append(b.corners, vertex)
		}
	}
	if len(b.corners)-start < 3 {
		b.corners = b.corners[:start]
		return false
	}
	sort.start = int32(start)
	sort.end = int32(len(b.corners))
	b.loops = append(b.loops, sort)
	return true
}

// addFace adds a flat face. The first of its loops is the outer one.
func (b *meshBuilder) addFace(loops [][]int32) {
	if len(loops) == 0 || !b.addLoop(loops[0], loop{}) {
		return
	}
	for _, hole := range loops[1:] {
		b.addLoop(hole, loop{isHole: true})
	}
}

func (b *meshBuilder) part() *part { return solidPart(b.mesh, geom.Identity(), b.mouths()) }

// withOpenMeshesJoined makes one mesh of the open ones among a representation's
// items. Exporters cut a surface into items at will, and a rim can run through several.
func (w *walk) withOpenMeshesJoined(e ifc.Entity, parts []*part) ([]*part, error) {
	var open []*mesh
	others := slices.DeleteFunc(slices.Clone(parts), func(p *part) bool {
		m, isMesh := p.solid.(*mesh)
		if isMesh && m.isOpen {
			open = append(open, m)
		}
		return isMesh && m.isOpen
	})
	if len(open) < 2 {
		return parts, nil
	}
	joined := newMeshBuilder(w.metre)
	var vertices []int32
	for _, m := range open {
		if err := w.spend(e, workPerCorner*len(m.corners)); err != nil {
			return nil, err
		}
		for _, l := range m.loops {
			vertices = vertices[:0]
			for _, corner := range m.cornersOf(l) {
				vertices = append(vertices, joined.vertex(m.vertices[corner]))
			}
			joined.addLoop(vertices, l)
		}
	}
	return append(others, joined.part()), nil
}

func (m *mesh) cornersOf(l loop) []int32 { return m.corners[l.start:l.end] }

// areaVector is at right angles to a polygon, and as long as its area.
func (m *mesh) areaVector(corners []int32) (sum geom.Vector) {
	for i := 2; i < len(corners); i++ {
		first := m.vertices[corners[0]]
		sum = sum.Plus(m.vertices[corners[i-1]].Minus(first).Cross(m.vertices[corners[i]].Minus(first)))
	}
	return sum.Times(0.5)
}

func (m *mesh) work() int { return len(m.vertices) / pointsPerWork }

func (m *mesh) extent(t geom.Transform) geom.Box { return extentOf(m.vertices, t) }

func (m *mesh) faceIndex() *geom.Index {
	m.buildIndex.Do(func() {
		boxes := make([]geom.Box, len(m.loops))
		for i, l := range m.loops {
			boxes[i] = geom.EmptyBox()
			if l.isHole {
				continue
			}
			for _, corner := range m.cornersOf(l) {
				boxes[i] = boxes[i].With(m.vertices[corner])
			}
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
		for i := range m.faceIndex().Meeting(geom.Around(point, reach)) {
			if !work.add(m.loops[i].work()) {
				return best
			}
			if candidate := m.nearestOnFace(m.loops[i], point); candidate.Distance(point) < best.Distance(point) {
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
	for i := range m.faceIndex().Meeting(ray) {
		l := m.loops[i]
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
		face = append(face, inPlane(plane, m.vertices[corner]))
	}
	return plane.Point(face.nearest(inPlane(plane, point)))
}

// inPlane projects a point into the xy plane of a placement.
func inPlane(plane geom.Transform, point geom.Vector) geom.Vector {
	offset := point.Minus(plane.Origin)
	return geom.Vector{offset.Dot(plane.X), offset.Dot(plane.Y)}
}
