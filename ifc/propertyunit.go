package ifc

import (
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/psets"
)

// Reading and writing both find the unit of a property through this file.

// unitHolder returns the entity whose attribute Unit names a property's own unit.
func (e Entity) unitHolder() Entity {
	if enumeration, ok := e.Ref("EnumerationReference"); ok {
		return enumeration
	}
	return e
}

// unitOf returns the unit in an attribute, or else that of the context.
func (e Entity) unitOf(attribute, measure string, units *unitContext) psets.Unit {
	if own, ok := e.Ref(attribute); ok {
		return own.unitFor(measure)
	}
	if e.refers(attribute) {
		return psets.Unresolved("?")
	}
	return units.unit(measure)
}

// inUnit converts a property's numbers to a unit, which is zero for a type without one.
// Numbers without a unit stay as they are.
func inUnit(p psets.Property, unit psets.Unit) (psets.Property, error) {
	none := psets.Unit{}
	switch {
	case p.Unit == unit || p.Unit == none:
		p.Unit = unit
		return p, nil
	case mayBeDifference(p, unit):
		return p, errkind.Errorf(ErrWrongUnit,
			"%s may be a temperature or a difference of two; give it in %s", p, unit)
	case unit != none:
		return p.In(unit)
	case isRatio(p.Unit) && strings.HasSuffix(p.Type(), "RatioMeasure"):
		plain, err := p.In(psets.Product())
		plain.Unit = none
		return plain, err
	}
	return p, errkind.Errorf(ErrWrongUnit, "an %s has no unit, so it takes none such as %s", p.Type(), p.Unit)
}

// isRatio is true of units such as % and mm/m, which stand for a plain number.
func isRatio(unit psets.Unit) bool {
	_, err := unit.Convert(1, psets.Product())
	return err == nil
}

// sameValues reports whether two properties say the same, in whatever units.
func sameValues(a, b psets.Property) bool {
	a, err := inUnit(a, b.Unit)
	return err == nil && a.Kind == b.Kind && a.Value == b.Value && a.Lower == b.Lower && a.Upper == b.Upper &&
		a.SetPoint == b.SetPoint && slices.Equal(a.Values, b.Values)
}
