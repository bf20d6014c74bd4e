package ifc

import (
	"cmp"
	"errors"
	"fmt"
	"math"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc/schema"
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

// conform gives a property the kind and type of its template or, without one,
// those that it names, has at present, or implies.
func (m *Model) conform(p psets.Property, template *psets.PropertyTemplate, present psets.Property) (psets.Property, error) {
	kind, typeName := cmp.Or(p.Kind, present.Kind, psets.KindSingle), p.Type()
	if template != nil {
		kind, typeName = cmp.Or(template.Kind, kind), cmp.Or(template.Type, typeName)
	}
	values := p.All()
	if len(values) == 0 {
		return p, errors.New("there is no value to write")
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
		return p, fmt.Errorf("it is a %s value, and takes no range", kind)
	case kind == psets.KindEnumerated || kind == psets.KindList:
		shaped.Values = values
	case kind != psets.KindSingle && kind != psets.KindBounded:
		return p, fmt.Errorf("a %s property cannot be written", kind)
	case len(values) > 1:
		return p, errors.New("it takes one value")
	case kind == psets.KindBounded:
		shaped.SetPoint = values[0]
	default:
		shaped.Value = values[0]
	}
	if t, ok := m.schema.Type(typeName); ok {
		typeName = t.Name
	} else {
		return p, fmt.Errorf("%s has no type %s", m.schema.Version(), typeName)
	}
	return shaped.Map(func(v psets.Value) psets.Value { return v.As(typeName) }), nil
}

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
	case slices.ContainsFunc(values, func(v psets.Value) bool { _, whole := v.Integer(); return !whole }):
		return "IfcReal"
	}
	return "IfcInteger"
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
	case p.Unit.String() == "%" && strings.HasSuffix(p.Type(), "RatioMeasure"):
		return p.In(psets.Product())
	}
	return p, fmt.Errorf("an %s has no unit, so it takes none such as %s", p.Type(), p.Unit)
}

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
			return nil, errors.New("IFC2X3 has no place for a set point; give a range")
		}
		attrs["LowerBoundValue"], attrs["UpperBoundValue"], attrs["SetPointValue"] = encode(p.Lower), encode(p.Upper), encode(p.SetPoint)
	case psets.KindEnumerated:
		attrs["EnumerationValues"], attrs["Unit"] = encodeAll(), step.Value{}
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
		return value, fmt.Errorf("%q is not a value of the type %s", v, v.Type)
	}
	return step.Typed(strings.ToUpper(v.Type), value), nil
}
