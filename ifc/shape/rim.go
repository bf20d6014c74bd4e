package shape

import (
	"math"

	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/internal/xyz"
)

func (f *mouthFinder) rimMouth(rim []edge) (Mouth, bool) {
	// The edges of a rim are in no order, so each is turned to agree with those before.
	var sum xyz.Vector
	first := f.at(rim[0].low)
	for _, e := range rim {
		part := f.at(e.low).Minus(first).Cross(f.at(e.high).Minus(first))
		sum = sum.Plus(part.Times(math.Copysign(1, part.Dot(sum))))
	}
	normal, ok := geom.Vector(sum.Array()).Unit()
	if !ok || len(rim) < 3 {
		return Mouth{}, false
	}
	mouth, ok := f.flatMouth(rim, normal, region{})
	if !ok || mouth.Section.Form == geom.Irregular {
		return Mouth{}, false
	}
	return f.facingAway(mouth, rim, func(e edge) (geom.Vector, bool) {
		return f.faces[e.face].centre, math.Abs(f.faces[e.face].normal.Dot(normal)) < coplanarCosine
	})
}

// rimsWithin finds the flat rims in a tangle of open edges. A seam that is not
// closed, or a loose sheet inside a tube, ties the rims at its ends together.
func (f *mouthFinder) rimsWithin(tangle []edge) (mouths []Mouth) {
	const fewestEdges, mostEdges = 4, 400
	if len(tangle) <= fewestEdges || len(tangle) > mostEdges {
		return nil
	}
	along := func(e edge) geom.Vector {
		unit, _ := f.vertices[e.high].Minus(f.vertices[e.low]).Unit()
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
			if !ok || math.Abs(normal.Dot(f.faces[first.face].normal)) > smoothCosine {
				continue
			}
			tries--
			numbers := f.edgesInPlane(tangle, first, normal)
			ring := make([]edge, len(numbers))
			for k, number := range numbers {
				ring[k] = tangle[number]
			}
			if len(ring) < fewestEdges || len(ring) < len(f.verticesOf(ring)) {
				continue
			}
			if mouth, ok := f.rimMouth(ring); ok {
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
	origin, up := m.at(through.low), xyz.Of(&normal)
	isIn := func(vertex int32) bool {
		offset := m.at(vertex).Minus(origin)
		return math.Abs(offset.Dot(up)) <= 0.005*offset.Length()
	}
	for i, e := range edges {
		if isIn(e.low) && isIn(e.high) {
			numbers = append(numbers, i)
		}
	}
	return numbers
}
