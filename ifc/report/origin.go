package report

import (
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/psets"
)

// derivedValues counts what deriving has written on some ports and elements.
type derivedValues struct {
	directions int
	nominal    int // the properties that state a nominal size
	others     int
}

func countDerived(attributes []string, sets []psets.Set) (count derivedValues) {
	if slices.Contains(attributes, "FlowDirection") {
		count.directions = 1
	}
	count.others = len(attributes) - count.directions
	for _, set := range sets {
		for _, p := range set.Properties {
			switch {
			case !p.Derived || set.Name == ifc.DerivedSet:
			case strings.HasPrefix(p.Name, "Nominal"):
				count.nominal++
			default:
				count.others++
			}
		}
	}
	return count
}

func (v *derivedValues) add(more derivedValues) {
	v.directions += more.directions
	v.nominal += more.nominal
	v.others += more.others
}

// isUnsaved reports whether deriving has added a port since its file was read.
func isUnsaved(p ifc.Port) bool {
	if !p.IsDerived() {
		return false
	}
	line, _ := p.Instance().Position()
	return line == 0
}

// sumUpDerived lists all that is derived, such as "2 ports, 1 connection, 2 flow directions".
func (b *builder) sumUpDerived() {
	var parts []string
	add := func(count int, noun string) {
		if count > 0 {
			t := newTotal(count, noun, "")
			parts = append(parts, t.Count+" "+t.Label)
		}
	}
	add(b.DerivedPorts, "port")
	add(b.DerivedLinks, "connection")
	add(b.derived.directions, "flow direction")
	add(b.derived.nominal, "nominal dimension")
	add(b.derived.others, "other value")
	b.Derived = strings.Join(parts, ", ")
	b.HasDerivedSizes = b.derived.nominal > 0
}
