package ifc

import (
	"cmp"
	"fmt"
	"strconv"
	"strings"

	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/psets"
)

// readNumber reads a quantity. If whole is true, a number without a fraction becomes an integer.
func (r *valueReader) readNumber(text string, whole bool) (amount, error) {
	stated, err := r.statedUnit()
	if err != nil {
		return amount{}, err
	}
	// The unit is read apart from the number, since it may be one of the model's own.
	digits, symbol := psets.CutQuantity(text)
	unit, err := r.unitNamed(symbol)
	if err != nil || digits == "" {
		return r.readSize(text, stated)
	}
	if r.Number != nil {
		digits, err = r.Number(digits)
		if err != nil {
			return amount{}, errkind.Mark(ErrBadValue, err)
		}
	}
	x, _, err := psets.ParseQuantity(digits, psets.Unit{})
	if err != nil {
		return amount{}, errkind.Errorf(ErrBadValue, "found %q, expected a number such as 12.5, perhaps with a unit", text)
	}
	number := amount{psets.Number(x), cmp.Or(unit, stated)}
	if n, err := strconv.ParseInt(digits, 10, 64); err == nil && whole {
		number.value = psets.Integer(n)
	}
	return number, r.checkUnit(number.unit)
}

// readSize reads what is not a number and a unit, such as 3/4in or DN50, or says why it cannot.
func (r *valueReader) readSize(text string, stated psets.Unit) (amount, error) {
	x, unit, err := psets.ParseQuantity(text, cmp.Or(stated, r.draft.bareUnit(r.typeName)))
	_, symbol := psets.CutQuantity(text)
	switch {
	case err == nil:
		return amount{psets.Number(x), unit}, r.checkUnit(unit)
	case strings.HasPrefix(symbol, "-"):
		return amount{}, errkind.Errorf(ErrBadValue, "found %q, expected a number; a range is written like 16..24", text)
	}
	return amount{}, err
}

// statedUnit returns the unit that the assignment gives its bare numbers, if any.
func (r *valueReader) statedUnit() (psets.Unit, error) {
	if r.trailing != (psets.Unit{}) {
		return r.trailing, nil
	}
	return r.unitNamed(r.Unit)
}

// unitNamed is like [psets.ParseUnit], but also knows the names that the model gives
// its own units. It returns the zero Unit for "".
func (r *valueReader) unitNamed(symbol string) (psets.Unit, error) {
	if symbol == "" {
		return psets.Unit{}, nil
	}
	for _, known := range [...]psets.Unit{r.draft.present.Unit, r.draft.bareUnit(r.typeName)} {
		if symbol == known.String() {
			return known, nil
		}
	}
	return psets.ParseUnit(symbol)
}

// checkUnit refuses a unit that does not fit the property's measure.
func (r *valueReader) checkUnit(unit psets.Unit) error {
	si, physical := psets.SIUnit(r.typeName)
	if !physical || !unit.Resolved() {
		return nil
	}
	if assigned := r.draft.bareUnit(r.typeName); assigned.Resolved() {
		si = assigned // which the user knows better
	}
	_, err := unit.Convert(0, si)
	if err != nil && (unit.String() == "C" || unit.String() == "F") { // these mean coulombs and farads
		return fmt.Errorf("%w; degrees are written deg%s or °%[2]s", err, unit)
	}
	return err
}
