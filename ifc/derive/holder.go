package derive

import (
	"context"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/words"
	"github.com/ifcport/ifcport/ifc/schema"
	"github.com/ifcport/ifcport/psets"
)

// A holder has the properties of a port or a member: those that the model has, and
// those that the plan gives it.
type holder struct {
	sets  []psets.Set         // only those that a step reads
	edits []ifc.DerivedValues // without their Object, which a new port gets later
}

type attributeEdit struct{ name, value string } // the value is "" to unset it

// memberProperties are those of an element's standard sets that are read, as any schema spells them.
var memberProperties = []string{
	"NominalDiameterOrWidth", "NominalHeight", "Shape", "CrossSectionShape", "NominalDiameter", "InnerDiameter",
	"OuterDiameter", "AirflowType", "AirFlowType", ifc.DerivedSystem,
}

// readSets reads what the later steps need, and numbers the ports.
func (d *deriver) readSets(ctx context.Context) {
	sources := slices.Concat(d.flowSources, d.sizeSources, exporterSizes, exporterBores, rectangleSides[:])
	wanted := func(set string) bool {
		return set == ifc.DerivedSet || set == airTerminalSet || words.IsPortSet(set) ||
			set == ductSegmentSet || set == pipeSegmentSet || set == ductFittingSet || set == pipeFittingSet ||
			slices.ContainsFunc(sources, func(s *source) bool { return s.mayBeIn(set) })
	}
	// Exporters' sets are large, and are seldom shared, so only a few of an element's properties are read.
	names := propertyNamesIn(sources)
	wantedOfMember := func(name string) bool {
		isName := func(other string) bool { return strings.EqualFold(other, name) }
		return slices.Contains(memberProperties, name) || slices.ContainsFunc(names[len(name)], isName)
	}
	each(ctx, d.members, func(m *member) bool {
		if len(m.ports) > 0 {
			m.sets = m.PropertySetsWhere(wanted, wantedOfMember)
		} else {
			m.sets = m.PropertySetsWhere(isDerivedSet, nil)
		}
		for _, p := range m.ports {
			if !p.isNew {
				p.sets = p.Port.PropertySetsWhere(wanted, nil)
			}
		}
		return true
	})
	// The order is the same whether a port is new or was written by an earlier run.
	d.ports = d.ports[:0]
	for _, m := range d.members {
		slices.SortStableFunc(m.ports, func(a, b *Port) int { return strings.Compare(a.GlobalID, b.GlobalID) })
		for _, p := range m.ports {
			p.index = len(d.ports)
			d.ports = append(d.ports, p)
		}
	}
}

func isDerivedSet(set string) bool { return set == ifc.DerivedSet }

func isStated(p psets.Property) bool { return !p.Derived && len(p.All()) > 0 }

// mark returns the value that an earlier run has derived for an attribute, or "".
func (h *holder) mark(name string) string {
	if len(h.sets) == 0 {
		return ""
	}
	p, _ := psets.Lookup(h.sets, ifc.DerivedSet, name)
	text, _ := p.Value.Text()
	return text
}

// setMark takes "" to remove a mark.
func (d *deriver) setMark(h *holder, name, value string) {
	if h.mark(name) != value {
		h.edit(ifc.DerivedSet, &d.text(name, value).Property)
	}
}

func (h *holder) edit(set string, p *psets.Property) {
	i := slices.IndexFunc(h.edits, func(e ifc.DerivedValues) bool { return e.Set == set })
	if i < 0 {
		i = len(h.edits)
		h.edits = append(h.edits, ifc.DerivedValues{Set: set})
	}
	h.edits[i].Properties = append(h.edits[i].Properties, p)
}

// An attribute is an enumeration attribute of ports.
type attribute struct {
	name    string
	step    Step
	unknown string // what is written when a derived value is taken away
}

var (
	kindAttribute      = attribute{"PredefinedType", Kinds, ""}
	directionAttribute = attribute{"FlowDirection", Directions, "NOTDEFINED"}
	systemAttribute    = attribute{"SystemType", Systems, ""}
)

// present returns the value that the port has before the later steps.
func (p *Port) present(a attribute) string {
	switch {
	case a == kindAttribute:
		return string(p.declaredKind)
	case p.isNew:
		return a.unknown
	case a == directionAttribute:
		return string(p.Port.FlowDirection())
	}
	return p.Port.SystemType()
}

// given returns the value that a step starts from, or "". A derived value counts
// only if its step is not taken.
func (d *deriver) given(p *Port, a attribute) string {
	value := p.present(a)
	if !ifc.Defined(value) || value == p.mark(a.name) && d.takes(a.step) {
		return ""
	}
	return value
}

// setAttribute plans a value, which is "" if it is not known.
func (d *deriver) setAttribute(p *Port, a attribute, value, evidence string) {
	// The ports of IFC2X3 have a direction and nothing else.
	exists := a == directionAttribute || p.model().Schema().Version() != schema.IFC2X3
	if !exists || !d.takes(a.step) {
		return
	}
	old := p.present(a)
	isDerived := old != "" && old == p.mark(a.name)
	isReplaceable := old == "" || old == "NOTDEFINED" || d.Overwrite && old == string(ifc.SourceAndSink)
	if !isDerived && (!isReplaceable || value == "") {
		d.setMark(&p.holder, a.name, "")
		return
	}
	d.setMark(&p.holder, a.name, value)
	if value == old {
		return
	}
	if p.isNew {
		old = ""
	}
	d.record(Change{a.step, p.Owner, p, a.name, old, value, evidence})
	if value == "" {
		value = a.unknown
	}
	p.attributes = append(p.attributes, attributeEdit{a.name, value})
}
