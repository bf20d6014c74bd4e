package psets_test

import (
	"errors"
	"math"
	"testing"

	"github.com/ifcport/ifcport/psets"
)

func mustUnit(t *testing.T, symbol string) psets.Unit {
	t.Helper()
	if symbol == "" {
		return psets.Unit{}
	}
	unit, err := psets.ParseUnit(symbol)
	if err != nil {
		t.Fatal(err)
	}
	return unit
}

func TestAUnitTellsItsMeasureByHowItIsWritten(t *testing.T) {
	for symbol, name := range map[string]string{
		"N*m": "Torque", "lbf·ft": "Torque", "J": "Energy", "kWh": "Energy", "kW·h": "Energy", "Btu/h": "Power",
		"cd": "LuminousIntensity", "lm": "LuminousFlux", "lx": "Illuminance", "°": "PlaneAngle",
		"rpm": "RotationalFrequency", "kHz": "Frequency", "1/h": "Frequency", "rad/s": "AngularVelocity",
		"L/s": "VolumetricFlowRate", "gpm": "VolumetricFlowRate", "ft³/min": "VolumetricFlowRate",
		"N/mm²": "Pressure", "L": "Volume", "mSv": "DoseEquivalent", "Btu/(h·ft²·°F)": "ThermalTransmittance",
		"mm/m": "", "%": "", "g/kg": "", "Pa/m": "", "L/(s·m²)": "", "L/m": "", "kWh/m²": "", "m³/kg": "", "cd/m²": "",
	} {
		want := ""
		if name != "" {
			want = "Ifc" + name + "Measure"
		}
		if got, _ := psets.MeasureOf(mustUnit(t, symbol)); got != want {
			t.Errorf("%s is an %q, want %q", symbol, got, want)
		}
	}
}

func TestAnglesCountInConversions(t *testing.T) {
	refused := math.NaN()
	for _, c := range []struct {
		x             float64
		from, measure string
		want          float64
	}{
		{60, "rpm", "IfcAngularVelocityMeasure", 2 * math.Pi},
		{60, "rpm", "IfcRotationalFrequencyMeasure", 1},
		{60, "rpm", "IfcFrequencyMeasure", 1},
		{60, "1/min", "IfcRotationalFrequencyMeasure", 1},
		{360, "°/s", "IfcRotationalFrequencyMeasure", 1},
		{1, "rev", "IfcPlaneAngleMeasure", 2 * math.Pi},
		{3, "lm/m²", "IfcIlluminanceMeasure", 3},
		{60, "1/min", "IfcAngularVelocityMeasure", refused},
		{20, "mm/m", "IfcPlaneAngleMeasure", refused},
		{2, "%", "IfcPlaneAngleMeasure", refused},
		{500, "cd", "IfcLuminousFluxMeasure", refused},
	} {
		si, _ := psets.SIUnit(c.measure)
		got, err := mustUnit(t, c.from).Convert(c.x, si)
		if math.IsNaN(c.want) != errors.Is(err, psets.ErrWrongUnit) || math.Abs(got-c.want) > 1e-12 {
			t.Errorf("%v %s as an %s: got %v, %v; want %v", c.x, c.from, c.measure, got, err, c.want)
		}
	}
}

func TestADifferenceOfTemperaturesHasNoOffset(t *testing.T) {
	difference := mustUnit(t, "°C").Difference()
	for symbol, want := range map[string]float64{"K": 10, "°C": 10, "°F": 18} {
		if got, err := difference.Convert(10, mustUnit(t, symbol)); got != want || err != nil {
			t.Errorf("in %s: got %v, %v; want %v", symbol, got, err, want)
		}
	}
}

func TestUnitsInOtherCasesAndLanguages(t *testing.T) {
	for text, want := range map[string]string{
		"Dm³/S": "dm³/s", "L/S": "L/s", "M3/H": "m³/h", "MM": "mm", "Mm": "mm", "KPA": "kPa", "kw": "kW",
		"W/(M²·K)": "W/(m²·K)", "KG/S": "kg/s", "MPa": "MPa", "mPa·s": "mPa·s", "S": "S", "S/m": "S/m",
		"л/с": "L/s", "м³/ч": "m³/h", "ММ": "mm", "°С": "°C", "Zoll": "in", "U/min": "rpm", "min⁻¹": "1/min",
		"W/m2K": "W/(m²·K)", "W/mK": "W/(m·K)", "kVA": "kV·A", "мПа·с": "mPa·s", "МПа": "MPa", "pF": "pF",
		"ML/MIN": "", "Grad": "", "am": "", "мпа": "", "'2": "", "mpa": "", "mw": "", "MPA": "",
	} {
		if got, _ := psets.ParseUnit(text); got.String() != want {
			t.Errorf("%s is read as %q, want %q", text, got, want)
		}
	}
}

func TestTradeSizes(t *testing.T) {
	for _, c := range []struct {
		text, bare string
		want       psets.Length // 0 if refused
	}{
		{"3/4in", "mm", 0.01905}, {`3/4"`, "mm", 0.01905}, {"¾″", "mm", 0.01905}, {"3/4 Zoll", "m", 0.01905},
		{`1 1/2"`, "mm", 0.0381}, {`1-1/2"`, "mm", 0.0381}, {`1½"`, "mm", 0.0381}, {"1 1/2", "in", 0.0381},
		{`1' 6"`, "mm", 0.4572}, {`1'-6"`, "mm", 0.4572}, {"1ft 6in", "mm", 0.4572}, {`1'6 1/2"`, "m", 0.4699},
		{"6'", "mm", 1.8288}, {"DN50", "m", 0.05}, {"dn 50", "ft", 0.05}, {"NPS 2", "mm", 0.0508},
		{"Ø50", "m", 0.05}, {"ø 12,5", "mm", 0.0125}, {"Ø0.125m", "mm", 0.125}, {`Ø3/4"`, "mm", 0.01905},
		{"Ø6", "in", 0.1524}, {"Ø6", "ft", 0}, {"Ø0.2", "m", 0}, {"Ø1.200", "mm", 0},
		{`5/4"`, "mm", 0.03175}, {"5'1", "mm", 1.5494}, {"400/200mm", "mm", 0}, {"1/2mm", "mm", 0}, {"11/2in", "mm", 0},
		{"3/4", "mm", 0}, {"3/0in", "mm", 0}, {"DN", "mm", 0}, {"1/2/3", "in", 0},
	} {
		got, err := psets.ParseLength(c.text, mustUnit(t, c.bare))
		if got != c.want || (err == nil) != (c.want != 0) {
			t.Errorf("%s with bare numbers in %s: got %v, %v; want %v", c.text, c.bare, got, err, c.want)
		}
	}
	for text, want := range map[string]bool{"3/4in": true, `1' 6"`: true, "1/2": false, "DN50": false, "12a": false} {
		if got := psets.IsQuantity(text); got != want {
			t.Errorf("IsQuantity(%q) = %t", text, got)
		}
	}
}
