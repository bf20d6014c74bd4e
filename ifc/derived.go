package ifc

import (
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc/schema"
	"github.com/ifcport/ifcport/psets"
)

// DerivedMark is the description of a port, connection or property that ifcport has worked out.
const DerivedMark = "Derived by ifcport"

// DerivedSet is the set that marks what has no description of its own. It has a
// property for each derived attribute of an object, with the attribute's name and value.
// A mark holds only while the attribute has that value, so an edit in any tool ends it.
const DerivedSet = "ePset_DerivedByIfcport"

// DerivedSystem is the property of [DerivedSet] that has the GlobalId of a system
// to which the object's assignment is derived.
const DerivedSystem = "System"

// IsDerived reports whether the entity has [DerivedMark] at the start of its description.
func (e Entity) IsDerived() bool {
	attribute := "Description"
	if e.Is("IfcProperty") {
		attribute = e.model.propertyDescription()
	}
	return strings.HasPrefix(e.peekText(attribute), DerivedMark)
}

// propertyDescription returns the name of the attribute that describes a property.
func (m *Model) propertyDescription() string {
	if m.schema.Version() == schema.IFC4X3 {
		return "Specification"
	}
	return "Description"
}

// DerivedAttributes returns the names of the attributes whose present value is derived,
// such as FlowDirection, and [DerivedSystem] if the object's system is.
func (o Object) DerivedAttributes() []string {
	return o.derivedAttributesIn(o.propertySets(func(name string) bool { return name == DerivedSet }))
}

func (o Object) derivedAttributesIn(sets []psets.Set) (names []string) {
	for _, set := range sets {
		if set.Name != DerivedSet || set.Source != psets.FromOccurrence {
			continue
		}
		for _, mark := range set.Properties {
			if o.stillHas(mark) {
				names = append(names, mark.Name)
			}
		}
	}
	return names
}

func (o Object) stillHas(mark psets.Property) bool {
	text, ok := mark.Value.Text()
	if !ok {
		return false
	}
	if mark.Name == DerivedSystem {
		return slices.ContainsFunc(o.Systems(), func(system Object) bool { return system.GlobalID() == text })
	}
	_, exists := o.AttrPosition(mark.Name)
	return exists && o.enum(mark.Name) == text
}
