package shape

import (
	"math"
	"slices"

	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/internal/xyz"
)

// The mouths of a mesh are its flat patches and its open rims. A patch is a set
// of faces that share edges and a plane. A rim is a ring of edges that have one face each.

// coplanarCosine is the cosine of 1.5°, within which neighbours share a plane.
const coplanarCosine = 0.99965

// A mouthFinder finds the mouths of one mesh after another, and keeps the memory of its lists.
type mouthFinder struct {
	*mesh
	faces []face
	edges []edge // by their vertices

	patches, rims groups    // of faces, and of vertices
	areas         []float64 // of each patch, at its first face
	borders, open []edge
	mouths        []Mouth

	// These serve within one call.
	sorter   edgeSorter
	isTwin   []bool  // by face
	places   []int32 // by vertex: one more than its place in distinct; all 0 between calls
	distinct []int32
	rings    groups
	points   []geom.Vector
}

// mouthsOf also sets whether the mesh is open. The next call overwrites its result.
func (f *mouthFinder) mouthsOf(m *mesh) []Mouth {
	f.mesh = m
	f.places = zeroed(f.places, len(m.vertices))
	f.listFacesAndEdges()
	f.findPatches()
	f.findBorders()
	m.isOpen = len(f.open) > 0

	f.mouths = f.mouths[:0]
	for border := range f.sorter.grouped(f.borders, len(f.faces), func(e edge) int32 { return f.patches.of(e.face) }) {
		if mouth, ok := f.patchMouth(border); ok {
			f.mouths = append(f.mouths, mouth)
		}
	}
	for rim := range f.sorter.grouped(f.open, len(m.vertices), func(e edge) int32 { return f.rims.of(e.low) }) {
		if mouth, ok := f.rimMouth(rim); ok {
			f.mouths = append(f.mouths, mouth)
		} else {
			f.mouths = append(f.mouths, f.rimsWithin(rim)...)
		}
	}
	f.mesh = nil
	return f.mouths
}

func (f *mouthFinder) findPatches() {
	f.patches.reset(len(f.faces))
	for _, e := range f.edges {
		if e.neighbour != noFace && areCoplanar(&f.faces[e.face], &f.faces[e.neighbour]) {
			f.patches.join(e.face, e.neighbour)
		}
	}
	f.areas = zeroed(f.areas, len(f.faces))
	for i := range f.faces {
		f.areas[f.patches.of(int32(i))] += f.faces[i].area
	}
}

// findBorders lists the edges at which a patch ends, and joins the open ones among them to rims.
func (f *mouthFinder) findBorders() {
	f.rims.reset(len(f.vertices))
	f.borders, f.open = f.borders[:0], f.open[:0]
	for _, e := range f.edges {
		switch {
		case e.neighbour == noFace:
			f.rims.join(e.low, e.high)
			f.open = append(f.open, e)
			f.borders = append(f.borders, e)
		case f.patches.of(e.face) != f.patches.of(e.neighbour):
			f.borders = append(f.borders, e)
		}
	}
}

// areCoplanar ignores which way faces are turned, since exporters are careless of it.
func areCoplanar(a, b *face) bool {
	return !a.isCurved && !b.isCurved && math.Abs(a.normal.Dot(b.normal)) > coplanarCosine
}

func (f *mouthFinder) patchMouth(border []edge) (Mouth, bool) {
	own := &f.faces[border[0].face]
	area := f.areas[f.patches.of(border[0].face)]
	if own.isCurved || len(border) < 4 || !(area > 0) {
		return Mouth{}, false
	}
	// A facet of a curved surface has neighbours at a slight angle. So may the end of
	// a steep cone, but that has more edges.
	isSmooth := func(e edge) bool {
		return e.neighbour != noFace && math.Abs(f.faces[e.neighbour].normal.Dot(own.normal)) > smoothCosine
	}
	smooth := slices.ContainsFunc(border, isSmooth)
	if smooth && len(border) < 8 {
		return Mouth{}, false
	}
	mouth, ok := f.flatMouth(border, own.normal, region{area: area, isRing: f.ringsIn(border) > 1})
	if !ok || smooth && !mouth.Evident || mouth.Section.Form == geom.Irregular && !mouth.Evident {
		return Mouth{}, false
	}
	return f.facingAway(mouth, border, func(e edge) (geom.Vector, bool) {
		if e.neighbour == noFace {
			return f.box.Centre(), true
		}
		return f.faces[e.neighbour].centre, true
	})
}

// flatMouth recognises the figure within some edges. It fails if they do not lie in one plane.
func (f *mouthFinder) flatMouth(edges []edge, normal geom.Vector, figure region) (Mouth, bool) {
	plane := geom.Frame(f.vertices[edges[0].low], normal, unitX)
	origin, up := xyz.Of(&plane.Origin), xyz.Of(&normal)
	lowest, highest := 0.0, 0.0
	f.points = f.points[:0]
	for _, vertex := range f.verticesOf(edges) {
		height := f.at(vertex).Minus(origin).Dot(up)
		lowest = min(lowest, height)
		highest = max(highest, height)
		f.points = append(f.points, inPlane(&plane, f.at(vertex)))
	}
	figure.points = f.points
	mouth, ok := figure.mouth()
	if !ok || !(highest-lowest <= 0.03*mouth.Section.Short()) {
		return Mouth{}, false
	}
	mouth.place(&plane)
	return mouth, true
}

// facingAway turns a mouth away from the walls that lead up to it. The outermost
// edge tells, since the wall at a hole can lead the other way. It fails if there is no wall.
func (m *mesh) facingAway(mouth Mouth, edges []edge, wall func(edge) (geom.Vector, bool)) (Mouth, bool) {
	centre := xyz.Of(&mouth.Centre)
	outermost, furthest := edges[0], 0.0
	for _, e := range edges {
		reach := m.at(e.low).Minus(centre).Length() + m.at(e.high).Minus(centre).Length()
		if reach > furthest {
			outermost, furthest = e, reach
		}
	}
	point, ok := wall(outermost)
	if mouth.ahead(point) > 0 {
		mouth = mouth.reversed()
	}
	return mouth, ok
}
