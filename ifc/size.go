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
	var duct psets.DuctPort
	var pipe psets.PipePort
	sets := p.PropertySets()
	psets.Decode(sets, &duct)
	psets.Decode(sets, &pipe)
	if size, ok := sizeOf(duct.NominalWidth, duct.NominalHeight, pipe.NominalDiameter); ok {
		return size, true
	}
	owner, ok := p.Element()
	if !ok {
		return Size{}, false
	}
	ductSegment, _ := owner.DuctSegment()
	pipeSegment, _ := owner.PipeSegment()
	if ductSegment.CrossSectionShape == psets.ShapeRound {
		ductSegment.NominalHeight.Valid = false
	}
	return sizeOf(ductSegment.NominalDiameterOrWidth, ductSegment.NominalHeight, pipeSegment.NominalDiameter)
}

// sizeOf passes over zeros, which exporters write for "not known".
func sizeOf(width, height, diameter psets.Optional[psets.Length]) (size Size, ok bool) {
	positive := func(l psets.Optional[psets.Length]) bool { return l.Valid && l.Value > 0 }
	if positive(width) {
		size.Width = width
	} else if positive(diameter) {
		size.Width = diameter
	}
	if positive(height) {
		size.Height = height
	}
	return size, size != Size{}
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
