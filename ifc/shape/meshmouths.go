package shape

import (
	"cmp"
	"math"
	"slices"

	"github.com/ifcport/ifcport/ifc/geom"
)

// The mouths of a mesh are its flat patches and its open rims. A patch is a set
// of faces that share edges and a plane. A rim is a ring of edges that have one face each.

// coplanarCosine is the cosine of 1.5°, within which neighbours share a plane.
const coplanarCosine = 0.99965

func (m *mesh) mouths() (mouths []Mouth) {
	faces, edges := m.facesAndEdges()
	patches, rims := newGroups(len(faces)), newGroups(len(m.vertices))
	for _, e := range edges {
		if e.neighbour != noFace && areCoplanar(faces[e.face], faces[e.neighbour]) {
			patches.join(e.face, e.neighbour)
		}
	}
	areas := make([]float64, len(faces))
	for i, f := range faces {
		areas[patches.of(int32(i))] += f.area
	}

	var borders, open []edge
	for _, e := range edges {
		switch {
		case e.neighbour == noFace:
			m.isOpen = true
			rims.join(e.low, e.high)
			open = append(open, e)
			borders = append(borders, e)
		case patches.of(e.face) != patches.of(e.neighbour):
			borders = append(borders, e)
		}
	}
	for border := range groupEdges(borders, func(e edge) int32 { return patches.of(e.face) }) {
		if mouth, ok := m.patchMouth(border, faces, areas[patches.of(border[0].face)]); ok {
			mouths = append(mouths, mouth)
		}
	}
	for rim := range groupEdges(open, func(e edge) int32 { return rims.of(e.low) }) {
		if mouth, ok := m.rimMouth(rim, faces); ok {
			mouths = append(mouths, mouth)
		} else {
			mouths = append(mouths, m.rimsWithin(rim, faces)...)
		}
	}
	return mouths
}

// areCoplanar ignores which way faces are turned, since exporters are careless of it.
func areCoplanar(a, b face) bool {
	return !a.isCurved && !b.isCurved && math.Abs(a.normal.Dot(b.normal)) > coplanarCosine
}

func (m *mesh) patchMouth(border []edge, faces []face, area float64) (Mouth, bool) {
	own := faces[border[0].face]
	if own.isCurved || len(border) < 4 || !(area > 0) {
		return Mouth{}, false
	}
	// A facet of a curved surface has neighbours at a slight angle. So may the end of
	// a steep cone, but that has more edges.
	isSmooth := func(e edge) bool {
		return e.neighbour != noFace && math.Abs(faces[e.neighbour].normal.Dot(own.normal)) > smoothCosine
	}
	smooth := slices.ContainsFunc(border, isSmooth)
	if smooth && len(border) < 8 {
		return Mouth{}, false
	}
	mouth, ok := m.flatMouth(border, own.normal, region{area: area, isRing: ringsIn(border) > 1})
	if !ok || smooth && !mouth.Evident || mouth.Section.Form == geom.Irregular && !mouth.Evident {
		return Mouth{}, false
	}
	return m.facingAway(mouth, border, func(e edge) (geom.Vector, bool) {
		if e.neighbour == noFace {
			return m.box.Centre(), true
		}
		return faces[e.neighbour].centre, true
	})
}

// flatMouth recognises the figure within some edges. It fails if they do not lie in one plane.
func (m *mesh) flatMouth(edges []edge, normal geom.Vector, figure region) (Mouth, bool) {
	plane := geom.Frame(m.vertices[edges[0].low], normal, unitX)
	lowest, highest := 0.0, 0.0
	figure.points = make([]geom.Vector, 0, 2*len(edges))
	for _, e := range edges {
		for _, vertex := range [...]geom.Vector{m.vertices[e.low], m.vertices[e.high]} {
			height := vertex.Minus(plane.Origin).Dot(normal)
			lowest = min(lowest, height)
			highest = max(highest, height)
			figure.points = append(figure.points, inPlane(plane, vertex))
		}
	}
	mouth, ok := figure.mouth()
	return mouth.placed(plane), ok && highest-lowest <= 0.03*mouth.Section.Short()
}

// facingAway turns a mouth away from the walls that lead up to it. The outermost
// edge tells, since the wall at a hole can lead the other way. It fails if there is no wall.
func (m *mesh) facingAway(mouth Mouth, edges []edge, wall func(edge) (geom.Vector, bool)) (Mouth, bool) {
	reach := func(e edge) float64 {
		return m.vertices[e.low].Distance(mouth.Centre) + m.vertices[e.high].Distance(mouth.Centre)
	}
	outermost := slices.MaxFunc(edges, func(a, b edge) int { return cmp.Compare(reach(a), reach(b)) })
	point, ok := wall(outermost)
	if mouth.ahead(point) > 0 {
		mouth = mouth.reversed()
	}
	return mouth, ok
}
