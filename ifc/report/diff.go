package report

import (
	"cmp"
	"context"
	"path/filepath"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/diff"
	"github.com/ifcport/ifcport/ifc/federation"
	"github.com/ifcport/ifcport/ifc/internal/batch"
	"github.com/ifcport/ifcport/ifc/internal/compared"
	"github.com/ifcport/ifcport/ifc/internal/guard"
	"github.com/ifcport/ifcport/ifc/internal/label"
	"github.com/ifcport/ifcport/ifc/internal/nodekey"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/ifc/shape"
)

// The kinds of change that a connection has.
const (
	connected    diff.Kind = "connected"
	disconnected diff.Kind = "disconnected"
)

// portsChanged is what an element is counted under if only its ports differ. It has the colour of an edit.
const portsChanged diff.Kind = "with only ports changed"

// NewDiff gathers a page that draws the new revision and what was removed from the old, with
// the changes in colour and in place of findings. It also draws the elements without ports.
// It ignores the options' Check and doubts. With OmitProperties, a change has its kinds but no details.
// Once the context is done, it stops with the context's error.
func NewDiff(ctx context.Context, result *diff.Result, options Options) (*Report, error) {
	if err := cmp.Or(guard.Context(ctx), compared.Check(result)); err != nil {
		return nil, err
	}
	base, err := newBuilder(federation.Of(result.New), options)
	if err != nil {
		return nil, err
	}
	b := diffBuilder{builder: base, indexes: map[ifc.Object]int{}, shapes: map[*ifc.Model]*shape.Reader{}}
	b.Comparison = &comparison{Old: filepath.Base(result.Old.File().Name()), Notes: result.Notes(), Changes: []change{}}
	b.IsSelection = result.IsSelection
	var removed, all []ifc.Element
	for _, d := range result.Elements.Removed {
		removed = append(removed, ifc.Element{Object: d.Old})
	}
	for e := range result.New.Entities("IfcDistributionElement") {
		all = append(all, ifc.Element{Object: ifc.Object{Entity: e}})
	}
	for _, d := range slices.Concat(result.Elements.Added, result.Elements.Changed) {
		all = append(all, ifc.Element{Object: d.New})
	}
	if err := b.addRevision(ctx, result.New, network.Build(result.New).PortGraph(), all); err != nil {
		return nil, err
	}
	if err := b.addRevision(ctx, result.Old, graphOf(result.Old, removed), removed); err != nil {
		return nil, err
	}
	b.addChanges(result)
	b.sumUpDerived()
	b.tidyTexts(federation.Of(result.New))
	return &Report{b.document}, nil
}

type diffBuilder struct {
	*builder
	indexes map[ifc.Object]int // of the elements of both revisions
	shapes  map[*ifc.Model]*shape.Reader
}

func graphOf(model *ifc.Model, elements []ifc.Element) network.Graph {
	if len(elements) == 0 {
		return network.Graph{}
	}
	var ports []ifc.Port
	for _, e := range elements {
		ports = append(ports, e.Ports()...)
	}
	return network.Build(model).PortGraph().Only(federation.Of(model), elements, ports)
}

// addRevision adds a graph, and then those of the elements that it lacks.
func (b diffBuilder) addRevision(ctx context.Context, model *ifc.Model, graph network.Graph, all []ifc.Element) error {
	clear(b.elements) // the two revisions use the same numbers
	clear(b.ports)
	clear(b.derivedJoints)
	b.namesakes = map[string]int{}
	for i, s := range b.Storeys {
		b.namesakes[s.Name] = i
	}
	b.shapes[model] = shape.NewReader(model)
	if err := b.addGraph(ctx, federation.Of(model), graph); err != nil {
		return err
	}
	var portless []ifc.Element
	for _, e := range all {
		if _, isDrawn := b.elements[nodekey.Key{ID: e.ID()}]; !isDrawn {
			b.elements[nodekey.Key{ID: e.ID()}] = -1 // until it is added
			portless = append(portless, e)
		}
	}
	for _, d := range batch.Map(ctx, batchSize, portless, b.describePortless) {
		first := len(b.Ports)
		b.add(d)
		for i := first; i < len(b.Ports); i++ {
			b.Ports[i].Element = len(b.Elements) - 1
		}
	}
	for key, index := range b.elements {
		e, _ := model.Entity(key.ID)
		b.indexes[ifc.Object{Entity: e}] = index
	}
	return guard.Context(ctx)
}

