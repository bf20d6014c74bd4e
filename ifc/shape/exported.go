package shape

import (
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/internal/exporter"
	"github.com/ifcport/ifcport/ifc/internal/sizefit"
	"github.com/ifcport/ifcport/psets"
)

// exportedKeys are the properties in which authoring tools keep a size, in order of preference.
var exportedKeys = func() (keys []psets.Key) {
	for _, path := range exporter.Sizes {
		set, property, _ := strings.Cut(path, ".")
		keys = append(keys, psets.Key{Set: set, Property: property})
	}
	return keys
}()

func isExportedSet(name string) bool {
	return slices.ContainsFunc(exportedKeys, func(key psets.Key) bool { return key.Set == name })
}

func isExportedProperty(name string) bool {
	return slices.ContainsFunc(exportedKeys, func(key psets.Key) bool { return key.Property == name })
}

// withExported adds the authoring tool's nominal size to the side's, if the standard's sets have none.
func (s side) withExported(size Size) Size {
	// Only a port at the end of a segment has an outer size of its own.
	if size.Nominal == (ifc.Size{}) && size.Outer != (ifc.Size{}) {
		size.Nominal = s.reader.exportedSize(s.element)
	}
	return size
}

// exportedSize returns the size that a segment has in its authoring tool's own sets. No standard
// says what those mean, so a size counts only if both ends of the body bear it out.
func (r *Reader) exportedSize(segment ifc.Element) ifc.Size {
	o := r.ownerOf(segment)
	if o.sections[0].Form == "" {
		return ifc.Size{}
	}
	o.readExported.Do(func() {
		sets := segment.PropertySetsWhere(isExportedSet, isExportedProperty)
		if len(sets) > 0 {
			o.exported = firstThatFits(sets, o.sections, segment.Kind())
		}
	})
	return o.exported
}

// exportedRectangle returns the first size with two sides in the authoring tool's own sets, or the zero Size.
func exportedRectangle(segment ifc.Element) ifc.Size {
	sets := segment.PropertySetsWhere(isExportedSet, isExportedProperty)
	for _, key := range exportedKeys {
		property, _ := psets.Lookup(sets, key.Set, key.Property)
		if size := sizeIn(property); size.Height.Valid {
			return size
		}
	}
	return ifc.Size{}
}

func firstThatFits(sets []psets.Set, ends [2]geom.Section, kind ifc.Kind) ifc.Size {
	for _, key := range exportedKeys {
		property, ok := psets.Lookup(sets, key.Set, key.Property)
		if !ok {
			continue
		}
		size := sizeIn(property)
		fits := func(end geom.Section) bool {
			return size.Height.Valid == (end.Form != geom.Round) && sizefit.Fits(size, end, kind)
		}
		if size.Width.Value >= smallestSize && fits(ends[0]) && fits(ends[1]) {
			size.Round = !size.Height.Valid
			return size
		}
	}
	return ifc.Size{}
}

// sizeIn reads a length, or a text such as "DN15 mm" or "400x250". It is zero for anything else.
func sizeIn(property psets.Property) ifc.Size {
	var width, height float64
	if text, isText := property.Value.Text(); isText {
		width, height, _ = exporter.ParseSize(text, psets.Unit{})
	} else {
		number, _ := property.Value.Number()
		width = exporter.Metres(number, property.Unit)
	}
	// Rounding drops the noise that Revit's feet leave in a number.
	size := ifc.Size{Width: roundedLength(width)}
	if height > 0 {
		size.Height = roundedLength(height)
	}
	return size
}
