package derive

import (
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/words"
	"github.com/ifcport/ifcport/psets"
)

// Outdated returns the first changed object at or beside which a derived value may follow from the change.
// No edit works those out again, so the model then needs a new plan, with the same options as before.
func Outdated(changes []ifc.Change) (ifc.Object, bool) {
	var last ifc.Object // the changes of one object follow each other
	for _, change := range changes {
		if change.Object == last || !mayBeRead(change.Target) {
			continue
		}
		last = change.Object
		if slices.ContainsFunc(portsAffectedBy(change.Object), hasDerivedValues) {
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

// portsAffectedBy returns the ports of an element, or of a type's occurrences. For a port it adds its
// neighbours, since the edit may have replaced the one derived value that the port itself had.
func portsAffectedBy(o ifc.Object) (ports []ifc.Port) {
	if port, isPort := o.AsPort(); isPort {
		owner, _ := port.Element()
		ports = append(owner.Ports(), port)
		for _, link := range port.Connections() {
			ports = append(ports, link.Port)
		}
		return ports
	}
	ports = ifc.Element{Object: o}.Ports()
	for _, occurrence := range o.Related(ifc.TypedBy.Reversed()) {
		element, _ := occurrence.AsElement()
		ports = append(ports, element.Ports()...)
	}
	return ports
}

func hasDerivedValues(port ifc.Port) bool {
	for _, set := range port.PropertySetsWhere(words.IsPortSet, nil) {
		if slices.ContainsFunc(set.Properties, func(p psets.Property) bool { return p.Derived }) {
			return true
		}
	}
	return len(port.DerivedAttributes()) > 0
}
