package shape

import (
	"math"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/words"
	"github.com/ifcport/ifcport/psets"
)

// This file tells a nominal size that deriving has written from one that the model's author states.

// isDerived takes the ports and the element that a nominal size may come from. The size is derived
// if one of them has a derived size, and none has this one from the author.
func isDerived(size ifc.Size, holders ...ifc.Object) bool {
	isAuthorOfSize := func(holder ifc.Object) bool { return authorStates(holder, size) }
	return size != ifc.Size{} &&
		slices.ContainsFunc(holders, hasDerivedSize) && !slices.ContainsFunc(holders, isAuthorOfSize)
}

// isDerivedOn is isDerived for the size of a whole element. A tap has the size of its branch, so it does not count.
func (r *Reader) isDerivedOn(element ifc.Element, size ifc.Size) bool {
	if size == (ifc.Size{}) {
		return false
	}
	taps := r.ownerOf(element).taps
	holders := []ifc.Object{element.Object}
	for _, port := range element.Ports() {
		if !taps[port] {
			holders = append(holders, port.Object)
		}
	}
	return isDerived(size, holders...)
}

func hasDerivedSize(holder ifc.Object) bool {
	for _, set := range holder.PropertySetsWhere(isSizeSet, isSize) {
		if slices.ContainsFunc(set.Properties, func(p psets.Property) bool { return p.Derived }) {
			return true
		}
	}
	return false
}

// authorStates reports whether an object has the sides of a size in properties that are not derived.
// A value of its type does not count where the author has overridden it.
func authorStates(holder ifc.Object, size ifc.Size) bool {
	var widths, heights []float64
	for _, set := range holder.PropertySetsWhere(isSizeSet, isSize) { // those of the type come first
		for _, p := range set.Properties {
			metres := statedMetres(p)
			switch {
			case len(metres) == 0:
			case p.Name == "NominalHeight":
				heights = metres
			default:
				widths = metres
			}
		}
	}
	isTurned := size.Height.Valid && has(widths, size.Height) && has(heights, size.Width)
	return isTurned || has(widths, size.Width) && has(heights, size.Height)
}

func isSizeSet(name string) bool {
	return words.IsPortSet(name) ||
		strings.HasSuffix(name, "SegmentTypeCommon") || strings.HasSuffix(name, "FittingTypeCommon")
}

func isSize(name string) bool {
	return slices.Contains([]string{"NominalDiameter", "NominalDiameterOrWidth", "NominalWidth", "NominalHeight"}, name)
}

// statedMetres returns the values of a property, or none if it is derived. A fitting may state one for each port.
func statedMetres(p psets.Property) (all []float64) {
	si, ok := p.SI()
	if !ok || p.Derived {
		return nil
	}
	for _, value := range si.All() {
		if x, _ := value.Number(); x > 0 { // exporters write 0 for a size that they do not know
			all = append(all, x)
		}
	}
	return all
}

// has reports whether a side is among the stated lengths, to 0.1 mm. The unset height of a round size always is.
func has(stated []float64, side psets.Optional[psets.Length]) bool {
	isNear := func(x float64) bool { return math.Abs(x-float64(side.Value)) < 0.0001 }
	return !side.Valid || slices.ContainsFunc(stated, isNear)
}
