package psets

import (
	"math"
	"strconv"
)

type valueKind uint8

const (
	unsetValue valueKind = iota
	realValue
	integerValue
	textValue
	boolValue
)

// Value is a number, a text or a truth value. The zero Value is unset, and so
// is a logical UNKNOWN, which keeps its Type. Values can be compared with ==.
type Value struct {
	// Type is the IFC type, such as "IfcPositiveLengthMeasure". When writing, it
	// may be left empty for the template or the present value to decide.
	Type string

	kind    valueKind
	real    float64
	integer int64
	text    string
}

// Number returns a real value.
func Number(x float64) Value { return Value{kind: realValue, real: x} }

// Integer returns a whole number.
func Integer(n int64) Value { return Value{kind: integerValue, integer: n} }

// Text returns a text value.
func Text(text string) Value { return Value{kind: textValue, text: text} }

// Bool returns a truth value.
func Bool(b bool) Value {
	if b {
		return Value{kind: boolValue, integer: 1}
	}
	return Value{kind: boolValue}
}

// As returns the value with the given Type.
func (v Value) As(ifcType string) Value {
	v.Type = ifcType
	return v
}

// IsSet reports whether there is a value.
func (v Value) IsSet() bool { return v.kind != unsetValue }

// Number returns a real value or a whole number.
func (v Value) Number() (float64, bool) {
	if v.kind == integerValue {
		return float64(v.integer), true
	}
	return v.real, v.kind == realValue
}

// Integer returns a whole number. It fails for a real value, even a round one.
func (v Value) Integer() (int64, bool) {
	if v.kind != integerValue {
		return 0, false
	}
	return v.integer, true
}

// Text returns a text value.
func (v Value) Text() (string, bool) { return v.text, v.kind == textValue }

// Bool returns a truth value.
func (v Value) Bool() (value, ok bool) {
	return v.kind == boolValue && v.integer == 1, v.kind == boolValue
}

// Equal is the same as ==.
func (v Value) Equal(w Value) bool { return v == w }

// String formats the value for people. It is empty if unset.
func (v Value) String() string {
	switch v.kind {
	case realValue:
		if size := math.Abs(v.real); size != 0 && (size < 1e-6 || size >= 1e15) {
			return strconv.FormatFloat(v.real, 'g', -1, 64)
		}
		return strconv.FormatFloat(v.real, 'f', -1, 64)
	case integerValue:
		return strconv.FormatInt(v.integer, 10)
	case boolValue:
		return strconv.FormatBool(v.integer == 1)
	default:
		return v.text
	}
}
