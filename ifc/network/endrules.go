package network

import (
	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/across"
)

// The rules here find where the network ends without an open port to show it.

// portlessElements returns the elements that lack ports, in order of number.
func (s *survey) portlessElements() (portless []ifc.Element) {
	var candidates []ifc.Element
	for e := range s.models.Entities("IfcDistributionFlowElement") {
		element, _ := e.AsElement()
		if s.byOwner[element] == nil {
			candidates = append(candidates, element)
		}
	}
	lacksPorts := func(e ifc.Element) bool { return across.LacksPorts(s.models, e) }
	for i, isLacking := range mapParallel(candidates, lacksPorts) {
		if isLacking {
			portless = append(portless, candidates[i])
		}
	}
	return portless
}

func elementsWithoutPorts(s *survey) []finding {
	return mapParallel(s.portless, func(e ifc.Element) finding {
		message := s.models.Describe(e.Entity) + " has no ports"
		return finding{message: message, subject: subject{e.Entity}, entities: []ifc.Entity{e.Entity}}
	})
}

func deadEnd(_ *survey, e *element) string {
	if !e.IsDeadEnd() {
		return ""
	}
	return "has only one port"
}
