package network

import (
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/words"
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
	// ways counts the ports, and connectedWays those that are connected; see countWays.
	ways, connectedWays int
	// isOneSpace is set where all ports of one medium are joined, as those of a tee or a radiator are.
	isOneSpace bool
}

// interiors works out the interior of each element when a walk first comes to it.
type interiors struct {
	byElement []*interior
	sideOf    []*side // by port
	// isolating is set where the pressure matters and not the flow. It passes a change of
	// system type within a run, and goes through the parts of an assembly and not past them.
	isolating bool
}

func (n *Network) newInteriors() *interiors {
	return &interiors{byElement: make([]*interior, len(n.elements)), sideOf: make([]*side, len(n.ports))}
}

func (all *interiors) of(e *element) *interior {
	if all.byElement[e.index] == nil {
		in := newInterior(e, all.isolating)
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

func newInterior(e *element, isolating bool) *interior {
	in := &interior{element: e, role: roleOf(e.Element, len(e.ports)), isOneSpace: true}
	switch {
	case isolating && in.role == plant && in.isShell():
		in.role = conduit
		for _, p := range e.ports {
			in.sides = append(in.sides, group([]*port{p}, byStatedKind)...)
		}
	case in.role == conduit:
		in.groupRun(byStatedKind, isolating)
	case in.role == valve, (in.role == inLine || in.role == mover) && len(e.ports) < 4:
		in.groupRun(byFluid(), isolating)
	default:
		in.sides = sidesOfEquipment(e.ports)
		in.isOneSpace = isAnyOf(e.Element, "IfcSpaceHeater")
		in.countRivals()
	}
	in.countWays()
	return in
}

// isShell is true of an assembly that only holds its parts: each of its ports leads to one.
func (in *interior) isShell() bool {
	endsHere := func(p *port) bool { return !p.hasPartBehind() }
	return !in.Is("IfcDistributionFlowElement") && !slices.ContainsFunc(in.ports, endsHere)
}

// groupRun finds the sides of what sits in a run. It may be a bundle, such as a twin pipe.
func (in *interior) groupRun(by grouping, isolating bool) {
	in.sides = group(in.ports, by.andStatedType())
	endsHere := func(s *side) bool { return !in.entersAndLeaves(s.medium) }
	if isolating && slices.ContainsFunc(in.sides, endsHere) {
		in.sides = group(in.ports, by)
	}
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
	// The third port of a boiler may be for its fuel or its filling.
	isUnexplained := in.role == plant && len(s.ports) > 2 && s.systemType == "" && !s.isCircuit
	if isAlone && (s.isUndivided() && !isUnexplained || in.isTank()) {
		return surely
	}
	return perhaps
}

var airTypes = []string{"VENTILATION", "AIRCONDITIONING", "EXHAUST"}

// betweenTypes lets one system type into another where it has no other way out: within a run,
// or within a family, as cold water becomes hot in a water heater.
func (in *interior) betweenTypes(a, b *side) passage {
	switch {
	case in.entersAndLeaves(a.medium) && in.entersAndLeaves(b.medium):
		return apart
	case in.isOneSpace:
		return perhaps
	case in.role == terminal:
		return apart
	}
	for _, family := range [...][]string{words.TapWaterTypes, airTypes, words.GravityTypes} {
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

var onceThroughTypes = slices.Concat(words.TapWaterTypes, words.GravityTypes, words.FuelTypes)

// isLoop is false of the media that pass through a building once.
func (m medium) isLoop() bool {
	return agree(m.kind, ifc.Pipe) && !slices.Contains(onceThroughTypes, m.systemType)
}
