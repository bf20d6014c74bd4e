package diff

import (
	"cmp"
	"fmt"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/psets"
)

// describeContents gives the content to the objects that are left, and sorts them by it. So
// which of several twins is taken does not depend on their numbers.
func (p *pool) describeContents() {
	if !p.hasCandidates() {
		return
	}
	for _, nodes := range [...][]*node{p.before, p.after} {
		contents := make(map[*node]string, len(nodes))
		for _, n := range nodes {
			outline := outlineText(n)
			p.traits[n].set(byOutline, outline)
			// The outline leads, so that it decides the order where another schema spells the rest differently.
			contents[n] = outline + contentOf(n)
			p.traits[n].set(byContent, contents[n])
		}
		slices.SortStableFunc(nodes, func(a, b *node) int { return cmp.Compare(contents[a], contents[b]) })
	}
}

// contentOf sums up an object and its ports but for its body, whatever the numbering and the units.
func contentOf(n *node) string {
	r := n.revision
	objectType, _ := n.Type()
	storey, _ := n.asElement().Storey()
	facts := []string{
		"class " + classOf(n), "type " + r.labelOf(objectType), "storey " + r.labelOf(storey),
		"space " + r.labelOf(spaceOf(n.Object)), "systems " + r.labelsOf(n.Systems()), "codes " + classificationOf(n.Object),
	}
	for _, name := range n.AttrNames() {
		if text := attributeText(n.Entity, name); text != "" && name != "GlobalId" {
			facts = append(facts, name+" "+text)
		}
	}
	for _, set := range slices.Concat(n.PropertySets(), n.QuantitySets()) {
		for _, p := range set.Properties {
			facts = append(facts, fmt.Sprint(keyOf(set.Name, p.Name), roundedText(inSI(p))))
		}
	}
	for _, port := range n.ports {
		if len(port.ports) == 0 { // or else ports that own each other would never end
			position, hasPosition := port.Position()
			facts = append(facts, "port "+optionalPointText(geom.Vector(position), hasPosition)+contentOf(port))
		}
	}
	slices.Sort(facts)
	return strings.Join(facts, "\n")
}

func outlineText(n *node) (text string) {
	f, isPlaced := figureOf(n)
	if !f.readBody(isPlaced) {
		return ""
	}
	for _, gauge := range gauges {
		box := f.body.ExtentIn(gauge)
		text += pointText(box.Min) + pointText(box.Max)
	}
	return text
}

// inSI returns a property with its numbers in SI units, where it has such, and without its unit.
func inSI(p psets.Property) psets.Property {
	unit := p.Unit
	p = p.Map(func(v psets.Value) psets.Value {
		x, isNumber := v.Number()
		si, hasUnit := psets.SIUnit(v.Type)
		if !isNumber || !hasUnit {
			return v
		}
		converted, err := unit.Convert(x, si)
		if err != nil {
			return v
		}
		return psets.Number(converted)
	})
	p.Unit = psets.Unit{}
	return p
}
