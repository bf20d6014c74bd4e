package ifc

import (
	"slices"

	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

// siUnitNames gives the IfcSIUnitName for each value of IfcUnitEnum. Other measures have derived units.
var siUnitNames = map[string]string{
	"ABSORBEDDOSEUNIT": "GRAY", "AMOUNTOFSUBSTANCEUNIT": "MOLE", "AREAUNIT": "SQUARE_METRE",
	"DOSEEQUIVALENTUNIT": "SIEVERT", "ELECTRICCAPACITANCEUNIT": "FARAD", "ELECTRICCHARGEUNIT": "COULOMB",
	"ELECTRICCONDUCTANCEUNIT": "SIEMENS", "ELECTRICCURRENTUNIT": "AMPERE", "ELECTRICRESISTANCEUNIT": "OHM",
	"ELECTRICVOLTAGEUNIT": "VOLT", "ENERGYUNIT": "JOULE", "FORCEUNIT": "NEWTON", "FREQUENCYUNIT": "HERTZ",
	"ILLUMINANCEUNIT": "LUX", "INDUCTANCEUNIT": "HENRY", "LENGTHUNIT": "METRE", "LUMINOUSFLUXUNIT": "LUMEN",
	"LUMINOUSINTENSITYUNIT": "CANDELA", "MAGNETICFLUXDENSITYUNIT": "TESLA", "MAGNETICFLUXUNIT": "WEBER",
	"MASSUNIT": "GRAM", "PLANEANGLEUNIT": "RADIAN", "POWERUNIT": "WATT", "PRESSUREUNIT": "PASCAL",
	"RADIOACTIVITYUNIT": "BECQUEREL", "SOLIDANGLEUNIT": "STERADIAN", "THERMODYNAMICTEMPERATUREUNIT": "KELVIN",
	"TIMEUNIT": "SECOND", "VOLUMEUNIT": "CUBIC_METRE",
}

// baseMeasures is in the order of [psets.Unit.Exponents].
var baseMeasures = [...]string{
	lengthMeasure, "IfcMassMeasure", "IfcTimeMeasure", "IfcElectricCurrentMeasure",
	"IfcThermodynamicTemperatureMeasure", "IfcAmountOfSubstanceMeasure", "IfcLuminousIntensityMeasure",
}

// siUnitRef returns a reference to the SI unit of a measure, and adds that unit unless the
// model has it. A property needs one if the model's unit is of no use for its value.
func (ed *editor) siUnitRef(measure string) (step.Value, error) {
	unitType := psets.UnitType(measure)
	if ref, ok := ed.units[unitType]; ok {
		return ref, nil
	}
	unit, err := ed.findOrCreateSIUnit(measure)
	if err != nil {
		return step.Value{}, err
	}
	ed.units[unitType] = step.Ref(unit.ID())
	return ed.units[unitType], nil
}

func (ed *editor) findOrCreateSIUnit(measure string) (Entity, error) {
	unitType := psets.UnitType(measure)
	name, isNamed := siUnitNames[unitType]
	class := "IfcDerivedUnit"
	if isNamed {
		class = "IfcSIUnit"
	}
	for candidate := range ed.model.Entities(class) {
		if candidate.enum("UnitType") == unitType && candidate.isSIUnitOf(measure) {
			return candidate, nil
		}
	}
	if !isNamed {
		return ed.createDerivedUnit(measure)
	}
	attrs := Attrs{"UnitType": step.Enum(unitType), "Name": step.Enum(name)}
	if name == "GRAM" {
		attrs["Prefix"] = step.Enum("KILO")
	}
	return ed.model.create(class, attrs)
}

// isSIUnitOf gives no warnings, since the unit may be one that nothing uses.
func (e Entity) isSIUnitOf(measure string) bool {
	budget := maxUnitParts
	unit, _ := e.resolveUnit(&budget) // after an error, the unit converts to nothing
	unit, _ = unit.For(measure)
	si, _ := psets.SIUnit(measure)
	one, err := unit.Convert(1, si)
	return err == nil && one == 1
}

func (ed *editor) createDerivedUnit(measure string) (Entity, error) {
	si, _ := psets.SIUnit(measure)
	var elements []step.Value
	needsDeriving := false
	for i, exponent := range si.Exponents() {
		if exponent == 0 {
			continue
		}
		base, err := ed.siUnitRef(baseMeasures[i])
		if err != nil {
			return Entity{}, err
		}
		attrs := Attrs{"Unit": base, "Exponent": step.Int(int64(exponent))}
		element, err := ed.model.createRef("IfcDerivedUnitElement", attrs)
		if err != nil {
			return Entity{}, err
		}
		needsDeriving = exponent != 1 || len(elements) > 0
		elements = append(elements, element)
	}
	if !needsDeriving { // the schema forbids a derived unit that equals a named one
		return Entity{}, errkind.Errorf(ErrWrongUnit,
			"the model's unit of an %s is not resolved, and %s cannot be written as a unit", measure, si)
	}
	attrs := Attrs{"Elements": step.List(elements...), "UnitType": step.Enum(psets.UnitType(measure))}
	if !slices.Contains(ed.model.rule("IfcDerivedUnitEnum").values, psets.UnitType(measure)) {
		attrs["UnitType"] = step.Enum("USERDEFINED")
		attrs["UserDefinedType"] = step.String(si.String())
	}
	return ed.model.create("IfcDerivedUnit", attrs)
}
