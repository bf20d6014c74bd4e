package view

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/term"
	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/query"
	"github.com/ifcport/ifcport/ifc/shape"
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step/parallel"
)

// Ports is the result of dump as text. It is not a [View], since package export
// writes its JSON.
type Ports struct {
	query.Selection
	Elements bool // also print the owners' own sets
}

// ownersPerBatch is how many owners one goroutine prints.
const ownersPerBatch = 256

// Write writes the ports grouped by owner, and a line of totals. It lays out the
// text on all cores, and writes it in pieces.
func (v Ports) Write(w io.Writer, colour bool) error {
	groups, unowned := v.Groups()
	shapes := shape.NewReader(v.Model)
	layOut := func(batch []query.Group) []byte {
		page := &term.Page{Colour: colour}
		for _, g := range batch {
			page.Line(heading(g.Owner)...)
			if v.Elements {
				addSets(page, 2, g.Owner.Object)
			}
			addPorts(page, g.Ports, shapes)
		}
		return page.Take()
	}
	for text := range parallel.Map(slices.Chunk(groups, ownersPerBatch), layOut) {
		if _, err := w.Write(text); err != nil {
			return err
		}
	}
	page := &term.Page{Colour: colour}
	if len(unowned) > 0 {
		page.Line(term.Bold.Of("Without an owner"))
		addPorts(page, unowned, shapes)
	}
	summary := " (" + string(v.Model.Schema().Version()) + "): " + v.totals(len(groups))
	page.Line(term.Bold.Of(v.Model.File().Name()), term.Plain.Of(summary))
	_, err := w.Write(page.Take())
	return err
}

func heading(owner ifc.Element) []term.Span {
	what := owner.Class() + " " + owner.ID().String()
	spans := []term.Span{term.Bold.Of(what)}
	if name, _ := owner.Name(); name != "" {
		spans = []term.Span{term.Bold.Of(name), term.Dim.Of("  " + what)}
	}
	if storey, ok := owner.Storey(); ok {
		spans = append(spans, term.Dim.Of(", "+label(storey)))
	}
	return spans
}

// label returns an object's name or, if it has none, its class.
func label(o ifc.Object) string {
	name, _ := o.Name()
	return cmp.Or(name, o.Class())
}

// setTitle returns a set's name, with its source unless that is the object itself.
func setTitle(set psets.Set) string {
	if set.Source == psets.FromOccurrence {
		return set.Name
	}
	return set.Name + " (" + string(set.Source) + ")"
}

// systemsOf lists the port's systems or, if it is in none, gives its system type.
func systemsOf(port ifc.Port) string {
	var names []string
	for _, system := range port.Systems() {
		names = append(names, label(system))
	}
	if names == nil && ifc.Defined(port.SystemType()) {
		return port.SystemType()
	}
	return strings.Join(names, ", ")
}

func addPorts(page *term.Page, ports []ifc.Port, shapes *shape.Reader) {
	rows := make([][]term.Span, len(ports))
	for i, port := range ports {
		name, _ := port.Name()
		rows[i] = []term.Span{
			term.Dim.Of(port.ID().String()),
			term.Plain.Of(name),
			term.Plain.Of(cmp.Or(string(port.FlowDirection()), "-")),
			term.Plain.Of(string(port.Kind())),
			term.Plain.Of(shapes.Size(port).String()),
			term.Cyan.Of(systemsOf(port)),
			peers(port),
		}
	}
	columns := term.Measure(rows)
	for i, port := range ports {
		page.Row(2, columns, rows[i])
		addSets(page, 6, port.Object)
	}
	page.Line()
}

// peers lists what a port is connected to. It is empty for a port that has no
// connection and needs none, such as a conductor of a connected cable.
func peers(port ifc.Port) term.Span {
	var names []string
	for _, link := range port.Connections() {
		name := "port " + link.Port.ID().String()
		if owner, ok := link.Port.Element(); ok {
			name = label(owner.Object) + " " + owner.ID().String() + ", " + name
		}
		names = append(names, name)
	}
	if names == nil && port.IsOpen() {
		return term.Yellow.Of("open")
	}
	if names == nil {
		return term.Span{}
	}
	arrow := "↔ "
	switch port.FlowDirection() {
	case ifc.Source:
		arrow = "→ "
	case ifc.Sink:
		arrow = "← "
	default:
	}
	return term.Plain.Of(arrow + strings.Join(names, "; "))
}

func addSets(page *term.Page, indent int, o ifc.Object) {
	if names := o.DerivedAttributes(); len(names) > 0 {
		page.Line(term.Dim.Of(strings.Repeat(" ", indent) + "derived: " + strings.Join(names, ", ")))
	}
	for _, set := range o.PropertySets() {
		if set.Name == ifc.DerivedSet {
			continue
		}
		page.Line(term.Dim.Of(strings.Repeat(" ", indent) + setTitle(set)))
		rows := make([][]term.Span, len(set.Properties))
		for i, p := range set.Properties {
			rows[i] = []term.Span{term.Plain.Of(p.Name), term.Plain.Of(cmp.Or(p.String(), "-")), {}}
			if p.Derived {
				rows[i][2] = term.Dim.Of("derived")
			}
		}
		page.Table(indent+2, rows)
	}
}

func countEntities(model *ifc.Model, class string) (count int) {
	for range model.Entities(class) {
		count++
	}
	return count
}

func (v Ports) totals(owners int) string {
	inModel := countEntities(v.Model, "IfcDistributionPort")
	if inModel == 0 {
		elements := countEntities(v.Model, "IfcDistributionElement")
		text := "no ports; " + term.Count(elements, "distribution element")
		if elements > 0 {
			text += ". Add --derive to find the ports from their bodies, or run derive to write them."
		}
		return text
	}
	if len(v.Ports) == 0 {
		return "no port passes the filter; the model has " + term.Number(inModel)
	}
	open := 0
	connections := map[[2]ifc.Port]bool{} // each from one of its ends
	for _, port := range v.Ports {
		links := port.Connections()
		if len(links) == 0 && port.IsOpen() {
			open++
		}
		for _, link := range links {
			if !connections[[2]ifc.Port{link.Port, port}] {
				connections[[2]ifc.Port{port, link.Port}] = true
			}
		}
	}
	ports := term.Count(len(v.Ports), "port")
	if len(v.Ports) < inModel {
		ports = term.Number(len(v.Ports)) + " of " + term.Count(inModel, "port")
	}
	return ports + " on " + term.Count(owners, "element") + ", " + term.Count(len(connections), "connection") +
		", " + term.Number(open) + " open"
}
