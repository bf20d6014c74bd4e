package ifc

import (
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

// A baseUnit holds the attributes of an IfcSIUnit.
type baseUnit struct{ unitType, prefix, name string }

// baseUnits is in the order of [psets.Unit.Exponents].
var baseUnits = [...]baseUnit{
	{"LENGTHUNIT", "", "METRE"},
	{"MASSUNIT", "KILO", "GRAM"},
	{"TIMEUNIT", "", "SECOND"},
	{"ELECTRICCURRENTUNIT", "", "AMPERE"},
	{"THERMODYNAMICTEMPERATUREUNIT", "", "KELVIN"},
	{"AMOUNTOFSUBSTANCEUNIT", "", "MOLE"},
	{"LUMINOUSINTENSITYUNIT", "", "CANDELA"},
}

// createUnit adds an SI unit, once in an edit, and returns a reference to it. A
// property needs one if the model's unit for it cannot be resolved, since no value
// can then be converted to that.
func (ed *editor) createUnit(si psets.Unit) (step.Value, error) {
	if ref, ok := ed.units[si]; ok {
		return ref, nil
	}
	var elements []step.Value
	for i, exponent := range si.Exponents() {
		if exponent == 0 {
			continue
		}
		element, err := ed.model.createUnitElement(baseUnits[i], exponent)
		if err != nil {
			return step.Value{}, err
		}
		elements = append(elements, element)
	}
	ref, err := ed.model.createRef("IfcDerivedUnit", Attrs{
		"Elements":        step.List(elements...),
		"UnitType":        step.Enum("USERDEFINED"),
		"UserDefinedType": step.String(si.String()),
	})
	if err != nil {
		return step.Value{}, err
	}
	ed.units[si] = ref
	return ref, nil
}

func (m *Model) createUnitElement(base baseUnit, exponent int) (step.Value, error) {
	unit, err := m.createRef("IfcSIUnit", Attrs{
		"UnitType": step.Enum(base.unitType),
		"Prefix":   optionalEnum(base.prefix),
		"Name":     step.Enum(base.name),
	})
	if err != nil {
		return step.Value{}, err
	}
	return m.createRef("IfcDerivedUnitElement", Attrs{"Unit": unit, "Exponent": step.Int(int64(exponent))})
}
