package shape

import (
	"iter"
	"slices"

	"github.com/ifcport/ifcport/ifc/geom"
)

// A face is what finding mouths needs to know of one outer loop and its holes.
type face struct {
	normal   geom.Vector // zero for a face without area
	area     float64
	centre   geom.Vector
	isCurved bool
}

// An edge is the side of one face between two vertices, the lower number first.
type edge struct {
	low, high int32
	face      int32
	neighbour int32 // the face on its other side, or noFace
}

const noFace = -1

func (m *mesh) facesAndEdges() (faces []face, edges []edge) {
	edges = make([]edge, 0, len(m.corners))
	for _, l := range m.loops {
		corners := m.cornersOf(l)
		vector := m.areaVector(corners)
		if l.isHole {
			faces[len(faces)-1].area -= vector.Length()
		} else {
			f := face{area: vector.Length(), isCurved: l.isCurved}
			f.normal, _ = vector.Unit()
			for _, corner := range corners {
				f.centre = f.centre.Plus(m.vertices[corner].Times(1 / float64(len(corners))))
			}
			faces = append(faces, f)
		}
		for i, from := range corners {
			to := corners[(i+1)%len(corners)]
			edges = append(edges, edge{min(from, to), max(from, to), int32(len(faces) - 1), noFace})
		}
	}
	sortEdges(edges, len(m.vertices), func(e edge) int32 { return e.high })
	sortEdges(edges, len(m.vertices), func(e edge) int32 { return e.low })
	edges = withoutTwins(edges, faces)
	for shared := range runsOf(edges, isSameEdge) {
		// Of more than two faces at one edge, each gets the next as its neighbour.
		for i := 0; i < len(shared) && len(shared) > 1; i++ {
			shared[i].neighbour = shared[(i+1)%len(shared)].face
		}
	}
	return faces, edges
}

func isSameEdge(a, b edge) bool { return a.low == b.low && a.high == b.high }

// withoutTwins drops the second of two faces that are the same. Some exporters write
// each face once for each side, which would hide every rim.
func withoutTwins(sorted []edge, faces []face) []edge {
	const mostCompared = 8
	isTwin := make([]bool, len(faces))
	for shared := range runsOf(sorted, isSameEdge) {
		for i, later := range shared[:min(len(shared), mostCompared)] {
			for _, earlier := range shared[:i] {
				a, b := faces[earlier.face], faces[later.face]
				offset := a.centre.Minus(b.centre)
				if earlier.face != later.face && offset.Dot(offset) <= 1e-12*a.area {
					isTwin[later.face] = true
					faces[later.face].area = 0
				}
			}
		}
	}
	return slices.DeleteFunc(sorted, func(e edge) bool { return isTwin[e.face] })
}

// runsOf yields the stretches of edges that are all like their first.
func runsOf(edges []edge, alike func(a, b edge) bool) iter.Seq[[]edge] {
	return func(yield func([]edge) bool) {
		for len(edges) > 0 {
			length := 1
			for length < len(edges) && alike(edges[0], edges[length]) {
				length++
			}
			if !yield(edges[:length]) {
				return
			}
			edges = edges[length:]
		}
	}
}

// sortEdges is a stable counting sort by a key below limit. It keeps a large mesh linear.
func sortEdges(edges []edge, limit int, key func(edge) int32) {
	starts := make([]int32, limit+1)
	for _, e := range edges {
		starts[key(e)+1]++
	}
	for i := range limit {
		starts[i+1] += starts[i]
	}
	for _, e := range slices.Clone(edges) {
		k := key(e)
		edges[starts[k]] = e
		starts[k]++
	}
}

// groupEdges reorders the edges, and yields those with one key together.
func groupEdges(edges []edge, key func(edge) int32) iter.Seq[[]edge] {
	limit := 0
	for _, e := range edges {
		limit = max(limit, int(key(e))+1)
	}
	sortEdges(edges, limit, key)
	return runsOf(edges, func(a, b edge) bool { return key(a) == key(b) })
}

// ringsIn counts the separate rings that some edges form.
func ringsIn(edges []edge) (rings int) {
	const fewestInTwo = 6
	if len(edges) < fewestInTwo {
		return 1
	}
	numbers := make(map[int32]int32, len(edges))
	numberOf := func(vertex int32) int32 {
		if _, known := numbers[vertex]; !known {
			numbers[vertex] = int32(len(numbers))
		}
		return numbers[vertex]
	}
	joined := newGroups(2 * len(edges))
	for _, e := range edges {
		joined.join(numberOf(e.low), numberOf(e.high))
	}
	for i := range int32(len(numbers)) {
		if joined.of(i) == i {
			rings++
		}
	}
	return rings
}

// groups is a union-find structure. Each entry leads towards the first member of its group.
type groups []int32

func newGroups(size int) groups {
	g := make(groups, size)
	for i := range g {
		g[i] = int32(i)
	}
	return g
}

func (g groups) of(member int32) int32 {
	for g[member] != member {
		g[member] = g[g[member]]
		member = g[member]
	}
	return member
}

func (g groups) join(a, b int32) {
	a, b = g.of(a), g.of(b)
	g[max(a, b)] = min(a, b)
}
