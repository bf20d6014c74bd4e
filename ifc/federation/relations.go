package federation

import (
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/across"
	"github.com/ifcport/ifcport/ifc/internal/errkind"
)

// PortsOf is [ifc.Element.Ports] for all files.
func (m *Models) PortsOf(e ifc.Element) []ifc.Port { return across.Gather(m, e, ifc.Element.Ports) }

// Systems is [ifc.Object.Systems] for all files.
func (m *Models) Systems(o ifc.Object) []ifc.Object { return across.Gather(m, o, ifc.Object.Systems) }

// PortSystems is [ifc.Port.Systems] for all files.
func (m *Models) PortSystems(p ifc.Port) []ifc.Object {
	if !m.AreSeveral() {
		return p.Systems()
	}
	if own := m.Systems(p.Object); len(own) > 0 {
		return own
	}
	return across.Gather(m, p, ifc.Port.Systems)
}

// Element is [ifc.Port.Element] for all files.
func (m *Models) Element(p ifc.Port) (ifc.Element, bool) {
	if !m.AreSeveral() {
		return p.Element()
	}
	for _, c := range m.Copies(p.Entity) {
		if owner, ok := portOf(c).Element(); ok {
			return elementOf(m.Lead(owner.Entity)), true
		}
	}
	return ifc.Element{}, false
}

// Infer records a joint between two ports that have no connection and share no file. Any other pair is
// refused with [ifc.ErrNotApplicable]. Call it before network.Unite for a joint that the positions do
// not show; that function infers the others.
func (m *Models) Infer(a, b ifc.Port) error {
	isFree := func(p ifc.Port) bool {
		return p.IsValid() && m.partOf(p.Model()).number > 0 && len(m.Connections(p)) == 0
	}
	if !isFree(a) || !isFree(b) || across.ShareAFile(m, a.Entity, b.Entity) {
		return errkind.Errorf(ifc.ErrNotApplicable, "%s and %s are not two unconnected ports of different files",
			m.Describe(a.Entity), m.Describe(b.Entity))
	}
	a, b = portOf(m.Lead(a.Entity)), portOf(m.Lead(b.Entity))
	m.inferred[a] = b
	m.inferred[b] = a
	return nil
}

// Connections is [ifc.Port.Connections] for all files. An inferred joint has no relationships.
func (m *Models) Connections(p ifc.Port) []ifc.Connection {
	if !m.AreSeveral() {
		return p.Connections()
	}
	if peer, ok := m.inferred[portOf(m.Lead(p.Entity))]; ok {
		return []ifc.Connection{{Port: peer}}
	}
	var stated, merged []ifc.Connection
	for _, c := range m.Copies(p.Entity) {
		for _, connection := range portOf(c).Connections() {
			connection.Port = portOf(m.Lead(connection.Port.Entity))
			stated = append(stated, connection)
		}
	}
	slices.SortStableFunc(stated, func(a, b ifc.Connection) int { return m.Compare(a.Port.Entity, b.Port.Entity) })
	for _, connection := range stated {
		if last := len(merged) - 1; last >= 0 && merged[last].Port == connection.Port {
			merged[last].Relations = slices.Concat(merged[last].Relations, connection.Relations)
		} else {
			merged = append(merged, connection)
		}
	}
	return merged
}

func (m *Models) isConnected(p ifc.Port) bool { return len(m.Connections(p)) > 0 }

// IsOpen is [ifc.Port.IsOpen] for all files and the inferred joints.
func (m *Models) IsOpen(p ifc.Port) bool {
	if !m.AreSeveral() {
		return p.IsOpen()
	}
	if slices.ContainsFunc(m.Copies(p.Entity), func(c ifc.Entity) bool { return !portOf(c).IsOpen() }) {
		return false
	}
	// The joint of a port also serves the port that holds it, and those that it holds.
	family := append(m.PortsOf(ifc.Element(p)), p)
	owner, _ := p.Owner()
	if outer, isPort := owner.AsPort(); isPort {
		family = append(family, outer)
	}
	return !slices.ContainsFunc(family, m.isConnected) && !across.IsBlind(m, p)
}
