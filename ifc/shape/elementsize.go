package shape

import "github.com/ifcport/ifcport/ifc"

// ElementSize returns the size of a segment or a fitting as a whole, which serves
// where it has no ports. The nominal size is from its sets. The outer size is that of
// a segment's body, if both its ends have the same.
func (r *Reader) ElementSize(element ifc.Element) Size {
	if r == nil || element.Model() != r.model {
		return Size{}
	}
	o := r.ownerOf(element)
	size := Size{Nominal: o.stated}
	if element.IsKindOf("IfcFlowSegment") {
		size.Nominal = statedSize(element)
	}
	if section, ok := o.sectionAt(ifc.Port{}); ok { // a port without a position is at neither end
		size.Outer = outerSize(section)
	}
	isHalfRectangle := size.Outer.Height.Valid && !size.Nominal.Height.Valid && !size.Nominal.Round
	if isHalfRectangle || !size.Nominal.Width.Valid {
		size.Nominal = ifc.Size{}
	}
	return size
}
