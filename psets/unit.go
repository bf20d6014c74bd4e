package psets

import (
	"math"
	"strconv"
	"strings"
)

// dimension holds the exponents of the SI base units. Angles have none.
type dimension [7]int

// angles holds the exponents of what SI counts as plain numbers. They tell a slope
// from an angle, a lumen from a candela, and revolutions from radians.
type angles struct{ radians, turns, steradians int }

var baseSymbols = [len(dimension{})]string{"m", "kg", "s", "A", "K", "mol", "cd"}

// Unit is a unit of measurement. The zero Unit stands for none, as of a text or
// a ratio. Units can be compared with ==.
type Unit struct {
	symbol        string
	scale, offset float64 // SI = value × scale + offset; scale is 0 if unresolved
	dimension     dimension
	angles        angles
	isDifference  bool // see [Unit.Difference]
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
	scaled := u
	scaled.symbol = symbol
	scaled.scale = factor * u.scale
	scaled.offset = u.offset - offset*scaled.scale
	return scaled.checked()
}

// Difference returns the unit for the difference between two temperatures. It converts
// to and from any unit without offsets, so that 8 °C are 8 K. Other units stay as they are.
func (u Unit) Difference() Unit {
	u.isDifference = u.dimension == temperature
	return u
}

// For returns the unit as that of an IFC measure, and reports whether it fits. Models
// may leave the angles out of a unit, and give an angular velocity in 1/s.
func (u Unit) For(ifcType string) (Unit, bool) {
	si, physical := SIUnit(ifcType)
	if !physical || !u.Resolved() {
		return u, true
	}
	if u.angles == (angles{}) {
		u.angles = si.angles
	}
	_, err := u.Convert(0, si)
	return u, err == nil
}

// factorTo returns the factor that exchanging turns and radians calls for. It fails
// if the angles are of different things.
func (a angles) factorTo(b angles) (float64, bool) {
	switch {
	case a.steradians != b.steradians:
		return 0, false
	case a.radians == b.radians: // turns can be counted like anything else: 60 rpm are 1/s
		return 1, true
	}
	return math.Pow(2*math.Pi, float64(a.turns-b.turns)), a.radians+a.turns == b.radians+b.turns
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
		product.angles.radians += term.Unit.angles.radians * term.Exponent
		product.angles.turns += term.Unit.angles.turns * term.Exponent
		product.angles.steradians += term.Unit.angles.steradians * term.Exponent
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
	for i := range measures {
		si := siUnit(i)
		if si.dimension == u.dimension && si.angles == u.angles {
			return si
		}
	}
	var terms []Term
	for i, exponent := range u.dimension {
		base := Unit{symbol: baseSymbols[i], scale: 1}
		base.dimension[i] = 1
		terms = append(terms, Term{base, exponent})
	}
	terms = append(terms, Term{Unit{symbol: "rad", scale: 1, angles: radian}, u.angles.radians})
	terms = append(terms, Term{Unit{symbol: "sr", scale: 1, angles: steradian}, u.angles.steradians})
	return Product(terms...)
}

// Convert expresses x in another unit of the same thing: 60 rpm are 2π rad/s, and no
// ratio is an angle. The result has no rounding noise: 2 in are 50.8 mm.
func (u Unit) Convert(x float64, to Unit) (float64, error) {
	for _, unit := range [...]Unit{u, to} {
		if unit == (Unit{}) {
			return 0, errorOf(ErrWrongUnit, "there is no unit to convert")
		} else if !unit.Resolved() {
			return 0, errorOf(ErrWrongUnit, "the unit %q is not resolved", unit.symbol)
		}
	}
	factor, sameAngles := u.angles.factorTo(to.angles)
	if u.dimension != to.dimension || !sameAngles {
		return 0, errorOf(ErrWrongUnit, "%s cannot be converted to %s", u, to)
	}
	u.scale *= factor
	if u.isDifference || to.isDifference {
		u.offset, to.offset = 0, 0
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
