package ifc

import (
	"slices"
	"strings"
	"unicode"

	"github.com/ifcport/ifcport/psets"
)

var kelvin, _ = psets.SIUnit("IfcThermodynamicTemperatureMeasure")

// unitUnderName makes a unit that of a difference, if it is a temperature's and the
// property's name says so. IFC has one measure for both.
func unitUnderName(unit psets.Unit, name string) psets.Unit {
	if unit.Exponents() == kelvin.Exponents() && namesDifference(name) {
		return unit.Difference()
	}
	return unit
}

// What makes a temperature a difference: a word anywhere in its name, its last word, or
// the end of a word, for languages that join their words.
var (
	differenceWords = strings.Fields(`delta deltat δ δt ∆t dt td diff difference differential accuracy tolerance
		hysteresis deadband spread différence écart differenza diferencia diferença`)
	differenceLastWords = strings.Fields("rise drop lift swing approach superheat subcooling offset")
	differenceSuffixes  = strings.Fields("differenz spreizung erhöhung absenkung hysterese toleranz genauigkeit verschil")
)

func namesDifference(name string) bool {
	words := wordsOf(name)
	for i, word := range words {
		endsIn := func(suffix string) bool { return strings.HasSuffix(word, suffix) }
		if slices.Contains(differenceWords, word) || slices.ContainsFunc(differenceSuffixes, endsIn) ||
			i == len(words)-1 && slices.Contains(differenceLastWords, word) {
			return true
		}
	}
	return false
}

// wordsOf splits a name such as CoolingTemperatureDelta into words in lower case. It keeps dT whole.
func wordsOf(name string) (words []string) {
	isSeparator := func(r rune) bool { return !unicode.IsLetter(r) && r != '∆' }
	for _, part := range strings.FieldsFunc(name, isSeparator) {
		letters := []rune(part)
		start := 0
		for i, r := range letters {
			if i-start > 1 && unicode.IsUpper(r) && unicode.IsLower(letters[i-1]) {
				words = append(words, strings.ToLower(string(letters[start:i])))
				start = i
			}
		}
		words = append(words, strings.ToLower(string(letters[start:])))
	}
	return words
}

// mayBeDifference reports whether a property is given in kelvins, is too cold for a
// building, and would be shifted by a conversion to a unit. Such a value, as 8 K, is
// likelier a difference than −265.15 °C.
func mayBeDifference(p psets.Property, unit psets.Unit) bool {
	const coldest = 150 // kelvins
	zero, err := p.Unit.Convert(0, kelvin)
	if err != nil || zero != 0 {
		return false
	}
	shift, _ := p.Unit.Convert(0, unit) // 0 if it cannot be converted
	return shift != 0 && slices.ContainsFunc(p.All(), func(v psets.Value) bool {
		x, _ := v.Number()
		kelvins, _ := p.Unit.Convert(x, kelvin)
		return kelvins < coldest
	})
}
