package query

import (
	"cmp"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/words"
)

// kindTest passes what has one of the kinds. It counts the ports of which nothing tells the
// kind, so it should be the last test.
func (m *matcher) kindTest(given []string) test {
	var wanted []ifc.Kind
	for _, text := range given {
		wanted = append(wanted, parseKind(text))
	}
	return func(s subject) bool {
		if !s.isPort() {
			return slices.Contains(wanted, cmp.Or(s.element.Kind(), kindOfSystems(m.models.Systems(s.element.Object))))
		}
		kind := m.likelyKind(s.port)
		passes := slices.Contains(wanted, kind) || slices.Contains(wanted, s.port.PredefinedType())
		if !passes && kind == "" {
			m.kindless.Add(1)
		}
		return passes
	}
}

// likelyKind also asks a port's peers and its system, since Revit gives the ports of equipment no kind.
func (m *matcher) likelyKind(port ifc.Port) ifc.Kind {
	if kind := port.Kind(); kind != "" {
		return kind
	}
	for _, link := range m.models.Connections(port) {
		if kind := link.Port.Kind(); kind != "" {
			return kind
		}
	}
	return cmp.Or(words.KindOfSystemType(port.SystemType()), kindOfSystems(m.models.PortSystems(port)))
}

// kindOfSystems is "" if the systems disagree, as those of a pump may.
func kindOfSystems(systems []ifc.Object) (kind ifc.Kind) {
	for _, system := range systems {
		implied := words.KindOfSystemType(system.DistributionType())
		if implied != "" && kind != "" && implied != kind {
			return ""
		}
		kind = cmp.Or(kind, implied)
	}
	return kind
}
