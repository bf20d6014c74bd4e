package ifc

import (
	"errors"
	"maps"
	"slices"

	"github.com/ifcport/ifcport/step"
)

// annotations are the relationships that say something about sets or properties, without using them.
var annotations = []roleKey{
	{"IfcRelDefinesByTemplate", "RelatedPropertySets"},
	{"IfcRelAssociates", "RelatedObjects"},
	{"IfcRelDeclares", "RelatedDefinitions"},
	{"IfcExternalReferenceRelationship", "RelatedResourceObjects"},
	{"IfcResourceConstraintRelationship", "RelatedResourceObjects"},
	{"IfcResourceApprovalRelationship", "RelatedResourceObjects"},
	{"IfcPropertyConstraintRelationship", "RelatedProperties"},
	{"IfcApprovalPropertyRelationship", "ApprovedProperties"},
}

// removeUnused removes the sets and properties that the edit has dropped and nothing else uses.
func (ed *editor) removeUnused() error {
	dropped := sortedByID(slices.Collect(maps.Keys(ed.dropped)))
	// Sets go first, since they use properties.
	for _, sets := range [...]bool{true, false} {
		unused := slices.DeleteFunc(slices.Clone(dropped), func(e Entity) bool { return e.isSet() != sets || e.isUsed() })
		if err := dropAnnotations(unused); err != nil {
			return err
		}
		if err := removeWithParts(unused); err != nil {
			return err
		}
	}
	return nil
}

func (e Entity) isUsed() bool {
	for range e.users() {
		return true
	}
	return false
}

// dropAnnotations takes entities out of their annotations, and removes those that are left
// about nothing. It rewrites each only once, since one may be about thousands of sets.
func dropAnnotations(entities []Entity) error {
	isDropped := map[step.ID]bool{}
	attributes := map[Entity]string{}
	for _, e := range entities {
		if !e.isSet() && !e.Is("IfcProperty") && !e.Is("IfcPhysicalQuantity") {
			continue // a unit, which may be in use in any place
		}
		isDropped[e.ID()] = true
		for _, role := range annotations {
			for _, annotation := range e.Referrers(role.class, role.attribute) {
				attributes[annotation] = role.attribute
			}
		}
	}
	for _, annotation := range sortedByID(slices.Collect(maps.Keys(attributes))) {
		attribute := attributes[annotation]
		err := annotation.changeRefs(attribute, without(isDropped))
		if err == nil && !annotation.refers(attribute) {
			err = annotation.remove()
		}
		if err != nil {
			return err
		}
	}
	return nil
}

// removeWithParts removes the entities that nothing refers to, and then the parts that only
// they referred to: inner properties, enumerations, units, an owner history.
func removeWithParts(queue []Entity) error {
	for len(queue) > 0 {
		e := queue[0]
		queue = queue[1:]
		if !e.IsValid() {
			continue
		}
		parts := slices.Collect(e.instance.Refs())
		err := e.remove()
		if errors.Is(err, step.ErrReferenced) {
			continue
		}
		if err != nil {
			return err
		}
		for _, id := range parts {
			part, ok := e.model.Entity(id)
			if ok && !part.Is("IfcRoot") {
				queue = append(queue, part)
			}
		}
	}
	return nil
}
