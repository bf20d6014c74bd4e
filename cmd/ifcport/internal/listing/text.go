package listing

import (
	"cmp"
	"io"
	"strings"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/term"
	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/psets"
)

// WriteText writes the ports grouped by owner, and a line of totals. With
// elements, it also writes the owners' own sets.
func (l Listing) WriteText(w io.Writer, colour, elements bool) error {
	groups, unowned := l.Groups()
	err := writeBatches(w, groups, "", func(buffer []byte, batch []Group) []byte {
		page := &term.Page{Colour: colour}
		for _, g := range batch {
			page.Line(heading(g.Owner)...)
			if elements {
				addSets(page, 2, g.Owner.PropertySets())
			}
			addPorts(page, g.Ports)
		}
		return append(buffer, page.Take()...)
	})
	if err != nil {
		return err
	}
	page := &term.Page{Colour: colour}
	if len(unowned) > 0 {
		page.Line(term.Bold.Of("Without an owner"))
		addPorts(page, unowned)
	}
	page.Line(term.Bold.Of(l.Model.File().Name()), term.Plain.Of(" ("+string(l.Model.Schema().Version())+"): "+l.totals(len(groups))))
	_, err = w.Write(page.Take())
	return err
}

func heading(owner ifc.Element) []term.Span {
	what := owner.Class() + " " + owner.ID().String()
	spans := []term.Span{term.Bold.Of(what)}
	if name, _ := owner.Name(); name != "" {
		spans = []term.Span{term.Bold.Of(name), term.Dim.Of("  " + what)}
	}
	if storey, ok := owner.Storey(); ok {
		spans = append(spans, term.Dim.Of(", "+Label(storey)))
	}
	return spans
}

// Label returns an object's name or, if it has none, its class.
func Label(o ifc.Object) string {
	name, _ := o.Name()
	return cmp.Or(name, o.Class())
}

// SetTitle returns a set's name, with its source unless that is the object itself.
func SetTitle(set psets.Set) string {
	if set.Source == psets.FromOccurrence {
		return set.Name
	}
	return set.Name + " (" + string(set.Source) + ")"
}

// SystemNames returns the labels of the port's systems.
func SystemNames(port ifc.Port) (names []string) {
	for _, system := range port.Systems() {
		names = append(names, Label(system))
	}
	return names
}

func addPorts(page *term.Page, ports []ifc.Port) {
	rows := make([][]term.Span, len(ports))
	for i, port := range ports {
		name, _ := port.Name()
		size := ""
		if s, ok := port.Size(); ok {
			size = s.String()
		}
		system := strings.Join(SystemNames(port), ", ")
		if system == "" && ifc.Defined(port.SystemType()) {
			system = port.SystemType()
		}
		rows[i] = []term.Span{
			term.Dim.Of(port.ID().String()), term.Plain.Of(name), term.Plain.Of(cmp.Or(string(port.FlowDirection()), "-")),
			term.Plain.Of(string(port.Kind())), term.Plain.Of(size), term.Cyan.Of(system), peers(port),
		}
	}
	columns := term.Measure(rows)
	for i, port := range ports {
		page.Row(2, columns, rows[i])
		addSets(page, 6, port.PropertySets())
	}
	page.Line()
}

func peers(port ifc.Port) term.Span {
	var names []string
	for _, link := range port.Connections() {
		name := "port " + link.Port.ID().String()
		if owner, ok := link.Port.Element(); ok {
			name = Label(owner.Object) + " " + owner.ID().String() + ", " + name
		}
		names = append(names, name)
	}
	if names == nil {
		return term.Yellow.Of("open")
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

func addSets(page *term.Page, indent int, sets []psets.Set) {
	for _, set := range sets {
		page.Line(term.Dim.Of(strings.Repeat(" ", indent) + SetTitle(set)))
		rows := make([][]term.Span, len(set.Properties))
		for i, p := range set.Properties {
			rows[i] = []term.Span{term.Plain.Of(p.Name), term.Plain.Of(cmp.Or(p.String(), "-"))}
		}
		page.Table(indent+2, rows)
	}
}

func (l Listing) totals(owners int) string {
	switch {
	case l.total == 0:
		count := 0
		for range l.Model.Entities("IfcDistributionElement") {
			count++
		}
		text := "no ports; " + term.Count(count, "distribution element")
		if count > 0 {
			text += ". The exporter may have a setting that writes ports."
		}
		return text
	case len(l.Ports) == 0:
		return "no port passes the filter; the model has " + term.Number(l.total)
	}
	open, connections := 0, map[[2]ifc.Port]bool{}
	for _, port := range l.Ports {
		links := port.Connections()
		if len(links) == 0 {
			open++
		}
		for _, link := range links {
			if !connections[[2]ifc.Port{link.Port, port}] {
				connections[[2]ifc.Port{port, link.Port}] = true
			}
		}
	}
	ports := term.Count(len(l.Ports), "port")
	if len(l.Ports) < l.total {
		ports = term.Number(len(l.Ports)) + " of " + term.Count(l.total, "port")
	}
	return ports + " on " + term.Count(owners, "element") + ", " + term.Count(len(connections), "connection") + ", " + term.Number(open) + " open"
}
