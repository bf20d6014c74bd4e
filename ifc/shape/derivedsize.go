// Package sizeorigin tells a nominal size that deriving has written from one that the model's author states.
package sizeorigin

import (
	"math"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/words"
	"github.com/ifcport/ifcport/ifc/shape"
	"github.com/ifcport/ifcport/psets"
)

// IsDerivedAt reports whether the nominal size that a port has from its own side of a joint is a derived one.
func IsDerivedAt(port ifc.Port, nominal ifc.Size, bodies *shape.Reader) bool {
	owner, hasOwner := port.Element()
	if !hasOwner || bodies.IsTap(port) {
		return isDerived(nominal, port.Object)
	}
	return isDerived(nominal, port.Object, owner.Object)
}

// IsDerivedOn is like IsDerivedAt for a whole element. The size of a tap is that of its branch, and does not count.
func IsDerivedOn(element ifc.Element, nominal ifc.Size, bodies *shape.Reader) bool {
	holders := []ifc.Object{element.Object}
	for _, p := range element.Ports() {
		if !bodies.IsTap(p) {
			holders = append(holders, p.Object)
		}
	}
	return isDerived(nominal, holders...)
}

// isDerived reports whether a nominal size is a derived one. It takes the ports and the element that the size
// may come from. The size is derived if one of them has a derived size, and none has this one from the author.
func isDerived(size ifc.Size, holders ...ifc.Object) bool {
	if size == (ifc.Size{}) {
		return false
	}
	hasDerived := false
	for _, holder := range holders {
		var stated []float64
		for _, set := range holder.PropertySetsWhere(isSizeSet, isSize) {
			for _, p := range set.Properties {
				hasDerived = hasDerived || p.Derived
				stated = append(stated, statedMetres(p)...)
			}
		}
		if has(stated, size.Width) && has(stated, size.Height) {
			return false
		}
	}
	return hasDerived
}

func isSizeSet(name string) bool {
	return words.IsPortSet(name) ||
		strings.HasSuffix(name, "SegmentTypeCommon") || strings.HasSuffix(name, "FittingTypeCommon")
}

func isSize(name string) bool {
	return slices.Contains([]string{"NominalDiameter", "NominalDiameterOrWidth", "NominalWidth", "NominalHeight"}, name)
}

// statedMetres returns none for a derived property. That of a fitting can have a value for each port.
func statedMetres(p psets.Property) (all []float64) {
	si, ok := p.SI()
	if !ok || p.Derived {
		return nil
	}
	for _, value := range si.All() {
		x, _ := value.Number()
		all = append(all, x)
	}
	return all
}

// has reports whether a side is among the stated lengths, to 0.1 mm. The unset height of a round size always is.
func has(stated []float64, side psets.Optional[psets.Length]) bool {
	isNear := func(x float64) bool { return math.Abs(x-float64(side.Value)) < 0.0001 }
	return !side.Valid || slices.ContainsFunc(stated, isNear)
}
