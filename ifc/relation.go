package ifc

import (
	"iter"

	"github.com/ifcport/ifcport/step"
)

// Relation leads from one side of a relationship to the other: from the entities
// in the attribute From of a Class to those in its attribute To.
type Relation struct{ Class, From, To string }

// The common relations, each leading from a member or part to what holds it.
// [Relation.Reversed] gives the way back. Callers must not change them.
var (
	// NestedIn leads from a port or other nested object to its owner.
	NestedIn = Relation{"IfcRelNests", "RelatedObjects", "RelatingObject"}
	// PartOf leads from a part to its assembly, or from a space to its storey.
	PartOf = Relation{"IfcRelAggregates", "RelatedObjects", "RelatingObject"}
	// ContainedIn leads from an element to its storey or space.
	ContainedIn = Relation{"IfcRelContainedInSpatialStructure", "RelatedElements", "RelatingStructure"}
	// GroupedIn leads from an object to its systems and other groups.
	GroupedIn = Relation{"IfcRelAssignsToGroup", "RelatedObjects", "RelatingGroup"}
	// TypedBy leads from an occurrence to its type.
	TypedBy = Relation{"IfcRelDefinesByType", "RelatedObjects", "RelatingType"}
	// DefinedBy leads from an occurrence to its sets of properties and quantities.
	DefinedBy = Relation{"IfcRelDefinesByProperties", "RelatedObjects", "RelatingPropertyDefinition"}
)

var (
	attachedTo   = Relation{"IfcRelConnectsPortToElement", "RelatingPort", "RelatedElement"} // the way of IFC2X3
	controlledBy = Relation{"IfcRelAssignsToControl", "RelatedObjects", "RelatingControl"}
	connectedTo  = Relation{"IfcRelConnectsPorts", "RelatingPort", "RelatedPort"}
)

// Reversed returns the relation that leads the other way.
func (r Relation) Reversed() Relation { return Relation{r.Class, r.To, r.From} }

// Related yields each relationship that has the entity on its From side, together
// with each entity on its To side. Dangling references are left out.
func (e Entity) Related(r Relation) iter.Seq2[Entity, Entity] {
	return func(yield func(Entity, Entity) bool) { e.eachRelated(r, yield) }
}

// eachRelated is a function of its own so that Related is small enough to be inlined.
func (e Entity) eachRelated(r Relation, yield func(Entity, Entity) bool) {
	var room [8]step.Instance
	for _, in := range e.appendReferrers(room[:0], r.Class, r.From) {
		relationship := e.model.entity(in)
		for other := range relationship.refs(r.To) {
			if !yield(relationship, other) {
				return
			}
		}
	}
}

// Referrers returns the entities of a class, or of its subtypes, that have this
// entity in the given attribute. An unknown class or attribute gives none.
func (e Entity) Referrers(class, attribute string) (found []Entity) {
	var room [8]step.Instance
	for _, in := range e.appendReferrers(room[:0], class, attribute) {
		found = append(found, e.model.entity(in))
	}
	return found
}

// firstRelated returns the first entity that any of the relations leads to.
func (e Entity) firstRelated(relations ...Relation) (Entity, bool) {
	for _, r := range relations {
		for _, other := range e.Related(r) {
			return other, true
		}
	}
	return Entity{}, false
}

// maxNesting limits the depth of nests, parts and spaces, and so also ends circles.
const maxNesting = 64

// climb follows the relations upwards to the first entity that is wanted.
func (e Entity) climb(wanted func(Entity) bool, relations ...Relation) (Entity, bool) {
	at := e
	for range maxNesting {
		next, ok := at.firstRelated(relations...)
		if !ok || wanted(next) {
			return next, ok
		}
		at = next
	}
	e.warnf(CodeCircular,
		"the objects that it is nested in or part of form a circle, or are more than %d deep", maxNesting)
	return Entity{}, false
}
