package query

import (
	"cmp"
	"math"
	"regexp"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/ifc/internal/names"
	"github.com/ifcport/ifcport/ifc/internal/truth"
	"github.com/ifcport/ifcport/psets"
)

// A reading is one value that a subject has.
type reading struct {
	value psets.Value
	unit  psets.Unit
	// exact is set for a GlobalId, in which case matters.
	exact bool
	// second is the shorter side of a rectangular size, whose longer side is the value.
	second psets.Optional[float64]
	size   sizeSort // "" unless it is a size
	// isDiameter is set for a nominal diameter, which has one name in millimetres and one in inches.
	isDiameter bool
	isProperty bool
}

// An operand is the value in a condition. The value that it is compared with decides
// whether it is taken as a number, a truth value or a text.
type operand struct {
	text, folded string
	quoted       bool // it is compared with a text only as text, and has no wildcards
	quantity     quantity
	notQuantity  error                    // nil if it is one
	second       psets.Optional[quantity] // the shorter side of a size such as 400x250mm
	isNominal    bool                     // it is written as DN or NPS
}

func (o operand) isBareNumber() bool { return o.notQuantity == nil && o.quantity.unit == psets.Unit{} }

// A quantity is a number, whose unit is zero if none is written.
type quantity struct {
	number float64
	unit   psets.Unit
}

func (q quantity) isLength() bool {
	_, err := q.unit.Convert(q.number, millimetre)
	return err == nil && q.unit != psets.Unit{}
}

func parseQuantity(text string) (quantity, error) {
	number, unit, err := psets.ParseQuantity(text, psets.Unit{})
	return quantity{number, unit}, err
}

// secondCondition matches a value that has swallowed a condition. One with an operator does not get this far.
var secondCondition = regexp.MustCompile(`( and | or |&&|;).* (present|absent)$`)

func parseOperand(value phrase, op operator) (operand, error) {
	var o operand
	o.text, o.quoted = join(value.Pieces)
	o.folded = names.Fold(o.text)
	if o.folded == "" {
		return o, errkind.Errorf(ifc.ErrBadValue, "a value is missing; to find what has none, write NAME absent")
	}
	if !o.quoted && secondCondition.MatchString(o.folded) {
		return o, errkind.Errorf(ifc.ErrBadValue,
			"it looks like two conditions; give each on its own, or put quotes around the value")
	}
	o.quantity, o.notQuantity = parseQuantity(o.text)
	o.isNominal = strings.HasPrefix(o.folded, "dn") || strings.HasPrefix(o.folded, "nps")
	if op.orders() {
		return o, o.notQuantity
	}
	if long, short, ok := parseRectangle(o.text); ok {
		o.quantity, o.second, o.notQuantity = long, psets.Some(short), nil
	}
	return o, nil
}

// compare returns -1, 0 or 1 as the reading is below, at or above the operand. Of values
// that have no order, it tells only whether they are equal.
func (o operand) compare(r reading, op operator) (int, error) {
	if text, ok := r.value.Text(); ok {
		return o.compareText(text, r, op)
	}
	if isTrue, ok := r.value.Bool(); ok {
		wanted, err := truth.Parse(o.text)
		if err != nil || op.orders() {
			return 0, errkind.Errorf(ifc.ErrBadValue, "the value is %v; compare it with =true or =false", isTrue)
		}
		return orderOf(isTrue == wanted), nil
	}
	if o.notQuantity != nil {
		return 0, o.notQuantity
	}
	number, _ := r.value.Number()
	if o.isNominal && r.size == outerSize {
		return 0, errOnlyOuter
	}
	if r.isDiameter && o.isTwinOf(number) {
		return 0, nil
	}
	order, err := compareQuantities(quantity{number, r.unit}, o.quantity)
	if err != nil || order != 0 || op.orders() {
		return order, err
	}
	if !r.second.Valid || !o.second.Valid {
		return orderOf(r.second.Valid == o.second.Valid), nil
	}
	return compareQuantities(quantity{r.second.Value, r.unit}, o.second.Value)
}

func orderOf(isEqual bool) int {
	if isEqual {
		return 0
	}
	return 1
}

// compareText takes a text such as "15 mm" for a quantity, since exporters write many
// as text. It does not take "007" for equal to 7, which may be another's tag.
func (o operand) compareText(text string, r reading, op operator) (int, error) {
	if op.orders() {
		found, err := parseQuantity(text)
		if err != nil {
			return 0, errkind.Errorf(ifc.ErrBadValue, "the value %q is text, which has no order", text)
		}
		return o.compareWritten(found)
	}
	switch {
	case r.exact:
		return orderOf(text == o.text), nil
	case o.quoted:
		return orderOf(names.Fold(text) == o.folded), nil
	}
	return orderOf(names.Match(o.folded, names.Fold(text)) || o.isSameQuantity(text, r.isProperty)), nil
}

// isSameQuantity lets a bare number equal only a property's text that is clearly a
// quantity, since a name such as 15A is no current.
func (o operand) isSameQuantity(text string, isProperty bool) bool {
	if o.notQuantity != nil || o.second.Valid || o.isBareNumber() && !isProperty {
		return false
	}
	found, err := parseQuantity(text)
	isClear := found.isLength() || found.unit != (psets.Unit{}) && strings.Contains(strings.TrimSpace(text), " ")
	if err != nil || o.isBareNumber() && !isClear {
		return false
	}
	order, err := o.compareWritten(found)
	return err == nil && order == 0
}

// compareWritten compares a quantity from a text. Each text has a unit of its own, so a bare
// number is taken for millimetres beside any length.
func (o operand) compareWritten(found quantity) (int, error) {
	wanted := o.quantity
	if o.isBareNumber() && found.isLength() {
		wanted.unit = millimetre
	}
	return compareQuantities(found, wanted)
}

// compareQuantities takes a wanted number without a unit to be in the unit of the one found.
func compareQuantities(found, wanted quantity) (int, error) {
	number := wanted.number
	if wanted.unit != (psets.Unit{}) && wanted.unit != found.unit {
		if found.unit == (psets.Unit{}) {
			return 0, errkind.Errorf(ifc.ErrWrongUnit,
				"the value %s has no unit; compare it with a bare number", psets.Number(found.number))
		}
		converted, err := wanted.unit.Convert(number, found.unit)
		if err != nil {
			return 0, err
		}
		number = converted
	}
	if isNoiseBetween(found.number, number) {
		return 0, nil
	}
	return cmp.Compare(found.number, number), nil
}

// isNoiseBetween reports whether a number is the wanted one but for rounding errors, or is
// printed as the wanted one. Whole numbers may be ids, so they must be the same.
func isNoiseBetween(found, wanted float64) bool {
	if found == math.Trunc(found) && wanted == math.Trunc(wanted) {
		return false
	}
	printed, _ := psets.Number(found).Rounded().Number()
	tolerance := 1e-9 * math.Abs(wanted)
	return math.Abs(found-wanted) <= tolerance || math.Abs(printed-wanted) <= tolerance
}
