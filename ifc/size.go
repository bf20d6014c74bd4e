package ifc

import (
	"math"
	"strings"

	"github.com/ifcport/ifcport/psets"
)

// Size is the size of a duct or pipe. The zero Size is unknown.
type Size struct {
	Width  psets.Optional[psets.Length] // or the diameter
	Height psets.Optional[psets.Length]
	Round  bool // the duct segment states it; if false, a size without a height may still be round
}

// Size returns the nominal size from the port's own duct or pipe set or, if that
// has none, from its segment's. A port that repeats only its segment's width has
// that segment's shape. Package shape gives more: it also asks fittings, peers and bodies.
func (p Port) Size() (Size, bool) {
	size := p.ownSize()
	owner, ok := p.Element()
	if ok && !size.Height.Valid && owner.mayBeSegment() {
		segment := p.model.cache().sizes.Get(owner.ID(), owner.segmentSize)
		if !size.Width.Valid || size.Width == segment.Width {
			size = segment
		}
	}
	return size, size != Size{}
}

// sizeSets selects the properties of the typed sets that tell a size.
var sizeSets = setFilter{class: Entity.isPropertySet, set: isTypedSet, property: isSizeProperty, allowsMore: true}

func isSizeProperty(name string) bool {
	return strings.HasPrefix(name, "Nominal") || strings.HasSuffix(name, "Shape")
}

// ownSize reads the port's duct or pipe set.
func (p Port) ownSize() Size {
	sets := p.readSets(sizeSets)
	if len(sets) == 0 {
		return Size{}
	}
	var duct psets.DuctPort
	var pipe psets.PipePort
	psets.Decode(sets, &duct)
	psets.Decode(sets, &pipe)
	return sizeOf(duct.NominalWidth, duct.NominalHeight, pipe.NominalDiameter)
}

// mayBeSegment is true of segments, and of owners such as proxies whose class does
// not tell. Exporters put a segment's set on fittings too, but there it cannot give
// the size of every port: a reducer has two.
func (e Element) mayBeSegment() bool {
	return !e.Is("IfcDistributionElement") || e.IsKindOf("IfcFlowSegment")
}

// segmentSize reads the element's duct or pipe segment set.
func (e Element) segmentSize() Size {
	sets := e.readSets(sizeSets)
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

// sizeOf ignores zeros, which exporters write for an unknown size.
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

// String formats the size to a tenth of a millimetre, such as "400×250 mm" or "Ø21.3 mm".
func (s Size) String() string {
	millimetres := func(l psets.Optional[psets.Length]) string {
		if !l.Valid {
			return "?"
		}
		return psets.Number(math.Round(float64(l.Value)*1e4) / 10).String()
	}
	if !s.Height.Valid {
		return "Ø" + millimetres(s.Width) + " mm"
	}
	return millimetres(s.Width) + "×" + millimetres(s.Height) + " mm"
}
