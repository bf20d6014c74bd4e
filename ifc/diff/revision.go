package diff

import (
	"cmp"
	"context"
	"slices"
	"sync"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/batch"
	"github.com/ifcport/ifcport/ifc/internal/guard"
	"github.com/ifcport/ifcport/ifc/internal/label"
	"github.com/ifcport/ifcport/ifc/shape"
	"github.com/ifcport/ifcport/step"
)

// A revision is one of the two models, with its elements and ports in order of number.
type revision struct {
	model  *ifc.Model
	shapes *shape.Reader
	prints *step.Fingerprints
	labels sync.Map // from the number of a system, type or storey to its label

	// elements has every IfcElement, since one that is outside the network here may be
	// inside it in the other revision.
	elements []*node
	ports    []*node
	byID     map[step.ID]*node
}

// A node is an element or a port of one revision.
type node struct {
	ifc.Object
	revision *revision
	globalID string
	print    fingerprint // of its attributes, placement and representation

	isInNetwork bool    // of an element
	ports       []*node // of an element
	element     *node   // of a port; nil if it has none
	peers       []*node // of a port

	counterpart *node
	pairedBy    traitSet
	// identity is shared by counterparts, and by twins that nothing tells apart. It is never 0.
	identity int

	// Comparing a new element sets these, for its ports.
	carries      carrier // nil if it has not moved
	systemChange Change

	isUncompared bool // of a new object: its place or its shape could not be compared in full
}

// newRevision returns an incomplete one once the context is done.
func newRevision(ctx context.Context, model *ifc.Model) *revision {
	r := &revision{model: model, shapes: shape.NewReader(model), byID: map[step.ID]*node{}}
	r.prints = step.NewFingerprints(model.File(), func(keyword string) int {
		if class, ok := model.Schema().Class(keyword); ok && class.Is("IfcRoot") {
			return 2 // the GlobalId and the owner history
		}
		return 0
	})
	newPort := func(p ifc.Port) *node { return r.newNode(p.Entity) }
	r.ports = batch.Map(ctx, batchSize, slices.Collect(model.Ports()), newPort)
	r.elements = batch.Map(ctx, batchSize, slices.Collect(model.Entities("IfcElement")), r.newNode)
	for _, n := range slices.Concat(r.ports, r.elements) {
		r.byID[n.ID()] = n
	}
	elements := batch.Map(ctx, batchSize, r.ports, r.link)
	if guard.Context(ctx) != nil {
		return r
	}
	for i, element := range elements {
		r.adopt(r.ports[i], element)
	}
	slices.SortFunc(r.elements, func(a, b *node) int { return cmp.Compare(a.ID(), b.ID()) })
	return r
}

func (r *revision) newNode(e ifc.Entity) *node {
	position, _ := e.AttrPosition("GlobalId")        // 0 for a class that no schema has
	globalID, _ := e.Instance().PeekString(position) // most objects are unchanged, and are never parsed
	o := ifc.Object{Entity: e}
	return &node{
		Object:      o,
		revision:    r,
		globalID:    globalID,
		print:       r.fingerprintOf(e.Instance()),
		isInNetwork: e.Is("IfcDistributionElement") || e.Is("IfcBuildingElementProxy") && len(o.Systems()) > 0,
	}
}

// link gives a port its peers, and returns its element or else the zero Element.
func (r *revision) link(port *node) ifc.Element {
	for _, connection := range port.asPort().Connections() {
		if peer := r.byID[connection.Port.ID()]; peer != nil {
			port.peers = append(port.peers, peer)
		}
	}
	element, ok := port.asPort().Element()
	if !ok {
		return ifc.Element{}
	}
	return element
}

// adopt gives a port to its element. That needs a new node if it is no IfcElement, such as a type.
func (r *revision) adopt(port *node, element ifc.Element) {
	if !element.IsValid() {
		return
	}
	owner := r.byID[element.ID()]
	if owner == nil {
		owner = r.newNode(element.Entity)
		r.byID[element.ID()] = owner
		r.elements = append(r.elements, owner)
	}
	owner.isInNetwork = true
	owner.ports = append(owner.ports, port)
	port.element = owner
}

// unitsPrint stands for the model's units. If its projects and libraries do not agree on them,
// it has no fingerprint, since that would not show which object is in which.
func (r *revision) unitsPrint() fingerprint {
	var prints []fingerprint
	for _, class := range [...]string{"IfcProject", "IfcProjectLibrary"} {
		for project := range r.model.Entities(class) {
			prints = append(prints, r.printOf(project, "UnitsInContext"))
		}
	}
	for assignment := range r.model.Entities("IfcUnitAssignment") {
		prints = append(prints, r.fingerprintOf(assignment.Instance()))
	}
	prints = slices.Compact(prints)
	if len(prints) != 1 {
		return noFingerprint
	}
	return prints[0]
}

// printOf returns the fingerprint of what an attribute refers to, or 0 if that is nothing.
func (r *revision) printOf(e ifc.Entity, attribute string) fingerprint {
	target, ok := e.Ref(attribute)
	if !ok {
		return 0
	}
	return r.fingerprintOf(target.Instance())
}

// labelOf is for the objects that many elements share. It gives "" for the zero Object.
func (r *revision) labelOf(o ifc.Object) string {
	if known, ok := r.labels.Load(o.ID()); ok {
		return known.(string)
	}
	text := label.Of(o)
	r.labels.Store(o.ID(), text)
	return text
}

func (r *revision) labelsOf(objects []ifc.Object) string {
	labels := make([]string, len(objects))
	for i, o := range objects {
		labels[i] = r.labelOf(o)
	}
	return listOf(labels)
}

func (n *node) asPort() ifc.Port       { return ifc.Port{Object: n.Object} }
func (n *node) asElement() ifc.Element { return ifc.Element{Object: n.Object} }

// elementIdentity is 0 for a port without an element.
func (n *node) elementIdentity() int {
	if n.element == nil {
		return 0
	}
	return n.element.identity
}

// shapePrint is 0 for an element without a representation.
func (n *node) shapePrint() fingerprint { return n.revision.printOf(n.Entity, "Representation") }
