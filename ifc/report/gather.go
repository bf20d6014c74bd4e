package report

import (
	"cmp"
	"context"
	"encoding/json"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/federation"
	"github.com/ifcport/ifcport/ifc/internal/guard"
	"github.com/ifcport/ifcport/ifc/internal/label"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/ifc/shape"
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step/parallel"
)

// A builder fills a document, and maps what is in it so far to its index.
type builder struct {
	*document
	models          *federation.Models // those whose graph is being added
	elements, ports map[network.NodeKey]int
	sets            map[string]int
	storeys         map[ifc.Object]int
	namesakes       map[string]int           // the storeys of another revision, which this one's share by name
	levels          map[level][]sharedStorey // the storeys of several files
}

// batchSize is how many nodes one goroutine describes.
const batchSize = 256

func newBuilder(models *federation.Models) *builder {
	return &builder{
		document:  newDocument(models),
		elements:  map[network.NodeKey]int{},
		ports:     map[network.NodeKey]int{},
		sets:      map[string]int{},
		namesakes: map[string]int{},
		levels:    map[level][]sharedStorey{},
		storeys:   map[ifc.Object]int{{}: -1},
	}
}

// gather fails only with the context's error.
func gather(ctx context.Context, n *network.Network, checked network.Inspection, options Options) (*document, error) {
	b := newBuilder(n.Models())
	if err := b.addGraph(ctx, n.Models(), n.PortGraph()); err != nil {
		return nil, err
	}
	b.addFaults(checked.Faults())
	b.addDoubts(options)
	b.Coverage = checked.Coverage
	b.IsSelection = options.Check.Only != nil
	return b.document, nil
}

func (b *builder) addGraph(ctx context.Context, models *federation.Models, graph network.Graph) error {
	b.models = models
	shapes := models.NewShapes()
	describeBatch := func(nodes []network.Node) described { return describe(models, shapes, nodes) }
	for batch := range parallel.Map(slices.Chunk(graph.Nodes, batchSize), describeBatch) {
		if err := guard.Context(ctx); err != nil {
			return err
		}
		b.add(batch)
	}
	b.addEdges(graph.Edges)
	return nil
}

// described is a batch of nodes that have no indexes yet.
type described struct {
	elements []element
	ports    []port
}

func describe(models *federation.Models, shapes *federation.Shapes, nodes []network.Node) (d described) {
	for _, node := range nodes {
		e, _ := models.All()[max(0, node.Model-1)].Entity(node.ID)
		if p, ok := e.AsPort(); ok {
			d.ports = append(d.ports, describePort(models, p, node, shapes.Size(p)))
		} else {
			owner, _ := e.AsElement()
			d.elements = append(d.elements, describeElement(owner, node))
		}
	}
	return d
}

func describeObject(o ifc.Object, node network.Node) object {
	described := object{ID: node.ID, File: node.File, model: node.Model, GlobalID: node.GlobalID, Name: node.Name}
	add := func(texts ...string) {
		encoded, _ := json.Marshal(texts) // strings always encode
		described.sets = append(described.sets, string(encoded))
	}
	for _, set := range o.PropertySets() {
		if set.Name == ifc.DerivedSet {
			continue
		}
		texts := []string{setTitle(set)}
		for _, p := range set.Properties {
			texts = append(texts, p.Name, valueText(p))
		}
		add(texts...)
	}
	if names := o.DerivedAttributes(); len(names) > 0 {
		add("Derived", "Attributes", strings.Join(names, ", "))
	}
	return described
}

func valueText(p psets.Property) string {
	if p.Derived {
		return p.String() + " (derived)"
	}
	return p.String()
}

// setTitle returns a set's name, with its source unless that is the object itself.
func setTitle(set psets.Set) string {
	if set.Source == psets.FromOccurrence {
		return set.Name
	}
	return set.Name + " (" + string(set.Source) + ")"
}

