package derive

import (
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/words"
	"github.com/ifcport/ifcport/psets"
)

// Outdated reports whether some changes may have made derived values wrong, and returns the
// first changed object of which that is so.
// No edit works those out again, so the model then needs a new plan, with the same options as before.
func Outdated(changes []ifc.Change) (ifc.Object, bool) {
	var last ifc.Object // the changes of one object follow each other
	listed := map[ifc.Element]bool{}
	for _, change := range changes {
		if change.Object == last || !mayBeRead(change) {
			continue
		}
		last = change.Object
		if slices.ContainsFunc(portsAffectedBy(change.Object, listed), meetsDerivedValues) {
			return change.Object, true
		}
	}
	return ifc.Object{}, false
}

// mayBeRead is true of the sizes and flows in a port's standard sets, and of every
// property of another set, since the options can name any as the source of flows or sizes.
// The names of a system, a terminal or its type can tell a direction.
func mayBeRead(change ifc.Change) bool {
	target := change.Target
	set, property, isProperty := strings.Cut(target, ".")
	switch {
	case slices.Contains([]string{"Name", "ObjectType", "ElementType"}, target):
		return slices.ContainsFunc([]string{"IfcSystem", "IfcFlowTerminal", "IfcFlowTerminalType"}, change.Object.Is)
	case !isProperty:
		return slices.Contains([]string{"FlowDirection", "PredefinedType", "SystemType"}, target)
	case words.IsPortSet(set):
		isInName := func(word string) bool { return strings.Contains(property, word) }
		return slices.ContainsFunc([]string{"Nominal", "Diameter", "FlowRate", "Power"}, isInName)
	}
	return true
}

// portsAffectedBy returns the ports of an element, of a type's occurrences, or of a system's members.
// For a port it returns its owner's ports, since the edit may have replaced the port's only derived value.
// It lists the ports of each element only once, or a change to all of them would take quadratic time.
func portsAffectedBy(o ifc.Object, listed map[ifc.Element]bool) (ports []ifc.Port) {
	addPortsOf := func(element ifc.Element) {
		if !listed[element] {
			listed[element] = true
			ports = append(ports, element.Ports()...)
		}
	}
	if port, isPort := o.AsPort(); isPort {
		owner, _ := port.Element()
		addPortsOf(owner)
		return append(ports, port)
	}
	addPortsOf(ifc.Element{Object: o})
	for _, relation := range [...]ifc.Relation{ifc.TypedBy, ifc.GroupedIn} {
		for _, member := range o.Related(relation.Reversed()) {
			if port, isPort := member.AsPort(); isPort {
				ports = append(ports, port)
			} else if element, isElement := member.AsElement(); isElement {
				addPortsOf(element)
			}
		}
	}
	return ports
}

// meetsDerivedValues reports whether a port, or one that it is connected to, has derived values.
func meetsDerivedValues(port ifc.Port) bool {
	return hasDerivedValues(port) ||
		slices.ContainsFunc(port.Connections(), func(link ifc.Connection) bool { return hasDerivedValues(link.Port) })
}

func hasDerivedValues(port ifc.Port) bool {
	for _, set := range port.PropertySetsWhere(words.IsPortSet, nil) {
		if slices.ContainsFunc(set.Properties, func(p psets.Property) bool { return p.Derived }) {
			return true
		}
	}
	return len(port.DerivedAttributes()) > 0
}
