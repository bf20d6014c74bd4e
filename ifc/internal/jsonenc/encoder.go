// Package jsonenc appends JSON to a byte slice. It is several times faster than
// encoding/json, which matters for a million ports, and it keeps the properties
// of a set in the model's order.
//
// encoder.go has the scalars and lists, and sets.go the property sets.
package jsonenc

import (
	"math"
	"strconv"
	"unicode"
	"unicode/utf8"

	"github.com/ifcport/ifcport/step"
)

// Encoder appends JSON to Bytes. The caller writes the punctuation of objects.
type Encoder struct{ Bytes []byte }

// Raw appends text that is JSON already. It returns e, so that a member's name
// and its value can be written in one expression.
func (e *Encoder) Raw(text string) *Encoder {
	e.Bytes = append(e.Bytes, text...)
	return e
}

// Null appends null.
func (e *Encoder) Null() { e.Raw("null") }

// ID appends an instance number.
func (e *Encoder) ID(id step.ID) { e.Bytes = strconv.AppendUint(e.Bytes, uint64(id), 10) }

// Number appends x, or null if it is not finite.
func (e *Encoder) Number(x float64) {
	switch size := math.Abs(x); {
	case math.IsInf(x, 0) || math.IsNaN(x):
		e.Null()
	case size != 0 && (size < 1e-6 || size >= 1e21):
		e.Bytes = strconv.AppendFloat(e.Bytes, x, 'e', -1, 64)
	default:
		e.Bytes = strconv.AppendFloat(e.Bytes, x, 'f', -1, 64)
	}
}

// Text appends a string. It also escapes the control characters above ASCII,
// because terminals act on them.
func (e *Encoder) Text(text string) {
	const hex = "0123456789abcdef"
	e.Raw(`"`)
	out := e.Bytes
	copied := 0
	for i := 0; i < len(text); {
		if c := text[i]; ' ' <= c && c < 0x7F && c != '"' && c != '\\' {
			i++
			continue
		}
		r, size := utf8.DecodeRuneInString(text[i:])
		switch {
		case r == '"' || r == '\\':
			out = append(out, text[copied:i]...)
			out = append(out, '\\', text[i])
			copied = i + size
		case unicode.IsControl(r) || r == utf8.RuneError:
			out = append(out, text[copied:i]...)
			out = append(out, '\\', 'u', hex[r>>12], hex[r>>8&15], hex[r>>4&15], hex[r&15])
			copied = i + size
		}
		i += size
	}
	out = append(out, text[copied:]...)
	out = append(out, '"')
	e.Bytes = out
}

// Optional appends a string if it is set, and null otherwise.
func (e *Encoder) Optional(text string, set bool) {
	if set {
		e.Text(text)
	} else {
		e.Null()
	}
}

// NonEmpty appends a string, or null for "". It is for values that cannot be empty.
func (e *Encoder) NonEmpty(text string) { e.Optional(text, text != "") }

// List appends an array, with each item as write appends it.
func List[T any](e *Encoder, items []T, write func(*Encoder, T)) {
	e.Raw("[")
	Separated(e, items, write)
	e.Raw("]")
}

// Separated is like [List] without the brackets.
func Separated[T any](e *Encoder, items []T, write func(*Encoder, T)) {
	for i, item := range items {
		if i > 0 {
			e.Raw(",")
		}
		write(e, item)
	}
}
