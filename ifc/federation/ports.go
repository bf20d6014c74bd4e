package federation

import (
	"fmt"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/across"
)

// How far apart, in metres, the copies of a port may lie.
const (
	samePlace = 0.001 // without a warning
	nearPlace = 0.01  // and still be known by their place
)

// unitePorts serves exporters that give each port a new GlobalId in each file. It returns the element's
// ports that are left over though an earlier copy has a like one left over too, and so may have moved.
func (m *Models) unitePorts(e ifc.Element) (unmatched []ifc.Entity) {
	const mostPorts = 1000 // comparing more would take too long
	ports := slices.DeleteFunc(e.Ports(), func(p ifc.Port) bool { return m.isShared(p.Entity) })
	if len(ports) == 0 || len(ports) > mostPorts {
		return nil
	}
	var own, earlier []portMark
	for _, p := range ports {
		own = append(own, m.markOf(p))
	}
	for _, p := range m.PortsOf(e) {
		if !across.IsIn(m, e.Model(), p.Entity) {
			earlier = append(earlier, m.markOf(p))
		}
	}
	tests := []func(a, b portMark) bool{portMark.isAlike, portMark.isAtPlaceOf, portMark.isNear}
	if m.hasOnlyItsEnds(e) {
		tests = append(tests, portMark.servesLike)
	}
	for _, isSame := range tests {
		own = slices.DeleteFunc(own, func(mark portMark) bool {
			i := mark.nearest(earlier, isSame)
			if i >= 0 {
				m.addCopy(earlier[i].port.Entity, mark.port.Entity)
				earlier = slices.Delete(earlier, i, i+1)
			}
			return i >= 0
		})
	}
	for _, mark := range own {
		// Deriving gives an element only the ports at which something of the same file meets it.
		if !mark.port.IsDerived() && slices.ContainsFunc(earlier, mark.servesLike) {
			unmatched = append(unmatched, mark.port.Entity)
		}
	}
	return unmatched
}

// hasOnlyItsEnds is true of a segment with two ports in each file. They are its ends, however far it has moved.
func (m *Models) hasOnlyItsEnds(e ifc.Element) bool {
	hasOtherCount := func(c ifc.Entity) bool { return len(elementOf(c).Ports()) != 2 }
	return e.IsKindOf("IfcFlowSegment") && !slices.ContainsFunc(m.Copies(e.Entity), hasOtherCount)
}

func (m *Models) noteUnmatched(model *ifc.Model, ports []ifc.Entity) {
	if len(ports) > 0 {
		m.Warn(model, CodeCopiesDiffer, fmt.Sprintf("ports that count as further ones, though their element "+
			"has a like one elsewhere in an earlier file: %d, such as %s", len(ports), m.Label(ports[0])))
	}
}

// A portMark has what tells the ports of one element apart.
type portMark struct {
	port       ifc.Port
	name       string
	direction  ifc.Direction
	kind       ifc.Kind
	systemType string // "" unless it is defined
	position   ifc.Vector
	isPlaced   bool
}

func (m *Models) markOf(p ifc.Port) portMark {
	mark := portMark{port: p, direction: p.FlowDirection(), kind: p.Kind()}
	mark.name, _ = p.Name()
	mark.position, mark.isPlaced = m.Position(p.Object)
	if ifc.Defined(p.SystemType()) {
		mark.systemType = p.SystemType()
	}
	return mark
}

// nearest returns the index of the nearest of the others that passes a test, or -1.
func (a portMark) nearest(others []portMark, isSame func(a, b portMark) bool) int {
	best := -1
	for i, b := range others {
		if isSame(a, b) && (best < 0 || a.position.Distance(b.position) < a.position.Distance(others[best].position)) {
			best = i
		}
	}
	return best
}

func (a portMark) isAlike(b portMark) bool {
	if a.name != b.name || a.direction != b.direction {
		return false
	}
	return a.isAtPlaceOf(b) || a.name != "" && (!a.isPlaced || !b.isPlaced)
}

func (a portMark) isAtPlaceOf(b portMark) bool { return a.isWithin(samePlace, b) }

func (a portMark) isNear(b portMark) bool { return a.isWithin(nearPlace, b) }

func (a portMark) isWithin(metres float64, b portMark) bool {
	return agree(a.kind, b.kind) && a.isPlaced && b.isPlaced && a.position.Distance(b.position) <= metres
}

func (a portMark) servesLike(b portMark) bool {
	return a.direction == b.direction && agree(a.kind, b.kind) && agree(a.systemType, b.systemType)
}
