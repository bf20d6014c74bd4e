package diff

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/psets"
)

func hasValue(p psets.Property) bool {
	return len(p.All()) > 0 || p.Reference != nil || slices.ContainsFunc(p.Properties, hasValue)
}

// sameProperty compares what two properties say, and not their names, types or units. Schemas
// differ in whether a lone value is single, enumerated, in a list or a set point.
func sameProperty(a, b psets.Property) bool {
	equal := func(x, y psets.Value) bool { return sameValue(x, a.Unit, y, b.Unit) }
	equalArguments := func(x, y psets.Value) bool { return sameValue(x, a.DefiningUnit, y, b.DefiningUnit) }
	oldValues, newValues := a.All(), b.All()
	if a.Kind == psets.KindEnumerated || b.Kind == psets.KindEnumerated {
		byText := func(x, y psets.Value) int { return cmp.Compare(x.String(), y.String()) }
		slices.SortFunc(oldValues, byText)
		slices.SortFunc(newValues, byText)
	}
	return a.Lower.IsSet() == b.Lower.IsSet() && a.Upper.IsSet() == b.Upper.IsSet() &&
		slices.EqualFunc(oldValues, newValues, equal) &&
		slices.EqualFunc(a.Defining, b.Defining, equalArguments) &&
		sameReference(a.Reference, b.Reference) &&
		slices.EqualFunc(partsOf(a), partsOf(b), samePart)
}

// partsOf returns those of a complex property that have a value, in order of name.
func partsOf(p psets.Property) []psets.Property {
	parts := slices.DeleteFunc(slices.Clone(p.Properties), func(part psets.Property) bool { return !hasValue(part) })
	slices.SortStableFunc(parts, func(a, b psets.Property) int { return cmp.Compare(a.Name, b.Name) })
	return parts
}

func samePart(a, b psets.Property) bool { return a.Name == b.Name && sameProperty(a, b) }

func sameReference(a, b *psets.Reference) bool {
	if a == nil || b == nil {
		return a == b
	}
	return a.Class == b.Class && a.Name == b.Name && sameSeries(a.Series, b.Series)
}

func sameSeries(a, b *psets.TimeSeries) bool {
	if a == nil || b == nil {
		return a == b
	}
	equal := func(x, y psets.Value) bool { return sameValue(x, a.Unit, y, b.Unit) }
	sameSample := func(x, y psets.Sample) bool { return x.Time == y.Time && slices.EqualFunc(x.Values, y.Values, equal) }
	return a.Start == b.Start && a.End == b.End && a.Step == b.Step && slices.EqualFunc(a.Samples, b.Samples, sameSample)
}

func sameValue(a psets.Value, unitOfA psets.Unit, b psets.Value, unitOfB psets.Unit) bool {
	x, isNumber := a.Number()
	y, isOtherNumber := b.Number()
	if !isNumber || !isOtherNumber {
		return a.As("") == b.As("")
	}
	if x != y && isNextToNothing(x, unitOfA) && isNextToNothing(y, unitOfB) {
		return true
	}
	if unitOfA == unitOfB || unitOfA == (psets.Unit{}) || unitOfB == (psets.Unit{}) {
		// Whole numbers have no noise, and a long one may be a serial number.
		if x == math.Trunc(x) && y == math.Trunc(y) {
			return a.String() == b.String() || x == y && math.Abs(x) < 1<<53
		}
		return isNear(x, y)
	}
	converted, err := unitOfA.Convert(x, unitOfB)
	if err != nil {
		return unitOfA.String() == unitOfB.String() && isNear(x, y)
	}
	// A temperature near 0 °C has the noise of one near 273 K, so both units get a say.
	back, _ := unitOfB.Convert(y, unitOfA) // it worked the other way
	return isNear(converted, y) || isNear(x, back)
}

// leastSizes are in SI units. A smaller length, area or volume is what arithmetic has left of zero.
var leastSizes = map[string]float64{"IfcLengthMeasure": 1e-9, "IfcAreaMeasure": 1e-12, "IfcVolumeMeasure": 1e-15}

func isNextToNothing(x float64, unit psets.Unit) bool {
	if math.Abs(x) >= 1 {
		return false
	}
	for measure, least := range leastSizes {
		si, _ := psets.SIUnit(measure) // each has one
		if converted, err := unit.Convert(x, si); err == nil {
			return math.Abs(converted) < least
		}
	}
	return false
}

// isNear allows for numbers of single precision, and for what is left of a subtraction of equals.
func isNear(x, y float64) bool {
	const relative, absolute = 1e-6, 1e-10
	return x == y || math.Abs(x-y) <= relative*min(math.Abs(x), math.Abs(y))+absolute
}

func roundedText(p psets.Property) string { return exactText(p.Rounded()) }

func exactText(p psets.Property) string {
	if r := p.Reference; r != nil && r.Series == nil {
		return strings.TrimSpace(r.Class + " " + r.Name) // without its number, which is no difference
	}
	return visible(p.String())
}
