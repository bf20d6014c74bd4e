package step

import "encoding/json"

// MarshalText gives the text of [Value.String], so that a value is a string in JSON.
// JSON's own types could not tell an enumeration from a string, or 1 from 1.0.
// NaN and the infinities have no spelling, and give $.
func (v Value) MarshalText() ([]byte, error) { return appendValue(nil, v), nil }

// UnmarshalText reads a value as [ParseValue] does.
func (v *Value) UnmarshalText(text []byte) error {
	value, err := ParseValue(string(text))
	if err != nil {
		return err
	}
	*v = value
	return nil
}

// MarshalJSON gives the text of [Instance.String] as a string, or null if the
// instance is not valid. After [File.Close] it fails with [ErrClosed].
func (in Instance) MarshalJSON() ([]byte, error) {
	if !in.IsValid() {
		return []byte("null"), nil
	}
	if in.file.closed {
		return nil, ErrClosed
	}
	return json.Marshal(in.String())
}
