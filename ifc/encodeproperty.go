package ifc

import (
	"cmp"
	"math"
	"strings"

	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/ifc/schema"
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

// A destination is all that decides how a value is stored.
type destination struct {
	target
	from     basis
	setClass string
	units    *unitContext
}

// encode converts and checks a property, and returns the class and the attributes
// of its instance.
func (ed *editor) encode(p psets.Property, to destination) (string, Attrs, error) {
	p.Name = to.name
	if to.setClass == quantitySetClass && cmp.Or(p.Type(), to.from.value.Type()) == "" && p.Unit == (psets.Unit{}) {
		p.Value.Type = ed.model.impliedMeasure(to.set, p)
	}
	p, err := ed.model.conform(p, to.from.value, to.template)
	if err != nil {
		return "", nil, err
	}
	p.Unit = cmp.Or(p.Unit, to.units.unit(p.Type()))
	unit, unitRef, err := ed.storageUnit(p, to)
	if err != nil {
		return "", nil, err
	}
	p, err = inUnit(p, unit)
	if err != nil {
		return "", nil, err
	}
	// Without a template, the ranges of the measures and the order of bounds still count.
	if err := cmp.Or(to.template, &psets.PropertyTemplate{}).Verify(p); err != nil {
		return "", nil, err
	}
	switch {
	case to.setClass == quantitySetClass:
		return ed.model.quantityAttrs(p, unitRef, to.from.own.property)
	case p.Kind == psets.KindEnumerated:
		attrs, err := ed.model.enumeratedAttrs(p, to.from)
		return propertyClasses[p.Kind], attrs, err
	case psets.IsExtension(to.set) && p.SetPoint.IsSet() && len(p.All()) == 1:
		// IFC2X3 has no set points. In the sets that extend it, a single value stands for one.
		p = psets.Property{Name: p.Name, Kind: psets.KindSingle, Value: p.SetPoint, Unit: p.Unit}
	}
	attrs, err := ed.model.propertyAttrs(p, unitRef)
	return propertyClasses[p.Kind], attrs, err
}

// storageUnit chooses the unit in which p is stored, and the value of its Unit
// attribute. That is unset for the model's unit.
func (ed *editor) storageUnit(p psets.Property, to destination) (psets.Unit, step.Value, error) {
	unit := to.units.unit(p.Type())
	var ref step.Value
	// An enumerated value has no unit but that of its enumeration.
	holder := to.from.property.unitHolder()
	canHaveUnit := p.Kind != psets.KindEnumerated
	if holder.refers("Unit") && (canHaveUnit || holder != to.from.property) {
		// A property keeps a unit of its own, if that still fits.
		own := holder.unitOf("Unit", to.from.value.Type(), to.units)
		_, err := own.Convert(1, unit)
		neitherHasMeasure := to.from.value.Type() == "" && unit == (psets.Unit{})
		if err == nil || p.Type() == to.from.value.Type() || neitherHasMeasure {
			unit, ref = holder.unitOf("Unit", p.Type(), to.units), holder.value("Unit")
		}
	}
	unit = unitUnderName(unit, p.Name)
	si, physical := psets.SIUnit(p.Type())
	needsConverting := physical && p.Unit.Resolved() && p.Unit != unit
	if canHaveUnit && needsConverting && (!unit.Resolved() || beliesItsName(unit) || mayBeDifference(p, unit)) {
		own, err := ed.siUnitRef(p.Type())
		return unitUnderName(si, p.Name), own, err
	}
	return unit, ref, nil
}

// enumeratedAttrs is like propertyAttrs, and holds the values to the enumeration of the basis.
func (m *Model) enumeratedAttrs(p psets.Property, from basis) (Attrs, error) {
	if allowed := from.enumeration(); len(allowed) > 0 {
		var err error
		p, err = choose(p, allowed)
		if err != nil {
			return nil, err
		}
	}
	attrs, err := m.propertyAttrs(p, step.Value{})
	if err != nil {
		return nil, err
	}
	attrs["EnumerationReference"] = from.property.value("EnumerationReference")
	return attrs, nil
}

// propertyAttrs returns the attributes of the IfcProperty for p, with unit as its Unit.
func (m *Model) propertyAttrs(p psets.Property, unit step.Value) (Attrs, error) {
	var failure error
	encode := func(v psets.Value) step.Value {
		value, err := m.encode(v)
		if failure == nil {
			failure = err
		}
		return value
	}
	encodeAll := func() step.Value {
		items := make([]step.Value, len(p.Values))
		for i, v := range p.Values {
			items[i] = encode(v)
		}
		return step.List(items...)
	}
	attrs := Attrs{"Name": step.String(p.Name), "Unit": unit}
	switch p.Kind {
	case psets.KindBounded:
		if p.SetPoint.IsSet() && m.schema.Version() == schema.IFC2X3 {
			return nil, errkind.Errorf(ErrBadValue, "IFC2X3 has no place for a set point; give a range")
		}
		attrs["LowerBoundValue"] = encode(p.Lower)
		attrs["UpperBoundValue"] = encode(p.Upper)
		attrs["SetPointValue"] = encode(p.SetPoint)
	case psets.KindEnumerated:
		attrs["EnumerationValues"] = encodeAll()
	case psets.KindList:
		attrs["ListValues"] = encodeAll()
	default:
		attrs["NominalValue"] = encode(p.Value)
	}
	return attrs, failure
}

// encode writes an IfcValue.
func (m *Model) encode(v psets.Value) (step.Value, error) {
	text, isText := v.Text()
	truth, isBool := v.Bool()
	x, isNumber := v.Number()
	n, isInteger := v.Integer()
	var value step.Value
	switch base := m.schema.Underlying(v.Type); {
	case !v.IsSet():
		return value, nil
	case isText && base == "STRING":
		if found := m.rule(v.Type).checkText(text); found.code != "" {
			return value, errkind.Errorf(ErrBadValue, "%s", found.message)
		}
		value = step.String(text)
	case isBool && (base == "BOOLEAN" || base == "LOGICAL"):
		value = step.Bool(truth)
	case isInteger && (base == "INTEGER" || base == "NUMBER"):
		value = step.Int(n)
	case isNumber && base == "INTEGER" && x == math.Trunc(x) && math.Abs(x) < 1<<53:
		value = step.Int(int64(x))
	case isNumber && (base == "REAL" || base == "NUMBER"):
		value = step.Real(x)
	default:
		return value, errkind.Errorf(ErrBadValue, "%q is not a value of the type %s", v, v.Type)
	}
	return step.Typed(strings.ToUpper(v.Type), value), nil
}
