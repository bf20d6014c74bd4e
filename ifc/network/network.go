// Package network treats the ports of an IFC model as a graph: it checks the
// connections, traces flow, joins ports that touch, and exports the graph.
//
// Everything here takes time about in proportion to the number of ports.
package network

import (
	"cmp"
	"slices"
	"strconv"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/step/parallel"
)

// Network is the ports of a model as they were when it was built. Ports of type
// objects are placeholders, and are left out.
type Network struct {
	ports    []*port    // in order of number
	elements []*element // likewise
	byPort   map[ifc.Port]*port
	byOwner  map[ifc.Element]*element
}

type port struct {
	ifc.Port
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
	// inward leads from an assembly's outer port to a part, and outward back.
	inward, outward bool
}

type element struct {
	ifc.Element
	index int
	ports []*port
}

const batchSize = 512

// each calls work for the items on all cores, and returns the results in order.
func each[In, Out any](items []In, work func(In) Out) []Out {
	results := make([]Out, 0, len(items))
	for batch := range parallel.Map(slices.Chunk(items, batchSize), func(batch []In) []Out {
		out := make([]Out, len(batch))
		for i, item := range batch {
			out[i] = work(item)
		}
		return out
	}) {
		results = append(results, batch...)
	}
	return results
}

// Build resolves the ports of a model and their connections.
func Build(model *ifc.Model) *Network {
	type resolved struct {
		port        *port // nil for a placeholder
		owner       ifc.Element
		owned       bool
		connections []ifc.Connection
	}
	all := each(slices.Collect(model.Ports()), func(p ifc.Port) (r resolved) {
		if r.owner, r.owned = p.Element(); !r.owned || !r.owner.IsType() {
			r.port = &port{Port: p, direction: p.FlowDirection(), kind: p.PredefinedType(), systemType: p.SystemType()}
			r.connections = p.Connections()
			r.port.open = len(r.connections) == 0 && p.IsOpen()
		}
		return r
	})
	all = slices.DeleteFunc(all, func(r resolved) bool { return r.port == nil })

	n := &Network{byPort: make(map[ifc.Port]*port, len(all)), byOwner: map[ifc.Element]*element{}}
	for i, r := range all {
		p := r.port
		p.index, n.byPort[p.Port], n.ports = i, p, append(n.ports, p)
		if !r.owned {
			continue
		}
		if p.element = n.byOwner[r.owner]; p.element == nil {
			p.element = &element{Element: r.owner}
			n.byOwner[r.owner], n.elements = p.element, append(n.elements, p.element)
		}
		p.element.ports = append(p.element.ports, p)
	}
	slices.SortFunc(n.elements, func(a, b *element) int { return cmp.Compare(a.ID(), b.ID()) })
	for i, e := range n.elements {
		e.index = i
	}
	for _, r := range all {
		n.link(r.port, r.connections)
	}
	return n
}

func (n *Network) link(p *port, connections []ifc.Connection) {
	for _, c := range connections {
		if peer := n.byPort[c.Port]; peer != nil {
			p.links = append(p.links, link{peer: peer, inward: leadsInward(p, peer), outward: leadsInward(peer, p)})
		}
	}
}

// leadsInward is false for a source and a sink, which are an ordinary joint
// wherever they are.
func leadsInward(outer, inner *port) bool {
	if outer.element == nil || inner.element == nil || outer.element == inner.element || outer.flow()*inner.flow() < 0 {
		return false
	}
	return inner.element.IsPartOf(outer.element.Element)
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
	// An outer port faces its part with its back.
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

// agree is true unless both values say something and differ.
func agree[T ~string](a, b T) bool { return a == b || !ifc.Defined(a) || !ifc.Defined(b) }

// label names a port for a message.
func (p *port) label() string {
	label := "port " + p.ID().String()
	if name, _ := p.Name(); name != "" {
		label += " " + strconv.Quote(name)
	}
	if p.element != nil {
		label += " of " + p.element.String()
	}
	return label
}
