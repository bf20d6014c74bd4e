package network

import (
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/federation"
	"github.com/ifcport/ifcport/ifc/internal/across"
	"github.com/ifcport/ifcport/ifc/internal/nodekey"
	"github.com/ifcport/ifcport/step"
)

// Graph is a network as plain nodes and edges, ready to export.
type Graph struct {
	Nodes []Node
	Edges []Edge
	Notes []string // on how several models fit together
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

	// Model is the place of its file among several, from 1, and File is that file's short name.
	// Both are zero in the graph of one model.
	Model int    `json:"-"`
	File  string `json:"file,omitzero"`
}

// Edge is a connection or, in a graph of ports, the line from a port to its element.
type Edge struct {
	Source    step.ID `json:"source"`
	Target    step.ID `json:"target"`
	Directed  bool    `json:"directed"` // flow is known to go from Source to Target
	Ownership bool    `json:"ownership"`

	SourceModel int  `json:"-"` // as [Node.Model]
	TargetModel int  `json:"-"`
	Inferred    bool `json:"inferred,omitzero"` // it is a joint between two files, which neither states
}

// key returns the node's key.
func (n Node) key() nodekey.Key { return nodekey.Key{Model: n.Model, ID: n.ID} }

func (e Edge) ends() (source, target nodekey.Key) {
	return nodekey.Key{Model: e.SourceModel, ID: e.Source}, nodekey.Key{Model: e.TargetModel, ID: e.Target}
}

// ElementGraph has a node for each element with ports, and an edge for each connection.
func (n *Network) ElementGraph() Graph {
	g := Graph{Nodes: mapParallel(n.elements, elementNode), Notes: n.models.NoteTexts()}
	for _, j := range n.joints() {
		if j.a.element != nil && j.b.element != nil {
			g.Edges = append(g.Edges, n.jointEdge(j, j.a.element.Entity, j.b.element.Entity))
		}
	}
	return g
}

// PortGraph has a node for each port as well, with an edge to its element.
func (n *Network) PortGraph() Graph {
	g := Graph{Nodes: append(mapParallel(n.elements, elementNode), mapParallel(n.ports, portNode)...)}
	g.Notes = n.models.NoteTexts()
	for _, p := range n.ports {
		if p.element != nil {
			e := n.edge(p.element.Entity, p.Entity, p.flow())
			e.Ownership = true
			g.Edges = append(g.Edges, e)
		}
	}
	for _, j := range n.joints() {
		g.Edges = append(g.Edges, n.jointEdge(j, j.a.Entity, j.b.Entity))
	}
	return g
}

// Only returns the part of the graph that has the given elements and ports as its nodes,
// with the edges between them. The models are those of its network; see [Network.Models].
func (g Graph) Only(models *federation.Models, elements []ifc.Element, ports []ifc.Port) Graph {
	wanted := make(map[nodekey.Key]bool, len(elements)+len(ports))
	for _, e := range elements {
		wanted[nodekey.Of(models, e.Entity)] = true
	}
	for _, p := range ports {
		wanted[nodekey.Of(models, p.Entity)] = true
	}
	return Graph{
		Notes: g.Notes,
		Nodes: slices.DeleteFunc(slices.Clone(g.Nodes), func(n Node) bool { return !wanted[n.key()] }),
		Edges: slices.DeleteFunc(slices.Clone(g.Edges), func(e Edge) bool {
			source, target := e.ends()
			return !wanted[source] || !wanted[target]
		}),
	}
}

func (n *Network) jointEdge(j joint, a, b ifc.Entity) Edge {
	flow, _ := j.a.flowAlong(j.link)
	e := n.edge(a, b, flow)
	e.Inferred = j.a.isInferred()
	return e
}

func (n *Network) edge(a, b ifc.Entity, flow int) Edge {
	if flow < 0 {
		a, b = b, a
	}
	return Edge{
		Source: a.ID(), Target: b.ID(), Directed: flow != 0,
		SourceModel: across.Number(n.models, a.Model()), TargetModel: across.Number(n.models, b.Model()),
	}
}

func newNode(models *federation.Models, o ifc.Object, systems []ifc.Object, ports ...*port) Node {
	node := Node{ID: o.ID(), GlobalID: o.GlobalID(), Class: o.Class()}
	node.Name, _ = o.Name()
	node.Model, node.File = across.Number(models, o.Model()), models.Name(o.Model())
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
	return newNode(e.models, e.Object, systems, e.ports...)
}

func portNode(p *port) Node {
	systems := p.ownSystems()
	if len(systems) == 0 {
		systems = p.Systems()
	}
	node := newNode(p.models, p.Object, systems, p)
	node.IsPort = true
	return node
}