// describePortless gives an element stand-ins for ports, since the page draws lines between those.
func (b diffBuilder) describePortless(e ifc.Element) described {
	name, _ := e.Name()
	node := network.Node{ID: e.ID(), GlobalID: e.GlobalID(), Class: e.Class(), Name: name}
	standIn := port{Kind: e.Kind(), Systems: []string{noSystem}, IsOutline: true, systems: e.Systems()}
	if len(standIn.systems) > 0 {
		standIn.Systems = label.All(standIn.systems)
	}
	d := described{elements: []element{b.describer.describeElement(e, node)}}
	for _, point := range b.outlineOf(e) {
		standIn.Position = &point
		d.ports = append(d.ports, standIn)
	}
	if len(d.ports) == 0 {
		d.ports = []port{standIn}
	}
	return d
}

// outlineOf returns the points to draw an element by: its ports, or else the ends of a segment,
// or else one point.
func (b diffBuilder) outlineOf(e ifc.Element) (points []ifc.Vector) {
	for _, p := range e.Ports() {
		if position, ok := p.Position(); ok {
			points = append(points, position)
		}
	}
	if len(points) > 0 {
		return points
	}
	shapes := b.shapes[e.Model()]
	body, hasBody := shapes.Body(e)
	if hasBody && e.IsKindOf("IfcFlowSegment") {
		if run, ok := shape.Likeliest(shapes.Runs(e, body, nil)); ok {
			return []ifc.Vector{ifc.Vector(run[0].Centre), ifc.Vector(run[1].Centre)}
		}
	}
	if hasBody {
		return []ifc.Vector{ifc.Vector(body.Extent().Centre())}
	}
	if position, ok := e.Position(); ok {
		return []ifc.Vector{position}
	}
	return nil
}

func (b diffBuilder) addChanges(result *diff.Result) {
	changes := b.Comparison.Changes
	for _, entry := range result.Entries() {
		kinds := entry.Kinds()
		c := change{Kind: kinds[0], Kinds: kinds, Lines: entry.Lines(), Elements: b.indexesOf(entry.Object())}
		if b.OmitsProperties {
			c.Lines = nil
		}
		if entry.Old == entry.New { // only its ports differ
			c.Kinds = []diff.Kind{portsChanged}
		}
		if slices.Contains(kinds, diff.Moved) {
			c.Before = b.outlineOf(ifc.Element{Object: entry.Old})
		}
		changes = append(changes, c)
	}
	addConnections := func(kind diff.Kind, connections []diff.Connection) {
		for _, connection := range connections {
			ends := connection.Elements()
			c := change{Kind: kind, Kinds: []diff.Kind{kind}, Lines: []string{connection.String()}}
			c.Elements = b.indexesOf(result.Latest(ends[0].Object), result.Latest(ends[1].Object))
			if position, ok := connection.Position(); ok {
				c.Position = &position
			}
			changes = append(changes, c)
		}
	}
	addConnections(connected, result.Connections.Added)
	addConnections(disconnected, result.Connections.Removed)
	b.Comparison.Changes = changes
}

// indexesOf leaves out what is not drawn.
func (b diffBuilder) indexesOf(elements ...ifc.Object) (indexes []int) {
	for _, e := range elements {
		if index, isDrawn := b.indexes[e]; isDrawn {
			indexes = append(indexes, index)
		}
	}
	return indexes
}

// totals counts an element under each of its kinds.
func (c *comparison) totals() (totals []total) {
	counts := map[diff.Kind]int{}
	for _, change := range c.Changes {
		for _, kind := range change.Kinds {
			counts[kind]++
		}
	}
	kinds := [...]diff.Kind{
		diff.Added, diff.Removed, diff.Moved, diff.Resized, diff.Edited, portsChanged, connected, disconnected,
	}
	for _, kind := range kinds {
		tone := kind
		if kind == portsChanged {
			tone = diff.Edited
		}
		t := newTotal(counts[kind], "", string(tone))
		t.Label = string(kind)
		totals = append(totals, t)
	}
	return totals
}
