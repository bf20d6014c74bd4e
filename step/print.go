package step

import (
	"bytes"
	"fmt"
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
)

const hexDigits = "0123456789ABCDEF"

func appendID(b []byte, id ID) []byte { return strconv.AppendUint(append(b, '#'), uint64(id), 10) }

// appendRecords prints what follows the = of an instance.
func appendRecords(b []byte, records []Record, isComplex bool) []byte {
	if !isComplex {
		return append(appendRecord(b, records[0]), ';')
	}
	b = append(b, '(')
	for _, r := range records {
		b = appendRecord(b, r)
	}
	return append(b, ");"...)
}

func appendRecord(b []byte, r Record) []byte { return appendList(append(b, r.Keyword...), r.Params) }

func appendList(b []byte, items []Value) []byte {
	b = append(b, '(')
	for i, item := range items {
		if i > 0 {
			b = append(b, ',')
		}
		b = appendValue(b, item)
	}
	return append(b, ')')
}

func appendValue(b []byte, v Value) []byte {
	switch v.Kind() {
	case KindDerived:
		return append(b, '*')
	case KindInteger:
		if v.text != "" {
			return append(b, v.text...)
		}
		return strconv.AppendInt(b, int64(v.number), 10)
	case KindReal:
		return appendReal(b, math.Float64frombits(v.number))
	case KindString:
		return appendString(b, v.text)
	case KindBinary:
		return appendBinary(b, v.text)
	case KindEnum:
		return appendBetween(b, '.', v.text, '.')
	case KindRef:
		return appendID(b, ID(v.number))
	case KindList, KindTyped:
		return appendList(append(b, v.text...), v.items())
	case KindName:
		return append(b, v.text...)
	case KindResource:
		return appendBetween(b, '<', v.text, '>')
	default:
		return append(b, '$')
	}
}

func appendBetween(b []byte, before byte, text string, after byte) []byte {
	b = append(b, before)
	b = append(b, text...)
	return append(b, after)
}

func finite(x float64) bool { return !math.IsNaN(x) && !math.IsInf(x, 0) }

// appendReal prints the fewest digits that read back as x, with the point that
// the standard requires.
func appendReal(b []byte, x float64) []byte {
	if !finite(x) {
		return append(b, '$')
	}
	format := byte('E')
	if size := math.Abs(x); size == 0 || 1e-4 <= size && size < 1e15 {
		format = 'f'
	}
	var scratch [32]byte
	digits, exponent, scientific := bytes.Cut(strconv.AppendFloat(scratch[:0], x, format, -1, 64), []byte("E"))
	b = append(b, digits...)
	if bytes.IndexByte(digits, '.') < 0 {
		b = append(b, '.')
	}
	if scientific {
		b = append(append(b, 'E'), exponent...)
	}
	return b
}

// appendString escapes all but printable ASCII, which every edition accepts.
func appendString(b []byte, text string) []byte {
	b = append(b, '\'')
	width := 0 // hex digits per character in the open run
	switchRun := func(to int) {
		if to == width {
			return
		}
		if width != 0 {
			b = append(b, `\X0\`...)
		}
		width = to
		if width != 0 {
			b = append(b, '\\', 'X', hexDigits[width/2], '\\')
		}
	}
	for _, r := range text {
		switch {
		case r > 0xFFFF:
			switchRun(8)
		case r < ' ' || r > '~':
			switchRun(4)
		default:
			switchRun(0)
			b = append(b, byte(r))
			if r == '\'' || r == '\\' {
				b = append(b, byte(r))
			}
		}
		for digit := width - 1; digit >= 0; digit-- {
			b = append(b, hexDigits[r>>(4*digit)&15])
		}
	}
	switchRun(0)
	return append(b, '\'')
}

// appendBinary pads on the left to whole hex digits (clause 6.4.6).
func appendBinary(b []byte, bits string) []byte {
	padding := -len(bits) & 3
	b = append(b, '"', hexDigits[padding])
	digit := byte(0)
	for i := range len(bits) {
		digit = digit<<1 | bits[i]&1
		if (padding+i)%4 == 3 {
			b = append(b, hexDigits[digit])
			digit = 0
		}
	}
	return append(b, '"')
}

// checkPrintable refuses a value that the standard has no spelling for, or that
// needs more than depth levels of parentheses.
func checkPrintable(v Value, depth int) error {
	switch kind := v.Kind(); {
	case kind == KindReal && !finite(math.Float64frombits(v.number)):
		return fmt.Errorf("the real %v cannot be written", math.Float64frombits(v.number))
	case kind == KindString && !utf8.ValidString(v.text):
		return fmt.Errorf("the string %s is not UTF-8", excerpt(v.text))
	case kind == KindBinary && strings.Trim(v.text, "01") != "":
		return fmt.Errorf("the binary %s has other digits than 0 and 1", excerpt(v.text))
	case kind == KindEnum && !isUpperName(v.text),
		kind == KindTyped && !isUpperName(strings.TrimPrefix(v.text, "!")):
		return fmt.Errorf("%s is not a name of upper-case letters, digits and underscores", excerpt(v.text))
	case (kind == KindList || kind == KindTyped) && depth <= 0:
		return errTooDeep
	}
	for _, item := range v.items() {
		if err := checkPrintable(item, depth-1); err != nil {
			return err
		}
	}
	return nil
}
