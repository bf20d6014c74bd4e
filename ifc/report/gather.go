package report

import (
	"context"
	"encoding/json"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/federation"
	"github.com/ifcport/ifcport/ifc/internal/guard"
	"github.com/ifcport/ifcport/ifc/internal/nodekey"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/step/parallel"
)

// A builder fills a document, and maps what is in it so far to its index.
type builder struct {
	*document
	derived         derivedValues
	describer       describer
	models          *federation.Models // those whose graph is being added
	elements, ports map[nodekey.Key]int
	sets            map[string]int
	storeys         map[ifc.Object]int
	systems         map[systemKey]int
	derivedJoints   map[[2]nodekey.Key]bool  // from each end to the other
	namesakes       map[string]int           // the storeys of another revision, which this one's share by name
	levels          map[level][]sharedStorey // the storeys of several files
}

// batchSize is how many nodes one goroutine describes.
const batchSize = 256

func newBuilder(models *federation.Models, options Options) (*builder, error) {
	day, err := dayOf(options.Date)
	if err != nil {
		return nil, err
	}
	b := &builder{
		document:      newDocument(models),
		elements:      map[nodekey.Key]int{},
		ports:         map[nodekey.Key]int{},
		sets:          map[string]int{},
		systems:       map[systemKey]int{},
		derivedJoints: map[[2]nodekey.Key]bool{},
		namesakes:     map[string]int{},
		levels:        map[level][]sharedStorey{},
		storeys:       map[ifc.Object]int{{}: -1},
	}
	b.Date = day
	b.Title = strings.TrimSpace(options.Title)
	b.OmitsProperties = options.OmitProperties
	b.Selected = describeFilter(options.Filter, options.OmitProperties)
	return b, nil
}

func (b *builder) gather(ctx context.Context, n *network.Network, checked network.Inspection, options Options) error {
	b.WasDerived = options.Check.PortsAreDerived
	b.Coverage = checked.Coverage
	if err := b.addGraph(ctx, n.Models(), n.PortGraph()); err != nil {
		return err
	}
	systems, err := n.Systems(ctx, nil)
	if err != nil {
		return err
	}
	b.sumUpDerived()
	b.interpretSystems()
	b.addTakeoff(systems)
	b.addFaults(checked.Faults())
	b.WithoutVelocity = network.CountUncheckedVelocities(n.Models(), options.Check)
	b.addDoubts(options)
	b.tidyTexts(n.Models())
	return nil
}

func (b *builder) addGraph(ctx context.Context, models *federation.Models, graph network.Graph) error {
	b.models = models
	b.describer = describer{models, models.NewShapes(), newPalette(models), b.OmitsProperties, b.WasDerived}
	for batch := range parallel.Map(slices.Chunk(graph.Nodes, batchSize), b.describer.describe) {
		if err := guard.Context(ctx); err != nil {
			return err
		}
		b.add(batch)
	}
	b.addEdges(graph.Edges)
	return nil
}

func (b *builder) add(d described) {
	for _, ends := range d.derivedJoints {
		b.derivedJoints[ends] = true
	}
	for _, e := range d.elements {
		b.derived.add(e.derived)
		b.indexSets(&e.object)
		b.indexStorey(&e)
		b.elements[e.key()] = len(b.Elements)
		b.Elements = append(b.Elements, e)
	}
	for _, p := range d.ports {
		b.derived.add(p.derived)
		b.indexSets(&p.object)
		b.indexSystems(&p)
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
		from := nodekey.Key{Model: e.SourceModel, ID: e.Source}
		to := nodekey.Key{Model: e.TargetModel, ID: e.Target}
		source, isPort := b.ports[from]
		switch {
		case !e.Ownership:
			isDerived := b.derivedJoints[[2]nodekey.Key{from, to}]
			if isDerived {
				b.DerivedLinks++
			}
			b.Links = append(b.Links, link{source, b.ports[to], e.Directed, e.Inferred, isDerived})
		case isPort:
			b.Ports[source].Element = b.elements[to]
		default:
			b.Ports[b.ports[to]].Element = b.elements[from]
		}
	}
}
