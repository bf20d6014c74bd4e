package network

import (
	"context"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/federation"
	"github.com/ifcport/ifcport/ifc/internal/across"
	"github.com/ifcport/ifcport/ifc/internal/batch"
	"github.com/ifcport/ifcport/ifc/shape"
)

// A member is what a summary of systems needs to know of an element.
type member struct {
	ifc.Element
	node    *element // nil if it has no ports
	systems []ifc.Object
	ports   []memberPort

	isTerminal, isSegment bool
	isDeadEnd             bool
	kind                  ifc.Kind // of a segment or fitting
	measure               shape.Measure
	whole                 *member // a segment that this one is part of, and whose length includes it
}

type memberPort struct {
	*port
	systems []ifc.Object
	kind    ifc.Kind
}

func (n *Network) readMembers(ctx context.Context, only *choice) []member {
	var elements []ifc.Element
	for _, e := range n.elements {
		if slices.ContainsFunc(e.ports, only.has) {
			elements = append(elements, e.Element)
		}
	}
	if only == nil {
		elements = append(elements, n.portlessMembers()...)
	} else {
		elements = append(elements, only.portless...)
	}
	shapes := n.models.NewShapes()
	members := batch.Map(ctx, batchSize, elements, func(e ifc.Element) member { return n.readMember(e, only, shapes) })
	n.linkSegmentParts(members)
	return members
}

// linkSegmentParts lets a segment that is made of others count once: as a whole if that has
// a length, and else by its parts.
func (n *Network) linkSegmentParts(members []member) {
	segments := map[ifc.Entity]*member{}
	for i, m := range members {
		if m.isSegment {
			segments[m.Entity] = &members[i]
		}
	}
	for _, part := range segments {
		for _, relation := range [...]ifc.Relation{ifc.PartOf, ifc.NestedIn} {
			for _, e := range part.Related(relation) {
				whole := segments[n.models.Lead(e)]
				switch {
				case whole == nil || across.IsPartOf(n.models, whole.Element, part.Element):
				case whole.measure.Length > 0:
					part.whole = whole
				default:
					whole.isSegment = false
				}
			}
		}
	}
}

// portlessMembers takes a proxy only if it is in a system, since most proxies are no services.
func (n *Network) portlessMembers() (elements []ifc.Element) {
	for _, class := range [...]string{"IfcDistributionElement", "IfcBuildingElementProxy"} {
		for entity := range n.models.Entities(class) {
			e, _ := entity.AsElement()
			if n.byOwner[e] == nil && (e.Is("IfcDistributionElement") || len(n.models.Systems(e.Object)) > 0) {
				elements = append(elements, e)
			}
		}
	}
	return elements
}

func (n *Network) readMember(e ifc.Element, only *choice, shapes *federation.Shapes) member {
	m := member{Element: e, node: n.byOwner[e], isSegment: isAnyOf(e, "IfcFlowSegment")}
	var ports []*port
	if m.node != nil {
		ports = m.node.ports
	}
	for _, p := range ports {
		if only.has(p) {
			systems := p.tellingSystems()
			if p.open {
				systems = p.Systems()
			}
			if only != nil {
				systems = p.servedAmong(systems)
			}
			m.ports = append(m.ports, memberPort{p, systems, kindAt(p)})
			m.systems = append(m.systems, systems...)
		}
	}
	// Equipment that is selected by one port is not counted in the systems of its others.
	if len(m.ports) == len(ports) || len(m.systems) == 0 {
		m.systems = append(m.systems, n.models.Systems(e.Object)...)
	}
	if m.isSegment {
		m.measure = shapes.For(e.Entity).Measure(e)
	}
	if m.isSegment || isAnyOf(e, "IfcFlowFitting") {
		m.kind = kindOfConduit(e, m.ports)
		m.isDeadEnd = across.IsDeadEnd(n.models, e)
	} else {
		m.isTerminal = isTerminal(e, m.node)
	}
	return m
}

// servedAmong narrows the systems that a port inherits to those that its peer is in too, if there are such.
// Otherwise the duct port of an air handler would bring its pipe systems into a selection of ducts.
func (p *port) servedAmong(systems []ifc.Object) []ifc.Object {
	if len(systems) < 2 || len(p.links) != 1 || len(p.ownSystems()) > 0 {
		return systems
	}
	ofPeer := p.links[0].peer.tellingSystems()
	shared := slices.DeleteFunc(slices.Clone(systems), func(s ifc.Object) bool { return !slices.Contains(ofPeer, s) })
	if len(shared) == 0 {
		return systems
	}
	return shared
}

// isTerminal is true of what a trace to the terminals ends at, the cables of machines aside.
func isTerminal(e ifc.Element, node *element) bool {
	if roleOf(e, 0) == terminal {
		return true
	}
	if node == nil {
		return false
	}
	in := newInterior(node, false)
	return slices.ContainsFunc(in.sides, func(s *side) bool { return s.kind != ifc.Cable && in.consumesAt(s) })
}

var conduitPrefixes = [...]struct {
	prefix string
	kind   ifc.Kind
}{{"IfcDuct", ifc.Duct}, {"IfcPipe", ifc.Pipe}, {"IfcCable", ifc.Cable}, {"IfcCableCarrier", ifc.CableCarrier}}

func kindOfConduit(e ifc.Element, ports []memberPort) ifc.Kind {
	for _, p := range ports {
		if p.kind != "" {
			return p.kind
		}
	}
	for _, c := range conduitPrefixes {
		if isAnyOf(e, c.prefix+"Segment", c.prefix+"Fitting") {
			return c.kind
		}
	}
	return ""
}
