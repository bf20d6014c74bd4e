package shape

import "github.com/ifcport/ifcport/ifc"

// ElementSize returns the size of an element as a whole, which serves where it has no ports:
// that of [Reader.Measure] for a segment, and for a fitting the one that its sets state.
func (r *Reader) ElementSize(element ifc.Element) Size {
	switch {
	case r == nil || element.Model() != r.model:
		return Size{}
	case element.IsKindOf("IfcFlowSegment"):
		return r.Measure(element).Size
	}
	nominal := r.ownerOf(element).stated
	holders := []ifc.Object{element.Object}
	for _, port := range element.Ports() {
		holders = append(holders, port.Object)
	}
	return Size{Nominal: nominal, Derived: isDerived(nominal, holders...)}
}
