package shape

import (
	"math"
	"slices"

	"github.com/ifcport/ifcport/ifc/geom"
)

func (m *mesh) rimMouth(rim []edge, faces []face) (Mouth, bool) {
	// The edges of a rim are in no order, so each is turned to agree with those before.
	var normal geom.Vector
	first := m.vertices[rim[0].low]
	for _, e := range rim {
		part := m.vertices[e.low].Minus(first).Cross(m.vertices[e.high].Minus(first))
		normal = normal.Plus(part.Times(math.Copysign(1, part.Dot(normal))))
	}
	normal, ok := normal.Unit()
	if !ok || len(rim) < 3 {
		return Mouth{}, false
	}
	mouth, ok := m.flatMouth(rim, normal, region{})
	if !ok || mouth.Section.Form == geom.Irregular {
		return Mouth{}, false
	}
	return m.facingAway(mouth, rim, func(e edge) (geom.Vector, bool) {
		return faces[e.face].centre, math.Abs(faces[e.face].normal.Dot(normal)) < coplanarCosine
	})
}

// rimsWithin finds the flat rims in a tangle of open edges. A seam that is not
// closed, or a loose sheet inside a tube, ties the rims at its ends together.
func (m *mesh) rimsWithin(tangle []edge, faces []face) (mouths []Mouth) {
	const fewestEdges, mostEdges = 4, 400
	if len(tangle) <= fewestEdges || len(tangle) > mostEdges {
		return nil
	}
	along := func(e edge) geom.Vector {
		unit, _ := m.vertices[e.high].Minus(m.vertices[e.low]).Unit()
		return unit
	}
	used := make([]bool, len(tangle))
	tries := 2 * len(tangle) // enough for a ring, and keeps a star of edges from taking cubic time
	for i, first := range tangle {
		for _, second := range tangle[i+1:] {
			meet := first.low == second.low || first.low == second.high || first.high == second.low || first.high == second.high
			if used[i] || !meet || first.face == second.face || tries == 0 {
				continue
			}
			normal, ok := along(first).Cross(along(second)).Unit()
			if !ok || math.Abs(normal.Dot(faces[first.face].normal)) > smoothCosine {
				continue
			}
			tries--
			numbers := m.edgesInPlane(tangle, first, normal)
			ring := make([]edge, len(numbers))
			for k, number := range numbers {
				ring[k] = tangle[number]
			}
			if len(ring) < fewestEdges || len(ring) < verticesIn(ring) {
				continue
			}
			if mouth, ok := m.rimMouth(ring, faces); ok {
				mouths = append(mouths, mouth)
				for _, number := range numbers {
					used[number] = true
				}
			}
		}
	}
	return mouths
}

// edgesInPlane returns the positions of the edges that lie in a plane through one of them.
func (m *mesh) edgesInPlane(edges []edge, through edge, normal geom.Vector) (numbers []int) {
	origin := m.vertices[through.low]
	isIn := func(vertex int32) bool {
		offset := m.vertices[vertex].Minus(origin)
		return math.Abs(offset.Dot(normal)) <= 0.005*offset.Length()
	}
	for i, e := range edges {
		if isIn(e.low) && isIn(e.high) {
			numbers = append(numbers, i)
		}
	}
	return numbers
}

func verticesIn(edges []edge) int {
	var vertices []int32
	for _, e := range edges {
		vertices = append(vertices, e.low, e.high)
	}
	slices.Sort(vertices)
	return len(slices.Compact(vertices))
}
