package extract

import (
	"iter"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/step"
)

// A link is a relationship, read from one attribute to another.
type link struct{ class, from, to string }

// The links from a whole to its parts.
var (
	aggregates = link{"IfcRelAggregates", "RelatingObject", "RelatedObjects"}
	nests      = link{"IfcRelNests", "RelatingObject", "RelatedObjects"}
	// hostLinks lead to features, such as openings, which are not valid without their host.
	hostLinks = []link{
		{"IfcRelVoidsElement", "RelatingBuildingElement", "RelatedOpeningElement"},
		{"IfcRelProjectsElement", "RelatingElement", "RelatedFeatureElement"},
		{"IfcRelAdheresToElement", "RelatingElement", "RelatedSurfaceFeatures"},
	}
	partLinks = []link{
		aggregates,
		nests,
		{"IfcRelConnectsPortToElement", "RelatedElement", "RelatingPort"},
		{"IfcRelCoversBldgElements", "RelatingBuildingElement", "RelatedCoverings"},
	}
)

// products knows the natures of a model's objects, and which are parts of which.
type products struct {
	model   *ifc.Model
	samples map[string]ifc.Entity // an entity of each keyword
	natures map[string]nature     // by keyword
	unknown []string              // the keywords that no schema has
	guessed map[ifc.Entity]nature // of the objects that have such keywords
	partsOf map[step.ID][]step.ID
	ownerOf map[step.ID]step.ID // the first whole of each part
}

func newProducts(model *ifc.Model) *products {
	p := &products{
		model:   model,
		samples: map[string]ifc.Entity{},
		natures: map[string]nature{},
		guessed: map[ifc.Entity]nature{},
		partsOf: map[step.ID][]step.ID{},
		ownerOf: map[step.ID]step.ID{},
	}
	for _, k := range model.File().Keywords() {
		first := p.firstWith(k.Keyword)
		p.samples[k.Keyword] = first
		p.natures[k.Keyword] = natureOfClass(first)
		if !isKnown(first.Class()) {
			p.unknown = append(p.unknown, k.Keyword)
		}
	}
	p.guessNatures()
	p.findParts()
	return p
}

// findParts makes a feature a part of its host only, whatever else it is nested or aggregated in.
func (p *products) findParts() {
	hosted := p.model.File().NewSubset()
	for _, l := range hostLinks {
		for host, feature := range p.pairs(l) {
			hosted.Include(feature.Instance())
			p.addPart(host, feature)
		}
	}
	for _, l := range partLinks {
		for whole, part := range p.pairs(l) {
			// A space is no part of its storey here, and neither is an element that is aggregated in it.
			isPart := l != aggregates || p.natureOf(whole) == element || whole.Is("IfcTypeObject")
			if isPart && !hosted.Has(part.Instance()) {
				p.addPart(whole, part)
			}
		}
	}
}

func (p *products) addPart(whole, part ifc.Entity) {
	p.partsOf[whole.ID()] = append(p.partsOf[whole.ID()], part.ID())
	if _, owned := p.ownerOf[part.ID()]; !owned {
		p.ownerOf[part.ID()] = whole.ID()
	}
}

// firstWith returns an entity of a keyword from [step.File.Keywords].
func (p *products) firstWith(keyword string) ifc.Entity {
	for e := range p.withKeyword(keyword) {
		return e
	}
	return ifc.Entity{}
}

// withKeyword yields the entities of exactly one keyword, which may be that of a complex instance.
func (p *products) withKeyword(keyword string) iter.Seq[ifc.Entity] {
	record, _, _ := strings.Cut(keyword, "+")
	return func(yield func(ifc.Entity) bool) {
		for in := range p.model.File().Instances(record) {
			if in.Keyword() == keyword && !yield(p.entity(in.ID())) {
				return
			}
		}
	}
}

// entity returns the zero Entity for a number that is not defined.
func (p *products) entity(id step.ID) ifc.Entity {
	e, _ := p.model.Entity(id)
	return e
}

