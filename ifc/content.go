package ifc

import (
	"cmp"
	"fmt"
	"slices"

	"github.com/ifcport/ifcport/psets"
)

// An amount is a value with the unit that it was given in. That is zero for a bare
// number, and for what is no number.
type amount struct {
	value psets.Value
	unit  psets.Unit
}

// A content is what a property is to hold, before its values have one unit.
// It has no kind if the property is to be removed.
type content struct {
	kind                   psets.Kind
	typeName               string // "" while the property is new and not standard
	lower, upper, setPoint amount
	items                  []amount // of the kinds other than a range
}

// startFrom gives the draft the value in effect. Of that, only the parts of a range
// can outlast an assignment.
func (d *draft) startFrom(present psets.Property) {
	d.present = present
	d.content = content{
		kind: present.Kind, typeName: present.Type(),
		lower: amount{present.Lower, present.Unit}, upper: amount{present.Upper, present.Unit},
	}
	if !present.Derived { // a new bound must not make the derived set point a stated one
		d.setPoint = amount{present.SetPoint, present.Unit}
	}
}

// property returns the draft's content in one unit, or the zero Property if nothing is left.
func (d *draft) property() (psets.Property, error) {
	amounts := append([]amount{d.lower, d.upper, d.setPoint}, d.items...)
	given := slices.DeleteFunc(slices.Clone(amounts), func(a amount) bool { return !a.value.IsSet() })
	if len(given) == 0 {
		return psets.Property{}, nil
	}
	typeName, unit, err := d.commonUnit(given)
	if err != nil {
		return psets.Property{}, err
	}
	values := make([]psets.Value, len(amounts))
	for i, a := range amounts {
		if !a.value.IsSet() {
			continue
		}
		single := psets.Property{Value: a.value.As(typeName), Unit: cmp.Or(a.unit, d.bareUnit(typeName))}
		single, err = inUnit(single, unit)
		if err != nil {
			return psets.Property{}, explainMixedUnits(err, given)
		}
		values[i] = single.Value
	}
	p := psets.Property{Name: d.name, Kind: d.kind, Unit: unit, Lower: values[0], Upper: values[1], SetPoint: values[2]}
	if d.kind == psets.KindSingle {
		p.Value = values[3]
	} else {
		p.Values = values[3:]
	}
	return p, nil
}

// commonUnit chooses the unit for all values: the property's own if one of them is in
// it, so that this stays as it is, or else the first that was given. A unit also settles
// the type of a new property.
func (d *draft) commonUnit(given []amount) (typeName string, unit psets.Unit, err error) {
	for _, a := range given {
		if unit == (psets.Unit{}) || a.unit == d.present.Unit && a.unit != (psets.Unit{}) {
			unit = a.unit
		}
	}
	typeName = d.typeName
	if typeName == "" && unit != (psets.Unit{}) && d.present.Unit == (psets.Unit{}) {
		typeName, err = impliedType([]psets.Value{given[0].value}, unit)
	}
	bare := d.bareUnit(typeName)
	if bare == (psets.Unit{}) || unit == (psets.Unit{}) {
		unit = bare
	}
	return typeName, unitUnderName(unit, d.name), err
}

// bareUnit returns the unit of a number that is given without one. That is the model's
// or, for a type such as IfcReal that has none there, the property's own.
func (d *draft) bareUnit(typeName string) psets.Unit {
	assigned := d.object.units().unit(typeName)
	if assigned == (psets.Unit{}) && (typeName == d.present.Type() || d.present.Type() == "") {
		return d.present.Unit
	}
	return assigned
}

func explainMixedUnits(err error, given []amount) error {
	if len(given) == 1 {
		return err
	}
	return fmt.Errorf("%w; its values share one unit, so give each of them with a unit, or unset the others", err)
}
