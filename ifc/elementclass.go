package ifc

import (
	"slices"
	"strings"
)

// PredefinedType returns the element's own predefined type or else its type's, such as
// "BEND". It is "" if neither is [Defined].
func (e Element) PredefinedType() string {
	typeObject, _ := e.Type()
	for _, entity := range [...]Entity{e.Entity, typeObject.Entity} {
		name, _ := entity.value("PredefinedType").AsEnum() // unset where the class has none
		if Defined(name) {
			return name
		}
	}
	return ""
}

var electricalClasses = []string{
	"IfcElectricDistributionBoard", "IfcDistributionBoard", "IfcElectricDistributionPoint", "IfcJunctionBox",
	"IfcLamp", "IfcLightFixture", "IfcOutlet", "IfcProtectiveDevice", "IfcSwitchingDevice", "IfcTransformer",
	"IfcAudioVisualAppliance", "IfcCommunicationsAppliance", "IfcElectricTimeControl",
}

// IsElectrical reports whether the element or its type is of a class of equipment that takes
// cables, and no duct or pipe: a lamp, an outlet, a switch, a board and the like.
func (e Element) IsElectrical() bool {
	if slices.Contains(electricalClasses, e.Class()) {
		return true
	}
	typeObject, ok := e.Type()
	return ok && slices.Contains(electricalClasses, strings.TrimSuffix(typeObject.Class(), "Type"))
}

// Kind returns the kind of port that the class of the element, or of its type,
// implies: [Pipe] for a valve. It is "" where the class does not tell, as for a boiler.
func (e Element) Kind() Kind {
	kind, ok := kindsByOwner[strings.TrimSuffix(e.Class(), "Type")]
	if ok {
		return kind
	}
	elementType, _ := e.Type()
	return kindsByOwner[strings.TrimSuffix(elementType.Class(), "Type")]
}
