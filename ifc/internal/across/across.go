// Package across answers questions about an object from its copies in several models.
//
// across.go has the questions, and gather.go the merging of the copies' answers.
package across

import (
	"slices"

	"github.com/ifcport/ifcport/ifc"
)

// Models is what this package needs of a *federation.Models. Package federation imports this one.
type Models interface {
	All() []*ifc.Model
	AreSeveral() bool
	Lead(e ifc.Entity) ifc.Entity
	Copies(e ifc.Entity) []ifc.Entity
	Compare(a, b ifc.Entity) int
	PortsOf(e ifc.Element) []ifc.Port
	Connections(p ifc.Port) []ifc.Connection
}

// Number returns a model's place among several, from 1. It is 0 if there is only one model.
func Number(m Models, model *ifc.Model) int {
	if !m.AreSeveral() {
		return 0
	}
	return slices.Index(m.All(), model) + 1
}

// CopyIn returns the entity that stands for an object in one model.
func CopyIn(m Models, model *ifc.Model, e ifc.Entity) (ifc.Entity, bool) {
	if e.Model() == model {
		return e, true
	}
	for _, c := range m.Copies(e) {
		if c.Model() == model {
			return c, true
		}
	}
	return ifc.Entity{}, false
}

// IsIn reports whether a model has a copy of an object.
func IsIn(m Models, model *ifc.Model, e ifc.Entity) bool {
	_, ok := CopyIn(m, model, e)
	return ok
}

// ShareAFile reports whether some model has both objects. Only then can a file state a relationship between
// them.
func ShareAFile(m Models, a, b ifc.Entity) bool {
	return a.Model() == b.Model() ||
		slices.ContainsFunc(m.Copies(a), func(c ifc.Entity) bool { return IsIn(m, c.Model(), b) })
}

// Owners is [ifc.Port.Owners] for all files.
func Owners(m Models, p ifc.Port) []ifc.Element { return Gather(m, p, ifc.Port.Owners) }

// SubSystems is [ifc.Object.SubSystems] for all files.
func SubSystems(m Models, o ifc.Object) []ifc.Object { return Gather(m, o, ifc.Object.SubSystems) }

// SuperSystems is [ifc.Object.SuperSystems] for all files.
func SuperSystems(m Models, o ifc.Object) []ifc.Object { return Gather(m, o, ifc.Object.SuperSystems) }

// IsPartOf reports whether [ifc.Element.IsPartOf] is true in any file.
func IsPartOf(m Models, e, whole ifc.Element) bool {
	if !m.AreSeveral() {
		return e.IsPartOf(whole)
	}
	return slices.ContainsFunc(m.Copies(e.Entity), func(c ifc.Entity) bool {
		ownWhole, ok := CopyIn(m, c.Model(), whole.Entity)
		return ok && wrap[ifc.Element](c).IsPartOf(wrap[ifc.Element](ownWhole))
	})
}

// UnstatedPeer returns a port's one peer, if the port's own file does not state the joint.
func UnstatedPeer(m Models, p ifc.Port) (ifc.Port, bool) {
	if !m.AreSeveral() || len(p.Connections()) > 0 {
		return ifc.Port{}, false
	}
	links := m.Connections(p)
	if len(links) != 1 {
		return ifc.Port{}, false
	}
	return links[0].Port, true
}

// IsBlind is [ifc.Port.IsBlind] for all files and the inferred joints.
func IsBlind(m Models, p ifc.Port) bool {
	if !m.AreSeveral() {
		return p.IsBlind()
	}
	isConnected := func(p ifc.Port) bool { return len(m.Connections(p)) > 0 }
	owner, ok := p.Owner()
	if !ok || !owner.IsCap() || isConnected(p) {
		return false
	}
	ports := m.PortsOf(owner)
	return len(ports) == 2 && slices.ContainsFunc(ports, isConnected)
}

// IsDeadEnd is [ifc.Element.IsDeadEnd] for all files.
func IsDeadEnd(m Models, e ifc.Element) bool {
	if !m.AreSeveral() {
		return e.IsDeadEnd()
	}
	isDeadEnd := func(c ifc.Entity) bool { return wrap[ifc.Element](c).IsDeadEnd() }
	return slices.ContainsFunc(m.Copies(e.Entity), isDeadEnd) && len(m.PortsOf(e)) == 1
}

// LacksPorts reports whether [ifc.Element.LacksPorts] is true in each file that has the element.
func LacksPorts(m Models, e ifc.Element) bool {
	if !m.AreSeveral() {
		return e.LacksPorts()
	}
	isServed := func(c ifc.Entity) bool { return !wrap[ifc.Element](c).LacksPorts() }
	return !slices.ContainsFunc(m.Copies(e.Entity), isServed)
}
