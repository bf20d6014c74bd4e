package psets

import (
	"math"
	"strconv"
	"strings"
	"unicode/utf8"
)

// ParseQuantity reads a number with a decimal point and perhaps a unit, such as
// "12.5 L/s". A number without a unit is in the unit bare, which may be zero. It also
// reads sizes as the trade writes them: 3/4in, 1 1/2", 1' 6", DN50 and Ø50. The error
// matches [ErrBadValue] or [ErrWrongUnit].
func ParseQuantity(text string, bare Unit) (float64, Unit, error) {
	notation, parts := matchNotation(text)
	if parts != nil {
		x, unit, err := notation.read(parts, bare)
		if err != nil {
			return 0, Unit{}, err
		}
		return x, unit, nil
	}
	number, symbol := CutQuantity(text)
	x, err := strconv.ParseFloat(number, 64)
	if err != nil {
		return 0, Unit{}, errorOf(ErrBadValue, "found %q, expected a number such as 12.5, perhaps with a unit", text)
	}
	if symbol == "" {
		return x, bare, nil
	}
	unit, err := ParseUnit(symbol)
	if err != nil {
		return 0, Unit{}, err
	}
	return x, unit, nil
}

// ParseLength reads a length such as "5mm" or "0.5 in", as [ParseQuantity] does.
// If bare is the zero Unit, the text must name one. A negative length is allowed.
func ParseLength(text string, bare Unit) (Length, error) {
	x, unit, err := ParseQuantity(text, bare)
	if err != nil {
		return 0, err
	}
	if unit == (Unit{}) {
		return 0, errorOf(ErrWrongUnit, "found %q, expected a length with a unit, such as 5mm", text)
	}
	metre, _ := SIUnit(Length(0).measure())
	metres, err := unit.Convert(x, metre)
	if err != nil {
		return 0, err
	}
	if math.IsInf(metres, 0) {
		return 0, errorOf(ErrBadValue, "the length %q is too large", text)
	}
	return Length(metres), nil
}

// CutQuantity splits a text such as "1,200.5e3 L/s" into its number and the symbol
// of its unit, and checks neither. The number may be in any local spelling, with a
// decimal comma or with separators between thousands.
func CutQuantity(text string) (number, symbol string) {
	text = strings.ReplaceAll(strings.TrimSpace(text), "−", "-")
	for i := range text {
		if !continuesNumber(text[:i], text[i:]) {
			return text[:i], strings.TrimSpace(text[i:])
		}
	}
	return text, ""
}

// continuesNumber reports whether the first character of rest belongs to the
// number that has begun with before.
func continuesNumber(before, rest string) bool {
	r, size := utf8.DecodeRuneInString(rest)
	after := rest[size:]
	switch r {
	case '.', ',':
		return true
	case '+', '-':
		return before == "" || strings.HasSuffix(before, "e") || strings.HasSuffix(before, "E")
	case 'e', 'E':
		if strings.HasPrefix(after, "+") || strings.HasPrefix(after, "-") {
			after = after[1:]
		}
		return before != "" && startsWithDigits(after, 1)
	case ' ', '\u00a0', '\u202f', '\'', '’': // between thousands
		return before != "" && startsWithDigits(after, 3)
	}
	return startsWithDigits(rest, 1)
}

const decimalDigits = "0123456789"

func startsWithDigits(text string, count int) bool {
	return len(text) >= count && strings.Trim(text[:count], decimalDigits) == ""
}

// IsQuantity reports whether a text is a number, in any spelling that
// [CutQuantity] allows, followed by a known unit or by nothing, or is a size in inches
// such as 3/4in. It wants a symbol in its proper case, since 12a is likelier a room than
// a current. DN50 and 1/2 are as likely to be names, and do not count.
func IsQuantity(text string) bool {
	if isImperialSize(text) {
		return true
	}
	number, symbol := CutQuantity(text)
	if !strings.ContainsAny(number, decimalDigits) {
		return false
	}
	_, err := parseUnit(symbol, lookUpExactly)
	return symbol == "" || err == nil
}
