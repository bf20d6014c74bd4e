package diff

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/schema"
)

// presentClasses gives the names in IFC4X3 of the classes that have been replaced.
var presentClasses = map[string]string{
	"IfcElectricDistributionPoint": "IfcDistributionBoard",
	"IfcElectricDistributionBoard": "IfcDistributionBoard",
	"IfcElectricHeater":            "IfcSpaceHeater",
	"IfcGasTerminal":               "IfcBurner",
}

// classOf returns an element's class as exactly as the model tells it. An IfcFlowSegment
// with an IfcPipeSegmentType, as IFC2X3 has it, is an IfcPipeSegment.
func classOf(n *node) string {
	elementType, _ := n.Type()
	implied := strings.TrimSuffix(elementType.Class(), "Type")
	class, isKnown := schema.IFC4X3.Schema().Class(implied)
	if isKnown && class.Is(n.Class()) || presentClasses[implied] != "" {
		return implied
	}
	return n.Class()
}

func (c *comparison) classChanges(before, after *node) []Change {
	oldClass, newClass := classOf(before), classOf(after)
	isRenamed := cmp.Or(presentClasses[oldClass], oldClass) == cmp.Or(presentClasses[newClass], newClass)
	if !c.hasOneSchema() && (isRenamed || standsFor(before, oldClass, after) || standsFor(after, newClass, before)) {
		return nil
	}
	return edit("Class", oldClass, newClass)
}

// standsFor reports whether an element has a supertype of the other's class, because its
// schema lacks that class.
func standsFor(general *node, class string, special *node) bool {
	_, hasClass := general.Model().Schema().Class(special.Class())
	return !hasClass && special.Is(class)
}

// predefinedTypeChanges compares the value in effect, which is the element's or else its type's.
func (c *comparison) predefinedTypeChanges(before, after *node) []Change {
	const attribute = "PredefinedType"
	inEffect := func(n *node) string {
		elementType, _ := n.Type()
		return cmp.Or(attributeText(n.Entity, attribute), attributeText(elementType.Entity, attribute))
	}
	oldValue, newValue := inEffect(before), inEffect(after)
	isComparable := c.hasOneSchema() || canHave(before, attribute, newValue) && canHave(after, attribute, oldValue)
	if !isComparable {
		return nil
	}
	return edit(attribute, oldValue, newValue)
}

// canHave reports whether the schema has a place for an enumeration value on an element or its type.
func canHave(n *node, attribute, value string) bool {
	elementType, _ := n.Type()
	return canHold(n.Entity, attribute, value) || elementType.IsValid() && canHold(elementType.Entity, attribute, value)
}

func canHold(e ifc.Entity, attribute, value string) bool {
	tables := e.Model().Schema()
	class, isKnown := tables.Class(e.Class())
	if !isKnown {
		return false
	}
	position, hasPlace := class.Position(attribute)
	if !hasPlace {
		return false
	}
	enumeration, isKnown := tables.Type(class.Attributes()[position].Type)
	return isKnown && (value == "" || slices.Contains(enumeration.Enumeration, value))
}
