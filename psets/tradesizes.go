package psets

import (
	"regexp"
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
		{whole(`DN *(\d+)`), readIn("mm")},
		{whole(`NPS *` + inches + ` *` + inchPattern + `?`), readIn("in")},
		{whole(`[Ø⌀∅Φ] *(` + fractionPattern + `|` + decimalPattern + `) *([^\d.,]*)`), readDiameter},
		{whole(`(` + fractionPattern + `) *([^\d.,/].*)?`), readFraction},
	}
})

// vulgarFractions spells out the fractions that have a character of their own.
var vulgarFractions = strings.NewReplacer("½", " 1/2", "¼", " 1/4", "¾", " 3/4",
	"⅛", " 1/8", "⅜", " 3/8", "⅝", " 5/8", "⅞", " 7/8", "⁄", "/", "\u00a0", " ")

// match returns the groups of the pattern, or nil.
func (n notation) match(text string) []string {
	// Most texts are plain numbers, and need no pattern.
	if strings.Trim(text, decimalDigits+".-") == "" {
		return nil
	}
	return n.pattern.FindStringSubmatch(strings.TrimSpace(vulgarFractions.Replace(text)))
}

// isImperialSize reports whether a text is in a notation, starts with a number and has a unit.
func isImperialSize(text string) bool {
	for _, n := range tradeNotations() {
		parts := n.match(text)
		if parts != nil && startsWithDigits(parts[0], 1) {
			_, unit, err := n.read(parts, Unit{})
			return err == nil && (unit.symbol == "in" || unit.symbol == "ft")
		}
	}
	return false
}

// amountOf reads what decimalPattern or fractionPattern has matched.
func amountOf(text string) (sum float64) {
	for _, word := range strings.FieldsFunc(text, func(r rune) bool { return r == ' ' || r == '-' }) {
		above, below, isFraction := strings.Cut(strings.Replace(word, ",", ".", 1), "/")
		x, _ := strconv.ParseFloat(above, 64) // the patterns allow only digits
		if isFraction {
			divisor, _ := strconv.ParseFloat(below, 64)
			x /= divisor
		}
		sum += x
	}
	return sum
}

func knownUnit(symbol string) Unit {
	unit, _ := lookUpUnit(symbol)
	return unit
}

func readIn(symbol string) func([]string, Unit) (float64, Unit, error) {
	return func(parts []string, _ Unit) (float64, Unit, error) { return amountOf(parts[1]), knownUnit(symbol), nil }
}

func readFeetAndInches(parts []string, _ Unit) (float64, Unit, error) {
	return 12*amountOf(parts[1]) + amountOf(parts[2]), knownUnit("in"), nil
}

// readDiameter takes Ø50 for millimetres, as metric drawings do, whatever the model's unit is.
func readDiameter(parts []string, bare Unit) (float64, Unit, error) {
	x := amountOf(parts[1])
	switch {
	case parts[2] != "":
		unit, err := ParseUnit(parts[2])
		return x, unit, err
	case bare.symbol == "in":
		return x, bare, nil
	case bare.symbol == "ft" || x < 1 || strings.Contains(parts[1], "/"):
		return 0, Unit{}, errorOf(ErrWrongUnit, "found %q, expected a unit after it, such as mm or in", parts[0])
	}
	return x, knownUnit("mm"), nil
}

// readFraction refuses a bare 3/4 where it would be 0.75 mm, since inches are surely meant.
func readFraction(parts []string, bare Unit) (float64, Unit, error) {
	x := amountOf(parts[1])
	if parts[2] != "" {
		unit, err := ParseUnit(parts[2])
		return x, unit, err
	}
	if bare != (Unit{}) && bare.symbol != "in" {
		return 0, Unit{}, errorOf(ErrWrongUnit, "found the fraction %q, expected a unit after it, such as in", parts[0])
	}
	return x, bare, nil
}
