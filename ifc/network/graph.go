package network

import (
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/step"
)

// Graph is a network as plain nodes and edges, ready to export.
type Graph struct {
	Nodes []Node
	Edges []Edge
}

// Node is an element or a port.
type Node struct {
	ID        step.ID `json:"id"`
	GlobalID  string  `json:"global_id"`
	Class     string  `json:"class"`
	Name      string  `json:"name"`
	System    string  `json:"system"`     // the first that it is in, or else its system type
	OpenPorts int     `json:"open_ports"` // for a port, 1 if it is open
	IsPort    bool    `json:"is_port"`
}

// Edge is a connection or, in a graph of ports, the line from a port to its element.
type Edge struct {
	Source    step.ID `json:"source"`
	Target    step.ID `json:"target"`
	Directed  bool    `json:"directed"` // flow is known to go from Source to Target
	Ownership bool    `json:"ownership"`
}

// ElementGraph has a node for each element with ports, and an edge for each connection.
func (n *Network) ElementGraph() Graph {
	g := Graph{Nodes: mapParallel(n.elements, elementNode)}
	for _, j := range n.joints() {
		if j.a.element != nil && j.b.element != nil {
			flow, _ := j.a.flowAlong(j.link)
			g.Edges = append(g.Edges, edge(j.a.element.ID(), j.b.element.ID(), flow))
		}
	}
	return g
}

// PortGraph has a node for each port as well, with an edge to its element.
func (n *Network) PortGraph() Graph {
	g := Graph{Nodes: append(mapParallel(n.elements, elementNode), mapParallel(n.ports, portNode)...)}
	for _, p := range n.ports {
		if p.element != nil {
			e := edge(p.element.ID(), p.ID(), p.flow())
			e.Ownership = true
			g.Edges = append(g.Edges, e)
		}
	}
	for _, j := range n.joints() {
		flow, _ := j.a.flowAlong(j.link)
		g.Edges = append(g.Edges, edge(j.a.ID(), j.b.ID(), flow))
	}
	return g
}

// Only returns the part of the graph that has the given elements and ports as its nodes,
// with the edges between them.
func (g Graph) Only(elements []ifc.Element, ports []ifc.Port) Graph {
	wanted := make(map[step.ID]bool, len(elements)+len(ports))
	for _, e := range elements {
		wanted[e.ID()] = true
	}
	for _, p := range ports {
		wanted[p.ID()] = true
	}
	return Graph{
		Nodes: slices.DeleteFunc(slices.Clone(g.Nodes), func(n Node) bool { return !wanted[n.ID] }),
		Edges: slices.DeleteFunc(slices.Clone(g.Edges), func(e Edge) bool { return !wanted[e.Source] || !wanted[e.Target] }),
	}
}

func edge(a, b step.ID, flow int) Edge {
	if flow < 0 {
		a, b = b, a
	}
	return Edge{Source: a, Target: b, Directed: flow != 0}
}

func newNode(o ifc.Object, systems []ifc.Object, ports ...*port) Node {
	node := Node{ID: o.ID(), GlobalID: o.GlobalID(), Class: o.Class()}
	node.Name, _ = o.Name()
	if len(systems) > 0 {
		node.System, _ = systems[0].Name()
	}
	for _, p := range ports {
		if p.open {
			node.OpenPorts++
		}
		if node.System == "" && ifc.Defined(p.systemType) {
			node.System = p.systemType
		}
	}
	return node
}

func elementNode(e *element) Node {
	systems := e.Systems()
	if len(systems) == 0 {
		systems = e.ports[0].Systems()
	}
	return newNode(e.Object, systems, e.ports...)
}

func portNode(p *port) Node {
	systems := p.Object.Systems()
	if len(systems) == 0 {
		systems = p.Systems()
	}
	node := newNode(p.Object, systems, p)
	node.IsPort = true
	return node
}
