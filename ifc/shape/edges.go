package shape

import (
	"iter"
	"slices"

	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/internal/xyz"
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

func (f *mouthFinder) listFacesAndEdges() {
	f.faces = slices.Grow(f.faces[:0], len(f.loops))
	f.edges = slices.Grow(f.edges[:0], len(f.corners))
	for _, l := range f.loops {
		corners := f.cornersOf(l)
		if l.isHole {
			f.faces[len(f.faces)-1].area -= f.areaVector(corners).Length()
		} else {
			f.faces = append(f.faces, f.faceOf(l))
		}
		for i, from := range corners {
			to := corners[after(i, len(corners))]
			f.edges = append(f.edges, edge{min(from, to), max(from, to), int32(len(f.faces) - 1), noFace})
		}
	}
	f.sorter.sort(f.edges, len(f.vertices), func(e edge) int32 { return e.high })
	f.sorter.sort(f.edges, len(f.vertices), func(e edge) int32 { return e.low })
	f.dropTwins()
	for shared := range runsOf(f.edges, isSameEdge) {
		// Of more than two faces at one edge, each gets the next as its neighbour.
		for i := 0; i < len(shared) && len(shared) > 1; i++ {
			shared[i].neighbour = shared[after(i, len(shared))].face
		}
	}
}

func (m *mesh) faceOf(outer loop) face {
	corners := m.cornersOf(outer)
	var centre xyz.Vector
	share := 1 / float64(len(corners))
	for _, corner := range corners {
		centre = centre.Plus(m.at(corner).Times(share))
	}
	vector := m.areaVector(corners)
	normal, _ := vector.Unit()
	return face{normal: normal, area: vector.Length(), centre: centre.Array(), isCurved: outer.isCurved}
}

func isSameEdge(a, b edge) bool { return a.low == b.low && a.high == b.high }

// dropTwins drops the second of two faces that are the same. Some exporters write
// each face once for each side, which would hide every rim.
func (f *mouthFinder) dropTwins() {
	const mostCompared = 8
	f.isTwin = zeroed(f.isTwin, len(f.faces))
	for shared := range runsOf(f.edges, isSameEdge) {
		for i, later := range shared[:min(len(shared), mostCompared)] {
			for _, earlier := range shared[:i] {
				a, b := &f.faces[earlier.face], &f.faces[later.face]
				offset := xyz.Of(&a.centre).Minus(xyz.Of(&b.centre))
				if earlier.face != later.face && offset.Dot(offset) <= 1e-12*a.area {
					f.isTwin[later.face] = true
					b.area = 0
				}
			}
		}
	}
	if slices.Contains(f.isTwin, true) {
		f.edges = slices.DeleteFunc(f.edges, func(e edge) bool { return f.isTwin[e.face] })
	}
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

// An edgeSorter keeps the memory that sorting needs.
type edgeSorter struct {
	keys, ends []int32
	unsorted   []edge
}

// sort is a stable counting sort by a key below limit. It keeps a large mesh linear.
// Afterwards s.ends tells where the edges of each key end.
func (s *edgeSorter) sort(edges []edge, limit int, key func(edge) int32) {
	s.unsorted = append(s.unsorted[:0], edges...)
	s.keys = zeroed(s.keys, len(edges))
	next := zeroed(s.ends, limit+1)
	for i, e := range edges {
		s.keys[i] = key(e)
		next[s.keys[i]+1]++
	}
	for i := range limit {
		next[i+1] += next[i]
	}
	for i, k := range s.keys {
		edges[next[k]] = s.unsorted[i]
		next[k]++
	}
	s.ends = next
}

// grouped reorders the edges, and yields those with one key together. The sorter is in use meanwhile.
func (s *edgeSorter) grouped(edges []edge, limit int, key func(edge) int32) iter.Seq[[]edge] {
	return func(yield func([]edge) bool) {
		s.sort(edges, limit, key)
		start := int32(0)
		for _, end := range s.ends {
			if end > start && !yield(edges[start:end]) {
				return
			}
			start = end
		}
	}
}

// zeroed returns a list of zeros, in the memory of an old one if that has room.
func zeroed[T any](old []T, length int) []T {
	list := slices.Grow(old[:0], length)[:length]
	clear(list)
	return list
}

// numberVertices lists the vertices of some edges in f.distinct, and notes their places in f.places.
// The caller must undo that with forgetPlaces.
func (f *mouthFinder) numberVertices(edges []edge) {
	f.distinct = f.distinct[:0]
	for _, e := range edges {
		for _, vertex := range [...]int32{e.low, e.high} {
			if f.places[vertex] == 0 {
				f.distinct = append(f.distinct, vertex)
				f.places[vertex] = int32(len(f.distinct))
			}
		}
	}
}

func (f *mouthFinder) forgetPlaces() {
	for _, vertex := range f.distinct {
		f.places[vertex] = 0
	}
}

// verticesOf returns those of some edges, each once. The next call overwrites its result.
func (f *mouthFinder) verticesOf(edges []edge) []int32 {
	f.numberVertices(edges)
	f.forgetPlaces()
	return f.distinct
}

// ringsIn counts the separate rings that some edges form.
func (f *mouthFinder) ringsIn(edges []edge) (rings int) {
	const fewestInTwo = 6
	if len(edges) < fewestInTwo {
		return 1
	}
	f.numberVertices(edges)
	defer f.forgetPlaces()
	f.rings.reset(len(f.distinct))
	for _, e := range edges {
		f.rings.join(f.places[e.low]-1, f.places[e.high]-1)
	}
	for i := range int32(len(f.distinct)) {
		if f.rings.of(i) == i {
			rings++
		}
	}
	return rings
}

// groups is a union-find structure. Each entry leads towards the first member of its group.
type groups []int32

// reset makes so many groups of one member each.
func (g *groups) reset(size int) {
	*g = (*g)[:0]
	for member := range int32(size) {
		*g = append(*g, member)
	}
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
