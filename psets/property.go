package psets

import (
	"slices"
	"strconv"
	"strings"
)

// Kind is the shape of a property.
type Kind string

// The kinds of property.
const (
	KindSingle     Kind = "single"
	KindEnumerated Kind = "enumerated"
	KindBounded    Kind = "bounded"
	KindList       Kind = "list"
	KindTable      Kind = "table"
	KindReference  Kind = "reference"
	KindComplex    Kind = "complex"
)

// Property is one named entry of a set. Its Kind tells which fields it uses.
type Property struct {
	Name string
	Kind Kind

	Value                  Value   // single
	Lower, Upper, SetPoint Value   // bounded
	Values                 []Value // enumerated and list; of a table, the defined values
	Unit                   Unit    // of all the above

	Defining     []Value // table: the argument for each of Values
	DefiningUnit Unit

	Reference  *Reference // reference; nil if unset
	Properties []Property // complex

	// Derived is set for a value that ifcport has worked out, and that the model's
	// author has not stated. It is ignored when a property is written.
	Derived bool `json:",omitzero"`
}

// Reference is what a reference property points to.
type Reference struct {
	ID     uint64 // the instance number
	Class  string
	Name   string
	Series *TimeSeries // nil unless it is one
}

// TimeSeries is a run of measurements, as performance histories hold them.
type TimeSeries struct {
	Start, End string  // ISO 8601
	Step       float64 // seconds between samples; 0 if each has its own time
	Unit       Unit
	Samples    []Sample
}

// Sample is one entry of a [TimeSeries].
type Sample struct {
	Time   string // ISO 8601; empty in a series with a Step
	Values []Value
}

// Source tells where an object has a set from.
type Source string

// The sources of a set.
const (
	FromType       Source = "type"
	FromOccurrence Source = "occurrence"
	FromHistory    Source = "history"
)

// Set is a property set as a model has it.
type Set struct {
	ID         uint64 // the instance number
	Name       string
	Source     Source
	Properties []Property
}

// All returns the values of a single, bounded, enumerated, list or table
// property, without the unset ones.
func (p Property) All() []Value {
	all := make([]Value, 0, len(p.Values))
	for _, values := range [...][]Value{{p.Value, p.Lower, p.Upper, p.SetPoint}, p.Values} {
		for _, v := range values {
			if v.IsSet() {
				all = append(all, v)
			}
		}
	}
	return all
}

// Type returns the IFC type of the property's first value, or "" if it has none.
func (p Property) Type() string {
	for _, values := range [][]Value{{p.Value, p.Lower, p.Upper, p.SetPoint}, p.Values} {
		for _, v := range values {
			if v.Type != "" {
				return v.Type
			}
		}
	}
	return ""
}

// Map returns the property with each value that is set replaced by what change
// gives. A table's defining values stay as they are.
func (p Property) Map(change func(Value) Value) Property {
	p.Values = slices.Clone(p.Values)
	for i, v := range p.Values {
		if v.IsSet() {
			p.Values[i] = change(v)
		}
	}
	for _, v := range []*Value{&p.Value, &p.Lower, &p.Upper, &p.SetPoint} {
		if v.IsSet() {
			*v = change(*v)
		}
	}
	return p
}

// In returns the property with its numbers in another unit.
func (p Property) In(unit Unit) (Property, error) {
	if _, err := p.Unit.Convert(0, unit); err != nil {
		return Property{}, err
	}
	from := p.Unit
	p.Unit = unit
	if from.isDifference {
		p.Unit = unit.Difference()
	}
	return p.Map(func(v Value) Value {
		x, isNumber := v.Number()
		converted, _ := from.Convert(x, unit) // checked above
		if !isNumber || converted == x {
			return v
		}
		return Number(converted).As(v.Type)
	}), nil
}

// SI returns the property with its numbers in SI units. It fails if the property
// has no unit, or one that is not resolved.
func (p Property) SI() (Property, bool) {
	target, ok := SIUnit(p.Type())
	if !ok {
		target = p.Unit.coherent()
	}
	si, err := p.In(target)
	return si, err == nil
}

// String formats the property's values for people, such as "16..24 °C, set point 18 °C".
func (p Property) String() string {
	unit := ""
	if symbol := p.Unit.String(); symbol != "" {
		unit = " " + symbol
	}
	var parts []string
	switch p.Kind {
	case KindBounded:
		if p.Lower.IsSet() || p.Upper.IsSet() {
			parts = append(parts, p.Lower.String()+".."+p.Upper.String()+unit)
		}
		if p.SetPoint.IsSet() {
			parts = append(parts, "set point "+p.SetPoint.String()+unit)
		}
	case KindTable:
		for i := range min(len(p.Defining), len(p.Values)) {
			argument := strings.TrimSpace(p.Defining[i].String() + " " + p.DefiningUnit.String())
			parts = append(parts, argument+": "+p.Values[i].String()+unit)
		}
	case KindReference:
		if p.Reference != nil {
			parts = append(parts, p.Reference.describe())
		}
	case KindComplex:
		for _, inner := range p.Properties {
			parts = append(parts, inner.Name+" ("+inner.String()+")")
		}
	default:
		for _, v := range p.All() {
			parts = append(parts, v.String()+unit)
		}
	}
	return strings.Join(parts, ", ")
}

func (r *Reference) describe() string {
	text := strings.TrimSpace(r.Class + " #" + strconv.FormatUint(r.ID, 10) + " " + r.Name)
	if s := r.Series; s != nil {
		text += " (" + strconv.Itoa(len(s.Samples)) + " samples from " + s.Start + " to " + s.End + ")"
	}
	return text
}

// Lookup finds the value that holds for an object with the given sets, under any
// schema's spelling of the names. An occurrence overrides its type, and a later
// set an earlier one. Performance histories are left out.
func Lookup(sets []Set, set, property string) (found Property, ok bool) {
	want := KeyOf(set, property)
	fromOccurrence := false
	for _, s := range sets {
		if s.Source == FromHistory || s.Source == FromType && fromOccurrence || !mayHold(s.Name, want) {
			continue
		}
		for i := range s.Properties { // by index, since a Property is large
			if KeyOf(s.Name, s.Properties[i].Name) == want {
				found, ok, fromOccurrence = s.Properties[i], true, s.Source != FromType
			}
		}
	}
	return found, ok
}
