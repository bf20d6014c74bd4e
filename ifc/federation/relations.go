package federation

import (
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/errkind"
)

// A handle is one of the types that wrap an entity.
type handle interface {
	ifc.Object | ifc.Element | ifc.Port
}

// gather asks each copy of an object, and returns the leads of the answers in order, each once.
func gather[Subject, Answer handle](m *Models, subject Subject, ask func(Subject) []Answer) []Answer {
	if !m.AreSeveral() {
		return ask(subject)
	}
	var leads []ifc.Entity
	for _, c := range m.Copies(entityIn(subject)) {
		for _, answer := range ask(wrap[Subject](c)) {
			leads = append(leads, m.Lead(entityIn(answer)))
		}
	}
	slices.SortFunc(leads, m.Compare)
	var answers []Answer
	for _, lead := range slices.Compact(leads) {
		answers = append(answers, wrap[Answer](lead))
	}
	return answers
}

func entityIn[H handle](h H) ifc.Entity {
	switch h := any(h).(type) {
	case ifc.Element:
		return h.Entity
	case ifc.Port:
		return h.Entity
	case ifc.Object:
		return h.Entity
	}
	return ifc.Entity{}
}

func wrap[H handle](e ifc.Entity) (h H) {
	switch h := any(&h).(type) {
	case *ifc.Element:
		h.Entity = e
	case *ifc.Port:
		h.Entity = e
	case *ifc.Object:
		h.Entity = e
	}
	return h
}

// PortsOf is [ifc.Element.Ports] for all files.
func (m *Models) PortsOf(e ifc.Element) []ifc.Port { return gather(m, e, ifc.Element.Ports) }

// Owners is [ifc.Port.Owners] for all files.
func (m *Models) Owners(p ifc.Port) []ifc.Element { return gather(m, p, ifc.Port.Owners) }

// Systems is [ifc.Object.Systems] for all files.
func (m *Models) Systems(o ifc.Object) []ifc.Object { return gather(m, o, ifc.Object.Systems) }

// PortSystems is [ifc.Port.Systems] for all files.
func (m *Models) PortSystems(p ifc.Port) []ifc.Object {
	if !m.AreSeveral() {
		return p.Systems()
	}
	if own := m.Systems(p.Object); len(own) > 0 {
		return own
	}
	return gather(m, p, ifc.Port.Systems)
}

// SubSystems is [ifc.Object.SubSystems] for all files.
func (m *Models) SubSystems(o ifc.Object) []ifc.Object { return gather(m, o, ifc.Object.SubSystems) }

// SuperSystems is [ifc.Object.SuperSystems] for all files.
func (m *Models) SuperSystems(o ifc.Object) []ifc.Object {
	return gather(m, o, ifc.Object.SuperSystems)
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

// IsPartOf reports whether [ifc.Element.IsPartOf] is true in any file.
func (m *Models) IsPartOf(e, whole ifc.Element) bool {
	if !m.AreSeveral() {
		return e.IsPartOf(whole)
	}
	return slices.ContainsFunc(m.Copies(e.Entity), func(c ifc.Entity) bool {
		ownWhole, ok := m.CopyIn(c.Model(), whole.Entity)
		return ok && elementOf(c).IsPartOf(elementOf(ownWhole))
	})
}

// Infer records a joint between two ports that have no connection and share no file. Any other pair is
// refused with [ifc.ErrNotApplicable]. Call it before network.UniteModels for a joint that the positions do
// not show; that function infers the others.
func (m *Models) Infer(a, b ifc.Port) error {
	isFree := func(p ifc.Port) bool { return p.IsValid() && m.Number(p.Model()) > 0 && len(m.Connections(p)) == 0 }
	if !isFree(a) || !isFree(b) || m.ShareAFile(a.Entity, b.Entity) {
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
	return !slices.ContainsFunc(family, m.isConnected) && !m.IsBlind(p)
}

// IsBlind is [ifc.Port.IsBlind] for all files and the inferred joints.
func (m *Models) IsBlind(p ifc.Port) bool {
	if !m.AreSeveral() {
		return p.IsBlind()
	}
	owner, ok := p.Owner()
	if !ok || !owner.IsCap() || m.isConnected(p) {
		return false
	}
	ports := m.PortsOf(owner)
	return len(ports) == 2 && slices.ContainsFunc(ports, m.isConnected)
}

// IsDeadEnd is [ifc.Element.IsDeadEnd] for all files.
func (m *Models) IsDeadEnd(e ifc.Element) bool {
	if !m.isShared(e.Entity) {
		return e.IsDeadEnd()
	}
	isDeadEnd := func(c ifc.Entity) bool { return elementOf(c).IsDeadEnd() }
	return len(m.PortsOf(e)) == 1 && slices.ContainsFunc(m.Copies(e.Entity), isDeadEnd)
}

// LacksPorts reports whether [ifc.Element.LacksPorts] is true in each file that has the element.
func (m *Models) LacksPorts(e ifc.Element) bool {
	return !slices.ContainsFunc(m.Copies(e.Entity), func(c ifc.Entity) bool { return !elementOf(c).LacksPorts() })
}
