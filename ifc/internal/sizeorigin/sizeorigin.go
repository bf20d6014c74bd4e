// Package sizeorigin tells a nominal size that deriving has written from one that the model's author states.
package sizeorigin

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/psets"
)

// IsDerived reports whether a nominal size is a derived one. It takes the ports and the segment that the size
// may come from. The size is derived if one of them has a derived size, and none has this one from the author.
func IsDerived(size ifc.Size, holders ...ifc.Object) bool {
	if size == (ifc.Size{}) {
		return false
	}
	isDerived := func(p psets.Property) bool { return p.Derived && isSize(p.Name) }
	hasDerived := false
	for _, holder := range holders {
		sets := holder.PropertySetsWhere(isSizeSet, isSize)
		for i, set := range sets {
			sets[i].Properties = slices.DeleteFunc(slices.Clone(set.Properties), isDerived)
			hasDerived = hasDerived || len(sets[i].Properties) < len(set.Properties)
		}
		if len(sets) > 0 && areSame(sizeIn(sets), size) {
			return false
		}
	}
	return hasDerived
}

func isSizeSet(name string) bool {
	return strings.Contains(name, "Pset_DistributionPort") || strings.HasSuffix(name, "SegmentTypeCommon")
}

func isSize(name string) bool {
	return strings.HasPrefix(name, "Nominal") && name != "NominalThickness"
}

func sizeIn(sets []psets.Set) ifc.Size {
	var ductPort psets.DuctPort
	var pipePort psets.PipePort
	var duct psets.DuctSegment
	var pipe psets.PipeSegment
	psets.Decode(sets, &ductPort)
	psets.Decode(sets, &pipePort)
	psets.Decode(sets, &duct)
	psets.Decode(sets, &pipe)
	return ifc.Size{
		Width:  cmp.Or(ductPort.NominalWidth, pipePort.NominalDiameter, duct.NominalDiameterOrWidth, pipe.NominalDiameter),
		Height: cmp.Or(ductPort.NominalHeight, duct.NominalHeight),
	}
}

// areSame allows for a turn, and for rounding. Some exporters repeat a diameter as the height.
func areSame(stated, size ifc.Size) bool {
	isNear := func(a, b psets.Length) bool { return max(a-b, b-a) < 0.0001 }
	statedWidth, statedHeight := stated.Width.Value, stated.Height.Value
	width, height := size.Width.Value, size.Height.Value
	if height == 0 {
		return isNear(statedWidth, width)
	}
	return isNear(statedWidth, width) && isNear(statedHeight, height) ||
		isNear(statedWidth, height) && isNear(statedHeight, width)
}
