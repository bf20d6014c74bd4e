package ifc

import (
	"math"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

// The classes of the two kinds of set.
const (
	propertySetClass = "IfcPropertySet"
	quantitySetClass = "IfcElementQuantity"
)

// QuantitySets returns the object's sets of quantities, such as Qto_PipeSegmentBaseQuantities:
// those of its type, then its own. Each quantity is given as a single value of its measure.
// [Object.Property] finds them, and they are edited as properties are.
func (o Object) QuantitySets() []psets.Set {
	return o.readSets(setFilter{class: Entity.isQuantitySet})
}

func (e Entity) isPropertySet() bool { return e.Is(propertySetClass) }
func (e Entity) isQuantitySet() bool { return e.Is(quantitySetClass) }
func (e Entity) isSet() bool         { return e.isPropertySet() || e.isQuantitySet() }

// membersAttribute returns the name of the attribute that lists what a set, a complex
// property or a complex quantity holds.
func (e Entity) membersAttribute() string { return membersAttributeOf(e.Class()) }

func membersAttributeOf(class string) string {
	switch class {
	case quantitySetClass:
		return "Quantities"
	case "IfcPhysicalComplexQuantity":
		return "HasQuantities"
	}
	return "HasProperties"
}

// A quantityForm is how the quantities of one measure are stored.
type quantityForm struct{ class, attribute, measure string }

var quantityForms = []quantityForm{
	{"IfcQuantityLength", "LengthValue", lengthMeasure},
	{"IfcQuantityArea", "AreaValue", "IfcAreaMeasure"},
	{"IfcQuantityVolume", "VolumeValue", "IfcVolumeMeasure"},
	{"IfcQuantityWeight", "WeightValue", "IfcMassMeasure"},
	{"IfcQuantityTime", "TimeValue", "IfcTimeMeasure"},
	{"IfcQuantityCount", "CountValue", "IfcCountMeasure"},
	{"IfcQuantityNumber", "NumberValue", "IfcNumericMeasure"},
}

// quantity reads the value of an IfcPhysicalSimpleQuantity, and fails for any other class.
func (e Entity) quantity() (psets.Value, bool) {
	i := slices.IndexFunc(quantityForms, func(form quantityForm) bool { return form.class == e.Class() })
	if i < 0 {
		return psets.Value{}, false
	}
	return e.convertAs(quantityForms[i].measure, e.value(quantityForms[i].attribute)), true
}

// quantityAttrs returns the class and the attributes of the quantity for p, with unit as
// its Unit. The existing quantity may be zero.
func (m *Model) quantityAttrs(p psets.Property, unit step.Value, existing Entity) (string, Attrs, error) {
	i := slices.IndexFunc(quantityForms, func(form quantityForm) bool {
		return psets.UnitType(form.measure) == psets.UnitType(p.Type())
	})
	x, isNumber := p.Value.Number()
	if i < 0 || !isNumber {
		return "", nil, errkind.Errorf(ErrBadValue,
			"found %q, but a quantity is one length, area, volume, mass, time or count; a new one needs its unit", p)
	}
	form := quantityForms[i]
	if x < 0 && form.class != "IfcQuantityNumber" {
		return "", nil, errkind.Errorf(ErrBadValue, "is %s, but a quantity is not negative", p)
	}
	typed, err := m.encode(p.Value.As(form.measure))
	_, value, _ := typed.AsTyped()
	attrs := Attrs{"Name": step.String(p.Name), "Unit": unit, form.attribute: value}
	if !value.Equal(existing.value(form.attribute)) {
		attrs["Formula"] = step.Value{} // it explained the old value
	}
	return form.class, attrs, err
}

func hasQuantityPrefix(set string) bool { return strings.HasPrefix(strings.ToLower(set), "qto_") }

// impliedMeasure chooses the measure of a new quantity that is given without a unit: that of
// the model's or the standard's quantities of its name, or else a count if the number is whole.
func (m *Model) impliedMeasure(set string, p psets.Property) string {
	namesake := m.setNames().membersOf(set)[p.Name]
	if value, ok := namesake.quantity(); ok {
		return value.Type
	}
	for _, template := range psets.Standard("IFC4X3").Quantities().Templates {
		if quantity, ok := template.Property(p.Name); ok {
			return quantity.Type
		}
	}
	x, isNumber := p.Value.Number()
	if isNumber && x == math.Trunc(x) {
		return "IfcCountMeasure"
	}
	return ""
}
