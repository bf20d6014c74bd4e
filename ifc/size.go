package ifc

import (
	"math"

	"github.com/ifcport/ifcport/psets"
)

// Size is the nominal size of a duct or pipe.
type Size struct {
	Width  psets.Optional[psets.Length] // or the diameter
	Height psets.Optional[psets.Length]
}

// Size returns the nominal size from the port's own duct or pipe set or, if that
// has none, from its segment's.
func (p Port) Size() (Size, bool) {
	if sets := p.propertySets(isTypedSet); len(sets) > 0 {
		var duct psets.DuctPort
		var pipe psets.PipePort
		psets.Decode(sets, &duct)
		psets.Decode(sets, &pipe)
		if size := sizeOf(duct.NominalWidth, duct.NominalHeight, pipe.NominalDiameter); size != (Size{}) {
			return size, true
		}
	}
	// Exporters put a segment's set on fittings too, but a reducer has two sizes.
	owner, ok := p.Element()
	if !ok || owner.Is("IfcDistributionElement") && !owner.IsKindOf("IfcFlowSegment") {
		return Size{}, false
	}
	size := p.model.cache().sizes.get(owner.ID(), owner.segmentSize)
	return size, size != Size{}
}

func (e Element) segmentSize() Size {
	sets := e.propertySets(isTypedSet)
	if len(sets) == 0 {
		return Size{}
	}
	var duct psets.DuctSegment
	var pipe psets.PipeSegment
	psets.Decode(sets, &duct)
	psets.Decode(sets, &pipe)
	if duct.CrossSectionShape == psets.ShapeRound {
		duct.NominalHeight.Valid = false
	}
	return sizeOf(duct.NominalDiameterOrWidth, duct.NominalHeight, pipe.NominalDiameter)
}

// sizeOf passes over zeros, which exporters write for "not known".
func sizeOf(width, height, diameter psets.Optional[psets.Length]) (size Size) {
	positive := func(l psets.Optional[psets.Length]) bool { return l.Valid && l.Value > 0 }
	if positive(width) {
		size.Width = width
	} else if positive(diameter) {
		size.Width = diameter
	}
	if positive(height) {
		size.Height = height
	}
	return size
}

// String gives such as "400×250 mm" or "Ø50 mm".
func (s Size) String() string {
	millimetres := func(l psets.Optional[psets.Length]) string {
		if !l.Valid {
			return "?"
		}
		return psets.Number(math.Round(float64(l.Value)*1e5) / 100).String()
	}
	if !s.Height.Valid {
		return "Ø" + millimetres(s.Width) + " mm"
	}
	return millimetres(s.Width) + "×" + millimetres(s.Height) + " mm"
}
