package ifc

import (
	"slices"

	"github.com/ifcport/ifcport/step"
)

// Sets and properties can be shared. Before an object changes one, it gets a
// copy of its own, so that no other object changes with it.

// users returns what holds a set or a property.
func (e Entity) users() []Entity {
	if e.Is("IfcPropertySet") {
		return slices.Concat(e.Referrers(DefinedBy.Class, DefinedBy.To), e.Referrers("IfcTypeObject", "HasPropertySets"))
	}
	return slices.Concat(
		e.Referrers("IfcPropertySet", "HasProperties"), e.Referrers("IfcComplexProperty", "HasProperties"),
		e.Referrers("IfcExtendedProperties", "Properties"), e.Referrers("IfcExtendedMaterialProperties", "ExtendedProperties"))
}

// isShared stays true for the rest of an edit, which spares counting again.
func (ed *editor) isShared(e Entity) bool {
	if !ed.shared[e] {
		holders := 0
		for _, user := range e.users() {
			if user.Is(DefinedBy.Class) {
				holders += ed.departureFrom(user).remaining
			} else {
				holders++
			}
		}
		ed.shared[e] = holders > 1
	}
	return ed.shared[e]
}

// privateSet returns a set with the content of set that only o has.
func (ed *editor) privateSet(o Object, set Entity) (Entity, error) {
	if !ed.isShared(set) {
		return set, nil
	}
	properties, _ := set.Refs("HasProperties") // a set has them
	private, err := ed.model.createUnchecked("IfcPropertySet", Attrs{
		"Name": set.value("Name"), "Description": set.value("Description"), "HasProperties": refList(properties...),
	})
	if err != nil {
		return Entity{}, err
	}
	for _, p := range properties {
		ed.shared[p] = true
	}
	return private, ed.replaceSet(o, set, private.ID())
}

func swap(old, with step.ID) func(step.ID) step.ID {
	return func(id step.ID) step.ID {
		if id == old {
			return with
		}
		return id
	}
}

// replaceSet gives o another set in the place of one, or none for 0.
func (ed *editor) replaceSet(o Object, set Entity, with step.ID) error {
	ed.dropped[set] = true
	change := swap(set.ID(), with)
	if slices.Contains(slices.Collect(o.refs("HasPropertySets")), set) {
		if err := o.filterRefs("HasPropertySets", change); err != nil {
			return err
		}
	}
	for relationship, held := range o.Related(DefinedBy) {
		if held != set || ed.hasLeft(relationship, o) {
			continue
		}
		var err error
		d := ed.departureFrom(relationship)
		definition := mapRefs(d.definition, change)
		remains := definition.Kind() != step.KindUnset
		if remains && d.remaining == 1 {
			d.definition, err = definition, relationship.put(DefinedBy.To, definition)
		} else if d.objects[o.ID()], d.remaining = true, d.remaining-1; remains {
			err = ed.define(o, definition)
		}
		if err != nil {
			return err
		}
	}
	return nil
}

func (ed *editor) define(o Object, definition step.Value) error {
	_, err := ed.model.createUnchecked(DefinedBy.Class, Attrs{DefinedBy.From: refList(o.Entity), DefinedBy.To: definition})
	return err
}

// addSet gives o a new set with one property.
func (ed *editor) addSet(o Object, name string, property Entity) error {
	set, err := ed.model.create("IfcPropertySet", Attrs{"Name": step.String(name), "HasProperties": refList(property)})
	switch {
	case err != nil:
		return err
	case o.IsType():
		return o.appendRefs("HasPropertySets", step.Ref(set.ID()))
	}
	return ed.define(o, step.Ref(set.ID()))
}

// dropProperty takes a property out of one of o's sets, and the set from o if
// nothing is left in it.
func (ed *editor) dropProperty(o Object, set, property Entity) error {
	ed.dropped[property] = true
	if !slices.ContainsFunc(slices.Collect(set.refs("HasProperties")), func(e Entity) bool { return e != property }) {
		return ed.replaceSet(o, set, 0)
	}
	set, err := ed.privateSet(o, set)
	if err != nil {
		return err
	}
	return set.filterRefs("HasProperties", swap(property.ID(), 0))
}