// pairs yields the two ends of every instance of a link.
func (p *products) pairs(l link) iter.Seq2[ifc.Entity, ifc.Entity] {
	return func(yield func(from, to ifc.Entity) bool) {
		for relationship := range p.model.Entities(l.class) {
			for from := range p.targets(relationship, l.from) {
				for to := range p.targets(relationship, l.to) {
					if !yield(from, to) {
						return
					}
				}
			}
		}
	}
}

// targets yields the defined entities in an attribute, from the index.
func (p *products) targets(e ifc.Entity, attribute string) iter.Seq[ifc.Entity] {
	return func(yield func(ifc.Entity) bool) {
		position, ok := e.AttrPosition(attribute)
		if !ok {
			return
		}
		for id := range e.Instance().RefsAt(position) {
			if target, ok := p.model.Entity(id); ok && !yield(target) {
				return
			}
		}
	}
}

// target returns the first of the targets of an attribute, or the zero Entity.
func (p *products) target(e ifc.Entity, attribute string) ifc.Entity {
	for target := range p.targets(e, attribute) {
		return target
	}
	return ifc.Entity{}
}

// all yields the products in file order.
func (p *products) all(yield func(ifc.Entity) bool) {
	var records []string
	for keyword, n := range p.natures {
		if n == element || n == setting || slices.Contains(p.unknown, keyword) {
			record, _, _ := strings.Cut(keyword, "+")
			records = append(records, record)
		}
	}
	if len(records) == 0 {
		return
	}
	for in := range p.model.File().Instances(records...) {
		e := p.entity(in.ID())
		if p.isProduct(e) && !yield(e) {
			return
		}
	}
}

// withParts returns the chosen objects and their parts at any depth. A port or a feature
// is not valid on its own, so its owner is taken in its place.
func (p *products) withParts(chosen []ifc.Object) []ifc.Entity {
	seen := p.model.File().NewSubset()
	var found []ifc.Entity
	add := func(e ifc.Entity) {
		if seen.Include(e.Instance()) {
			found = append(found, e)
		}
	}
	for _, object := range chosen {
		add(object.Entity)
	}
	for next := 0; next < len(found); { // the list grows
		e := found[next]
		next++
		if owner, ok := p.ownerOf[e.ID()]; ok && (e.Is("IfcPort") || e.Is("IfcFeatureElement")) {
			add(p.entity(owner))
		}
		for _, part := range p.partsOf[e.ID()] {
			add(p.entity(part))
		}
	}
	return found
}

// partsBelow returns the parts of a whole at any depth.
func (p *products) partsBelow(whole ifc.Entity) (parts []ifc.Entity) {
	seen := map[step.ID]bool{whole.ID(): true}
	pending := slices.Clone(p.partsOf[whole.ID()])
	for i := 0; i < len(pending); i++ { // the list grows
		if id := pending[i]; !seen[id] {
			seen[id] = true
			parts = append(parts, p.entity(id))
			pending = append(pending, p.partsOf[id]...)
		}
	}
	return parts
}

// allBut returns the products that are not among some. The parts of a type go with the
// type, so a type that has parts is returned in their place, unless those others bring it.
func (p *products) allBut(others []ifc.Entity) (rest []ifc.Entity) {
	taken := p.model.File().NewSubset()
	for _, e := range others {
		taken.Include(e.Instance())
	}
	for occurrence, elementType := range p.pairs(link{"IfcRelDefinesByType", "RelatedObjects", "RelatingType"}) {
		if taken.Has(occurrence.Instance()) {
			taken.Include(elementType.Instance())
		}
	}
	for elementType := range p.model.Entities("IfcTypeObject") {
		parts := p.partsBelow(elementType)
		if len(parts) > 0 && !taken.Has(elementType.Instance()) {
			rest = append(rest, elementType)
		}
		for _, part := range parts {
			taken.Include(part.Instance())
		}
	}
	for product := range p.all {
		if !taken.Has(product.Instance()) {
			rest = append(rest, product)
		}
	}
	return rest
}
