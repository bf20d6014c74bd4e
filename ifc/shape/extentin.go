package shape

import "github.com/ifcport/ifcport/ifc/geom"

// ExtentIn is like [Body.Extent] in another coordinate system, such as the element's placement.
// There the box does not grow when the element is turned. It is empty if the axes lie in one plane.
func (b Body) ExtentIn(frame geom.Transform) geom.Box {
	fromWorld, ok := frame.Inverse()
	if b.whole == nil || !ok {
		return geom.EmptyBox()
	}
	return b.whole.box.Placed(fromWorld.Place(b.toWorld))
}
