package shape

import (
	"sync/atomic"

	"github.com/ifcport/ifcport/ifc/geom"
)

// ExtentIn returns the box around the body in another coordinate system, such as the element's
// placement. Unlike [Body.Extent] it measures each solid, so the box does not grow when the body
// is turned. What is cut off still counts. It is empty if the axes lie in one plane.
func (b Body) ExtentIn(frame geom.Transform) geom.Box {
	fromWorld, ok := frame.Inverse()
	if b.whole == nil || !ok {
		return geom.EmptyBox()
	}
	toFrame := fromWorld.Place(b.toWorld)
	// A body has a limited number of solids, and a caller may ask often, so the shared budget is spared.
	const mostWork = 1_000_000
	work := &meter{budget: new(atomic.Int64), free: mostWork}
	box := b.whole.extent(toFrame, work)
	if work.isSpent {
		return b.whole.box.Placed(toFrame)
	}
	return box
}

// Frame returns the element's placement or, for a body that is one mapped item, where the mapping
// puts it. The axes have length 1, and may be mirrored.
func (b Body) Frame() geom.Transform {
	frame := b.toWorld
	for _, axis := range [...]*geom.Vector{&frame.X, &frame.Y, &frame.Z} {
		*axis, _ = axis.Unit() // only the zero Body has axes without length
	}
	return frame
}

// Vertices counts the vertices of the solids that are given as faces, and is 0 for a body of exact solids.
// Two bodies of one shape can differ in it if they are meshed differently.
func (b Body) Vertices() int {
	if b.whole == nil {
		return 0
	}
	return b.whole.vertices()
}

func (p *part) vertices() (count int) {
	if m, isMesh := p.solid.(*mesh); isMesh {
		return len(m.vertices)
	}
	for _, child := range p.children {
		count += child.vertices()
	}
	return count
}
