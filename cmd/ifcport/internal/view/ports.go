package view

import (
	"cmp"
	"io"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/term"
	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/federation"
	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/ifc/query"
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step/parallel"
)

// Ports is the result of dump as text. It is not a [View], since package export
// writes its JSON.
type Ports struct {
	query.Selection
	Portless  []ifc.Element // the selected elements that have no ports
	DeadEnds  []ifc.Element // the selected elements with a loose end that has no port
	Elements  bool          // also print the owners' own sets
	Positions bool          // also print where each port, dead end and element without ports is
	// Gaps asks for a note if the model has segments or fittings without ports, of which
	// the list can say little.
	Gaps bool
}

// ownersPerBatch is how many owners one goroutine prints.
const ownersPerBatch = 256

// Write writes the ports grouped by owner, and a line of totals, on copies of a blank
// page. It lays out the text on all cores, and writes it in pieces.
func (v Ports) Write(w io.Writer, blank term.Page) error {
	groups, unowned := v.Groups()
	totals := v.totals(len(groups))
	for _, element := range slices.Concat(v.DeadEnds, v.Portless) {
		groups = append(groups, query.Group{Owner: element})
	}
	shapes := federation.Of(v.Model).NewShapes()
	layOut := func(batch []query.Group) []byte {
		page := blank
		for _, g := range batch {
			v.addGroup(&page, g, shapes)
		}
		return page.Take()
	}
	for text := range parallel.Map(slices.Chunk(groups, ownersPerBatch), layOut) {
		if _, err := w.Write(text); err != nil {
			return err
		}
	}
	page := blank
	if len(unowned) > 0 {
		page.Line(term.Bold.Of("Without an owner"))
		v.addPorts(&page, unowned, shapes)
	}
	summary := " (" + string(v.Model.Schema().Version()) + "): " + totals
	page.Line(term.Bold.Of(v.Model.File().Name()), term.Plain.Of(summary))
	if v.Gaps {
		addGaps(&page, v.Model)
	}
	_, err := w.Write(page.Take())
	return err
}

func (v Ports) addGroup(page *term.Page, g query.Group, shapes *federation.Shapes) {
	page.Line(heading(g.Owner)...)
	if v.Elements {
		addSets(page, 2, g.Owner.Object)
	}
	if len(g.Ports) > 0 {
		v.addPorts(page, g.Ports, shapes)
		return
	}
	what, systems := "no ports", labels(g.Owner.Systems())
	if ports := g.Owner.Ports(); len(ports) > 0 {
		what, systems = "dead end", cmp.Or(systemsOf(ports[0]), systems)
	}
	page.Table(2, [][]term.Span{{
		term.Yellow.Of(what),
		term.Plain.Of(string(g.Owner.Kind())),
		term.Plain.Of(shapes.For(g.Owner.Entity).Measure(g.Owner).Size.String()),
		term.Cyan.Of(systems),
	}})
	if v.Positions {
		place, ok := network.PlaceOf(g.Owner, shapes.For(g.Owner.Entity))
		addPosition(page, place, ok)
	}
	page.Line()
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

func labels(objects []ifc.Object) string {
	var names []string
	for _, o := range objects {
		names = append(names, label(o))
	}
	return strings.Join(names, ", ")
}

// systemsOf lists the port's systems or, if it is in none, gives its system type.
func systemsOf(port ifc.Port) string {
	systems := port.Systems()
	if len(systems) == 0 && ifc.Defined(port.SystemType()) {
		return port.SystemType()
	}
	return labels(systems)
}

func (v Ports) addPorts(page *term.Page, ports []ifc.Port, shapes *federation.Shapes) {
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
		if v.Positions {
			position, ok := port.Position()
			addPosition(page, position, ok)
		}
		addSets(page, 6, port.Object)
	}
	page.Line()
}

// addPosition gives the position to a millimetre.
func addPosition(page *term.Page, position ifc.Vector, isKnown bool) {
	if !isKnown {
		return
	}
	var coordinates []string
	for _, metres := range geom.Vector(position).Rounded(1000) {
		coordinates = append(coordinates, psets.Number(metres).String())
	}
	page.Line(term.Dim.Of("      at " + strings.Join(coordinates, ", ") + " m"))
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
	if network.HasDirectionConflict(port) {
		return term.Red.Of(arrow + strings.Join(names, "; ") + ": direction conflict")
	}
	return term.Plain.Of(arrow + strings.Join(names, "; "))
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
		if len(v.Portless) > 0 {
			text += ", " + term.Number(len(v.Portless)) + " selected"
		}
		if elements > 0 {
			text += ". Add --derive to find the ports from their bodies, or run derive to write them."
		}
		return text
	}
	var parts []string
	if len(v.Ports) > 0 {
		parts = append(parts, v.portTotals(owners, inModel))
	}
	if len(v.DeadEnds) > 0 {
		parts = append(parts, term.Count(len(v.DeadEnds), "dead end"))
	}
	if len(v.Portless) > 0 {
		parts = append(parts, term.Count(len(v.Portless), "element")+" without ports")
	}
	return cmp.Or(strings.Join(parts, "; "), "no port passes the filter; the model has "+term.Number(inModel))
}

func (v Ports) portTotals(owners, inModel int) string {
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

// addGaps keeps "0 open" from reassuring where a model has ports on only some of its pipes.
func addGaps(page *term.Page, model *ifc.Model) {
	if countEntities(model, "IfcDistributionPort") == 0 {
		return // the totals say so
	}
	count := 0
	for _, class := range []string{"IfcFlowSegment", "IfcFlowFitting"} {
		for e := range model.Entities(class) {
			if element, _ := e.AsElement(); len(element.Ports()) == 0 {
				count++
			}
		}
	}
	if count > 0 {
		page.Line(term.Yellow.Of("Segments and fittings without ports: " + term.Number(count) +
			" in the model. Add --derive to find their ends from their bodies."))
	}
}