func describeElement(e ifc.Element, node network.Node) element {
	described := element{object: describeObject(e.Object, node), Class: node.Class, Tag: e.Tag(), Role: "equipment"}
	for _, role := range [...]string{"Segment", "Fitting", "Terminal", "Controller"} {
		if e.IsKindOf("IfcFlow" + role) {
			described.Role = strings.ToLower(role)
			break
		}
	}
	if t, ok := e.Type(); ok {
		described.Type = label.Of(t)
	}
	if storey, ok := e.Storey(); ok {
		described.storey = storey
	}
	return described
}

func describePort(models *federation.Models, p ifc.Port, node network.Node, size shape.Size) port {
	described := port{
		object:    describeObject(p.Object, node),
		Element:   -1,
		Direction: p.FlowDirection(),
		Kind:      p.Kind(),
		Systems:   systemsOf(models, p),
		Size:      size.String(),
		Open:      node.OpenPorts > 0,
	}
	if kind := p.PredefinedType(); ifc.Defined(kind) {
		described.DeclaredKind = kind
	}
	if systemType := p.SystemType(); ifc.Defined(systemType) {
		described.SystemType = systemType
	}
	if len(described.Systems) == 0 {
		described.Systems = []string{cmp.Or(described.SystemType, withoutSystem(models, p))}
	}
	if position, ok := models.Position(p.Object); ok {
		described.Position = &position
	}
	return described
}

// withoutSystem returns the entry of the legend for a port that is in no system.
// It names the port's kind or else a peer's, so that each kind gets its own colour.
func withoutSystem(models *federation.Models, p ifc.Port) string {
	kind := p.Kind()
	for _, link := range models.Connections(p) {
		kind = cmp.Or(kind, link.Port.Kind())
	}
	if kind == "" {
		return "No system"
	}
	return "No system (" + strings.ToLower(string(kind)) + ")"
}

// systemsOf returns the labels of a port's systems. The first is one that the port
// itself is assigned to, or else one that its peer is in. A radiator is in both
// the flow and the return system, and this gives each of its ports the right one.
func systemsOf(models *federation.Models, p ifc.Port) []string {
	systems := models.PortSystems(p)
	if len(systems) > 1 {
		preferred := models.Systems(p.Object)
		if links := models.Connections(p); len(preferred) == 0 && len(links) > 0 {
			preferred = models.PortSystems(links[0].Port)
		}
		isPreferred := func(system ifc.Object) bool { return slices.Contains(preferred, system) }
		if i := slices.IndexFunc(systems, isPreferred); i > 0 {
			systems[0], systems[i] = systems[i], systems[0]
		}
	}
	return label.All(systems)
}

func (b *builder) add(d described) {
	for _, e := range d.elements {
		b.indexSets(&e.object)
		b.indexStorey(&e)
		b.elements[e.key()] = len(b.Elements)
		b.Elements = append(b.Elements, e)
	}
	for _, p := range d.ports {
		b.indexSets(&p.object)
		b.ports[p.key()] = len(b.Ports)
		b.Ports = append(b.Ports, p)
	}
}

func (b *builder) indexSets(o *object) {
	for _, set := range o.sets {
		if _, known := b.sets[set]; !known {
			b.sets[set] = len(b.Sets)
			b.Sets = append(b.Sets, json.RawMessage(set))
		}
		o.Sets = append(o.Sets, b.sets[set])
	}
	o.sets = nil
}

// addEdges adds the connections, and gives each port its element.
func (b *builder) addEdges(edges []network.Edge) {
	for _, e := range edges {
		from, to := e.Ends()
		source, isPort := b.ports[from]
		switch {
		case !e.Ownership:
			b.Links = append(b.Links, link{source, b.ports[to], e.Directed, e.Inferred})
		case isPort:
			b.Ports[source].Element = b.elements[to]
		default:
			b.Ports[b.ports[to]].Element = b.elements[from]
		}
	}
}
