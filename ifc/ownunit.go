package ifc

import (
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

// baseUnits has the type and name of each unit of [psets.Unit.Exponents].
var baseUnits = [...][2]string{
	{"LENGTHUNIT", "METRE"}, {"MASSUNIT", "GRAM"}, {"TIMEUNIT", "SECOND"}, {"ELECTRICCURRENTUNIT", "AMPERE"},
	{"THERMODYNAMICTEMPERATUREUNIT", "KELVIN"}, {"AMOUNTOFSUBSTANCEUNIT", "MOLE"}, {"LUMINOUSINTENSITYUNIT", "CANDELA"},
}

// ownUnit makes an SI unit, once in an edit. It serves a property whose unit in
// the model is broken, so that nothing can be converted to it.
func (ed *editor) ownUnit(si psets.Unit) (step.Value, error) {
	if ref, ok := ed.units[si]; ok {
		return ref, nil
	}
	var elements []Entity
	for i, exponent := range si.Exponents() {
		if exponent == 0 {
			continue
		}
		attrs := Attrs{"UnitType": step.Enum(baseUnits[i][0]), "Name": step.Enum(baseUnits[i][1])}
		if baseUnits[i][1] == "GRAM" {
			attrs["Prefix"] = step.Enum("KILO")
		}
		e, err := ed.model.create("IfcSIUnit", attrs)
		if err == nil {
			e, err = ed.model.create("IfcDerivedUnitElement", Attrs{"Unit": step.Ref(e.ID()), "Exponent": step.Int(int64(exponent))})
		}
		if elements = append(elements, e); err != nil {
			return step.Value{}, err
		}
	}
	unit, err := ed.model.create("IfcDerivedUnit", Attrs{
		"Elements": refList(elements...), "UnitType": step.Enum("USERDEFINED"), "UserDefinedType": step.String(si.String()),
	})
	if err == nil {
		ed.units[si] = step.Ref(unit.ID())
	}
	return ed.units[si], err
}
