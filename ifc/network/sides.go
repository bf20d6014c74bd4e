package network

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/across"
	"github.com/ifcport/ifcport/ifc/internal/words"
)

// A medium is what a port carries, as far as the port or its peer says. Each part is "" if unknown.
type medium struct {
	kind       ifc.Kind
	systemType string
}

func (m medium) agrees(other medium) bool {
	return agree(m.kind, other.kind) && agree(m.systemType, other.systemType)
}

// A side is those ports of an element that the model does not tell apart.
type side struct {
	medium
	ports            []*port
	inlets, outlets  int
	isFed, isDrained bool // an inlet is connected; an outlet is
	// isCircuit is set where the ports are in a system of their own, which both enters and leaves.
	isCircuit bool
	// isLumped is set where the ports differ in their systems, but those are too many to compare.
	isLumped bool
	// rivals counts the ports that these may share a circuit with, themselves included.
	rivals int
}

// isUndivided reports whether the ports are too few, or have too few inlets or outlets, to form two circuits.
func (s *side) isUndivided() bool {
	allDirected := s.inlets+s.outlets == len(s.ports)
	return !s.isLumped && (len(s.ports) < 4 || allDirected && min(s.inlets, s.outlets) == 1)
}

// maxSides keeps the work on one element small, since each side is compared with every other.
const maxSides = 64

// A grouping gives what tells a port from the others of its element.
type grouping func(*port) (medium, []ifc.Object)

func byStatedKind(p *port) (medium, []ifc.Object) { return medium{kind: p.kind}, nil }

// byFluid is for what sits in one run. It sets only cables and stated kinds apart, since the
// classes of neighbours may disagree: a damper is often written as a valve.
func byFluid() grouping {
	var fluid ifc.Kind
	return func(p *port) (medium, []ifc.Object) {
		kind := kindAt(p)
		if kind == ifc.Cable {
			return medium{kind: kind}, nil
		}
		fluid = cmp.Or(fluid, kind)
		if !ifc.Defined(p.kind) {
			kind = fluid
		}
		return medium{kind: kind}, nil
	}
}

// andStatedType also sets apart the ports that state different system types.
func (by grouping) andStatedType() grouping {
	return func(p *port) (medium, []ifc.Object) {
		m, _ := by(p)
		return medium{m.kind, firstDefined(p.systemType)}, nil
	}
}

func byMedium(p *port) (medium, []ifc.Object) {
	m, _ := bySystem(p)
	return m, nil
}

// bySystem asks the peer before the owner, since equipment is in the systems of all its circuits.
func bySystem(p *port) (medium, []ifc.Object) {
	systems := p.ownSystems()
	types := []string{p.systemType, typeOfAll(systems)}
	if len(p.links) > 0 {
		peer := p.links[0].peer
		ofPeer := peer.tellingSystems()
		types = append(types, peer.systemType, typeOfAll(ofPeer))
		if len(systems) == 0 {
			systems = ofPeer
		}
	}
	return medium{kindAt(p), firstDefined(types...)}, systems
}

// tellingSystems are the port's systems, but none if it only inherits those of a hub.
func (p *port) tellingSystems() []ifc.Object {
	if p.element != nil && p.element.isHub() {
		return p.ownSystems()
	}
	return p.Systems()
}

// isHub is true of an element in very many systems, as a board is in each of its circuits.
// To read them all for each of its ports would take quadratic time, and tell nothing.
func (e *element) isHub() bool {
	e.countSystems.Do(func() { e.systemCount = len(e.Systems()) })
	return e.systemCount > maxSides
}

// bySuperSystem pairs a flow and a return that are sub-systems of one circuit.
func bySuperSystem(p *port) (medium, []ifc.Object) {
	m, systems := bySystem(p)
	if len(systems) != 1 {
		return m, nil
	}
	return m, across.SuperSystems(p.models, systems[0])
}

// kindAt asks the peer before the owner's class, since a valve may have a cable too.
func kindAt(p *port) ifc.Kind {
	if ifc.Defined(p.kind) {
		return p.kind
	}
	for _, l := range p.links {
		kind := l.peer.Kind()
		if kind != "" {
			return kind
		}
	}
	return p.Kind()
}

func firstDefined(values ...string) string {
	i := slices.IndexFunc(values, ifc.Defined)
	if i < 0 {
		return ""
	}
	return values[i]
}

// typeOfAll returns the system type, if those of the systems that have one agree.
func typeOfAll(systems []ifc.Object) (common string) {
	for _, system := range systems {
		systemType := system.DistributionType()
		if !agree(common, systemType) {
			return ""
		}
		common = firstDefined(common, systemType)
	}
	return common
}

// sidesOfEquipment groups by systems or, where that shows more circuits, by the systems above them.
func sidesOfEquipment(ports []*port) []*side {
	sides := group(ports, bySystem)
	if len(sides) > maxSides {
		sides = group(ports, byMedium)
		for _, s := range sides {
			s.isLumped = true
		}
		return sides
	}
	if len(ports) < 4 {
		return sides
	}
	above := group(ports, bySuperSystem)
	if countCircuits(above) > max(1, countCircuits(sides)) {
		return above
	}
	return sides
}

func countCircuits(sides []*side) (count int) {
	for _, s := range sides {
		if s.isCircuit {
			count++
		}
	}
	return count
}

func group(ports []*port, by grouping) (sides []*side) {
	type key struct {
		medium
		systems string
	}
	known := map[key]*side{}
	for _, p := range ports {
		m, systems := by(p)
		var numbers strings.Builder
		for _, system := range systems {
			numbers.WriteString(p.models.Label(system.Entity))
		}
		k := key{m, numbers.String()}
		s := known[k]
		if s == nil {
			s = &side{medium: m, isCircuit: len(systems) > 0 && !isHalfCircuit(m, systems)}
			known[k] = s
			sides = append(sides, s)
		}
		s.ports = append(s.ports, p)
		s.inlets += max(0, -p.flow())
		s.outlets += max(0, p.flow())
		s.isFed = s.isFed || p.flow() < 0 && len(p.links) > 0
		s.isDrained = s.isDrained || p.flow() > 0 && len(p.links) > 0
	}
	for _, s := range sides {
		s.isCircuit = s.isCircuit && len(s.ports) > max(1, s.inlets, s.outlets)
	}
	return sides
}

// isHalfCircuit is true of a piped flow or return. Where that enters and leaves a heat
// exchanger, it does so in two circuits.
func isHalfCircuit(m medium, systems []ifc.Object) bool {
	return m.kind != ifc.Duct && m.kind != ifc.Cable && slices.ContainsFunc(systems, func(system ifc.Object) bool {
		name, _ := system.Name()
		phrase := words.In(name)
		return phrase.Has(words.FlowSide) || phrase.Has(words.ReturnSide)
	})
}
