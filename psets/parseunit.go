package psets

import (
	"cmp"
	"slices"
	"strconv"
	"strings"
)

// ParseUnit reads a unit as people and IFC write it: "mm", "in", "L/s", "m3/h",
// "ft³/min", "degC", "W/(m²·K)", "MILLIMETRE". The symbols of building services are
// also read in another case, as in "M³/H", and in some other languages, as in "л/с".
// Where the case tells milli from mega, as in mW and MW, it has to be right.
func ParseUnit(text string) (Unit, error) { return parseUnit(text, lookUpLeniently) }

// A lookUp finds the unit that one word stands for. The word is either the first of
// its text, or follows another, as the s in m/s does.
type lookUp func(word string, isFirst bool) (Unit, bool)

func parseUnit(text string, find lookUp) (Unit, error) {
	text = strings.TrimSpace(text)
	if unit, ok := find(text, true); ok {
		return unit, nil
	}
	terms, ok := parseTerms(text, find)
	if !ok {
		return Unit{}, errorOf(ErrWrongUnit, "unknown unit %q", text)
	}
	return Product(terms...), nil
}

func parseTerms(text string, find lookUp) (terms []Term, ok bool) {
	isSeparator := func(r rune) bool { return strings.ContainsRune("·⋅* ()", r) }
	for i, side := range strings.Split(text, "/") {
		words := strings.FieldsFunc(side, isSeparator)
		if len(words) == 0 {
			return nil, false
		}
		for j, word := range words {
			if word == "1" && i == 0 { // as in 1/s
				continue
			}
			term, ok := parseTerm(word, i == 0 && j == 0, find)
			if !ok {
				return nil, false
			}
			if i > 0 {
				term.Exponent = -term.Exponent
			}
			terms = append(terms, term)
		}
	}
	return terms, terms != nil
}

func parseTerm(word string, isFirst bool, find lookUp) (Term, bool) {
	plain := strings.Map(func(r rune) rune {
		if r == '⁻' {
			return '-'
		}
		digit := slices.Index([]rune(superscripts), r)
		if digit >= 0 {
			return '0' + rune(digit)
		}
		return r
	}, word)
	base, exponent := strings.TrimRight(plain, "^-0123456789"), 1
	if base != plain {
		if strings.ContainsAny(base, `'′’"″”`) { // the 2 in 5'2 is no power
			return Term{}, false
		}
		var err error
		exponent, err = strconv.Atoi(strings.TrimPrefix(plain[len(base):], "^"))
		if err != nil {
			return Term{}, false
		}
	}
	unit, ok := find(base, isFirst)
	return Term{unit, exponent}, ok
}

func lookUpExactly(word string, _ bool) (Unit, bool) { return lookUpUnit(word) }

// everydaySymbols are read in any case, unless two of them differ in nothing else. They win
// over a rare unit that is spelled just so: Mm is a millimetre in title case, and no megametre.
var everydaySymbols = strings.Fields(`mm cm dm m km in ft s min h d mg g kg Mg t lb mL L gal
	mPa Pa hPa kPa MPa mbar bar mW W kW MW mV V kV MV mA A kA mJ J kJ MJ GJ mWh Wh kWh MWh kcal
	K N kN Hz kHz lm lx cd rad`)

// otherSpellings gives how the trade, and other languages and scripts, write a unit. Those
// in lower case are read in any case.
var otherSpellings = map[string]string{
	"w/m2k": "W/(m²·K)", "w/m²k": "W/(m²·K)", "w/(m2k)": "W/(m²·K)", "w/(m²k)": "W/(m²·K)", "w/mk": "W/(m·K)",
	"w/(mk)": "W/(m·K)", "m2k/w": "m²·K/W", "m²k/w": "m²·K/W", "j/kgk": "J/(kg·K)", "kj/kgk": "kJ/(kg·K)",
	"Nm": "N·m", "kNm": "kN·m", "va": "V·A", "kva": "kV·A", "/s": "1/s", "/min": "1/min", "/h": "1/h",

	"мм": "mm", "см": "cm", "дм": "dm", "м": "m", "км": "km", "л": "L", "с": "s", "мин": "min", "ч": "h",
	"г": "g", "кг": "kg", "т": "t", "па": "Pa", "кпа": "kPa", "мПа": "mPa", "МПа": "MPa",
	"бар": "bar", "вт": "W", "квт": "kW",
	"в": "V", "кв": "kV", "а": "A", "гц": "Hz", "к": "K", "°с": "°C", "дж": "J", "кдж": "kJ", "об/мин": "rpm",
	"zoll": "in", "po": "in", "pouce": "in", "pouces": "in", "pulg": "in", "pol": "in", "tum": "in",
	"std": "h", "sek": "s", "seg": "s", "uur": "h", "ltr": "L", "lt": "L", "qm": "m²", "cbm": "m³",
	"u/min": "rpm", "r/min": "rpm", "tr/min": "rpm", "giri/min": "rpm", "obr/min": "rpm",
	"mws": "mH2O", "mce": "mH2O", "mca": "mH2O", "mmce": "mmH2O", "mmca": "mmH2O",
	"º": "°", "ºc": "°C", "ºf": "°F", "° c": "°C", "° f": "°F", "deg c": "°C", "deg f": "°F",
	"㎜": "mm", "㎝": "cm", "㎡": "m²", "㎥": "m³", "㎏": "kg", "㎾": "kW", "㎩": "Pa", "㎪": "kPa", "ℓ": "L",
}

func lookUpLeniently(word string, isFirst bool) (Unit, bool) {
	symbol := cmp.Or(otherSpellings[word], otherSpellings[strings.ToLower(word)])
	if symbol != "" {
		unit, err := parseUnit(symbol, lookUpExactly)
		return unit, err == nil
	}
	if word == "ML" || word == "Ml" { // a megalitre, or a millilitre in capitals
		return Unit{}, false
	}
	// Siemens, henries and teslas come first in a unit. In L/S, the S is a second.
	isElectrical := isFirst && (word == "S" || word == "H" || word == "T")
	if isElectrical || slices.Contains(everydaySymbols, word) {
		return lookUpUnit(word)
	}
	var alike []string
	for _, symbol := range everydaySymbols {
		if strings.EqualFold(symbol, word) {
			alike = append(alike, symbol)
		}
	}
	if len(alike) == 1 {
		return lookUpUnit(alike[0])
	}
	return lookUpUnit(word)
}
