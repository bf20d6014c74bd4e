package shape

import (
	"slices"
	"sync"

	"github.com/ifcport/ifcport/ifc/geom"
)

// A solid is one piece of geometry in its own coordinates. Its hollows count as filled.
type solid interface {
	// nearest returns the point of the solid that is nearest to a given one: that one itself if it is inside.
	nearest(point geom.Vector) geom.Vector
	// extent returns the box around the solid after a transform.
	extent(t geom.Transform) geom.Box
}

// A part is a solid or a group of parts. It does not change once it is made, and
// many bodies can share it.
type part struct {
	solid    solid
	children []*part
	position geom.Transform // of the solid or the children
	clip     *halfSpace     // what is cut off, if anything

	// These are in the coordinates that position is given in.
	mouths []Mouth
	box    geom.Box

	solids     int // counting each use of a shared one
	height     int // of the tree
	isCut      bool
	holdsCut   bool // it is cut, or a part within it is
	incomplete bool // an item could not be read

	findOuter sync.Once
	outer     []Mouth
	findRuns  sync.Once
	knownRuns []Run
}

// solidPart takes mouths in the solid's own coordinates.
func solidPart(s solid, position geom.Transform, mouths []Mouth) *part {
	for i := range mouths {
		mouths[i] = mouths[i].placed(position)
	}
	return &part{solid: s, position: position, mouths: distinctMouths(mouths), box: s.extent(position), solids: 1}
}

func group(parts []*part) *part {
	if len(parts) == 1 {
		return parts[0]
	}
	g := &part{children: parts, position: geom.Identity(), box: geom.EmptyBox()}
	for _, child := range parts {
		g.mouths = append(g.mouths, child.mouths...)
		if len(g.mouths) > 8*maxMouths {
			g.mouths = distinctMouths(g.mouths)
		}
		g.box = g.box.Union(child.box)
		g.solids += child.solids
		g.height = max(g.height, child.height+1)
		g.holdsCut = g.holdsCut || child.holdsCut
		g.incomplete = g.incomplete || child.incomplete
	}
	g.mouths = distinctMouths(g.mouths)
	return g
}

// within returns a new part that holds this one at a position.
func (p *part) within(position geom.Transform) *part {
	outer := &part{
		children: []*part{p}, position: position, mouths: p.mouths, box: p.box.Placed(position),
		solids: p.solids, height: p.height + 1, isCut: p.isCut, holdsCut: p.holdsCut, incomplete: p.incomplete,
	}
	if position != geom.Identity() {
		outer.mouths = placedMouths(p.mouths, position)
	}
	return outer
}

func placedMouths(mouths []Mouth, t geom.Transform) []Mouth {
	placed := make([]Mouth, len(mouths))
	for i, m := range mouths {
		placed[i] = m.placed(t)
	}
	return placed
}

// touches reports whether a point is within reach of the part, as seen after a transform.
func (p *part) touches(t geom.Transform, point geom.Vector, reach float64) bool {
	if !p.box.Placed(t).Meets(geom.Around(point, reach)) {
		return false
	}
	t = t.Place(p.position)
	if p.solid == nil && p.clip == nil {
		return p.childTouches(t, point, reach)
	}
	inverse, ok := t.Inverse()
	if !ok {
		return false
	}
	local := inverse.Point(point)
	if p.clip != nil {
		return !p.clip.holds(local, reach/t.Direction(p.clip.normal).Length()) && p.childTouches(t, point, reach)
	}
	return t.Direction(p.solid.nearest(local).Minus(local)).Length() <= reach
}

func (p *part) childTouches(t geom.Transform, point geom.Vector, reach float64) bool {
	return slices.ContainsFunc(p.children, func(child *part) bool { return child.touches(t, point, reach) })
}

// contains allows for rounding.
func (p *part) contains(point geom.Vector) bool {
	return p.touches(geom.Identity(), point, 1e-9*p.box.Size().Length())
}

// extent returns the box around the part after a transform. It is tighter than the transformed box.
func (p *part) extent(t geom.Transform) geom.Box {
	t = t.Place(p.position)
	if p.solid != nil {
		return p.solid.extent(t)
	}
	box := geom.EmptyBox()
	for _, child := range p.children {
		box = box.Union(child.extent(t))
	}
	return box
}

// outerMouths returns the mouths that the part itself does not cover. The result is shared.
func (p *part) outerMouths() []Mouth {
	p.findOuter.Do(func() {
		switch {
		case len(p.children) == 1 && !p.isCut:
			p.outer = placedMouths(p.children[0].outerMouths(), p.position)
		case p.solids == 1 && len(p.mouths) <= 2:
			p.outer = p.mouths
		default:
			p.outer = slices.DeleteFunc(slices.Clone(p.mouths), p.covers)
		}
	})
	return p.outer
}

// covers reports whether more of the part lies right in front of one of its mouths.
func (p *part) covers(m Mouth) bool {
	size := m.Section.Short()
	for _, other := range p.mouths {
		// The rim of a socket lies ahead of its shoulder. A test for solid matter can miss that in a thin shell.
		ahead := m.ahead(other.Centre)
		if m.Evident && other.Evident && ahead > 0.005*size && ahead < 2*size && m.inLineWith(other) {
			return true
		}
	}
	if p.isCut || size == 0 {
		return false // after a cut, the solids still hold what was cut off
	}
	inFront := m.Centre.Plus(m.Normal.Times(0.05 * size))
	if !p.holdsCut {
		return p.contains(inFront)
	}
	// This is a group, so its children have its coordinates. One that is cut knows best of its own mouths.
	return slices.ContainsFunc(p.children, func(child *part) bool {
		if child.holdsCut && slices.Contains(child.mouths, m) {
			return !slices.Contains(child.outerMouths(), m)
		}
		return child.contains(inFront)
	})
}
