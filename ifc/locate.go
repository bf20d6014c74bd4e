package ifc

import (
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/psets"
)

// A slot is a property or a quantity in one of an object's own sets.
type slot struct {
	set, property Entity
	setName, name string
}

// slots finds a property in the object's own sets, under any schema's spelling.
// Of several, the last one is in effect. A quantity is found only if no property is.
func (o Object) slots(key psets.Key) (slots []slot) {
	for _, set := range o.ownSets(Entity.isSet) {
		setName := set.peekName()
		if setName != key.Set && (!isTypedSet(setName) || !isTypedSet(key.Set)) {
			continue
		}
		for property := range set.refs(set.membersAttribute()) {
			name := property.peekName()
			if psets.KeyOf(setName, name) == key {
				slots = append(slots, slot{set, property, setName, name})
			}
		}
	}
	if len(slots) < 2 {
		return slots
	}
	class := slots[len(slots)-1].set.Class()
	return slices.DeleteFunc(slots, func(s slot) bool { return s.set.Class() != class })
}

// valueIn reads the property in one of the object's slots.
func (o Object) valueIn(s slot) psets.Property {
	p, _ := s.property.property(&propertyPath{units: o.units()})
	return p
}

// A basis is what a new value of a property starts from. All of it may be zero.
type basis struct {
	own slot // to be changed
	// property is the own one, or else the inherited one. The new value keeps its unit
	// and its enumeration.
	property Entity
	value    psets.Property // of that property
}

func (o Object) basisOf(set, name string) basis {
	key := psets.KeyOf(set, name)
	slots := o.slots(key)
	for _, s := range slices.Backward(slots) {
		if s.setName == set {
			return basis{s, s.property, o.valueIn(s)}
		}
	}
	holder := o
	if t, hasType := o.Type(); hasType && len(slots) == 0 {
		holder, slots = t, t.slots(key)
	}
	if len(slots) == 0 {
		return basis{}
	}
	last := slots[len(slots)-1]
	return basis{property: last.property, value: holder.valueIn(last)}
}

// enumeration returns the values that the property's own enumeration allows, if it has one.
func (b basis) enumeration() []psets.Value {
	enumeration, ok := b.property.Ref("EnumerationReference")
	if !ok {
		return nil
	}
	return enumeration.measures("EnumerationValues")
}

// A target is where a property is written.
type target struct {
	set, name string
	template  *psets.PropertyTemplate // nil unless standard
}

func (t target) String() string { return t.set + "." + t.name }

// locate spells a property as the model's schema does, unless the object has
// it under just these names already.
func (o Object) locate(set, name string) (target, error) {
	if set == "" || name == "" {
		return target{}, errkind.Errorf(ErrNotFound, "a property needs the name of its set and its own")
	}
	if !hasStandardPrefix(set) {
		return target{set: set, name: name}, nil
	}
	setTemplate, template, err := o.templateOf(set, name)
	isSpelledSo := func(s slot) bool { return s.setName == set && s.name == name }
	if slices.ContainsFunc(o.slots(psets.KeyOf(set, name)), isSpelledSo) {
		return target{set, name, template}, nil
	}
	if err != nil {
		return target{}, err
	}
	if reason := o.inapplicable(setTemplate); reason != "" {
		return target{}, errkind.Errorf(ErrNotApplicable, "%s", reason)
	}
	return target{setTemplate.Name, template.Name, template}, nil
}

// setClass tells whether a set of the object holds properties or quantities. For a new
// set, it goes by the name, and by the sets of that name that other objects have.
func (o Object) setClass(name string, existing slot) string {
	if existing != (slot{}) {
		return existing.set.Class()
	}
	if own, ok := o.setNamed(name); ok {
		return own.Class()
	}
	switch {
	case hasQuantityPrefix(name) || name == "BaseQuantities":
		return quantitySetClass
	case hasStandardPrefix(name):
		return propertySetClass
	}
	others := o.model.setNames().sets[name]
	if len(others) > 0 {
		return others[0].Class()
	}
	return propertySetClass
}

// setNamed returns the object's first property set of a name, or else its first quantity set.
func (o Object) setNamed(name string) (Entity, bool) {
	for _, class := range [...]func(Entity) bool{Entity.isPropertySet, Entity.isQuantitySet} {
		for _, set := range o.ownSets(class) {
			if set.peekName() == name {
				return set, true
			}
		}
	}
	return Entity{}, false
}

// hasStandardPrefix reports whether the name of a set starts with Pset_ or Qto_, in any
// case, or is that of a set which stands in for such a one.
func hasStandardPrefix(set string) bool {
	return strings.HasPrefix(strings.ToLower(set), "pset_") || hasQuantityPrefix(set) || psets.IsExtension(set)
}

// catalogOf returns the catalog in which a standard set is to be found.
func (m *Model) catalogOf(set string) psets.Catalog {
	if hasQuantityPrefix(set) {
		return m.Catalog().Quantities()
	}
	return m.Catalog()
}

// templateOf finds a standard property under any schema's spelling.
func (o Object) templateOf(set, name string) (*psets.Template, *psets.PropertyTemplate, error) {
	catalog := o.model.catalogOf(set)
	set = o.portNumberSet(set, name)
	if _, err := catalog.Find(set); err != nil {
		return nil, nil, &targetError{set + "." + name, err}
	}
	setTemplate, template, err := catalog.Place(set, name)
	return setTemplate, template, err
}

// portNumberSet returns set, except for a port's number in IFC2X3. That schema has no
// Pset_DistributionPortCommon, and keeps the number in the duct or pipe set.
func (o Object) portNumberSet(set, name string) string {
	const common, duct, pipe = "Pset_DistributionPortCommon", "Pset_DistributionPortDuct", "Pset_DistributionPortPipe"
	port, isPort := o.AsPort()
	_, hasCommon := o.model.Catalog().Template(common)
	if hasCommon || !isPort || !strings.EqualFold(set+name, common+"PortNumber") {
		return set
	}
	_, hasDuct := port.Duct()
	_, hasPipe := port.Pipe()
	switch kind := port.Kind(); {
	case hasDuct || !hasPipe && kind == Duct:
		return duct
	case hasPipe || kind == Pipe:
		return pipe
	}
	return set
}
