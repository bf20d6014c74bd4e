package ifc

import (
	"fmt"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc/internal/number"
	"github.com/ifcport/ifcport/ifc/schema"
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

var propertyClasses = map[psets.Kind]string{
	psets.KindSingle:     "IfcPropertySingleValue",
	psets.KindEnumerated: "IfcPropertyEnumeratedValue",
	psets.KindBounded:    "IfcPropertyBoundedValue",
	psets.KindList:       "IfcPropertyListValue",
	psets.KindTable:      "IfcPropertyTableValue",
	psets.KindReference:  "IfcPropertyReferenceValue",
	psets.KindComplex:    "IfcComplexProperty",
}

// maxNestedProperties limits the size of a complex property. By sharing its parts, a
// small one can expand exponentially.
const maxNestedProperties = 10_000

// A propertyPath tracks the reading of a set. It ends circles of nested properties.
type propertyPath struct {
	units  *unitContext // of the object that has the set
	open   []Entity     // the complex properties that are being read, outermost first
	nested int          // how many properties have been read inside them
}

func (e Entity) properties(path *propertyPath) (properties []psets.Property) {
	for member := range e.refs(e.membersAttribute()) {
		if len(path.open) > 0 {
			path.nested++
		}
		if slices.Contains(path.open, member) || len(path.open) > maxNesting || path.nested > maxNestedProperties {
			path.open[0].warnf(CodeCircular,
				"the complex property holds itself, or is over %d deep or %d large; the rest is left out",
				maxNesting, maxNestedProperties)
			if path.nested > maxNestedProperties {
				break
			}
		} else if p, ok := member.property(path); ok {
			properties = append(properties, p)
		}
	}
	return properties
}

func (e Entity) property(path *propertyPath) (p psets.Property, ok bool) {
	p.Name, _ = e.text("Name")
	p.Derived = e.IsDerived()
	unitAttribute := "Unit"
	switch e.Class() {
	case "IfcPropertySingleValue":
		p.Kind, p.Value = psets.KindSingle, e.measure("NominalValue")
	case "IfcPropertyBoundedValue":
		p.Kind = psets.KindBounded
		p.Lower = e.measure("LowerBoundValue")
		p.Upper = e.measure("UpperBoundValue")
		p.SetPoint = e.measure("SetPointValue")
	case "IfcPropertyListValue":
		p.Kind, p.Values = psets.KindList, e.measures("ListValues")
	case "IfcPropertyEnumeratedValue":
		p.Kind, p.Values = psets.KindEnumerated, e.measures("EnumerationValues")
	case "IfcPropertyTableValue":
		p.Kind, p.Values = psets.KindTable, e.measures("DefinedValues")
		unitAttribute = "DefinedUnit"
		p.Defining = e.measures("DefiningValues")
		p.DefiningUnit = e.unitOf("DefiningUnit", psets.Property{Values: p.Defining}.Type(), path.units)
	case "IfcPropertyReferenceValue":
		p.Kind, p.Reference = psets.KindReference, e.reference(path.units)
	case "IfcComplexProperty", "IfcPhysicalComplexQuantity":
		path.open = append(path.open, e)
		p.Kind, p.Properties = psets.KindComplex, e.properties(path)
		path.open = path.open[:len(path.open)-1]
	default:
		p.Kind = psets.KindSingle
		p.Value, ok = e.quantity()
		if !ok {
			e.warnf(CodeAttributeType, "a set holds this %s, which is no property; it is left out", e.Class())
			return p, false
		}
	}
	p.Unit = unitUnderName(e.unitHolder().unitOf(unitAttribute, p.Type(), path.units), p.Name)
	return p, true
}

func (e Entity) measure(attribute string) psets.Value { return e.convert(e.value(attribute)) }

func (e Entity) measures(attribute string) []psets.Value {
	items := e.list(attribute)
	values := make([]psets.Value, len(items))
	for i, item := range items {
		values[i] = e.convert(item)
	}
	return values
}

// convert reads an IfcValue. Exporters sometimes leave out its type.
func (e Entity) convert(value step.Value) psets.Value { return e.convertAs("", value) }

// convertAs reads a value of a type, unless the value names its own.
func (e Entity) convertAs(typeName string, value step.Value) psets.Value {
	if value.Kind() == step.KindTyped {
		typeName, value, _ = value.AsTyped()
		if t, ok := e.model.typeNamed(typeName); ok {
			typeName = t.Name
		}
	}
	var v psets.Value
	switch value.Kind() {
	case step.KindUnset, step.KindDerived:
	case step.KindString:
		text, _ := value.AsString()
		v = psets.Text(text)
	case step.KindEnum:
		if truth, err := value.AsBool(); err == nil {
			v = psets.Bool(truth)
		} else if name, _ := value.AsEnum(); name != "U" {
			v = psets.Text(name)
		}
	case step.KindInteger, step.KindReal:
		n, err := value.AsInt()
		if err == nil && e.model.schema.Underlying(typeName) != "REAL" {
			v = psets.Integer(n)
		} else if x, ok := number.In(value); ok {
			v = psets.Number(x)
			if err == nil {
				e.warnf(CodeIntegerForReal, "%s has the integer %d where a real belongs; read as a real", typeName, n)
			}
		}
	default: // a binary, a complex number or a compound angle
		v = psets.Text(value.String())
	}
	return v.As(typeName)
}

func (e Entity) reference(units *unitContext) *psets.Reference {
	target, ok := e.Ref("PropertyReference")
	if !ok {
		return nil
	}
	r := &psets.Reference{ID: uint64(target.ID()), Class: target.Class()}
	r.Name, _ = target.text("Name")
	if target.Is("IfcTimeSeries") {
		r.Series = target.timeSeries(units)
	}
	return r
}

func (e Entity) timeSeries(units *unitContext) *psets.TimeSeries {
	series := &psets.TimeSeries{Start: e.moment("StartTime"), End: e.moment("EndTime")}
	if interval, ok := e.number("TimeStep"); ok {
		second, _ := psets.SIUnit("IfcTimeMeasure")
		// The error is for an unresolved unit, which has a warning already.
		series.Step, _ = units.unit("IfcTimeMeasure").Convert(interval, second)
	}
	measure := ""
	for entry := range e.refs("Values") {
		sample := psets.Sample{Time: entry.moment("TimeStamp"), Values: entry.measures("ListValues")}
		series.Samples = append(series.Samples, sample)
		if measure == "" {
			measure = psets.Property{Values: sample.Values}.Type()
		}
	}
	series.Unit = e.unitOf("Unit", measure, units)
	return series
}

// moment reads a time as ISO 8601. IFC2X3 has entities where later schemas have text.
func (e Entity) moment(attribute string) string {
	target, ok := e.Ref(attribute)
	if !ok {
		text, _ := e.text(attribute)
		return text
	}
	date, clock := target, target
	if target.Is("IfcDateAndTime") {
		var hasDate, hasClock bool
		date, hasDate = target.Ref("DateComponent")
		clock, hasClock = target.Ref("TimeComponent")
		if !hasDate || !hasClock {
			return ""
		}
	}
	part := func(e Entity, name string) int {
		x, _ := e.number(name + "Component")
		return int(x)
	}
	var parts []string
	if date.Is("IfcCalendarDate") {
		year, month, day := part(date, "Year"), part(date, "Month"), part(date, "Day")
		parts = append(parts, fmt.Sprintf("%04d-%02d-%02d", year, month, day))
	}
	if clock.Is("IfcLocalTime") {
		hour, minute, second := part(clock, "Hour"), part(clock, "Minute"), part(clock, "Second")
		parts = append(parts, fmt.Sprintf("%02d:%02d:%02d", hour, minute, second))
	}
	return strings.Join(parts, "T")
}

// typeNamed finds a type in the model's schema or else in IFC4X3, since exporters use
// types of later schemas.
func (m *Model) typeNamed(name string) (*schema.Type, bool) {
	if t, ok := m.schema.Type(name); ok {
		return t, true
	}
	return schema.IFC4X3.Schema().Type(name)
}
