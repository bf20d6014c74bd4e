package psets

import (
	"fmt"
	"slices"
	"strings"
	"sync"
)

// tellingUnits lists the measures that a unit is enough to tell, each with a unit for every
// way in which it is written. Any other unit of that build counts too: kg/h for kg/s.
var tellingUnits = map[string]string{
	"Length": "m", "Area": "m²", "Volume": "m³", "Mass": "kg", "Time": "s", "ThermodynamicTemperature": "K",
	"Pressure": "Pa N/m²", "Power": "W J/s V·A", "Energy": "J W·s", "Force": "N", "Torque": "N·m",
	"Frequency": "1/s", "RotationalFrequency": "rev/s", "AngularVelocity": "rad/s", "PlaneAngle": "rad",
	"SolidAngle": "sr", "LinearVelocity": "m/s fpm", "Acceleration": "m/s²", "VolumetricFlowRate": "m³/s cfm",
	"MassFlowRate": "kg/s", "MassDensity": "kg/m³", "AreaDensity": "kg/m²", "MassPerLength": "kg/m",
	"LinearForce": "N/m", "DynamicViscosity": "Pa·s", "KinematicViscosity": "m²/s", "AmountOfSubstance": "mol",
	"MolecularWeight": "kg/mol", "MomentOfInertia": "m⁴", "RotationalMass": "kg·m²",
	"ElectricCurrent": "A", "ElectricVoltage": "V", "ElectricResistance": "Ω", "ElectricConductance": "S",
	"ElectricCapacitance": "F", "ElectricCharge": "C A·s", "Inductance": "H", "MagneticFlux": "Wb",
	"MagneticFluxDensity": "T", "LuminousFlux": "lm", "LuminousIntensity": "cd", "Illuminance": "lx lm/m²",
	"LuminousIntensityDistribution": "cd/lm", "HeatingValue": "J/kg", "HeatFluxDensity": "W/m² J/(s·m²)",
	"ThermalTransmittance": "W/(m²·K) J/(s·m²·K)", "ThermalConductivity": "W/(m·K) J/(s·m·K)",
	"ThermalResistance": "m²·K/W s·m²·K/J", "SpecificHeatCapacity": "J/(kg·K)", "TemperatureGradient": "K/m",
	"TemperatureRateOfChange": "K/s", "ThermalExpansionCoefficient": "1/K", "VaporPermeability": "kg/(s·m·Pa)",
}

// measuresBySymbol has the named units that share their build with another. They take prefixes.
var measuresBySymbol = map[string]string{
	"Hz": "Frequency", "rpm": "RotationalFrequency", "Bq": "RadioActivity", "Gy": "AbsorbedDose", "Sv": "DoseEquivalent",
}

var measuresByBuild = sync.OnceValue(func() map[string]string {
	byBuild := map[string]string{}
	for measure, symbols := range tellingUnits {
		for symbol := range strings.FieldsSeq(symbols) {
			byBuild[buildOf(symbol)] = measure
		}
	}
	return byBuild
})

// buildOf describes what a unit is made of, above and below the line, without cancelling
// anything. L/(s·m²) has the dimension of m/s, but another build. It is "" for an unknown symbol.
func buildOf(symbol string) string {
	terms, ok := parseTerms(symbol, lookUpExactly)
	if whole, isNamed := lookUpUnit(symbol); isNamed {
		terms, ok = []Term{{whole, 1}}, true
	}
	if !ok {
		return ""
	}
	var factors []string
	lengthsAbove, lengthsBelow := 0, 0 // so that a litre counts as three metres
	for _, term := range terms {
		unit := term.Unit
		lengths := unit.dimension[0] * term.Exponent
		switch {
		case lengths == 0 || unit.dimension != dimension{unit.dimension[0]}:
			factors = append(factors, fmt.Sprint(unit.dimension, unit.angles, term.Exponent))
		case lengths > 0:
			lengthsAbove += lengths
		default:
			lengthsBelow += lengths
		}
	}
	slices.Sort(factors)
	return fmt.Sprint(lengthsAbove, lengthsBelow, factors)
}

// MeasureOf returns the IFC measure that a unit tells, such as "IfcPressureMeasure" for
// bar. It goes by how the unit is written, since a dimension is not enough: N·m is a
// torque and J an energy. It fails for a ratio, and for a unit such as Pa/m that IFC has
// no measure for.
func MeasureOf(u Unit) (string, bool) {
	if !u.Resolved() {
		return "", false
	}
	measure := measuresByBuild()[buildOf(u.symbol)]
	_, isNamed := lookUpUnit(u.symbol)
	for symbol, name := range measuresBySymbol {
		if isNamed && strings.HasSuffix(u.symbol, symbol) {
			measure = name
		}
	}
	if measure == "" {
		return "", false
	}
	return "Ifc" + measure + "Measure", true
}
