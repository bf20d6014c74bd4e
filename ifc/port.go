package ifc

import (
	"cmp"
	"slices"
)

const portClass = "IfcDistributionPort"

// Port is an IfcDistributionPort.
type Port struct{ Object }

// AsPort fails unless the entity is a valid IfcDistributionPort.
func (e Entity) AsPort() (Port, bool) { return Port{Object{e}}, e.isPort() && e.IsValid() }

func (e Entity) isPort() bool { return e.Is(portClass) }

// Direction is the flow direction of a port. It is "" if unset, and may be NOTDEFINED.
type Direction string

// The defined flow directions.
const (
	Source        Direction = "SOURCE" // flow leaves the owner here
	Sink          Direction = "SINK"
	SourceAndSink Direction = "SOURCEANDSINK"
)

// Kind is the predefined type of a port. It is "" if unset, and may be
// NOTDEFINED or USERDEFINED.
type Kind string

// The defined kinds of port.
const (
	Duct         Kind = "DUCT"
	Pipe         Kind = "PIPE"
	Cable        Kind = "CABLE"
	CableCarrier Kind = "CABLECARRIER"
	Wireless     Kind = "WIRELESS"
)

// Defined reports whether an enumeration value is set, and is neither NOTDEFINED
// nor USERDEFINED.
func Defined[T ~string](value T) bool {
	return value != "" && value != "NOTDEFINED" && value != "USERDEFINED"
}

// FlowDirection returns the port's direction.
func (p Port) FlowDirection() Direction { return Direction(p.enum("FlowDirection")) }

// PredefinedType returns the kind that the port declares. IFC2X3 has none.
func (p Port) PredefinedType() Kind { return Kind(p.enum("PredefinedType")) }

// SystemType returns a value of IfcDistributionSystemEnum, such as "HEATING", or
// "" if it is unset. IFC2X3 has none.
func (p Port) SystemType() string { return p.enum("SystemType") }

var kindsByOwner = map[string]Kind{
	"IfcDuctSegment": Duct, "IfcDuctFitting": Duct, "IfcDuctSilencer": Duct,
	"IfcAirTerminal": Duct, "IfcDamper": Duct,
	"IfcPipeSegment": Pipe, "IfcPipeFitting": Pipe, "IfcValve": Pipe,
	"IfcCableSegment": Cable, "IfcCableFitting": Cable,
	"IfcCableCarrierSegment": CableCarrier, "IfcCableCarrierFitting": CableCarrier,
}

// Kind returns the predefined type or, if that is not [Defined], the kind that the
// owner's class implies: a port of a pipe fitting is a pipe port. Else it is "".
func (p Port) Kind() Kind {
	if kind := p.PredefinedType(); Defined(kind) {
		return kind
	}
	owner, _ := p.Element()
	return owner.Kind()
}

// Owner returns the object that the port is nested in or, failing that, attached
// to. That can be another port; see [Port.Element].
func (p Port) Owner() (Element, bool) {
	owner, ok := p.firstRelated(NestedIn, attachedTo)
	return Element{Object{owner}}, ok
}

// Owners returns every object that claims the port, in order of number. In a
// sound model there is one.
func (p Port) Owners() (owners []Element) {
	for _, r := range [...]Relation{NestedIn, attachedTo} {
		for _, owner := range p.Related(r) {
			owners = append(owners, Element{Object{owner}})
		}
	}
	return sortedByID(owners)
}

// Element returns the owner or, for a port within a port, the outer port's owner.
func (p Port) Element() (Element, bool) {
	owner, ok := p.climb(func(e Entity) bool { return !e.isPort() }, NestedIn, attachedTo)
	return Element{Object{owner}}, ok
}

// Connection is the link from a port to one other.
type Connection struct {
	Port Port // the other end
	// Relations holds each IfcRelConnectsPorts that joins the two. Some exporters
	// write a mirrored pair.
	Relations []Entity
}

// String names the other end for people. It gives "no connection" for the zero value.
func (c Connection) String() string {
	if c.Port == (Port{}) {
		return "no connection"
	}
	return "connection to " + c.Port.String()
}

// RealizingElement returns the element that makes the joint, such as a coupling.
func (c Connection) RealizingElement() (Element, bool) {
	for _, relationship := range c.Relations {
		if e, ok := relationship.Ref("RealizingElement"); ok {
			return Element{Object{e}}, true
		}
	}
	return Element{}, false
}

// Connections returns the port's connections, in order of the other port's number.
// They say nothing of the flow; see [Port.FlowDirection].
func (p Port) Connections() []Connection {
	var links []Connection
	for _, r := range [...]Relation{connectedTo, connectedTo.Reversed()} {
		for relationship, other := range p.Related(r) {
			if peer, ok := other.AsPort(); ok {
				links = append(links, Connection{peer, []Entity{relationship}})
			} else {
				relationship.warnf(CodeAttributeType,
					"%s is an %s, not a port; the connection is left out", r.To, other.Class())
			}
		}
	}
	return mergedByPeer(links)
}

// mergedByPeer sorts connections of one relationship each, and merges those that
// lead to the same port.
func mergedByPeer(links []Connection) []Connection {
	if len(links) < 2 {
		return links
	}
	slices.SortFunc(links, func(a, b Connection) int {
		return cmp.Or(cmp.Compare(a.Port.ID(), b.Port.ID()), cmp.Compare(a.Relations[0].ID(), b.Relations[0].ID()))
	})
	merged := links[:1]
	for _, link := range links[1:] {
		if last := &merged[len(merged)-1]; last.Port != link.Port {
			merged = append(merged, link)
		} else if last.Relations[len(last.Relations)-1] != link.Relations[0] {
			last.Relations = append(last.Relations, link.Relations[0])
		}
	}
	return merged
}
