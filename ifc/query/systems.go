package query

import (
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/across"
)

// systemTest passes what is in one of the named systems or in a sub-system of one, and
// the ports of a named system type.
func (m *matcher) systemTest(given []string) test {
	systems := newDirectory(objectsOf(m.models, "IfcSystem"), "LongName")
	wanted := objectSet{}
	wantedTypes := map[string][]*ifc.Model{} // with the files that each is wanted in; nil stands for any
	for _, name := range given {
		only, bare := m.cutFile(name)
		systemType := strings.ToUpper(strings.Join(strings.Fields(bare), ""))
		if systemType != "" {
			wantedTypes[systemType] = append(wantedTypes[systemType], only)
		}
		found := m.lookUp(systems, name)
		if len(found) > 0 && systemType != "" {
			m.noteRivalType(name, systemType, only, found)
		}
		if len(found) == 0 && systemType != "" {
			isOfType := func(e entry) bool { return e.object.DistributionType() == systemType }
			found = m.leadsOf(systems.withCopies(m.models, only).where(isOfType))
		}
		if len(found) == 0 {
			m.lacksUnlessOnPorts(name, systemType, only, systems)
		}
		m.addWithSubSystems(wanted, found)
	}
	isWanted := func(system ifc.Object) bool { return wanted[system] }
	return func(s subject) bool {
		if !s.isPort() {
			return slices.ContainsFunc(m.models.Systems(s.element.Object), isWanted)
		}
		holdsPort := func(only *ifc.Model) bool { return m.isIn(only, s.port) }
		return slices.ContainsFunc(wantedTypes[s.port.SystemType()], holdsPort) ||
			slices.ContainsFunc(m.models.PortSystems(s.port), isWanted)
	}
}

// isIn reports whether a model has a port. The nil model stands for any.
func (m *matcher) isIn(only *ifc.Model, port ifc.Port) bool {
	if only == nil {
		return true
	}
	_, ok := across.CopyIn(m.models, only, port.Entity)
	return ok
}

// noteRivalType records a name of systems as ambiguous if it is also the system type of a port outside them.
func (m *matcher) noteRivalType(name, systemType string, only *ifc.Model, named []ifc.Object) {
	if !slices.Contains(attributeValues(m.models, "SystemType"), systemType) {
		return
	}
	inside := objectSet{}
	m.addWithSubSystems(inside, named)
	isInside := func(system ifc.Object) bool { return inside[system] }
	for port := range m.models.Ports() {
		isOfType := port.SystemType() == systemType && m.isIn(only, port)
		if isOfType && !slices.ContainsFunc(m.models.PortSystems(port), isInside) {
			m.ambiguous = append(m.ambiguous, fmt.Sprintf(
				"%q names a system, and is also the system type of ports outside it, such as %s; "+
					"write %s for the system, or the condition SystemType=%s", name, port.ID(), named[0].ID(), systemType))
			return
		}
	}
}

// lacksUnlessOnPorts records a name that no system has as unknown, unless it is a port's system type.
func (m *matcher) lacksUnlessOnPorts(name, systemType string, only *ifc.Model, systems directory) {
	types := map[string]bool{}
	for port := range m.models.Ports() {
		own := port.SystemType()
		if own != "" && own == systemType && m.isIn(only, port) {
			return
		}
		types[own] = true
	}
	for _, e := range systems.entries {
		types[e.object.DistributionType()] = true
	}
	maps.DeleteFunc(types, func(systemType string, _ bool) bool { return !ifc.Defined(systemType) })
	m.lacks("system", name, slices.AppendSeq(systems.spellings(), maps.Keys(types)))
}

// addWithSubSystems adds systems and all those below them. A circle of systems ends
// where it meets one that has been added.
func (m *matcher) addWithSubSystems(set objectSet, systems []ifc.Object) {
	for len(systems) > 0 {
		system := systems[0]
		systems = systems[1:]
		if !set[system] {
			set[system] = true
			systems = append(systems, across.SubSystems(m.models, system)...)
		}
	}
}
