package ifc

import (
	"slices"
	"sync"
)

// Many exporters write only the ports that are connected. This file finds where a network
// ends without an open port to show it.

// IsDeadEnd reports whether the element is a segment or fitting with just one port, and is not
// made to end a run. It is none if its parts, or the product that it is built into, have ports.
func (e Element) IsDeadEnd() bool {
	isPassive := e.IsKindOf("IfcFlowSegment") || e.IsKindOf("IfcFlowFitting")
	return isPassive && !e.IsType() && len(e.Ports()) == 1 && !e.MayEndARun() && !e.isStoodInFor()
}

// MayEndARun reports whether the element is a fitting that is made with one port: a cap, an
// entry, an exit, an obstruction, a junction box or a cable fitting.
func (e Element) MayEndARun() bool {
	if !e.IsKindOf("IfcFlowFitting") {
		return false
	}
	switch e.PredefinedType() {
	case "ENTRY", "EXIT", "OBSTRUCTION":
		return true
	}
	return e.IsKindOf("IfcJunctionBox") || e.IsKindOf("IfcCableFitting") || e.IsCap()
}

// LacksPorts reports whether the element carries a flow and has no ports, and nothing else has
// them in its place. An electrical device lacks none unless the model has cable ports.
func (e Element) LacksPorts() bool {
	if !e.Is("IfcDistributionFlowElement") || e.Is("IfcDistributionChamberElement") || len(e.Ports()) > 0 {
		return false
	}
	isElectrical := e.IsElectrical() || e.IsKindOf("IfcElectricAppliance")
	return (!isElectrical || e.model.endFacts().isWired()) && !e.isStoodInFor()
}

// isStoodInFor reports whether something else has the ports that an element would need: its
// parts, the product that it is built into, or the two elements whose connection it realizes.
func (e Element) isStoodInFor() bool {
	facts := e.model.endFacts()
	if facts.isAssembly(e) || len(e.Referrers("IfcRelConnectsPorts", "RealizingElement")) > 0 {
		return true
	}
	const deepest = 64 // ends a circle of parts
	whole, ok := e.whole()
	for depth := 0; ok && depth < deepest; depth++ {
		if facts.portCount(whole) > 0 || whole.Is("IfcDistributionFlowElement") && !facts.isAssembly(whole) {
			return true
		}
		whole, ok = whole.whole()
	}
	return false
}

// whole returns the element that this one is a direct part of.
func (e Element) whole() (Element, bool) {
	for _, relation := range [...]Relation{PartOf, NestedIn} {
		for _, whole := range e.Related(relation) {
			if whole.Is("IfcElement") {
				return whole.AsElement()
			}
		}
	}
	return Element{}, false
}

func (e Element) hasParts() bool {
	for _, relation := range [...]Relation{PartOf.Reversed(), NestedIn.Reversed()} {
		for _, part := range e.Related(relation) {
			if !part.isPort() {
				return true
			}
		}
	}
	return false
}

// endFacts holds what many elements or ports would each have to work out. Any edit outdates it.
type endFacts struct {
	revision   uint64
	isWired    func() bool
	assemblies func() map[Element]bool
	portCounts memo[Element, int]
	withParts  memo[Element, bool]
}

func (m *Model) endFacts() *endFacts {
	cached := &m.cache().ends
	facts := cached.Load()
	if revision := m.file.Revision(); facts == nil || facts.revision != revision {
		facts = &endFacts{
			revision:   revision,
			isWired:    sync.OnceValue(m.hasCablePorts),
			assemblies: sync.OnceValue(m.assembliesWithPorts),
		}
		cached.Store(facts)
	}
	return facts
}

func (f *endFacts) portCount(e Element) int {
	return f.portCounts.get(e, func() int { return len(e.Ports()) })
}

// isAssembly reports whether an element has a part with ports, at any depth.
func (f *endFacts) isAssembly(e Element) bool {
	return f.withParts.get(e, e.hasParts) && f.assemblies()[e] // the first test only saves time
}

func (m *Model) hasCablePorts() bool {
	return slices.ContainsFunc(slices.Collect(m.Ports()), func(p Port) bool {
		owner, _ := p.Element()
		return p.Kind() == Cable && !owner.IsType()
	})
}

func (m *Model) assembliesWithPorts() map[Element]bool {
	assemblies := map[Element]bool{}
	for port := range m.Ports() {
		owner, _ := port.Element()
		whole, ok := owner.whole()
		for ok && !assemblies[whole] {
			assemblies[whole] = true
			whole, ok = whole.whole()
		}
	}
	return assemblies
}
