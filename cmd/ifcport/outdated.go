package main

import (
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/psets"
)

// warnOfOutdated warns once if a change may bear on derived values, since no edit works them out again.
func (a *app) warnOfOutdated(model *ifc.Model, changes []ifc.Change) {
	var last ifc.Object // the changes of one object follow each other
	for _, change := range changes {
		if change.Object == last || !mayBeReadByDerive(change.Target) {
			continue
		}
		last = change.Object
		if hasDerivedValues(change.Object) {
			a.warn(model, "derive-again", "the derived values at "+change.Object.ID().String()+
				" and beyond may follow from what is changed; run derive again, with the same flags as before")
			return
		}
	}
}

// mayBeReadByDerive is true of the sizes and flows in a port's standard sets, and of every
// property of another set, since --flow-from and --size-from can name any.
func mayBeReadByDerive(target string) bool {
	set, property, isProperty := strings.Cut(target, ".")
	switch {
	case !isProperty:
		return slices.Contains([]string{"FlowDirection", "PredefinedType", "SystemType"}, target)
	case isPortSet(set):
		isInName := func(word string) bool { return strings.Contains(property, word) }
		return slices.ContainsFunc([]string{"Nominal", "Diameter", "FlowRate", "Power"}, isInName)
	}
	return true
}

func isPortSet(name string) bool { return strings.Contains(name, "Pset_DistributionPort") }

// hasDerivedValues reports whether a port has any, or one of an element's ports.
func hasDerivedValues(o ifc.Object) bool {
	if element, isElement := o.AsElement(); isElement {
		return slices.ContainsFunc(element.Ports(), func(p ifc.Port) bool { return hasDerivedValues(p.Object) })
	}
	for _, set := range o.PropertySetsWhere(isPortSet, nil) {
		if slices.ContainsFunc(set.Properties, func(p psets.Property) bool { return p.Derived }) {
			return true
		}
	}
	return len(o.DerivedAttributes()) > 0
}
