package psets

import (
	"math"
	"strconv"
	"strings"
)

// dimension holds the exponents of the SI base units. Angles have none.
type dimension [7]int

var baseSymbols = [len(dimension{})]string{"m", "kg", "s", "A", "K", "mol", "cd"}

// Unit is a unit of measurement. The zero Unit stands for none, as of a text or
// a ratio. Units can be compared with ==.
type Unit struct {
	symbol        string
	scale, offset float64 // SI = value × scale + offset; scale is 0 if unresolved
	dimension     dimension
}

// Unresolved returns a unit that has a name but converts to no other, such as a
// currency.
func Unresolved(name string) Unit { return Unit{symbol: name} }

// String returns the symbol, such as "dm³/s".
func (u Unit) String() string { return u.symbol }

// Resolved reports whether the unit can be converted to SI.
func (u Unit) Resolved() bool { return u.scale != 0 }

// Exponents returns the unit's powers of m, kg, s, A, K, mol and cd.
func (u Unit) Exponents() [7]int { return u.dimension }

// Equal is the same as ==.
func (u Unit) Equal(v Unit) bool { return u == v }

// Scaled returns the unit with the given symbol in which a value x equals
// (x − offset) × factor in u. That is how IFC defines one unit by another:
// °F is K scaled by 5/9 with the offset −459.67.
func (u Unit) Scaled(symbol string, factor, offset float64) Unit {
	scaled := Unit{symbol, factor * u.scale, u.offset - offset*factor*u.scale, u.dimension}
	return scaled.checked()
}

// checked returns the unit, or an unresolved one if its scale or offset is unusable.
func (u Unit) checked() Unit {
	if !(u.scale > 0) || math.IsInf(u.scale, 0) || math.IsNaN(u.offset) || math.IsInf(u.offset, 0) {
		return Unresolved(u.symbol)
	}
	return u
}

// Term is a unit raised to a power.
type Term struct {
	Unit     Unit
	Exponent int
}

// Product returns the derived unit of some terms. Offsets drop out, since a
// temperature in a derived unit is a difference.
func Product(terms ...Term) Unit {
	product := Unit{scale: 1}
	var above, below []string
	for _, term := range terms {
		product.scale *= math.Pow(term.Unit.scale, float64(term.Exponent))
		for i, exponent := range term.Unit.dimension {
			product.dimension[i] += exponent * term.Exponent
		}
		if term.Exponent > 0 {
			above = append(above, raised(term.Unit.symbol, term.Exponent))
		} else if term.Exponent < 0 {
			below = append(below, raised(term.Unit.symbol, -term.Exponent))
		}
	}
	product.symbol = strings.Join(above, "·")
	if above == nil {
		product.symbol = "1"
	}
	if len(below) == 1 {
		product.symbol += "/" + below[0]
	} else if len(below) > 1 {
		product.symbol += "/(" + strings.Join(below, "·") + ")"
	}
	return product.checked()
}

const superscripts = "⁰¹²³⁴⁵⁶⁷⁸⁹"

func raised(symbol string, exponent int) string {
	if exponent == 1 {
		return symbol
	}
	if strings.ContainsAny(symbol, superscripts+"·/") {
		symbol = "(" + symbol + ")"
	}
	for _, digit := range strings.TrimPrefix(strconv.Itoa(exponent), "-") {
		symbol += string([]rune(superscripts)[digit-'0'])
	}
	return symbol
}

// coherent returns the SI unit of the same dimension.
func (u Unit) coherent() Unit {
	if measure, ok := MeasureOf(u); ok {
		si, _ := SIUnit(measure)
		return si
	}
	var terms []Term
	for i, exponent := range u.dimension {
		base := Unit{symbol: baseSymbols[i], scale: 1}
		base.dimension[i] = 1
		terms = append(terms, Term{base, exponent})
	}
	return Product(terms...)
}

// Convert expresses x in another unit of the same dimension. The result has no
// rounding noise: 2 in are 50.8 mm.
func (u Unit) Convert(x float64, to Unit) (float64, error) {
	for _, unit := range [...]Unit{u, to} {
		if unit == (Unit{}) {
			return 0, errorOf(ErrWrongUnit, "there is no unit to convert")
		} else if !unit.Resolved() {
			return 0, errorOf(ErrWrongUnit, "the unit %q is not resolved", unit.symbol)
		}
	}
	if u.dimension != to.dimension {
		return 0, errorOf(ErrWrongUnit, "%s cannot be converted to %s", u, to)
	}
	if u.scale == to.scale && u.offset == to.offset {
		return x, nil
	}
	largest := max(math.Abs(x*u.scale), math.Abs(u.offset), math.Abs(to.offset)) / to.scale
	return withoutNoise((x*u.scale+u.offset-to.offset)/to.scale, largest), nil
}

// withoutNoise returns a short decimal that differs from x only by rounding errors,
// or else x. The size of those errors depends on the largest number in the calculation.
func withoutNoise(x, largest float64) float64 {
	tolerance := 1.5e-15 * largest
	if math.Abs(x) <= tolerance && !math.IsInf(x, 0) {
		return 0
	}
	var scratch [32]byte
	for _, digits := range [...]int{9, 12, 14} {
		short, err := strconv.ParseFloat(string(strconv.AppendFloat(scratch[:0], x, 'e', digits-1, 64)), 64)
		if err == nil && math.Abs(short-x) <= tolerance {
			return short
		}
	}
	return x
}
