package diff

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/label"
)

// mostLevels ends a circle of parts, or of classification references.
const mostLevels = 64

var classifiedAs = ifc.Relation{
	Class: "IfcRelAssociatesClassification", From: "RelatedObjects", To: "RelatingClassification",
}

// spaceOf returns the space that holds an element or its assembly, or else the zero Object.
func spaceOf(element ifc.Object) ifc.Object {
	at := element.Entity
	for range mostLevels {
		at = holderOf(at)
		if at.Is("IfcSpace") {
			return ifc.Object{Entity: at}
		}
		if !at.Is("IfcElement") {
			break
		}
	}
	return ifc.Object{}
}

func holderOf(e ifc.Entity) ifc.Entity {
	for _, relation := range [...]ifc.Relation{ifc.ContainedIn, ifc.PartOf, ifc.NestedIn} {
		for _, holder := range e.Related(relation) {
			return holder
		}
	}
	return ifc.Entity{}
}

func (c *comparison) classificationChanges(before, after *node) []Change {
	if !c.usesCodes {
		return nil
	}
	return edit("Classification", classificationOf(before.Object), classificationOf(after.Object))
}

// classificationOf lists the codes in effect. An object's own replace its type's of the same classification.
func classificationOf(o ifc.Object) string {
	objectType, _ := o.Type()
	codes := codesOf(objectType)
	maps.Copy(codes, codesOf(o))
	return listOf(slices.Concat(slices.Collect(maps.Values(codes))...))
}

// codesOf gives such as "Uniformat D3040", by the name of the classification.
func codesOf(o ifc.Object) map[string][]string {
	codes := map[string][]string{}
	for _, reference := range o.Related(classifiedAs) {
		source := sourceOf(reference)
		codes[source] = append(codes[source], strings.TrimSpace(source+" "+codeOf(reference)))
	}
	return codes
}

func codeOf(reference ifc.Entity) string {
	if reference.Is("IfcClassification") {
		return ""
	}
	var values []string
	facets, _ := reference.Refs("NotationFacets") // only an IfcClassificationNotation has them
	for _, facet := range facets {
		values = append(values, attributeText(facet, "NotationValue"))
	}
	for _, attribute := range [...]string{"Identification", "ItemReference", "Name", "Location"} {
		if text := attributeText(reference, attribute); text != "" && text != label.EmptyText {
			return text
		}
	}
	return listOf(values)
}

// sourceOf returns the name of the classification that a reference belongs to, or "".
func sourceOf(reference ifc.Entity) string {
	at := reference
	for range mostLevels {
		if at.Is("IfcClassification") {
			name, _ := at.Name()
			return name
		}
		source, ok := at.Ref("ReferencedSource")
		if !ok {
			break
		}
		at = source
	}
	return ""
}

// typeChanges compares the attributes of a type that has kept its name. Those of another type differ anyway.
func (c *comparison) typeChanges(before, after ifc.Object) []Change {
	changes := edit("Type", c.before.labelOf(before), c.after.labelOf(after))
	if changes != nil || c.areAlike(before, after) {
		return changes
	}
	return prefixed("Type.", attributeChanges(before.Entity, after.Entity, "Name", "PredefinedType"))
}

// partChanges compares the geometry of the parts that are no elements of the network themselves,
// such as a casing. A part that moves with its whole has no change of its own.
func (c *comparison) partChanges(whole *node) (changes []Change) {
	for _, part := range whole.looseParts() {
		if part.counterpart == nil {
			continue
		}
		found := c.geometryChanges(part.counterpart, part)
		whole.isUncompared = whole.isUncompared || found.isPartial
		if whole.carries != nil && whole.carries(middleOf(part.counterpart), middleOf(part)) {
			found.changes = slices.DeleteFunc(found.changes, func(c Change) bool { return c.Kind == Moved })
		}
		changes = append(changes, prefixed("Parts."+c.after.labelOf(part.Object)+".", found.changes)...)
	}
	return changes
}

// looseParts returns the parts, at any depth, that are not in the network.
func (n *node) looseParts() (parts []*node) {
	seen := map[*node]bool{}
	var addThoseOf func(whole *node)
	addThoseOf = func(whole *node) {
		for _, e := range whole.Related(ifc.PartOf.Reversed()) {
			part := n.revision.byID[e.ID()]
			if part != nil && part.Is("IfcElement") && !part.isInNetwork && !seen[part] {
				seen[part] = true
				parts = append(parts, part)
				addThoseOf(part)
			}
		}
	}
	addThoseOf(n)
	slices.SortFunc(parts, func(a, b *node) int { return cmp.Compare(a.globalID, b.globalID) })
	return parts
}

func prefixed(prefix string, changes []Change) []Change {
	for i := range changes {
		changes[i].Target = prefix + changes[i].Target
	}
	return changes
}
