package network

import (
	"slices"

	"github.com/ifcport/ifcport/ifc"
)

// The rules here find where the network ends without an open port to show it.

// wholeOf returns the element that this one is a direct part of.
func wholeOf(part ifc.Element) (ifc.Element, bool) {
	for _, relation := range [...]ifc.Relation{ifc.PartOf, ifc.NestedIn} {
		for _, whole := range part.Related(relation) {
			if whole.Is("IfcElement") {
				return whole.AsElement()
			}
		}
	}
	return ifc.Element{}, false
}

// assembliesWithPorts returns the elements that have a part with ports, at any depth.
func (n *Network) assembliesWithPorts() map[ifc.Element]bool {
	wholes := mapParallel(n.elements, func(e *element) ifc.Element {
		whole, _ := wholeOf(e.Element)
		return whole
	})
	assemblies := map[ifc.Element]bool{}
	for _, whole := range wholes {
		for whole.IsValid() && !assemblies[whole] {
			assemblies[whole] = true
			whole, _ = wholeOf(whole)
		}
	}
	return assemblies
}

// isStoodInFor reports whether something else has the ports that an element would need: its
// parts, the product that it is built into, or the two elements whose connection it realizes.
func (s *survey) isStoodInFor(e ifc.Element) bool {
	if s.assemblies[e] || len(e.Referrers("IfcRelConnectsPorts", "RealizingElement")) > 0 {
		return true
	}
	const deepest = 64 // ends a circle of parts
	whole, ok := wholeOf(e)
	for depth := 0; ok && depth < deepest; depth++ {
		if s.byOwner[whole] != nil || whole.Is("IfcDistributionFlowElement") && !s.assemblies[whole] {
			return true
		}
		whole, ok = wholeOf(whole)
	}
	return false
}

// portlessElements returns the elements that carry a flow and have no ports, in order of number.
// Most models have no wiring, and then their electrical devices are not expected to have ports.
func (s *survey) portlessElements() (portless []ifc.Element) {
	if s.model == nil {
		return nil
	}
	var candidates []ifc.Element
	for e := range s.model.Entities("IfcDistributionFlowElement") {
		element, _ := e.AsElement()
		if s.byOwner[element] == nil && !e.Is("IfcDistributionChamberElement") {
			candidates = append(candidates, element)
		}
	}
	if len(candidates) == 0 {
		return nil
	}
	isWired := slices.ContainsFunc(s.ports, func(p *port) bool { return p.Kind() == ifc.Cable })
	lacksPorts := mapParallel(candidates, func(e ifc.Element) bool {
		isElectrical := e.IsElectrical() || e.IsKindOf("IfcElectricAppliance")
		return len(e.Ports()) == 0 && (isWired || !isElectrical) && !s.isStoodInFor(e)
	})
	for i, e := range candidates {
		if lacksPorts[i] {
			portless = append(portless, e)
		}
	}
	return portless
}

func elementsWithoutPorts(s *survey) []finding {
	return mapParallel(s.portless, func(e ifc.Element) finding {
		return finding{message: e.String() + " has no ports", subject: subject{e.Entity}, entities: []ifc.Entity{e.Entity}}
	})
}

// deadEnd counts the ports that the element owns itself, and so not those of a cable's conductors.
func deadEnd(s *survey, e *element) string {
	if len(e.Ports()) != 1 || !e.isPassive() || e.mayEndARun() || s.isStoodInFor(e.Element) {
		return ""
	}
	return "has only one port"
}

// mayEndARun is true of the fittings that are made with one port.
func (e *element) mayEndARun() bool {
	if !e.IsKindOf("IfcFlowFitting") {
		return false
	}
	switch e.PredefinedType() {
	case "ENTRY", "EXIT", "OBSTRUCTION":
		return true
	}
	return e.IsKindOf("IfcJunctionBox") || e.IsKindOf("IfcCableFitting") || e.IsCap()
}
