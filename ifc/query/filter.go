package query

import (
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/errkind"
)

// Filter describes ports, and elements that have none. A port must pass each field that
// is set. It passes Where if it meets every condition, and another list if it matches
// any value in it. The zero Filter passes every port.
//
// Case and runs of spaces do not matter. A name may have the wildcards * and ?, which
// count as such unless something has exactly that name. An OBJECT is a number, written
// as "123" or "#123", or a GlobalId.
type Filter struct {
	Systems  []string // the name or OBJECT of a system, which includes its sub-systems, or a system type
	Storeys  []string // the name or OBJECT of the element's storey
	Kinds    []string // "duct", "pipe", "cable", "cablecarrier" or "wireless"
	Elements []string // the class, name, tag or OBJECT of the element or of its type
	Where    []string // conditions such as "Set.Width>0.3m"; the package comment has their grammar
	Open     bool     // only the ports for which [ifc.Port.IsOpen] is true; see also [Result.DeadEnds]
	Invert   bool     // pass exactly those that the other fields would not
}

var kinds = []ifc.Kind{ifc.Duct, ifc.Pipe, ifc.Cable, ifc.CableCarrier, ifc.Wireless, "USERDEFINED", "NOTDEFINED"}

func parseKind(text string) ifc.Kind {
	return ifc.Kind(strings.ToUpper(strings.Join(strings.Fields(text), "")))
}

// Check returns an error that matches [ifc.ErrBadValue] or [ifc.ErrWrongUnit] if the
// filter is wrong whatever the model, as it is with an unknown kind. [Run] calls it
// too; call it first to fail before a large model is read.
func (f Filter) Check() error {
	for _, kind := range f.Kinds {
		if !slices.Contains(kinds, parseKind(kind)) {
			return errkind.Errorf(ifc.ErrBadValue,
				"there is no kind %q; the kinds are duct, pipe, cable, cablecarrier and wireless", kind)
		}
	}
	for _, text := range f.Where {
		if _, err := parseCondition(text); err != nil {
			return err
		}
	}
	if f.Invert && f.IsZero() {
		return errkind.Errorf(ifc.ErrBadValue, "there is no selection to invert")
	}
	return nil
}

// IsZero reports whether the filter has no criterion. Invert is none.
func (f Filter) IsZero() bool {
	return !f.Open && len(f.Systems)+len(f.Storeys)+len(f.Kinds)+len(f.Elements)+len(f.Where) == 0
}
