package psets

import "math"

// Optional is a value that may be unset, which is not the same as zero.
type Optional[T any] struct {
	Value T
	Valid bool
}

// Some returns a value that is set.
func Some[T any](value T) Optional[T] { return Optional[T]{value, true} }

// Get returns the value and whether it is set.
func (o Optional[T]) Get() (T, bool) { return o.Value, o.Valid }

// Range is a bounded value. Each part may be unset.
type Range[T ~float64] struct {
	Lower, Upper, SetPoint Optional[T]
}

// Between returns a range without a set point.
func Between[T ~float64](lower, upper T) Range[T] {
	return Range[T]{Lower: Some(lower), Upper: Some(upper)}
}

// Quantities, each in its SI unit.
type (
	// Length is in metres.
	Length float64
	// Temperature is in kelvins.
	Temperature float64
	// Pressure is in pascals.
	Pressure float64
	// Velocity is in metres per second.
	Velocity float64
	// VolumeFlow is in cubic metres per second.
	VolumeFlow float64
	// MassFlow is in kilograms per second.
	MassFlow float64
	// Current is in amperes.
	Current float64
	// Voltage is in volts.
	Voltage float64
	// Power is in watts.
	Power float64
	// Ratio is 1 for the whole.
	Ratio float64
)

// Millimetres returns a length that is given in millimetres.
func Millimetres(mm float64) Length { return Length(withoutNoise(mm/1000, math.Abs(mm/1000))) }

// Celsius returns a temperature that is given in degrees Celsius.
func Celsius(degrees float64) Temperature {
	return Temperature(withoutNoise(degrees+273.15, max(degrees, 273.15)))
}

// A quantity is one of the types above. Its method names its IFC measure.
type quantity interface {
	~float64
	measure() string
}

func (Length) measure() string      { return "IfcLengthMeasure" }
func (Temperature) measure() string { return "IfcThermodynamicTemperatureMeasure" }
func (Pressure) measure() string    { return "IfcPressureMeasure" }
func (Velocity) measure() string    { return "IfcLinearVelocityMeasure" }
func (VolumeFlow) measure() string  { return "IfcVolumetricFlowRateMeasure" }
func (MassFlow) measure() string    { return "IfcMassFlowRateMeasure" }
func (Current) measure() string     { return "IfcElectricCurrentMeasure" }
func (Voltage) measure() string     { return "IfcElectricVoltageMeasure" }
func (Power) measure() string       { return "IfcPowerMeasure" }
func (Ratio) measure() string       { return "IfcRatioMeasure" }
