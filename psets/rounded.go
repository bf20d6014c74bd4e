package psets

import (
	"math"
	"slices"
	"strconv"
)

// Rounded returns the property with each value as [Value.Rounded] gives it. That includes
// a table's defining values and the parts of a complex property.
func (p Property) Rounded() Property {
	p.Defining = Property{Values: p.Defining}.Map(Value.Rounded).Values
	p.Properties = slices.Clone(p.Properties)
	for i, part := range p.Properties {
		p.Properties[i] = part.Rounded()
	}
	return p.Map(Value.Rounded)
}

// Rounded returns the value as people should see it, without the noise of an exporter's
// arithmetic: 19.99999999999 becomes 20. A number of up to eight digits stays as it is.
// A longer one is cut to six, but keeps all those before the point.
func (v Value) Rounded() Value {
	if v.kind != realValue || v.real == 0 || math.IsNaN(v.real) || math.IsInf(v.real, 0) {
		return v
	}
	const leftOfZero = 1e-11 // what a subtraction of equal lengths can leave
	size := math.Abs(v.real)
	short := withDigits(v.real, 8)
	switch {
	case math.Abs(short-v.real) <= 1e-12*size:
		v.real = short
	case size < leftOfZero:
		v.real = 0
	case size >= 1e6:
		v.real = math.Round(v.real)
	default:
		v.real = withDigits(v.real, 6)
	}
	return v
}

func withDigits(x float64, digits int) float64 {
	rounded, _ := strconv.ParseFloat(strconv.FormatFloat(x, 'e', digits-1, 64), 64) // a formatted number parses
	return rounded
}
