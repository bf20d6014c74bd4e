package derive

import (
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/words"
	"github.com/ifcport/ifcport/psets"
)

// Outdated returns the first changed object whose derived values may follow from what was changed.
// No edit works those out again, so the model then needs a new plan, with the same options as before.
func Outdated(changes []ifc.Change) (ifc.Object, bool) {
	var last ifc.Object // the changes of one object follow each other
	for _, change := range changes {
		if change.Object == last || !mayBeRead(change.Target) {
			continue
		}
		last = change.Object
		if hasDerivedValues(change.Object) {
			return change.Object, true
		}
	}
	return ifc.Object{}, false
}

// mayBeRead is true of the sizes and flows in a port's standard sets, and of every
// property of another set, since the options can name any as the source of flows or sizes.
func mayBeRead(target string) bool {
	set, property, isProperty := strings.Cut(target, ".")
	switch {
	case !isProperty:
		return slices.Contains([]string{"FlowDirection", "PredefinedType", "SystemType"}, target)
	case words.IsPortSet(set):
		isInName := func(word string) bool { return strings.Contains(property, word) }
		return slices.ContainsFunc([]string{"Nominal", "Diameter", "FlowRate", "Power"}, isInName)
	}
	return true
}

// hasDerivedValues reports whether a port has any, or one of an element's ports.
func hasDerivedValues(o ifc.Object) bool {
	if element, isElement := o.AsElement(); isElement {
		return slices.ContainsFunc(element.Ports(), func(p ifc.Port) bool { return hasDerivedValues(p.Object) })
	}
	for _, set := range o.PropertySetsWhere(words.IsPortSet, nil) {
		if slices.ContainsFunc(set.Properties, func(p psets.Property) bool { return p.Derived }) {
			return true
		}
	}
	return len(o.DerivedAttributes()) > 0
}
