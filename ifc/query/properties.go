package query

import (
	"cmp"
	"maps"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/federation"
	"github.com/ifcport/ifcport/ifc/internal/names"
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step/parallel"
)

// readerOf decides what the target of a condition is: a size, else an attribute, else a property.
func (m *matcher) readerOf(c *condition, properties func() []psets.Key) func(subject) []reading {
	target := names.Fold(c.target)
	if read, ok := sizeReader(m.models, target, c.holder); ok {
		return read
	}
	attributes := attributeNames(m.models)
	if i := slices.IndexFunc(attributes, func(name string) bool { return strings.EqualFold(name, target) }); i >= 0 {
		c.enumeration = attributeValues(m.models, attributes[i])
		return attributeReader(attributes[i], c.holder)
	}
	name, part := c.target, ""
	keys := propertiesCalled(name, properties())
	if len(keys) == 0 {
		name, part = names.CutRangePart(name)
		keys = propertiesCalled(name, properties())
	}
	if len(keys) == 0 {
		m.lacksProperty(name, properties(), attributes)
	}
	c.enumeration = propertyValues(m.models.First(), keys)
	return newPropertyReader(m.models, keys, part, c.holder).read
}

// memberLists gives the attribute that lists the members, for each class of set.
var memberLists = map[string]string{"IfcPropertySet": "HasProperties", "IfcElementQuantity": "Quantities"}

// propertyNames returns each pair of a set's name and a property's or quantity's name in the model.
func propertyNames(models *federation.Models) []psets.Key {
	all := map[psets.Key]bool{}
	for class, list := range memberLists {
		readBatch := func(sets []ifc.Entity) map[psets.Key]bool {
			keys := map[psets.Key]bool{}
			for _, set := range sets {
				setName := quickName(set)
				members, _ := set.Refs(list) // the class has the attribute
				for _, member := range members {
					keys[psets.Key{Set: setName, Property: quickName(member)}] = true
				}
			}
			return keys
		}
		for keys := range parallel.Map(parallel.Batches(models.Entities(class), batchSize), readBatch) {
			maps.Copy(all, keys)
		}
	}
	return slices.Collect(maps.Keys(all))
}

// quickName returns the name of a set or a property without parsing it.
func quickName(e ifc.Entity) string {
	position, _ := e.AttrPosition("Name") // every set and property has one
	name, _ := e.Instance().PeekString(position)
	return name
}

// propertiesCalled returns the properties that a target means: those with exactly that
// Set.Property or, failing that, with that name in any set, or else those that it fits as a pattern.
// The names are compared whole, so a dot in either needs no quotes.
func propertiesCalled(target string, all []psets.Key) []psets.Key {
	folded := foldPath(target)
	set, property, _ := strings.Cut(target, ".")
	inAnySchema := psets.KeyOf(set, property)
	rules := []func(psets.Key) bool{
		func(k psets.Key) bool {
			modern := psets.KeyOf(k.Set, k.Property)
			return foldPath(pathOf(k)) == folded || foldPath(pathOf(modern)) == folded || modern == inAnySchema
		},
		func(k psets.Key) bool { return foldPath(k.Property) == folded },
		func(k psets.Key) bool {
			return names.Match(folded, foldPath(pathOf(k))) || names.Match(folded, foldPath(k.Property))
		},
	}
	for _, fits := range rules {
		found := slices.DeleteFunc(slices.Clone(all), func(k psets.Key) bool { return !fits(k) })
		if len(found) > 0 {
			return found
		}
	}
	return nil
}

func pathOf(key psets.Key) string { return key.Set + "." + key.Property }

// foldPath also drops the spaces beside a dot, since some names of sets end in one.
func foldPath(path string) string {
	return strings.ReplaceAll(strings.ReplaceAll(names.Fold(path), " .", "."), ". ", ".")
}

// lacksProperty records which part of a target is unknown: the property, or its set too.
func (m *matcher) lacksProperty(target string, all []psets.Key, attributes []string) {
	set, property, qualified := strings.Cut(target, ".")
	var sets, properties, inSet, elsewhere []string
	for _, key := range all {
		sets = append(sets, key.Set)
		properties = append(properties, key.Property)
		if strings.HasPrefix(foldPath(target), foldPath(key.Set+".")) || names.Match(names.Fold(set), names.Fold(key.Set)) {
			inSet = append(inSet, pathOf(key))
		} else if foldPath(key.Property) == foldPath(property) {
			elsewhere = append(elsewhere, key.Set)
		}
	}
	switch {
	case !qualified:
		m.lacks("attribute or property", target, slices.Concat(properties, attributes, []string{"size"}))
	case len(inSet) > 0:
		m.lacks("property", target, inSet)
	case len(elsewhere) > 0: // a set that has the property is the likelier one
		m.lacks("set", set, elsewhere)
	default:
		m.lacks("set", set, sets)
	}
}

// A propertyReader reads the properties that one target means.
type propertyReader struct {
	keys             map[psets.Key]bool
	sets, properties map[string]bool
	part             string // of a range, or "" for all values
	holder           holder
	hasQuantities    bool // one of the sets is a set of quantities
}

func newPropertyReader(models *federation.Models, keys []psets.Key, part string, h holder) propertyReader {
	r := propertyReader{part: part, holder: h}
	r.keys, r.sets, r.properties = map[psets.Key]bool{}, map[string]bool{}, map[string]bool{}
	for _, key := range keys {
		r.keys[key], r.sets[key.Set], r.properties[key.Property] = true, true, true
	}
	for set := range models.Entities("IfcElementQuantity") {
		r.hasQuantities = r.hasQuantities || r.sets[quickName(set)]
	}
	return r
}

// read gives the port's values or, if it has none, its element's.
func (r propertyReader) read(s subject) []reading {
	for _, o := range r.holder.of(s) {
		if readings := r.readObject(o); len(readings) > 0 {
			return readings
		}
	}
	return nil
}

func (r propertyReader) readObject(o ifc.Object) (readings []reading) {
	sets := o.PropertySetsWhere(
		func(name string) bool { return r.sets[name] }, func(name string) bool { return r.properties[name] })
	if r.hasQuantities {
		sets = append(sets, o.QuantitySets()...)
	}
	for _, set := range sets {
		for _, p := range set.Properties {
			if r.keys[psets.Key{Set: set.Name, Property: p.Name}] {
				holding, _ := psets.Lookup(sets, set.Name, p.Name) // an occurrence overrides its type
				readings = append(readings, readingsOf(holding, r.part)...)
			}
		}
	}
	return readings
}

func readingsOf(p psets.Property, part string) (readings []reading) {
	var values []psets.Value
	switch {
	case part == names.Lower:
		values = []psets.Value{p.Lower}
	case part == names.Upper:
		values = []psets.Value{p.Upper}
	case part == names.SetPoint:
		values = []psets.Value{p.SetPoint}
	case p.Reference != nil:
		values = []psets.Value{psets.Text(cmp.Or(p.Reference.Name, p.Reference.Class))}
	case p.Kind == psets.KindComplex:
		values = []psets.Value{psets.Text(p.String())}
	default:
		values = p.All()
	}
	for _, value := range values {
		if hasContent(value) {
			readings = append(readings, reading{value: value, unit: p.Unit, isProperty: true})
		}
	}
	return readings
}
