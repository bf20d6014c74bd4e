package psets

import (
	"math"
	"slices"
	"strings"
)

// A namedUnit has a symbol of its own.
type namedUnit struct {
	symbol   string
	names    string // as IFC files and people spell it, in lower case, between bars
	scale    float64
	prefixed bool // it takes SI prefixes
	dimension
	offset float64
}

const (
	inch     = 0.0254
	foot     = 0.3048
	pound    = 0.45359237
	gravity  = 9.80665
	usGallon = 0.003785411784
	btu      = 1055.05585262
)

var (
	length      = dimension{1}
	area        = dimension{2}
	volume      = dimension{3}
	mass        = dimension{0, 1}
	duration    = dimension{0, 0, 1}
	frequency   = dimension{0, 0, -1}
	temperature = dimension{0, 0, 0, 0, 1}
	pressure    = dimension{-1, 1, -2}
	energy      = dimension{2, 1, -2}
	power       = dimension{2, 1, -3}
	flow        = dimension{3, 0, -1}
)

var namedUnits = []namedUnit{
	{"m", "metre|meter", 1, true, length, 0},
	{"g", "gram", 1e-3, true, mass, 0},
	{"s", "second|sec", 1, true, duration, 0},
	{"A", "ampere", 1, true, dimension{0, 0, 0, 1}, 0},
	{"K", "kelvin", 1, true, temperature, 0},
	{"mol", "mole", 1, true, dimension{0, 0, 0, 0, 0, 1}, 0},
	{"cd", "candela", 1, true, dimension{0, 0, 0, 0, 0, 0, 1}, 0},
	{"rad", "radian", 1, true, dimension{}, 0},
	{"sr", "steradian", 1, true, dimension{}, 0},
	{"Hz", "hertz", 1, true, frequency, 0},
	{"Bq", "becquerel", 1, true, frequency, 0},
	{"N", "newton", 1, true, dimension{1, 1, -2}, 0},
	{"Pa", "pascal", 1, true, pressure, 0},
	{"J", "joule", 1, true, energy, 0},
	{"W", "watt", 1, true, power, 0},
	{"C", "coulomb", 1, true, dimension{0, 0, 1, 1}, 0},
	{"V", "volt", 1, true, dimension{2, 1, -3, -1}, 0},
	{"F", "farad", 1, true, dimension{-2, -1, 4, 2}, 0},
	{"Ω", "ohm", 1, true, dimension{2, 1, -3, -2}, 0},
	{"S", "siemens", 1, true, dimension{-2, -1, 3, 2}, 0},
	{"Wb", "weber", 1, true, dimension{2, 1, -2, -1}, 0},
	{"T", "tesla", 1, true, dimension{0, 1, -2, -1}, 0},
	{"H", "henry", 1, true, dimension{2, 1, -2, -2}, 0},
	{"lm", "lumen", 1, true, dimension{0, 0, 0, 0, 0, 0, 1}, 0},
	{"lx", "lux", 1, true, dimension{-2, 0, 0, 0, 0, 0, 1}, 0},
	{"Gy", "gray", 1, true, dimension{2, 0, -2}, 0},
	{"Sv", "sievert", 1, true, dimension{2, 0, -2}, 0},
	{"°C", "degree_celsius|degree celsius|celsius|degc|°c|℃", 1, true, temperature, 273.15},
	{"°F", "fahrenheit|degree fahrenheit|degree_fahrenheit|degf|°f|℉", 5.0 / 9, false, temperature, 459.67 * 5 / 9},
	{"°", "degree|deg", math.Pi / 180, false, dimension{}, 0},
	{"%", "percent", 0.01, false, dimension{}, 0},
	{"‰", "permille", 0.001, false, dimension{}, 0},
	{"rev", "revolution", 1, false, dimension{}, 0},
	{"in", `inch|inches|"|″|”|''`, inch, false, length, 0},
	{"ft", "foot|feet|'|′|’", foot, false, length, 0},
	{"yd", "yard", 3 * foot, false, length, 0},
	{"mi", "mile", 5280 * foot, false, length, 0},
	{"in²", "square inch", inch * inch, false, area, 0},
	{"ft²", "square foot", foot * foot, false, area, 0},
	{"in³", "cubic inch", inch * inch * inch, false, volume, 0},
	{"ft³", "cubic foot", foot * foot * foot, false, volume, 0},
	{"L", "litre|liter|l", 1e-3, true, volume, 0},
	{"gal", "gallon us|gallon", usGallon, false, volume, 0},
	{"min", "minute", 60, false, duration, 0},
	{"h", "hour|hr", 3600, false, duration, 0},
	{"d", "day", 86400, false, duration, 0},
	{"t", "tonne", 1000, false, mass, 0},
	{"lb", "pound", pound, false, mass, 0},
	{"lbf", "pound-force", pound * gravity, false, dimension{1, 1, -2}, 0},
	{"bar", "bar", 1e5, true, pressure, 0},
	{"psi", "psi", pound * gravity / (inch * inch), false, pressure, 0},
	{"inH2O", "inh2o|inwg|inwc", 1000 * gravity * inch, false, pressure, 0},
	{"mmH2O", "mmh2o|mmws", gravity, false, pressure, 0},
	{"mH2O", "mh2o", 1000 * gravity, false, pressure, 0},
	{"kcal", "kilocalorie", 4186.8, false, energy, 0},
	{"Wh", "watt hour", 3600, true, energy, 0},
	{"Btu", "btu", btu, false, energy, 0},
	{"hp", "horsepower", 550 * foot * pound * gravity, false, power, 0},
	{"cfm", "cfm", foot * foot * foot / 60, false, flow, 0},
	{"gpm", "gpm", usGallon / 60, false, flow, 0},
	{"fpm", "fpm", foot / 60, false, dimension{1, 0, -1}, 0},
	{"rpm", "rpm", 1.0 / 60, false, frequency, 0},
}

