package ifc

import (
	"cmp"
	"math"
	"slices"
	"unicode/utf8"

	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/psets"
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
		var err error
		typeName, err = impliedType(values, p.Unit)
		if err != nil {
			return p, err
		}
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
func impliedType(values []psets.Value, unit psets.Unit) (string, error) {
	const longestLabel = 255
	_, isBool := values[0].Bool()
	text, isText := values[0].Text()
	measure, isTold := psets.MeasureOf(unit)
	switch {
	case isBool:
		return "IfcBoolean", nil
	case isText && utf8.RuneCountInString(text) > longestLabel:
		return "IfcText", nil
	case isText:
		return "IfcLabel", nil
	case isTold:
		return measure, nil
	case isRatio(unit):
		return "IfcRatioMeasure", nil
	case unit != psets.Unit{}:
		return "", errkind.Errorf(ErrWrongUnit,
			"%s is not the unit of any one IFC measure; give the number alone, or put the value in double quotes", unit)
	case slices.ContainsFunc(values, isNotInteger):
		return "IfcReal", nil
	}
	return "IfcInteger", nil
}

func isNotInteger(v psets.Value) bool {
	_, ok := v.Integer()
	return !ok
}

// choose replaces each value of a property by the equal one of its own enumeration. The
// schema allows no others.
func choose(p psets.Property, allowed []psets.Value) (psets.Property, error) {
	chosen := make([]psets.Value, len(p.Values))
	for i, v := range p.Values {
		j := slices.IndexFunc(allowed, func(candidate psets.Value) bool { return nearlyEqual(candidate, v) })
		if j < 0 {
			all := psets.Property{Values: allowed, Unit: p.Unit}
			return p, errkind.Errorf(ErrBadValue, "is %q, expected one of its own enumeration: %s",
				psets.Property{Value: v, Unit: p.Unit}, all)
		}
		chosen[i] = allowed[j]
	}
	p.Values = chosen
	return p, nil
}

// nearlyEqual ignores types, and the noise that a conversion of units leaves.
func nearlyEqual(a, b psets.Value) bool {
	const noise = 1e-9
	x, isFirstNumber := a.Number()
	y, isSecondNumber := b.Number()
	if isFirstNumber && isSecondNumber {
		return math.Abs(x-y) <= noise*math.Abs(x)
	}
	return a.As("") == b.As("")
}
