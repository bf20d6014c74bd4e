package ifc

import (
	"cmp"
	"math"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/ifc/schema"
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

// conform gives a property the kind and type of its template. Without a template
// they come from p itself, else from the present value, else from p's values.
func (m *Model) conform(p, present psets.Property, template *psets.PropertyTemplate) (psets.Property, error) {
	kind, typeName := cmp.Or(p.Kind, present.Kind, psets.KindSingle), p.Type()
	if template != nil {
		kind, typeName = cmp.Or(template.Kind, kind), cmp.Or(template.Type, typeName)
	}
	values := p.All()
	if len(values) == 0 {
		return p, errkind.Errorf(ErrBadValue, "there is no value to write")
	}
	if typeName == "" && (p.Unit == psets.Unit{} || present.Unit != psets.Unit{}) {
		typeName = present.Type()
	}
	if typeName == "" {
		typeName = impliedType(values, p.Unit)
	}

	wasBounded := p.Lower.IsSet() || p.Upper.IsSet() || p.SetPoint.IsSet()
	shaped := psets.Property{Name: p.Name, Kind: kind, Unit: p.Unit}
	switch {
	case kind == psets.KindBounded && wasBounded:
		shaped.Lower, shaped.Upper, shaped.SetPoint = p.Lower, p.Upper, p.SetPoint
	case wasBounded:
		return p, errkind.Errorf(ErrBadValue, "it is a %s value, and takes no range", kind)
	case kind == psets.KindEnumerated || kind == psets.KindList:
		shaped.Values = values
	case kind != psets.KindSingle && kind != psets.KindBounded:
		return p, cannotWrite(kind)
	case len(values) > 1:
		return p, errkind.Errorf(ErrBadValue, "it takes one value")
	case kind == psets.KindBounded:
		shaped.SetPoint = values[0]
	default:
		shaped.Value = values[0]
	}
	t, ok := m.schema.Type(typeName)
	if !ok {
		return p, errkind.Errorf(ErrBadValue, "%s has no type %s", m.schema.Version(), typeName)
	}
	return shaped.Map(func(v psets.Value) psets.Value { return v.As(t.Name) }), nil
}

func cannotWrite(kind psets.Kind) error {
	return errkind.Errorf(ErrNotEditable, "a %s property cannot be written", kind)
}

// impliedType chooses the IFC type for the values of a new property without a template.
func impliedType(values []psets.Value, unit psets.Unit) string {
	_, isBool := values[0].Bool()
	_, isText := values[0].Text()
	measure, hasUnit := psets.MeasureOf(unit)
	switch {
	case isBool:
		return "IfcBoolean"
	case isText:
		return "IfcLabel"
	case hasUnit:
		return measure
	case unit.String() == "%":
		return "IfcRatioMeasure"
	case slices.ContainsFunc(values, isNotInteger):
		return "IfcReal"
	}
	return "IfcInteger"
}

func isNotInteger(v psets.Value) bool {
	_, ok := v.Integer()
	return !ok
}

// express converts a property's numbers to the unit that it is stored in.
func (m *Model) express(p psets.Property, unit psets.Unit) (psets.Property, error) {
	none := psets.Unit{}
	if p.Unit == none {
		p.Unit = m.Unit(p.Type())
	}
	switch {
	case p.Unit == unit || p.Unit == none:
		return p, nil
	case unit != none:
		return p.In(unit)
	case isPercentage(p.Unit, p.Type()):
		return p.In(psets.Product())
	}
	return p, takesNoUnit(p.Type(), p.Unit)
}

// isPercentage reports whether a ratio is given in percent, the only unit that a
// type without a unit accepts.
func isPercentage(unit psets.Unit, typeName string) bool {
	return unit.String() == "%" && strings.HasSuffix(typeName, "RatioMeasure")
}

func takesNoUnit(typeName string, unit psets.Unit) error {
	return errkind.Errorf(ErrWrongUnit, "an %s has no unit, so it takes none such as %s", typeName, unit)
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
		attrs["Unit"] = step.Value{} // the class has no such attribute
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
