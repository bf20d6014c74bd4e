package psets

import (
	"strings"
	"sync"
)

// measures gives the SI unit of each IFC measure, without its Ifc and Measure.
// The common ones come first, since the SI form of a value without a measure takes the first that fits.
var measures = [...]struct{ name, si string }{
	{"Length", "m"}, {"Area", "m²"}, {"Volume", "m³"}, {"Mass", "kg"}, {"Time", "s"},
	{"ThermodynamicTemperature", "K"}, {"Pressure", "Pa"}, {"Power", "W"}, {"Energy", "J"},
	{"Force", "N"}, {"Frequency", "Hz"}, {"ElectricCurrent", "A"}, {"ElectricVoltage", "V"},
	{"LinearVelocity", "m/s"}, {"VolumetricFlowRate", "m³/s"}, {"MassFlowRate", "kg/s"},
	{"MassDensity", "kg/m³"}, {"PlaneAngle", "rad"}, {"LuminousFlux", "lm"},
	{"ThermalTransmittance", "W/(m²·K)"}, {"HeatingValue", "J/kg"}, {"HeatFluxDensity", "W/m²"},

	{"AbsorbedDose", "Gy"}, {"Acceleration", "m/s²"}, {"AmountOfSubstance", "mol"},
	{"AngularVelocity", "rad/s"}, {"AreaDensity", "kg/m²"}, {"Curvature", "rad/m"},
	{"DoseEquivalent", "Sv"}, {"DynamicViscosity", "Pa·s"}, {"ElectricCapacitance", "F"},
	{"ElectricCharge", "C"}, {"ElectricConductance", "S"}, {"ElectricResistance", "Ω"},
	{"Illuminance", "lx"}, {"Inductance", "H"}, {"IntegerCountRate", "1/s"},
	{"IonConcentration", "kg/m³"}, {"IsothermalMoistureCapacity", "m³/kg"},
	{"KinematicViscosity", "m²/s"}, {"LinearForce", "N/m"}, {"LinearMoment", "N·m/m"},
	{"LinearStiffness", "N/m"}, {"LuminousIntensity", "cd"}, {"LuminousIntensityDistribution", "cd/lm"},
	{"MagneticFlux", "Wb"}, {"MagneticFluxDensity", "T"}, {"MassPerLength", "kg/m"},
	{"ModulusOfElasticity", "Pa"}, {"ModulusOfLinearSubgradeReaction", "N/m²"},
	{"ModulusOfRotationalSubgradeReaction", "N·m/(m·rad)"}, {"ModulusOfSubgradeReaction", "N/m³"},
	{"MoistureDiffusivity", "m³/s"}, {"MolecularWeight", "kg/mol"}, {"MomentOfInertia", "m⁴"},
	{"PlanarForce", "Pa"}, {"RadioActivity", "Bq"}, {"RotationalFrequency", "1/s"},
	{"RotationalMass", "kg·m²"}, {"RotationalStiffness", "N·m/rad"}, {"SectionModulus", "m³"},
	{"SectionalAreaIntegral", "m⁵"}, {"ShearModulus", "Pa"}, {"SolidAngle", "sr"},
	{"SoundPower", "W"}, {"SoundPressure", "Pa"}, {"SpecificHeatCapacity", "J/(kg·K)"},
	{"TemperatureGradient", "K/m"}, {"TemperatureRateOfChange", "K/s"}, {"ThermalAdmittance", "W/(m²·K)"},
	{"ThermalConductivity", "W/(m·K)"}, {"ThermalExpansionCoefficient", "1/K"},
	{"ThermalResistance", "m²·K/W"}, {"Torque", "N·m"}, {"VaporPermeability", "kg/(s·m·Pa)"},
	{"WarpingConstant", "m⁶"}, {"WarpingMoment", "N·m²"},
}

// siUnits parses each unit of measures once, when it is first needed.
var siUnits [len(measures)]struct {
	once sync.Once
	unit Unit
}

func siUnit(i int) Unit {
	entry := &siUnits[i]
	entry.once.Do(func() {
		entry.unit, _ = parseUnit(measures[i].si, lookUpExactly) // a test checks them all
		if measures[i].name == "RotationalFrequency" {
			entry.unit.angles = turn
		}
	})
	return entry.unit
}

// quantityOf gives "Length" for IfcPositiveLengthMeasure.
func quantityOf(ifcType string) (string, bool) {
	name, ok := strings.CutSuffix(strings.TrimPrefix(ifcType, "Ifc"), "Measure")
	return strings.TrimPrefix(strings.TrimPrefix(name, "Positive"), "NonNegative"), ok
}

// SIUnit returns the SI unit of an IFC measure, such as m for
// "IfcPositiveLengthMeasure". Ratios, counts, levels and money have none.
func SIUnit(ifcType string) (Unit, bool) {
	name, isMeasure := quantityOf(ifcType)
	i, isKnown := measureIndexes()[name]
	if !isMeasure || !isKnown {
		return Unit{}, false
	}
	return siUnit(i), true
}

var measureIndexes = sync.OnceValue(func() map[string]int {
	indexes := make(map[string]int, len(measures))
	for i := range measures {
		indexes[measures[i].name] = i
	}
	return indexes
})

// UnitType returns the value of IfcUnitEnum or IfcDerivedUnitEnum under which a
// project assigns a unit to a measure, such as "LENGTHUNIT".
func UnitType(ifcType string) string {
	switch name, _ := quantityOf(ifcType); name {
	case "ThermalConductivity":
		return "THERMALCONDUCTANCEUNIT"
	case "SectionalAreaIntegral":
		return "SECTIONAREAINTEGRALUNIT"
	default:
		return strings.ToUpper(name) + "UNIT"
	}
}
