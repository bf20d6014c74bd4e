package ifc

import (
	"maps"
	"slices"

	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

// SetProperty gives the object a single, enumerated, bounded or list property,
// and the set too if need be. Numbers are in p.Unit, or in the model's unit if
// that is zero. In a set of quantities, it gives the object a quantity.
//
// A standard property may be named as any schema does. It is written under the
// model's own spelling, with the kind and type of its template, and refused if it
// does not conform. A set or property that is shared or inherited stays as it is
// for the other objects.
//
// Taking an object out of a shared set rewrites the list of all who share it. To
// change many of them, use [Model.Apply], which rewrites that list once.
func (o Object) SetProperty(set string, p psets.Property) error {
	return o.edit(func(ed *editor) error { return ed.setProperty(o, set, p) })
}

// RemoveProperty removes the object's own value, and the set if that was its last.
// It refuses a value that is only inherited with [ErrInherited], and does nothing if
// there is none.
func (o Object) RemoveProperty(set, name string) error {
	return o.edit(func(ed *editor) error { return ed.unsetProperty(o, set, name) })
}

func (ed *editor) unsetProperty(o Object, set, name string) error {
	removed, err := ed.removeProperty(o, psets.KeyOf(set, name), nil)
	if removed || err != nil {
		return err
	}
	if _, inherited := o.Property(set, name); inherited {
		t, _ := o.Type()
		return errkind.Errorf(ErrInherited,
			"%s.%s is inherited from %s; unset it there, or set another value here", set, name, t)
	}
	return nil
}

// removeProperty takes a property out of the object's own sets. It spares the slots
// for which keep, if given, is true.
func (ed *editor) removeProperty(o Object, key psets.Key, keep func(slot) bool) (removed bool, err error) {
	class := ""
	for {
		// Each removal may replace a set, so look again.
		slots := o.slots(key)
		if keep != nil {
			slots = slices.DeleteFunc(slots, keep)
		}
		// A quantity that the removal has uncovered stays.
		if len(slots) == 0 || removed && slots[0].set.Class() != class {
			return removed, nil
		}
		class = slots[0].set.Class()
		if err := ed.dropProperty(o, slots[0].set, slots[0].property); err != nil {
			return removed, err
		}
		removed = true
	}
}

func (ed *editor) setProperty(o Object, set string, p psets.Property) error {
	to, err := o.locate(set, p.Name)
	if err != nil {
		return err
	}
	return ed.write(o, to, p)
}

// write converts and checks a property, and stores it at its target.
func (ed *editor) write(o Object, to target, p psets.Property) error {
	from := o.basisOf(to.set, to.name)
	setClass := o.setClass(to.set, from.own)
	class, attrs, err := ed.encode(p, destination{to, from, setClass, o.units()})
	if err != nil {
		return &targetError{to.String(), err}
	}
	if from.own.property.IsDerived() {
		attrs[o.model.propertyDescription()] = step.Value{}
	}
	var written Entity
	if from.own == (slot{}) {
		ed.warnOfSlips(o, to, setClass)
		ed.warnOfOtherKind(o, to.set)
		written, err = ed.addProperty(o, setClass, to.set, class, attrs)
	} else {
		written, err = ed.updateProperty(o, from.own, class, attrs)
	}
	if err != nil {
		return &targetError{to.String(), err}
	}
	// Leave no second value under another spelling, or in a second set of the same name.
	_, err = ed.removeProperty(o, psets.KeyOf(to.set, to.name), func(s slot) bool { return s.property == written })
	return err
}

// addProperty creates a property in the object's set of a name, or in a new set.
func (ed *editor) addProperty(o Object, setClass, setName, class string, attrs Attrs) (Entity, error) {
	property, err := ed.model.create(class, attrs)
	if err != nil {
		return Entity{}, err
	}
	set, exists := o.setNamed(setName)
	if !exists {
		return property, ed.addSet(o, setClass, setName, property)
	}
	private, err := ed.privateSet(o, set)
	if err != nil {
		return Entity{}, err
	}
	return property, private.appendRefs(private.membersAttribute(), step.Ref(property.ID()))
}

// updateProperty changes a property in place if only o has it and it is of the right
// class. Otherwise it gives o a new one instead.
func (ed *editor) updateProperty(o Object, existing slot, class string, attrs Attrs) (Entity, error) {
	old := existing.property
	sameShape := old.Class() == class && old.hasAllParameters()
	var changed []string
	for _, name := range slices.Sorted(maps.Keys(attrs)) {
		if !attrs[name].Equal(old.value(name)) {
			changed = append(changed, name)
		}
	}
	if sameShape && len(changed) == 0 {
		return old, nil
	}
	set, err := ed.privateSet(o, existing.set)
	if err != nil {
		return Entity{}, err
	}
	if !sameShape || ed.isShared(old) {
		return ed.replaceProperty(set, old, class, attrs)
	}
	for _, name := range changed {
		for part := range old.refs(name) {
			ed.dropped[part] = true
		}
		if err := old.SetAttr(name, attrs[name]); err != nil {
			return Entity{}, err
		}
	}
	return old, nil
}

func (e Entity) hasAllParameters() bool {
	_, err := e.instance.Param(len(e.class.attributes()) - 1)
	return err == nil
}

// replaceProperty puts a new property in the place of one in a set. It keeps the
// attributes that attrs leaves out or, if the class changes, only the description.
func (ed *editor) replaceProperty(set, old Entity, class string, attrs Attrs) (Entity, error) {
	for _, name := range old.AttrNames() {
		_, given := attrs[name]
		if !given && (old.Class() == class || name == "Description" || name == "Specification") {
			attrs[name] = old.value(name)
		}
	}
	property, err := ed.model.create(class, attrs)
	if err != nil {
		return Entity{}, err
	}
	ed.dropped[old] = true
	return property, set.changeRefs(set.membersAttribute(), swap(old.ID(), property.ID()))
}
