package psets

import (
	"regexp"
	"slices"
	"strconv"
	"strings"
	"sync"
)

// A notation is a way of writing a size other than as a number and a unit.
type notation struct {
	pattern *regexp.Regexp
	// read takes the pattern's groups, the whole text first, and the unit of bare numbers.
	read func(parts []string, bare Unit) (float64, Unit, error)
}

// The parts of the patterns. A decimal may have a point or a comma, unless it could
// then be a thousand and more: 1.200 and 1,200 are left out.
const (
	decimalPattern  = `0[.,]\d+|\d+(?:[.,]\d{1,2})?`
	fractionPattern = `(?:\d+[ -]+)?\d+/[1-9]\d*`
	footPattern     = `(?:'|′|’|ft|feet|foot)`
	inchPattern     = `(?:"|″|”|''|in|inch|inches)`
)

var tradeNotations = sync.OnceValue(func() []notation {
	whole := func(pattern string) *regexp.Regexp { return regexp.MustCompile(`(?i)^` + pattern + `$`) }
	inches := `(` + fractionPattern + `|\d{1,2}(?:[.,]\d+)?)`
	return []notation{
		{whole(`(\d+) *` + footPattern + `(?:[ -]*` + inches + ` *` + inchPattern + `)`), readFeetAndInches},
		{whole(`(\d+) *['′’][ -]*` + inches), readFeetAndInches},
		{whole(`DN *(\d+)`), readIn("mm")},
		{whole(`NPS *` + inches + ` *` + inchPattern + `?`), readIn("in")},
		{whole(`[Ø⌀∅Φ] *(` + fractionPattern + `|` + decimalPattern + `) *([^\d.,]*)`), readDiameter},
		{whole(`(` + fractionPattern + `) *([^\d.,/].*)?`), readFraction},
	}
})

// vulgarFractions spells out the fractions that have a character of their own.
var vulgarFractions = strings.NewReplacer("½", " 1/2", "¼", " 1/4", "¾", " 3/4",
	"⅛", " 1/8", "⅜", " 3/8", "⅝", " 5/8", "⅞", " 7/8", "⁄", "/", "\u00a0", " ")

// matchNotation returns the first notation that a text is in, and the groups of its
// pattern. Those are nil if the text is in none.
func matchNotation(text string) (notation, []string) {
	// Most texts are plain numbers, and need no pattern.
	if strings.Trim(text, decimalDigits+".-") == "" {
		return notation{}, nil
	}
	text = strings.TrimSpace(vulgarFractions.Replace(text))
	for _, n := range tradeNotations() {
		parts := n.pattern.FindStringSubmatch(text)
		if parts != nil {
			return n, parts
		}
	}
	return notation{}, nil
}

// isImperialSize reports whether a text is in a notation, starts with a number and has a unit.
func isImperialSize(text string) bool {
	n, parts := matchNotation(text)
	if parts == nil || !startsWithDigits(parts[0], 1) {
		return false
	}
	_, unit, err := n.read(parts, Unit{})
	return err == nil && (unit.symbol == "in" || unit.symbol == "ft")
}

// amountOf reads what decimalPattern or fractionPattern has matched. It takes only the
// fractions that inches come in, since 70/55 and 400/200 are pairs, and 11/2 is a slip for 1 1/2.
func amountOf(text string) (sum float64, err error) {
	for _, word := range strings.FieldsFunc(text, func(r rune) bool { return r == ' ' || r == '-' }) {
		above, below, isFraction := strings.Cut(strings.Replace(word, ",", ".", 1), "/")
		x, _ := strconv.ParseFloat(above, 64) // the patterns allow only digits
		if isFraction {
			divisor, _ := strconv.ParseFloat(below, 64)
			isProper := x < divisor && slices.Contains([]float64{2, 4, 8, 16, 32, 64}, divisor)
			if !isProper && text != "5/4" && text != "6/4" { // as German names two sizes of pipe
				return 0, errorOf(ErrBadValue, "found %q, expected one number, or a fraction of an inch such as 1 1/2", text)
			}
			x /= divisor
		}
		sum += x
	}
	return sum, nil
}

func knownUnit(symbol string) Unit {
	unit, _ := lookUpUnit(symbol)
	return unit
}

// readAmount reads an amount in a unit, which has to be the inch if it has a fraction.
func readAmount(text string, unit Unit) (float64, Unit, error) {
	x, err := amountOf(text)
	if err == nil && strings.Contains(text, "/") && unit.symbol != "in" {
		err = errorOf(ErrWrongUnit, "found the fraction %q, expected a unit of inches after it, or a decimal number", text)
	}
	return x, unit, err
}

func readIn(symbol string) func([]string, Unit) (float64, Unit, error) {
	return func(parts []string, _ Unit) (float64, Unit, error) { return readAmount(parts[1], knownUnit(symbol)) }
}

func readFeetAndInches(parts []string, _ Unit) (float64, Unit, error) {
	feet, _ := amountOf(parts[1]) // it has no fraction
	inches, unit, err := readAmount(parts[2], knownUnit("in"))
	return 12*feet + inches, unit, err
}

// readDiameter takes Ø50 for millimetres, as metric drawings do, whatever the model's unit is.
func readDiameter(parts []string, bare Unit) (float64, Unit, error) {
	switch {
	case parts[2] != "" || bare.symbol == "in":
		return readFraction(parts, bare)
	case bare.symbol == "ft" || strings.HasPrefix(parts[1], "0"):
		return 0, Unit{}, errorOf(ErrWrongUnit, "found %q, expected a unit after it, such as mm or in", parts[0])
	}
	return readAmount(parts[1], knownUnit("mm"))
}

// readFraction reads an amount with the unit that follows it, if any.
func readFraction(parts []string, bare Unit) (float64, Unit, error) {
	if parts[2] == "" {
		return readAmount(parts[1], bare)
	}
	unit, err := ParseUnit(parts[2])
	if err != nil {
		return 0, Unit{}, err
	}
	return readAmount(parts[1], unit)
}
