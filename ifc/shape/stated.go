package shape

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/words"
	"github.com/ifcport/ifcport/psets"
)

type length = psets.Optional[psets.Length]

// positive passes over zeros, which exporters write for "not known".
func positive(l length) length {
	if l.Value <= 0 {
		return length{}
	}
	return l
}

// statedOnPort returns the size in the port's own set.
func statedOnPort(port ifc.Port) ifc.Size {
	duct, _ := port.Duct()
	pipe, _ := port.Pipe()
	return sizeInPortSets(duct, pipe)
}

// sizeFromAuthor is like statedOnPort, and ignores each side that is derived.
func sizeFromAuthor(port ifc.Port) ifc.Size {
	sets := withoutDerived(port.PropertySetsWhere(words.IsPortSet, isSize))
	var duct psets.DuctPort
	var pipe psets.PipePort
	psets.Decode(sets, &duct)
	psets.Decode(sets, &pipe)
	return sizeInPortSets(duct, pipe)
}

// withoutDerived takes the derived properties out of the sets. It copies each list of properties, which may be shared.
func withoutDerived(sets []psets.Set) []psets.Set {
	for i, set := range sets {
		sets[i].Properties = slices.DeleteFunc(slices.Clone(set.Properties), func(p psets.Property) bool { return p.Derived })
	}
	return sets
}

func sizeInPortSets(duct psets.DuctPort, pipe psets.PipePort) ifc.Size {
	return ifc.Size{
		Width:  cmp.Or(positive(duct.NominalWidth), positive(pipe.NominalDiameter)),
		Height: positive(duct.NominalHeight),
	}
}

// statedSize returns the size in a segment's sets. It ignores a derived size, which came from the body.
func statedSize(element ifc.Element) ifc.Size {
	return sizeInSegmentSets(element, withoutDerived(segmentSets(element)))
}

func segmentSets(element ifc.Element) []psets.Set {
	return element.PropertySetsWhere(func(name string) bool { return strings.HasSuffix(name, "SegmentTypeCommon") }, nil)
}

func sizeInSegmentSets(element ifc.Element, sets []psets.Set) ifc.Size {
	var duct psets.DuctSegment
	var pipe psets.PipeSegment
	psets.Decode(sets, &duct)
	psets.Decode(sets, &pipe)
	size := ifc.Size{Width: cmp.Or(positive(duct.NominalDiameterOrWidth), positive(pipe.NominalDiameter))}
	if duct.CrossSectionShape == psets.ShapeRound {
		size.Round = size.Width.Valid
	} else {
		size.Height = positive(duct.NominalHeight)
	}
	return cmp.Or(size, statedOnCarrier(element))
}

var carrierSets = [...]string{
	"Pset_CableCarrierSegmentTypeCableTraySegment", "Pset_CableCarrierSegmentTypeCableLadderSegment",
	"Pset_CableCarrierSegmentTypeCableTrunkingSegment", "Pset_CableCarrierSegmentTypeConduitSegment",
}

func statedOnCarrier(element ifc.Element) ifc.Size {
	if !element.IsKindOf("IfcCableCarrierSegment") {
		return ifc.Size{}
	}
	for _, set := range carrierSets {
		width, _ := commonLength(element, set, "NominalWidth")
		height, _ := commonLength(element, set, "NominalHeight")
		diameter, _ := commonLength(element, set, "NominalDiameter")
		if size := (ifc.Size{Width: cmp.Or(width, diameter), Height: height}); size.Width.Valid {
			return size
		}
	}
	return ifc.Size{}
}

// statedOnFitting returns the size that holds for every port of a fitting. The
// standard lists one value for each port, in an order that exporters do not keep,
// so a list serves only if its values agree. A single value does not serve a
// transition or a junction, whose ports may differ.
func statedOnFitting(element ifc.Element) (size ifc.Size) {
	var values int
	if element.IsKindOf("IfcDuctFitting") {
		const set = "Pset_DuctFittingTypeCommon"
		size.Width, values = commonLength(element, set, "NominalDiameterOrWidth")
		height, heights := commonLength(element, set, "NominalHeight")
		if heights > 0 && !height.Valid {
			return ifc.Size{}
		}
		size.Height = height
	} else {
		size.Width, values = commonLength(element, "Pset_PipeFittingTypeCommon", "NominalDiameter")
	}
	if !size.Width.Valid || values == 1 && (len(element.Ports()) > 2 || isTransition(element)) {
		return ifc.Size{}
	}
	return size
}

func isTransition(element ifc.Element) bool {
	typeObject, _ := element.Type()
	return slices.ContainsFunc([]ifc.Entity{element.Entity, typeObject.Entity}, func(e ifc.Entity) bool {
		return attributesOf(e).enum("PredefinedType") == "TRANSITION"
	})
}

// smallestSize is a millimetre. A smaller size is a zero, or a number in the wrong unit.
const smallestSize = 0.001

// commonLength returns the one length that all the values of a property have, and
// how many usable values there are.
func commonLength(element ifc.Element, set, name string) (common length, values int) {
	property, ok := element.Property(set, name)
	if !ok {
		return length{}, 0
	}
	metre, _ := psets.SIUnit("IfcLengthMeasure")
	property, err := property.In(metre)
	if err != nil {
		return length{}, 0
	}
	var all []float64
	for _, value := range property.All() {
		if x, _ := value.Number(); x >= smallestSize {
			all = append(all, x)
		}
	}
	if len(all) == 0 || slices.Min(all) != slices.Max(all) {
		return length{}, len(all)
	}
	return psets.Some(psets.Length(all[0])), len(all)
}
