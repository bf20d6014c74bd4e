package report

import (
	"cmp"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/federation"
	"github.com/ifcport/ifcport/ifc/internal/label"
	"github.com/ifcport/ifcport/ifc/internal/nodekey"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/ifc/shape"
	"github.com/ifcport/ifcport/psets"
)

// A describer reads what the page shows of elements and ports. It is safe for concurrent use.
type describer struct {
	models          *federation.Models
	shapes          *federation.Shapes
	palette         *palette
	omitsProperties bool
	derivedInMemory bool
}

// described is a batch of nodes that have no indexes yet.
type described struct {
	elements      []element
	ports         []port
	derivedJoints [][2]nodekey.Key
}

func (d describer) describe(nodes []network.Node) (batch described) {
	for _, node := range nodes {
		e, _ := d.models.All()[max(0, node.Model-1)].Entity(node.ID)
		if p, ok := e.AsPort(); ok {
			batch.ports = append(batch.ports, d.describePort(p, node))
			batch.derivedJoints = append(batch.derivedJoints, d.derivedJointsOf(p)...)
		} else {
			owner, _ := e.AsElement()
			batch.elements = append(batch.elements, d.describeElement(owner, node))
		}
	}
	return batch
}

func (d describer) setsOf(o ifc.Object) []psets.Set {
	if d.omitsProperties {
		return nil
	}
	return o.PropertySets()
}

func describeObject(o ifc.Object, node network.Node, sets []psets.Set) object {
	attributes := o.DerivedAttributes()
	return object{
		ID: node.ID, File: node.File, GlobalID: node.GlobalID, Name: node.Name,
		model: node.Model, sets: encodeSets(sets, attributes), derived: countDerived(attributes, sets),
	}
}

func (d describer) describeElement(e ifc.Element, node network.Node) element {
	described := element{
		object: describeObject(e.Object, node, d.setsOf(e.Object)),
		Class:  node.Class,
		Tag:    e.Tag(),
		Role:   roleOf(e),
		Colour: d.palette.colourOf(e),
	}
	if t, ok := e.Type(); ok {
		described.Type = label.Of(t)
	}
	if storey, ok := e.Storey(); ok {
		described.storey = storey
	}
	return described
}

const roleSegment = "segment"

// roleOf chooses an element's symbol.
func roleOf(e ifc.Element) string {
	switch {
	case e.IsKindOf("IfcFlowSegment"):
		return roleSegment
	case network.IsTerminal(e):
		return "terminal"
	case network.IsValve(e):
		return "controller"
	case e.IsKindOf("IfcFlowFitting") && len(e.Ports()) <= 4: // one with more than a cross is a manifold or a machine
		return "fitting"
	}
	return "equipment"
}

func (d describer) describePort(p ifc.Port, node network.Node) port {
	sets := d.setsOf(p.Object)
	size := d.shapes.Size(p)
	if d.omitsProperties {
		size = shape.Size{Outer: size.Outer}
	}
	described := port{
		object:    describeObject(p.Object, node, sets),
		Element:   -1,
		Direction: p.FlowDirection(),
		Kind:      p.Kind(),
		Size:      size.String(),
		Open:      node.OpenPorts > 0,
		IsDerived: p.IsDerived(),
		IsUnsaved: d.derivedInMemory && isUnsaved(p),
		IsTap:     d.shapes.For(p.Entity).IsTap(p),
		measures:  measuresOf(size, sets),
		systems:   systemsOf(d.models, p),
	}
	described.HasDerivedSize = size.Derived
	if kind := p.PredefinedType(); ifc.Defined(kind) {
		described.DeclaredKind = kind
	}
	if systemType := p.SystemType(); ifc.Defined(systemType) {
		described.SystemType = systemType
	}
	described.Systems = label.All(described.systems)
	if len(described.Systems) == 0 {
		described.Systems = []string{cmp.Or(described.SystemType, withoutSystem(d.models, p))}
	}
	if position, ok := d.models.Position(p.Object); ok {
		described.Position = &position
	}
	return described
}

// derivedJointsOf returns the ends of those of a port's connections that no relationship of the author's states.
func (d describer) derivedJointsOf(p ifc.Port) (joints [][2]nodekey.Key) {
	isStated := func(relation ifc.Entity) bool { return !relation.IsDerived() }
	for _, c := range d.models.Connections(p) {
		if len(c.Relations) > 0 && !slices.ContainsFunc(c.Relations, isStated) {
			own, peer := nodekey.Of(d.models, p.Entity), nodekey.Of(d.models, c.Port.Entity)
			joints = append(joints, [2]nodekey.Key{own, peer})
		}
	}
	return joints
}
