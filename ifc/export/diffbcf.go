package export

import (
	"archive/zip"
	"cmp"
	"context"
	"fmt"
	"io"
	"slices"
	"strings"
	"time"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/diff"
	"github.com/ifcport/ifcport/ifc/internal/compared"
	"github.com/ifcport/ifcport/ifc/internal/guard"
	"github.com/ifcport/ifcport/ifc/internal/label"
	"github.com/ifcport/ifcport/ifc/internal/uuid"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/ifc/shape"
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

// A changeTopic is one element that differs, or one connection.
type changeTopic struct {
	model    *ifc.Model // that has the elements
	kinds    []string
	elements []ifc.Element
	changes  []string
	position psets.Optional[ifc.Vector]
}

// WriteBCF writes an archive as [Check.WriteBCF] does, with a topic for each element that differs
// or whose ports do, and for each connection. What was removed refers to the old file. A topic's
// GUID follows from the elements' GlobalIds and the changes, so another export gives the same one.
func (d Diff) WriteBCF(ctx context.Context, w io.Writer) error {
	r := d.Result
	if err := cmp.Or(guard.Context(ctx), guard.Writer(w), compared.Check(r)); err != nil {
		return err
	}
	created := cmp.Or(d.Created, time.Now())
	archive := bcfArchive{zip.NewWriter(w), created}
	if err := archive.addXML("bcf.version", bcfVersion{VersionID: "2.1", DetailedVersion: "2.1"}); err != nil {
		return err
	}
	sources := map[*ifc.Model]bcfSource{}
	for _, model := range [...]*ifc.Model{r.Old, r.New} {
		sources[model] = Check{Inspection: network.Inspection{Model: model}, Created: created}.source()
	}
	uses := map[string]int{} // elements can share a GlobalId, and then their topics share a seed
	for i, topic := range topicsOf(r) {
		if err := guard.Context(ctx); err != nil {
			return err
		}
		seed := topic.seed()
		id := uuid.For(fmt.Sprintf("change %d %s", uses[seed], seed)).String()
		uses[seed]++
		if err := archive.addTopic(topic.encode(sources[topic.model], id, i+1)); err != nil {
			return err
		}
	}
	return archive.Close()
}

func topicsOf(r *diff.Result) (topics []changeTopic) {
	shapes := map[*ifc.Model]*shape.Reader{r.Old: shape.NewReader(r.Old), r.New: shape.NewReader(r.New)}
	for _, entry := range r.Entries() {
		topic := changeTopic{model: cmp.Or(entry.Object().Model(), r.New), changes: entry.Lines()}
		for _, kind := range entry.Kinds() {
			topic.kinds = append(topic.kinds, string(kind))
		}
		if element, ok := entry.Element(); ok {
			topic.elements = []ifc.Element{element}
			topic.position.Value, topic.position.Valid = whereToLook(element, shapes[element.Model()])
		}
		topics = append(topics, topic)
	}
	for _, c := range r.Connections.Added {
		topics = append(topics, connectionTopic(c, "connected"))
	}
	for _, c := range r.Connections.Removed {
		topics = append(topics, connectionTopic(c, "disconnected"))
	}
	return topics
}

// whereToLook returns the middle of an element's body or, without a body, its placement.
func whereToLook(e ifc.Element, shapes *shape.Reader) (ifc.Vector, bool) {
	const micrometres = 1e6 // in a metre
	if body, ok := shapes.Body(e); ok {
		return ifc.Vector(body.Extent().Centre().Rounded(micrometres)), true
	}
	return e.Position()
}

func connectionTopic(c diff.Connection, kind string) changeTopic {
	topic := changeTopic{model: c[0].Model(), kinds: []string{kind}}
	topic.position.Value, topic.position.Valid = c.Position()
	for i, element := range c.Elements() {
		topic.changes = append(topic.changes, "Port: "+label.Of(c[i].Object))
		if element.IsValid() {
			topic.elements = append(topic.elements, element)
		}
	}
	return topic
}

// seed has no instance number, no GlobalId of a port, and nothing that depends on their order.
func (t changeTopic) seed() string {
	parts := slices.Concat(t.kinds, t.changes)
	for _, e := range t.elements {
		parts = append(parts, e.GlobalID())
	}
	slices.Sort(parts)
	return strings.Join(parts, "\n")
}

// encode gives the topic the title and the viewpoint that a fault of its elements would have.
func (t changeTopic) encode(source bcfSource, id string, index int) (bcfMarkup, *bcfViewpoint) {
	f := network.Finding{FaultID: id, Objects: t.elements, Position: t.position}
	f.Severity = step.Info
	f.Code = strings.Join(t.kinds, ", ")
	lines := slices.Clone(t.changes)
	for _, e := range t.elements {
		lines = append(lines, e.String()+": "+network.Whereabouts(e))
	}
	markup := source.markupOf(f, index)
	markup.Topic.Labels = t.kinds
	markup.Topic.Description = strings.Join(lines, "\n")
	return markup, source.viewpointOf(f)
}
