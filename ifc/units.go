package ifc

import (
	"cmp"
	"errors"
	"fmt"
	"iter"
	"math"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

// Unit returns the unit in which the model gives a measure, such as mm for
// "IfcLengthMeasure": the project's, or the SI unit if it assigns none. For a
// type without a unit it returns the zero Unit. The units of a closed model are
// unresolved.
func (m *Model) Unit(measure string) psets.Unit {
	if m.file.Closed() {
		return m.assignedUnit(measure) // closing the step.File leaves the cache filled
	}
	return m.cache().measures.get(measure, func() psets.Unit { return m.assignedUnit(measure) })
}

func (m *Model) assignedUnit(measure string) psets.Unit {
	si, physical := psets.SIUnit(measure)
	if !physical && measure != "IfcMonetaryMeasure" {
		return psets.Unit{}
	}
	if m.file.Closed() {
		return psets.Unresolved("?")
	}
	assignment, whole := m.unitAssignment()
	unitType := psets.UnitType(measure)
	for id := range assignment {
		switch e, ok := m.Entity(id); {
		case !ok:
			whole = false
		case !physical && e.Is("IfcMonetaryUnit"):
			return e.unit()
		case physical && e.enum("UnitType") == unitType:
			return e.unitFor(measure)
		}
	}
	if !whole {
		return psets.Unresolved("?") // the dangling reference, which has a warning, may be this unit
	}
	return si
}

// unitAssignment yields the project's units. If the reference to them is dangling,
// whole is false.
func (m *Model) unitAssignment() (units iter.Seq[step.ID], whole bool) {
	none := slices.Values([]step.ID(nil))
	for _, class := range [...]string{"IfcProject", "IfcProjectLibrary"} {
		for project := range m.Entities(class) {
			if assignment, ok := project.Ref("UnitsInContext"); ok {
				return assignment.refIDs("Units"), true
			} else if project.refers("UnitsInContext") {
				return none, false
			}
		}
	}
	// An extract from a model may have kept the units without the project.
	if all := slices.Collect(m.Entities("IfcUnitAssignment")); len(all) == 1 {
		return all[0].refIDs("Units"), true
	}
	return none, true
}

const lengthMeasure = "IfcLengthMeasure"

// MetresPerUnit returns the size of the model's length unit: 0.001 for millimetres.
// It fails if that unit cannot be resolved.
func (m *Model) MetresPerUnit() (float64, bool) {
	metre, _ := psets.SIUnit(lengthMeasure)
	scale, err := m.Unit(lengthMeasure).Convert(1, metre)
	return scale, err == nil
}

// unitFor is like unit, but gives an unresolved one if its dimension does not fit the
// measure.
func (e Entity) unitFor(measure string) psets.Unit {
	unit := e.unit()
	if si, ok := psets.SIUnit(measure); ok && unit.Resolved() {
		if _, err := unit.Convert(1, si); err != nil {
			e.warnf(CodeUnit, "%s is no unit of an %s; such values are given without SI", unit, measure)
			return psets.Unresolved(unit.String())
		}
	}
	return unit
}

// unit resolves any IfcUnit.
func (e Entity) unit() psets.Unit {
	return e.model.cache().units.get(e.ID(), func() psets.Unit {
		if e.Is("IfcMonetaryUnit") {
			return psets.Unresolved(strings.Trim(e.value("Currency").String(), ".'"))
		}
		budget := maxUnitParts
		unit, err := e.resolveUnit(&budget)
		if err == nil && !unit.Resolved() {
			err = errors.New("its factor is not a positive number")
		}
		if err != nil {
			name, _ := e.value("Name").AsString()
			e.warnf(CodeUnit, "the unit cannot be resolved: %v; values in it are given without SI", err)
			return psets.Unresolved(cmp.Or(name, "?"))
		}
		return unit
	})
}

// maxUnitParts limits the work on a definition that is circular or grows
// exponentially. Real ones have a dozen parts.
const maxUnitParts = 100

func (e Entity) resolveUnit(budget *int) (psets.Unit, error) {
	*budget--
	switch {
	case *budget < 0:
		return psets.Unit{}, fmt.Errorf("its definition is circular or has more than %d parts", maxUnitParts)
	case e.Is("IfcSIUnit"):
		return siUnit(e.enum("Prefix"), e.enum("Name"))
	case e.Is("IfcConversionBasedUnit"):
		return e.convertedUnit(budget)
	case e.Is("IfcDerivedUnit"):
		return e.derivedUnit(budget)
	}
	return psets.Unit{}, fmt.Errorf("an %s has no relation to SI", e.Class())
}

// siUnit reads an IfcSIUnit. The prefix of an area or a volume applies to the metre
// before the power: MILLI SQUARE_METRE is mm².
func siUnit(prefix, name string) (psets.Unit, error) {
	for word, exponent := range map[string]string{"SQUARE_": "2", "CUBIC_": "3"} {
		if base, ok := strings.CutPrefix(name, word); ok {
			name = base + exponent
		}
	}
	return psets.ParseUnit(strings.ToLower(prefix + name))
}

func (e Entity) unitIn(attribute string, budget *int) (psets.Unit, error) {
	unit, ok := e.Ref(attribute)
	if !ok {
		return psets.Unit{}, fmt.Errorf("%s of %s is missing", attribute, e.ID())
	}
	return unit.resolveUnit(budget)
}

func (e Entity) convertedUnit(budget *int) (psets.Unit, error) {
	conversion, ok := e.Ref("ConversionFactor")
	if !ok {
		return psets.Unit{}, errors.New("it has no ConversionFactor")
	}
	base, err := conversion.unitIn("UnitComponent", budget)
	if err != nil {
		return psets.Unit{}, err
	}
	name, _ := e.text("Name")
	factor, _ := conversion.number("ValueComponent")
	offset, _ := e.number("ConversionOffset")
	unit := base.Scaled(cmp.Or(name, "?"), factor, offset)

	// If the name is that of a known unit and the factor agrees, use the usual symbol.
	known, err := psets.ParseUnit(strings.ToLower(name))
	if err != nil {
		return unit, nil //nolint:nilerr // any name is allowed
	}
	zero, err := unit.Convert(0, known)
	one, _ := unit.Convert(1, known)
	switch {
	case err == nil && math.Abs(zero) < 0.1 && math.Abs(one-zero-1) < 1e-3:
		return base.Scaled(known.String(), factor, offset), nil
	case known.String() == "°F":
		return psets.Unit{}, fmt.Errorf("it is called %q, but its factor and offset are not those of °F", name)
	}
	return unit, nil
}

func (e Entity) derivedUnit(budget *int) (psets.Unit, error) {
	var terms []psets.Term
	for id := range e.refIDs("Elements") {
		element, ok := e.model.Entity(id)
		if !ok {
			return psets.Unit{}, fmt.Errorf("its element %s is missing", id)
		}
		unit, err := element.unitIn("Unit", budget)
		if err != nil {
			return psets.Unit{}, err
		}
		exponent, ok := element.number("Exponent")
		if !ok || exponent != math.Trunc(exponent) || math.Abs(exponent) > 99 {
			return psets.Unit{}, fmt.Errorf("%s has no whole exponent", id)
		}
		terms = append(terms, psets.Term{Unit: unit, Exponent: int(exponent)})
	}
	if terms == nil {
		return psets.Unit{}, errors.New("it has no elements")
	}
	return psets.Product(terms...), nil
}
