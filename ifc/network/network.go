package network

import (
	"context"
	"slices"
	"strconv"
	"sync"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/federation"
	"github.com/ifcport/ifcport/ifc/internal/across"
	"github.com/ifcport/ifcport/ifc/internal/batch"
)

// Network is the ports of a model, or of several (see [Unite]), as they were when it was built.
// Ports of type objects are placeholders, and are left out. The zero Network has no ports.
//
// Its methods refuse a handle that is not valid with [ifc.ErrInvalidHandle], and one
// of another model with [ifc.ErrWrongModel]. Once the model is closed, those that can
// fail do so with step.ErrClosed, and a graph has no names.
type Network struct {
	models   *federation.Models
	model    *ifc.Model // the first of them
	ports    []*port    // in order of file and number
	elements []*element // likewise
	byPort   map[ifc.Port]*port
	byOwner  map[ifc.Element]*element

	duplicates map[elementPair]bool // of different files
}

type port struct {
	ifc.Port
	models     *federation.Models
	index      int
	element    *element // nil if unowned
	direction  ifc.Direction
	kind       ifc.Kind // as declared
	systemType string
	links      []link
	open       bool // as [ifc.Port.IsOpen] gives it
}

// A link is one side of a connection.
type link struct {
	peer *port
	// inward is true from an assembly's outer port to a port of one of its parts,
	// and outward in the other direction.
	inward, outward bool
}

func newLink(from, to *port) link {
	return link{peer: to, inward: leadsInward(from, to), outward: leadsInward(to, from)}
}

type element struct {
	ifc.Element
	models *federation.Models
	index  int
	ports  []*port

	countSystems sync.Once // when isHub is first asked
	systemCount  int
}

const batchSize = 512

// mapParallel calls work for the items on all cores, and returns the results in order.
func mapParallel[In, Out any](items []In, work func(In) Out) []Out {
	return batch.Map(context.Background(), batchSize, items, work)
}

// Build resolves the ports of a model and their connections. A nil model gives a
// network without ports.
func Build(model *ifc.Model) *Network {
	if model == nil {
		return &Network{}
	}
	return build(federation.Of(model))
}

func build(models *federation.Models) *Network {
	all := mapParallel(slices.Collect(models.Ports()), func(p ifc.Port) portReading { return readPort(models, p) })
	all = slices.DeleteFunc(all, func(r portReading) bool { return r.port == nil })

	n := &Network{
		models: models, model: models.First(),
		byPort: make(map[ifc.Port]*port, len(all)), byOwner: map[ifc.Element]*element{},
	}
	for _, r := range all {
		n.addPort(r.port, r.owner)
	}
	slices.SortFunc(n.elements, func(a, b *element) int { return models.Compare(a.Entity, b.Entity) })
	for i, e := range n.elements {
		e.index = i
	}
	for _, r := range all {
		for _, c := range r.connections {
			if peer := n.byPort[c.Port]; peer != nil {
				r.port.links = append(r.port.links, newLink(r.port, peer))
			}
		}
	}
	return n
}

// A portReading is the part of building that can be done for each port on its own.
type portReading struct {
	port        *port       // nil for a placeholder
	owner       ifc.Element // zero if it has none
	connections []ifc.Connection
}

func readPort(models *federation.Models, p ifc.Port) portReading {
	owner, _ := models.Element(p)
	if owner.IsType() {
		return portReading{}
	}
	connections := models.Connections(p)
	read := &port{
		Port:       p,
		models:     models,
		direction:  p.FlowDirection(),
		kind:       p.PredefinedType(),
		systemType: p.SystemType(),
		open:       len(connections) == 0 && models.IsOpen(p), // the first test only saves time
	}
	return portReading{read, owner, connections}
}

func (n *Network) addPort(p *port, owner ifc.Element) {
	p.index = len(n.ports)
	n.ports = append(n.ports, p)
	n.byPort[p.Port] = p
	if !owner.IsValid() {
		return
	}
	if n.byOwner[owner] == nil {
		e := &element{Element: owner, models: n.models}
		n.byOwner[owner] = e
		n.elements = append(n.elements, e)
	}
	p.element = n.byOwner[owner]
	p.element.ports = append(p.element.ports, p)
}

// leadsInward reports whether inner belongs to a part of outer's element. A source
// and a sink are an ordinary joint even then.
func leadsInward(outer, inner *port) bool {
	if outer.element == nil || inner.element == nil || outer.element == inner.element {
		return false
	}
	areSourceAndSink := outer.flow()*inner.flow() < 0
	return !areSourceAndSink && across.IsPartOf(inner.models, inner.element.Element, outer.element.Element)
}

// hasPartBehind is true of an assembly's port that is connected to one of its parts.
func (p *port) hasPartBehind() bool {
	return slices.ContainsFunc(p.links, func(l link) bool { return l.inward })
}

// flow is 1 out of the owner, -1 into it, and 0 if that is not known.
func (p *port) flow() int {
	switch p.direction {
	case ifc.Source:
		return 1
	case ifc.Sink:
		return -1
	default:
		return 0
	}
}

// flowAlong is 1 if flow goes from p along the link, -1 if it comes, and 0 if
// that is not known or the two ports contradict each other.
func (p *port) flowAlong(l link) (flow int, conflict bool) {
	here, there := p.flow(), -l.peer.flow()
	// Seen from inside an assembly, its port's direction is reversed.
	if l.inward {
		here = -here
	} else if l.outward {
		there = -there
	}
	return max(-1, min(here+there, 1)), here*there < 0
}

// A joint is a connection seen from its end with the lower number.
type joint struct {
	a, b *port
	link link
}

func (n *Network) joints() (joints []joint) {
	for _, p := range n.ports {
		for _, l := range p.links {
			if p.index <= l.peer.index {
				joints = append(joints, joint{p, l.peer, l})
			}
		}
	}
	return joints
}

// agree reports whether two values are equal, or either is not [ifc.Defined].
func agree[T ~string](a, b T) bool { return a == b || !ifc.Defined(a) || !ifc.Defined(b) }

// label names a port for a message.
func (p *port) label() string {
	label := "port " + p.number()
	if name, _ := p.Name(); name != "" {
		label += " " + strconv.Quote(name)
	}
	if p.element != nil {
		label += " of " + p.element.String()
	}
	return label
}
