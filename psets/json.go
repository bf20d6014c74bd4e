package psets

import (
	"bytes"
	"encoding/json"
	"errors"
	"fmt"
	"math"
	"strconv"
	"strings"
)

// Property, Set and the typed sets need no methods here: encoding/json encodes
// their fields, and uses the methods below for the values and units among them.

// valueJSON names its members as encoding/json names the fields of a Property.
type valueJSON struct {
	Type  string
	Value json.RawMessage
}

// MarshalJSON gives an object such as {"Type":"IfcLengthMeasure","Value":400.0}.
// A real value always has a point or an exponent, which tells it from a whole
// number. The member Value is null for an unset value, and for a number that is
// not finite.
func (v Value) MarshalJSON() ([]byte, error) {
	encoded := valueJSON{Type: v.Type}
	switch v.kind {
	case textValue:
		encoded.Value, _ = json.Marshal(v.text) // a string always encodes
	case integerValue, boolValue:
		encoded.Value = []byte(v.String())
	case realValue:
		if math.IsInf(v.real, 0) || math.IsNaN(v.real) {
			break
		}
		number := v.String()
		if !strings.ContainsAny(number, ".e") {
			number += ".0"
		}
		encoded.Value = []byte(number)
	case unsetValue:
	}
	return json.Marshal(encoded)
}

// UnmarshalJSON reads what [Value.MarshalJSON] gives. An object without the
// member Value is an unset value.
func (v *Value) UnmarshalJSON(data []byte) error {
	if v == nil {
		return errors.New("there is no Value to decode into")
	}
	if string(data) == "null" {
		return nil
	}
	var encoded valueJSON
	if err := json.Unmarshal(data, &encoded); err != nil {
		return err
	}
	value, err := decodeScalar(encoded.Value)
	if err != nil {
		return err
	}
	*v = value.As(encoded.Type)
	return nil
}

func decodeScalar(data json.RawMessage) (Value, error) {
	literal := string(data)
	switch {
	case literal == "" || literal == "null":
		return Value{}, nil
	case literal == "true" || literal == "false":
		return Bool(literal == "true"), nil
	case literal[0] == '"':
		var text string
		err := json.Unmarshal(data, &text)
		return Text(text), err
	}
	if n, err := strconv.ParseInt(literal, 10, 64); err == nil {
		return Integer(n), nil
	}
	x, err := strconv.ParseFloat(literal, 64)
	if err != nil {
		return Value{}, fmt.Errorf("found %.40s, expected a finite number, a text, a truth value or null", literal)
	}
	return Number(x), nil
}

// MarshalJSON gives the unit's symbol, such as "mm", or null for the zero Unit.
func (u Unit) MarshalJSON() ([]byte, error) {
	if u == (Unit{}) {
		return []byte("null"), nil
	}
	return json.Marshal(u.symbol)
}

// UnmarshalJSON reads a symbol as [ParseUnit] does. An unknown one, such as a
// currency or a unit that a model defines, gives an [Unresolved] unit. An empty
// object gives the zero Unit.
func (u *Unit) UnmarshalJSON(data []byte) error {
	if u == nil {
		return errors.New("there is no Unit to decode into")
	}
	if string(data) == "null" {
		return nil
	}
	if string(bytes.Join(bytes.Fields(data), nil)) == "{}" {
		*u = Unit{}
		return nil
	}
	var symbol string
	if err := json.Unmarshal(data, &symbol); err != nil {
		return err
	}
	unit, err := ParseUnit(symbol)
	if err != nil {
		unit = Unresolved(symbol)
	}
	*u = unit
	return nil
}
