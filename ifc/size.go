package ifc

import (
	"math"

	"github.com/ifcport/ifcport/psets"
)

// Size is the nominal size of a duct or pipe.
type Size struct {
	Width  psets.Optional[psets.Length] // or the diameter
	Height psets.Optional[psets.Length]
	Round  bool // a duct segment says so; without a height, it is only likely
}

// Size returns the nominal size from the port's own duct or pipe set or, if that
// has none, from its segment's. A port that repeats only its segment's width has
// that segment's shape.
func (p Port) Size() (Size, bool) {
	var own Size
	if sets := p.propertySets(isTypedSet); len(sets) > 0 {
		var duct psets.DuctPort
		var pipe psets.PipePort
		psets.Decode(sets, &duct)
		psets.Decode(sets, &pipe)
		own = sizeOf(duct.NominalWidth, duct.NominalHeight, pipe.NominalDiameter)
	}
	// Exporters put a segment's set on fittings too, but a reducer has two sizes.
	if owner, ok := p.Element(); ok && !own.Height.Valid && (!owner.Is("IfcDistributionElement") || owner.IsKindOf("IfcFlowSegment")) {
		if segment := p.model.cache().sizes.get(owner.ID(), owner.segmentSize); !own.Width.Valid || own.Width == segment.Width {
			own = segment
		}
	}
	return own, own != Size{}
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
	size := sizeOf(duct.NominalDiameterOrWidth, duct.NominalHeight, pipe.NominalDiameter)
	if duct.CrossSectionShape == psets.ShapeRound {
		size = Size{Width: size.Width, Round: size.Width.Valid}
	}
	return size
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
