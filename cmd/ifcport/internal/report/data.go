package report

import (
	"cmp"
	"encoding/json"
	"path/filepath"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/cmd/ifcport/internal/listing"
	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/network"
	"github.com/ifcport/ifcport/step"
	"github.com/ifcport/ifcport/step/parallel"
)

// Report is what the page shows. Its parts refer to each other by index, and
// instance numbers are text, since JavaScript has only 53 bits for them.
type Report struct {
	File     string            `json:"file"`
	Project  string            `json:"project"`
	Schema   string            `json:"schema"`
	Partial  bool              `json:"partial"` // part of the file could not be read
	Storeys  []storey          `json:"storeys"`
	Elements []element         `json:"elements"`
	Ports    []port            `json:"ports"`
	Links    []link            `json:"links"`
	Sets     []json.RawMessage `json:"sets"` // each distinct one once
	Rules    []rule            `json:"rules"`
}

type storey struct {
	Name      string   `json:"name"`
	Elevation *float64 `json:"elevation"`
}

type object struct {
	ID       step.ID `json:"id,string"`
	GlobalID string  `json:"global_id"`
	Name     string  `json:"name,omitzero"`
	Sets     []int   `json:"sets,omitzero"`

	sets []string // as JSON, until they have their indexes
}

type element struct {
	object
	Class  string `json:"class"`
	Role   string `json:"role"`
	Type   string `json:"type,omitzero"`
	Storey int    `json:"storey"` // -1 for none

	storey ifc.Object
}

type port struct {
	object
	Element      int           `json:"element"` // -1 for none
	Direction    ifc.Direction `json:"direction,omitzero"`
	Kind         ifc.Kind      `json:"kind,omitzero"`
	DeclaredKind ifc.Kind      `json:"predefined_type,omitzero"`
	SystemType   string        `json:"system_type,omitzero"`
	Systems      []string      `json:"systems"` // the one that it is drawn in first
	Size         string        `json:"size,omitzero"`
	Position     *ifc.Vector   `json:"position,omitzero"`
	Open         bool          `json:"open,omitzero"`
}

type link struct {
	From     int  `json:"from"`
	To       int  `json:"to"`
	Directed bool `json:"directed,omitzero"`
}

type rule struct {
	Code     string        `json:"code"`
	Severity step.Severity `json:"severity"`
	When     string        `json:"when"`
	Cure     string        `json:"cure"`
	Findings []finding     `json:"findings"`
}

type finding struct {
	Message  string `json:"message"`
	Ports    []int  `json:"ports,omitzero"`
	Elements []int  `json:"elements,omitzero"`
}

// A builder knows the indexes of what is in the report so far.
type builder struct {
	*Report
	elements, ports map[step.ID]int
	sets            map[string]int
	storeys         map[ifc.Object]int
}

// New gathers the report of a model from its network and findings.
func New(model *ifc.Model, n *network.Network, findings []ifc.Finding) *Report {
	b := builder{elements: map[step.ID]int{}, ports: map[step.ID]int{}, sets: map[string]int{}, storeys: map[ifc.Object]int{{}: -1}}
	b.Report = &Report{
		File: filepath.Base(model.File().Name()), Schema: string(model.Schema().Version()),
		Partial: slices.ContainsFunc(model.File().Diagnostics(), func(d step.Diagnostic) bool { return d.Severity == step.Error }),
		Storeys: []storey{}, Elements: []element{}, Ports: []port{}, Links: []link{}, Sets: []json.RawMessage{}, Rules: []rule{},
	}
	for project := range model.Entities("IfcProject") {
		b.Project, _ = project.Name()
	}
	graph := n.PortGraph()
	for batch := range parallel.Map(slices.Chunk(graph.Nodes, 256), func(nodes []network.Node) described { return describe(model, nodes) }) {
		b.add(batch)
	}
	for _, e := range graph.Edges {
		source, isPort := b.ports[e.Source]
		switch {
		case !e.Ownership:
			b.Links = append(b.Links, link{source, b.ports[e.Target], e.Directed})
		case isPort:
			b.Ports[source].Element = b.elements[e.Target]
		default:
			b.Ports[b.ports[e.Target]].Element = b.elements[e.Source]
		}
	}
	b.addFindings(findings)
	return b.Report
}

type described struct {
	elements []element
	ports    []port
}

func describe(model *ifc.Model, nodes []network.Node) (d described) {
	for _, node := range nodes {
		e, _ := model.Entity(node.ID)
		if p, ok := e.AsPort(); ok {
			d.ports = append(d.ports, describePort(p, node))
		} else {
			owner, _ := e.AsElement()
			d.elements = append(d.elements, describeElement(owner, node))
		}
	}
	return d
}

