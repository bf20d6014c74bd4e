package network

import (
	"slices"

	"github.com/ifcport/ifcport/ifc"
)

// A passage says whether the flow can get from one port of an element to another.
type passage int

const (
	apart passage = iota
	perhaps
	surely
)

// An interior says what an element does, and which of its ports belong together.
type interior struct {
	*element
	role  role
	sides []*side
	ways  int // as countWays gives them
	// isOneSpace is set where all ports of one medium are joined, as those of a tee or a radiator are.
	isOneSpace bool
}

// interiors works out the interior of each element when a walk first comes to it.
type interiors struct {
	byElement []*interior
	sideOf    []*side // by port
}

func (n *Network) newInteriors() *interiors {
	return &interiors{make([]*interior, len(n.elements)), make([]*side, len(n.ports))}
}

func (all *interiors) of(e *element) *interior {
	if all.byElement[e.index] == nil {
		in := newInterior(e)
		all.byElement[e.index] = in
		for _, s := range in.sides {
			for _, p := range s.ports {
				all.sideOf[p.index] = s
			}
		}
	}
	return all.byElement[e.index]
}

func (all *interiors) at(p *port) (*interior, *side) {
	in := all.of(p.element)
	return in, all.sideOf[p.index]
}

func newInterior(e *element) *interior {
	in := &interior{element: e, role: roleOf(e.Element, len(e.ports)), isOneSpace: true}
	switch {
	case in.role == conduit && len(e.ports) > 2 && isAnyOf(e.Element, "IfcFlowSegment"):
		in.sides = group(e.ports, byStatedType) // it may be a bundle, such as a twin pipe
	case in.role == conduit:
		in.sides = group(e.ports, byStatedKind)
	case in.role == valve, (in.role == inLine || in.role == mover) && len(e.ports) < 4:
		in.sides = group(e.ports, byFluid())
	default:
		in.sides = sidesOfEquipment(e.ports)
		in.isOneSpace = isAnyOf(e.Element, "IfcSpaceHeater")
		in.countRivals()
	}
	in.ways = in.countWays()
	return in
}

func (in *interior) countRivals() {
	for _, s := range in.sides {
		for _, other := range in.sides {
			if s.agrees(other.medium) && (other == s || !other.isCircuit) {
				s.rivals += len(other.ports)
			}
		}
	}
}

// between says whether the flow passes from one side to another, or between the ports of one.
func (in *interior) between(a, b *side) passage {
	switch {
	case !agree(a.kind, b.kind):
		return apart
	case !agree(a.systemType, b.systemType):
		return in.betweenTypes(a, b)
	case in.isOneSpace, a.kind == ifc.Cable && b.kind == ifc.Cable && in.hasOneInlet():
		return surely
	case a == b:
		return in.within(a)
	case isAnyOf(in.Element, "IfcSanitaryTerminal"):
		return apart
	case isCircuitBeside(a, b) || isCircuitBeside(b, a):
		if in.isTank() {
			return perhaps // it may be a buffer, or have a coil
		}
		return apart
	case a.rivals == 2 && b.rivals == 2 && !a.isCircuit && !b.isCircuit:
		return betweenOnlyTwo(a, b, in.role)
	}
	return perhaps
}

// isCircuitBeside reports whether a is a circuit, and b can do without it.
func isCircuitBeside(a, b *side) bool { return a.isCircuit && b.rivals >= 2 }

// betweenOnlyTwo is for two ports that have no other partner, as the flow and return of a boiler.
func betweenOnlyTwo(a, b *side, r role) passage {
	switch {
	case a.inlets+b.inlets < 2 && a.outlets+b.outlets < 2:
		return surely
	case r == terminal:
		return apart // two supplies, such as hot and cold
	}
	return perhaps
}

func (in *interior) within(s *side) passage {
	isAlone := s.isCircuit || s.rivals == len(s.ports)
	if isAlone && (s.isUndivided() || in.isTank()) {
		return surely
	}
	return perhaps
}

// Equipment can turn the flow from one system type of a family into another.
var (
	tapWaterTypes = []string{"WATERSUPPLY", "DOMESTICCOLDWATER", "DOMESTICHOTWATER"}
	airTypes      = []string{"VENTILATION", "AIRCONDITIONING", "EXHAUST"}
	gravityTypes  = []string{"DRAINAGE", "SEWAGE", "WASTEWATER", "RAINWATER", "STORMWATER"}
)

// betweenTypes lets cold water into hot at a water heater, where the cold has no other way out.
func (in *interior) betweenTypes(a, b *side) passage {
	if in.role == terminal || in.role == conduit || in.entersAndLeaves(a.medium) && in.entersAndLeaves(b.medium) {
		return apart
	}
	for _, family := range [...][]string{tapWaterTypes, airTypes, gravityTypes} {
		if slices.Contains(family, a.systemType) && slices.Contains(family, b.systemType) {
			return perhaps
		}
	}
	return apart
}

func (in *interior) entersAndLeaves(m medium) bool {
	var ports, inlets, outlets int
	for _, s := range in.sides {
		if s.medium == m {
			ports += len(s.ports)
			inlets += s.inlets
			outlets += s.outlets
		}
	}
	return ports > max(1, inlets, outlets)
}

// hasOneInlet is true of a board with one supply, whatever the circuits that leave it.
func (in *interior) hasOneInlet() bool {
	inlets := 0
	for _, s := range in.sides {
		if s.kind == ifc.Cable {
			inlets += s.inlets
		}
	}
	return inlets == 1
}

func (in *interior) isTank() bool { return isAnyOf(in.Element, "IfcFlowStorageDevice") }

// consumesAt reports whether the supply ends at this side: at a terminal, at the pipes
// of what heats or cools air, or at the cable of a machine.
func (in *interior) consumesAt(s *side) bool {
	switch {
	case in.role == terminal:
		return true
	case in.role == conduit:
		return false
	case s.kind == ifc.Cable:
		return in.has(ifc.Pipe) || in.has(ifc.Duct)
	case s.kind == ifc.Duct:
		return false
	}
	treatsAir := in.has(ifc.Duct) && isAnyOf(in.Element, "IfcUnitaryEquipment", "IfcAirTerminalBox", "IfcHumidifier")
	return s.kind == ifc.Pipe && treatsAir || isAnyOf(in.Element, "IfcCoil") && (s.kind == ifc.Pipe || in.has(ifc.Duct))
}

// endsSupplyAt is like consumesAt, but not where air or power goes on to the next terminal of a chain.
func (in *interior) endsSupplyAt(s *side) bool {
	isChained := (s.kind == ifc.Duct || s.kind == ifc.Cable) && len(s.ports) > 1 && in.role == terminal
	return in.consumesAt(s) && !isChained
}

func (in *interior) has(kind ifc.Kind) bool {
	return slices.ContainsFunc(in.sides, func(s *side) bool { return s.kind == kind })
}

// isGenerator is true of what heats or cools a piped loop.
func (in *interior) isGenerator() bool {
	return in.role == plant && isAnyOf(in.Element, "IfcBoiler", "IfcChiller", "IfcUnitaryEquipment")
}

// isLoop is false of the media that pass through a building once.
func (m medium) isLoop() bool {
	isOpen := slices.Contains(tapWaterTypes, m.systemType) || slices.Contains(gravityTypes, m.systemType)
	return agree(m.kind, ifc.Pipe) && !isOpen
}
