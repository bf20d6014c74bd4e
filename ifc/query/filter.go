package query

import (
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/errkind"
)

// Filter describes ports. A port must pass each field that is set, and passes a
// list if it matches any value in it. The zero Filter passes every port.
//
// Names, classes, kinds and system types match in any case. A number is written
// as "123" or "#123".
type Filter struct {
	Systems  []string // the name, number or GlobalId of a system, or a system type
	Kinds    []string // "duct", "pipe", "cable", "cablecarrier" or "wireless"
	Elements []string // the name, number, GlobalId or class of the owner
	Open     bool     // only the ports for which [ifc.Port.IsOpen] is true
}

var kinds = []ifc.Kind{ifc.Duct, ifc.Pipe, ifc.Cable, ifc.CableCarrier, ifc.Wireless, "USERDEFINED", "NOTDEFINED"}

// Check returns an error that matches [ifc.ErrBadValue] if the filter is wrong whatever
// the model, as it is with an unknown kind. [Select] calls it too; call it first to
// fail before a large model is read.
func (f Filter) Check() error {
	for _, kind := range f.Kinds {
		if !slices.Contains(kinds, ifc.Kind(strings.ToUpper(kind))) {
			return errkind.Errorf(ifc.ErrBadValue,
				"there is no kind %q; the kinds are duct, pipe, cable, cablecarrier and wireless", kind)
		}
	}
	return nil
}

func (f Filter) passesAll() bool {
	return len(f.Systems) == 0 && len(f.Kinds) == 0 && len(f.Elements) == 0 && !f.Open
}

func (f Filter) passes(p ifc.Port) bool {
	if f.Open && !p.IsOpen() {
		return false
	}
	return matchesAny(p, f.Kinds, isOfKind) && matchesAny(p, f.Systems, isInSystem) &&
		matchesAny(p, f.Elements, isOwnedBy)
}

// matchesAny is also true if there are no values.
func matchesAny(p ifc.Port, values []string, matches func(ifc.Port, string) bool) bool {
	return len(values) == 0 || slices.ContainsFunc(values, func(value string) bool { return matches(p, value) })
}

func isOfKind(p ifc.Port, kind string) bool {
	return strings.EqualFold(kind, string(p.Kind())) || strings.EqualFold(kind, string(p.PredefinedType()))
}

func isInSystem(p ifc.Port, name string) bool {
	if strings.EqualFold(name, p.SystemType()) {
		return true
	}
	return slices.ContainsFunc(p.Systems(), func(system ifc.Object) bool { return isNamed(system, name) })
}

// isOwnedBy accepts both the element and, for a port within a port, the outer port.
func isOwnedBy(p ifc.Port, name string) bool {
	element, ok := p.Element()
	if !ok {
		return false
	}
	owner, _ := p.Owner()
	return isNamed(element.Object, name) || isNamed(owner.Object, name) || element.IsKindOf(name)
}

func isNamed(o ifc.Object, name string) bool {
	if name == "" {
		return false
	}
	own, _ := o.Name()
	return o.ID().String() == "#"+strings.TrimPrefix(name, "#") || o.GlobalID() == name || strings.EqualFold(own, name)
}
