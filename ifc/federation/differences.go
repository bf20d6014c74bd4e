package federation

import (
	"context"
	"fmt"
	"math"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/across"
	"github.com/ifcport/ifcport/ifc/internal/batch"
	"github.com/ifcport/ifcport/psets"
)

// A difference is one way in which a port can contradict its copies in earlier files.
type difference struct {
	ports string // describes those that do
	// rival returns the copy that a port contradicts.
	rival func(m *Models, p ifc.Port) (ifc.Port, bool)
}

var differences = [...]difference{
	{"ports that lie elsewhere in an earlier file, whose place counts", fromLead((*Models).differInPlace)},
	{"ports whose direction differs in an earlier file, which counts", fromLead(differIn(ifc.Port.FlowDirection))},
	{"ports whose kind differs in an earlier file, which counts", fromLead(differIn(ifc.Port.PredefinedType))},
	{"ports whose system type differs in an earlier file, which counts", fromLead(differIn(ifc.Port.SystemType))},
	{"ports whose size differs in an earlier file, which counts", fromLead((*Models).differInSize)},
	{"ports with a joint that counts, though one of two files with both its ends lacks it", (*Models).rivalInPeers},
}

// noteDifferences takes the latest of the models whose copies are known.
func (m *Models) noteDifferences(ctx context.Context, model *ifc.Model) {
	var ports []ifc.Port
	for p := range model.Ports() {
		if m.isShared(p.Entity) {
			ports = append(ports, p)
		}
	}
	for _, d := range differences {
		pairs := batch.Map(ctx, batchSize, ports, func(p ifc.Port) (pair [2]ifc.Entity) {
			if rival, ok := d.rival(m, p); ok {
				pair = [2]ifc.Entity{p.Entity, rival.Entity}
			}
			return pair
		})
		pairs = slices.DeleteFunc(pairs, func(pair [2]ifc.Entity) bool { return !pair[0].IsValid() })
		if len(pairs) > 0 {
			m.Warn(model, CodeCopiesDiffer, fmt.Sprintf("%s: %d, such as %s and %s",
				d.ports, len(pairs), m.Label(pairs[0][0]), m.Label(pairs[0][1])))
		}
	}
}

// A comparison reports whether a port states something that its lead does not. The reverse is no
// difference, since the lead's values count and so nothing is lost.
type comparison func(m *Models, p, lead ifc.Port) bool

func fromLead(differ comparison) func(*Models, ifc.Port) (ifc.Port, bool) {
	return func(m *Models, p ifc.Port) (ifc.Port, bool) {
		lead := portOf(m.Lead(p.Entity))
		return lead, differ(m, p, lead)
	}
}

func differIn[T ~string](attribute func(ifc.Port) T) comparison {
	return func(_ *Models, p, lead ifc.Port) bool {
		return ifc.Defined(attribute(p)) && attribute(p) != attribute(lead)
	}
}

func (m *Models) differInPlace(p, lead ifc.Port) bool {
	here, isPlacedHere := m.Position(p.Object)
	there, isPlacedThere := m.Position(lead.Object)
	return isPlacedHere && (!isPlacedThere || here.Distance(there) > samePlace)
}

func (*Models) differInSize(p, lead ifc.Port) bool {
	const slack = 0.0005 // metres, from rounding to the millimetre
	differ := func(a, b psets.Optional[psets.Length]) bool {
		return a.Valid && (!b.Valid || math.Abs(float64(a.Value-b.Value)) > slack)
	}
	own, _ := p.Size()
	counted, _ := lead.Size()
	return differ(own.Width, counted.Width) || differ(own.Height, counted.Height)
}

func (m *Models) rivalInPeers(p ifc.Port) (ifc.Port, bool) {
	for _, c := range m.Copies(p.Entity) {
		if c != p.Entity && (m.lacksJointOf(p, portOf(c)) || m.lacksJointOf(portOf(c), p)) {
			return portOf(c), true
		}
	}
	return ifc.Port{}, false
}

// lacksJointOf reports whether a port is not connected to a peer of its copy, though its file has that peer.
func (m *Models) lacksJointOf(p, other ifc.Port) bool {
	peers := map[ifc.Entity]bool{}
	for _, c := range p.Connections() {
		peers[c.Port.Entity] = true
	}
	return slices.ContainsFunc(other.Connections(), func(c ifc.Connection) bool {
		peer, ok := across.CopyIn(m, p.Model(), c.Port.Entity)
		return ok && !peers[peer]
	})
}