var (
	radian    = angles{radians: 1}
	turn      = angles{turns: 1}
	steradian = angles{steradians: 1}
)

// anglesBySymbol has the named units that hold an angle.
var anglesBySymbol = map[string]angles{
	"rad": radian, "°": radian, "rev": turn, "rpm": turn, "Hz": turn, "sr": steradian, "lm": steradian, "lx": steradian,
}

type prefix struct {
	symbol, name string
	scale        float64
}

var prefixes = []prefix{
	{"E", "exa", 1e18}, {"P", "peta", 1e15}, {"T", "tera", 1e12}, {"G", "giga", 1e9},
	{"M", "mega", 1e6}, {"k", "kilo", 1e3}, {"h", "hecto", 1e2}, {"da", "deca", 1e1},
	{"d", "deci", 1e-1}, {"c", "centi", 1e-2}, {"m", "milli", 1e-3}, {"µ", "micro", 1e-6},
	{"μ", "micro", 1e-6}, {"u", "micro", 1e-6}, {"n", "nano", 1e-9}, {"p", "pico", 1e-12},
	{"f", "femto", 1e-15}, {"a", "atto", 1e-18},
}

func (n namedUnit) with(p prefix) Unit {
	return Unit{
		symbol: p.symbol + n.symbol, scale: p.scale * n.scale, offset: n.offset,
		dimension: n.dimension, angles: anglesBySymbol[n.symbol],
	}
}

// hasSymbol accepts both symbols of the litre.
func (n namedUnit) hasSymbol(symbol string) bool {
	return n.symbol == symbol || n.symbol == "L" && symbol == "l"
}

func (n namedUnit) isCalled(lowerCase string) bool {
	for name := range strings.SplitSeq(n.names, "|") {
		if name == lowerCase {
			return true
		}
	}
	return false
}

// isFarFetched is true of a word that only happens to start with the symbol of a prefix:
// 10am is no attometre, and the German Grad no gigaradian.
func isFarFetched(word string, p prefix) bool {
	isExtreme := p.scale > 1e12 || p.scale < 1e-9
	return isExtreme && word != "pF" || word == "Grad"
}

// lookUpUnit prefers an exact symbol to a prefixed one, and that to a name: "min"
// is a minute and "ft" a foot.
func lookUpUnit(word string) (Unit, bool) {
	none, lower := prefix{scale: 1}, strings.ToLower(word)
	if i := slices.IndexFunc(namedUnits, func(n namedUnit) bool { return n.symbol == word }); i >= 0 {
		return namedUnits[i].with(none), true
	}
	for _, p := range prefixes {
		symbol, bySymbol := strings.CutPrefix(word, p.symbol)
		name, byName := strings.CutPrefix(lower, p.name)
		bySymbol = bySymbol && !isFarFetched(word, p)
		if !bySymbol && !byName {
			continue
		}
		for _, n := range namedUnits {
			if n.prefixed && (bySymbol && n.hasSymbol(symbol) || byName && n.isCalled(name)) {
				return n.with(p), true
			}
		}
	}
	if i := slices.IndexFunc(namedUnits, func(n namedUnit) bool { return n.isCalled(lower) }); i >= 0 {
		return namedUnits[i].with(none), true
	}
	return Unit{}, false
}