func describeObject(o ifc.Object, node network.Node) object {
	described := object{ID: node.ID, GlobalID: node.GlobalID, Name: node.Name}
	for _, set := range o.PropertySets() {
		texts := []string{listing.SetTitle(set)}
		for _, p := range set.Properties {
			texts = append(texts, p.Name, p.String())
		}
		encoded, _ := json.Marshal(texts) // strings always encode
		described.sets = append(described.sets, string(encoded))
	}
	return described
}

func describeElement(e ifc.Element, node network.Node) element {
	described := element{object: describeObject(e.Object, node), Class: node.Class, Role: "equipment"}
	for _, role := range [...]string{"Segment", "Fitting", "Terminal", "Controller"} {
		if e.IsKindOf("IfcFlow" + role) {
			described.Role = strings.ToLower(role)
			break
		}
	}
	if t, ok := e.Type(); ok {
		described.Type = listing.Label(t)
	}
	if storey, ok := e.Storey(); ok {
		described.storey = storey
	}
	return described
}

func describePort(p ifc.Port, node network.Node) port {
	described := port{
		object: describeObject(p.Object, node), Element: -1, Direction: p.FlowDirection(), Kind: p.Kind(), Systems: systemsOf(p), Open: node.OpenPorts > 0,
	}
	if kind := p.PredefinedType(); ifc.Defined(kind) {
		described.DeclaredKind = kind
	}
	if systemType := p.SystemType(); ifc.Defined(systemType) {
		described.SystemType = systemType
	}
	if len(described.Systems) == 0 {
		described.Systems = []string{cmp.Or(described.SystemType, withoutSystem(p))}
	}
	if size, ok := p.Size(); ok {
		described.Size = size.String()
	}
	if position, ok := p.Position(); ok {
		described.Position = &position
	}
	return described
}

// withoutSystem names a port's colour after its kind, or its peer's.
func withoutSystem(p ifc.Port) string {
	kind := p.Kind()
	for _, link := range p.Connections() {
		kind = cmp.Or(kind, link.Port.Kind())
	}
	if kind == "" {
		return "No system"
	}
	return "No system (" + strings.ToLower(string(kind)) + ")"
}

// systemsOf puts first the port's own system or else one that its peer is in,
// which tells a radiator's flow from its return.
func systemsOf(p ifc.Port) (names []string) {
	systems := p.Systems()
	if len(systems) > 1 {
		preferred := p.Object.Systems()
		if links := p.Connections(); len(preferred) == 0 && len(links) > 0 {
			preferred = links[0].Port.Systems()
		}
		if i := slices.IndexFunc(systems, func(s ifc.Object) bool { return slices.Contains(preferred, s) }); i > 0 {
			systems[0], systems[i] = systems[i], systems[0]
		}
	}
	for _, system := range systems {
		names = append(names, listing.Label(system))
	}
	return names
}

func (b *builder) add(d described) {
	for _, e := range d.elements {
		b.indexSets(&e.object)
		if _, known := b.storeys[e.storey]; !known {
			s := storey{Name: listing.Label(e.storey)}
			if position, ok := e.storey.Position(); ok {
				s.Elevation = &position[2]
			}
			b.storeys[e.storey], b.Storeys = len(b.Storeys), append(b.Storeys, s)
		}
		e.Storey = b.storeys[e.storey]
		b.elements[e.ID], b.Elements = len(b.Elements), append(b.Elements, e)
	}
	for _, p := range d.ports {
		b.indexSets(&p.object)
		b.ports[p.ID], b.Ports = len(b.Ports), append(b.Ports, p)
	}
}

func (b *builder) indexSets(o *object) {
	for _, set := range o.sets {
		if _, known := b.sets[set]; !known {
			b.sets[set], b.Sets = len(b.Sets), append(b.Sets, json.RawMessage(set))
		}
		o.Sets = append(o.Sets, b.sets[set])
	}
	o.sets = nil
}

func (b *builder) addFindings(findings []ifc.Finding) {
	for _, checked := range network.Rules() {
		r := rule{Code: checked.Code, Severity: checked.Severity, When: checked.When, Cure: checked.Cure}
		for _, f := range findings {
			if f.Code != r.Code {
				continue
			}
			placed := finding{Message: strings.TrimSuffix(f.Message, "; "+r.Cure)}
			for _, id := range f.Entities {
				if i, ok := b.ports[id]; ok {
					placed.Ports = append(placed.Ports, i)
				} else if i, ok := b.elements[id]; ok {
					placed.Elements = append(placed.Elements, i)
				}
			}
			r.Findings = append(r.Findings, placed)
		}
		if r.Findings != nil {
			b.Rules = append(b.Rules, r)
		}
	}
}
