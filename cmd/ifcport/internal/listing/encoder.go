package listing

import (
	"math"
	"strconv"
	"unicode"
	"unicode/utf8"

	"github.com/ifcport/ifcport/step"
)

// An encoder appends JSON. It is several times faster than encoding/json, which
// matters for a million ports, and it keeps the properties in the model's order.
type encoder struct{ out []byte }

func (e *encoder) raw(text string) *encoder {
	e.out = append(e.out, text...)
	return e
}

func (e *encoder) null() { e.raw("null") }

func (e *encoder) id(id step.ID) { e.out = strconv.AppendUint(e.out, uint64(id), 10) }

func (e *encoder) number(x float64) {
	switch size := math.Abs(x); {
	case math.IsInf(x, 0) || math.IsNaN(x):
		e.null()
	case size != 0 && (size < 1e-6 || size >= 1e21):
		e.out = strconv.AppendFloat(e.out, x, 'e', -1, 64)
	default:
		e.out = strconv.AppendFloat(e.out, x, 'f', -1, 64)
	}
}

// text also escapes the control characters above ASCII, which terminals obey.
func (e *encoder) text(text string) {
	const hex = "0123456789abcdef"
	out, copied := e.raw(`"`).out, 0
	for i := 0; i < len(text); {
		if c := text[i]; ' ' <= c && c < 0x7F && c != '"' && c != '\\' {
			i++
			continue
		}
		r, size := utf8.DecodeRuneInString(text[i:])
		switch {
		case r == '"' || r == '\\':
			out, copied = append(append(out, text[copied:i]...), '\\', text[i]), i+size
		case unicode.IsControl(r) || r == utf8.RuneError:
			out, copied = append(append(out, text[copied:i]...), '\\', 'u', hex[r>>12], hex[r>>8&15], hex[r>>4&15], hex[r&15]), i+size
		}
		i += size
	}
	e.out = append(append(out, text[copied:]...), '"')
}

func (e *encoder) optional(text string, set bool) {
	if set {
		e.text(text)
	} else {
		e.null()
	}
}

// word writes null for "", for values that cannot be empty.
func (e *encoder) word(text string) { e.optional(text, text != "") }

func list[T any](e *encoder, items []T, write func(*encoder, T)) {
	e.raw("[")
	separated(e, items, write)
	e.raw("]")
}

func separated[T any](e *encoder, items []T, write func(*encoder, T)) {
	for i, item := range items {
		if i > 0 {
			e.raw(",")
		}
		write(e, item)
	}
}
