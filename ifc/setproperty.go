package ifc

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

// SetProperty gives the object a single, enumerated, bounded or list property,
// and the set too if need be. Numbers are in p.Unit, or in the model's unit if
// that is zero.
//
// A standard property may be named as any schema does. It is written under the
// model's own spelling, with the kind and type of its template, and refused if it
// does not conform. A set or property that is shared or inherited stays as it is
// for the other objects.
func (o Object) SetProperty(set string, p psets.Property) error {
	return o.model.edit(func(ed *editor) error { return ed.setProperty(o, set, p) })
}

// RemoveProperty removes the object's own value, and the set if that was its last.
// It refuses a value that is only inherited, and does nothing if there is none.
func (o Object) RemoveProperty(set, name string) error {
	return o.model.edit(func(ed *editor) error { return ed.unsetProperty(o, set, name) })
}

// A slot is a property in one of an object's own sets.
type slot struct {
	set, property Entity
	setName, name string
}

func (o Object) slots(key psets.Key) (slots []slot) {
	for _, set := range o.ownSets() {
		setName, _ := set.text("Name")
		if setName != key.Set && (!isTypedSet(setName) || !isTypedSet(key.Set)) {
			continue
		}
		for property := range set.refs("HasProperties") {
			if name, _ := property.text("Name"); psets.KeyOf(setName, name) == key {
				slots = append(slots, slot{set, property, setName, name})
			}
		}
	}
	return slots
}

func (ed *editor) unsetProperty(o Object, set, name string) error {
	removed, err := ed.removeProperty(o, psets.KeyOf(set, name), nil)
	if removed || err != nil {
		return err
	}
	if _, inherited := o.Property(set, name); inherited {
		t, _ := o.Type()
		return fmt.Errorf("%s.%s is inherited from %s; unset it there, or set another value here", set, name, t)
	}
	return nil
}

// removeProperty spares the slots for which keep, if given, is true.
func (ed *editor) removeProperty(o Object, key psets.Key, keep func(slot) bool) (removed bool, err error) {
	for err == nil {
		// Each removal may replace a set, so look again.
		slots := o.slots(key)
		if keep != nil {
			slots = slices.DeleteFunc(slots, keep)
		}
		if len(slots) == 0 {
			break
		}
		removed, err = true, ed.dropProperty(o, slots[0].set, slots[0].property)
	}
	return removed, err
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
		return target{}, errors.New("a property needs the name of its set and its own")
	}
	for _, held := range o.Related(DefinedBy) {
		if !held.Is("IfcElementQuantity") {
			continue
		}
		if heldName, _ := held.text("Name"); heldName == set && o.slots(psets.KeyOf(set, name)) == nil {
			return target{}, fmt.Errorf("%s is a set of quantities, and only property sets are edited", set)
		}
	}
	if !strings.HasPrefix(strings.ToLower(set), "pset_") {
		return target{set: set, name: name}, nil
	}
	setTemplate, template, err := o.templateOf(set, name)
	if slices.ContainsFunc(o.slots(psets.KeyOf(set, name)), func(s slot) bool { return s.setName == set && s.name == name }) {
		return target{set, name, template}, nil
	}
	if err != nil {
		return target{}, err
	}
	if reason := o.inapplicable(setTemplate); reason != "" {
		return target{}, errors.New(reason)
	}
	return target{setTemplate.Name, template.Name, template}, nil
}

// templateOf finds a standard property under any schema's spelling.
func (o Object) templateOf(set, name string) (*psets.Template, *psets.PropertyTemplate, error) {
	catalog := o.model.Catalog()
	set = o.portNumberSet(set, name)
	if _, err := catalog.Find(set); err != nil {
		return nil, nil, &targetError{set + "." + name, errkind.Mark(ErrNotFound, err)}
	}
	setTemplate, template, err := catalog.Place(set, name)
	return setTemplate, template, errkind.Mark(ErrNotFound, err)
}

// portNumberSet finds the set in which IFC2X3 keeps a port's number.
func (o Object) portNumberSet(set, name string) string {
	const common, duct, pipe = "Pset_DistributionPortCommon", "Pset_DistributionPortDuct", "Pset_DistributionPortPipe"
	port, isPort := o.AsPort()
	if _, exists := o.model.Catalog().Template(common); exists || !isPort || !strings.EqualFold(set+name, common+"PortNumber") {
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

func (ed *editor) setProperty(o Object, set string, p psets.Property) error {
	to, err := o.locate(set, p.Name)
	if err != nil {
		return err
	}
	if err := ed.write(o, to, p); err != nil {
		return &targetError{to.String(), err}
	}
	return nil
}

func (ed *editor) write(o Object, to target, p psets.Property) error {
	// The last one is the one that counts.
	key := psets.KeyOf(to.set, to.name)
	var existing *slot
	var present psets.Property
	for _, s := range o.slots(key) {
		if s.setName == to.set {
			existing = &s
		}
	}
	if existing != nil {
		present, _ = existing.property.property(&propertyPath{})
	} else {
		present, _ = o.Property(to.set, to.name)
	}

	p.Name = to.name
	p, err := o.model.conform(p, to.template, present)
	if err != nil {
		return err
	}
	// A property keeps a unit of its own, if that still fits.
	unit, unitRef := o.model.Unit(p.Type()), step.Value{}
	if existing != nil && existing.property.refers("Unit") {
		if _, err := unit.Convert(1, present.Unit); err == nil || p.Type() == present.Type() || present.Type() == "" && unit == (psets.Unit{}) {
			unit, unitRef = present.Unit, existing.property.value("Unit")
		}
	}
	if si, physical := psets.SIUnit(p.Type()); physical && !unit.Resolved() && p.Unit.Resolved() {
		unit = si
		if unitRef, err = ed.ownUnit(si); err != nil {
			return err
		}
	}
	if p, err = o.model.express(p, unit); err != nil {
		return err
	}
	check := to.template
	if check == nil {
		check = &psets.PropertyTemplate{}
	}
	if problems := check.Check(p); problems != nil {
		return errors.New(strings.TrimPrefix(problems[0].Message, p.Name+" "))
	}
	attrs, err := o.model.propertyAttrs(p, unitRef)
	if err != nil {
		return err
	}
	written, err := ed.store(o, to.set, existing, propertyClasses[p.Kind], attrs)
	if err != nil {
		return err
	}
	// Leave no second value under another spelling or in a twin set.
	_, err = ed.removeProperty(o, key, func(s slot) bool { return s.property == written })
	return err
}

// store changes the existing property where only o has it, and else makes one.
func (ed *editor) store(o Object, setName string, existing *slot, class string, attrs Attrs) (Entity, error) {
	if existing == nil {
		property, err := ed.model.create(class, attrs)
		if err != nil {
			return Entity{}, err
		}
		for _, set := range o.ownSets() {
			if name, _ := set.text("Name"); name == setName {
				if set, err = ed.privateSet(o, set); err != nil {
					return Entity{}, err
				}
				return property, set.appendRefs("HasProperties", step.Ref(property.ID()))
			}
		}
		return property, ed.addSet(o, setName, property)
	}

	old := existing.property
	sameShape := old.Class() == class && !slices.ContainsFunc(old.AttrNames(), func(name string) bool {
		_, err := old.Attr(name)
		return err != nil
	})
	changed := slices.DeleteFunc(slices.Sorted(maps.Keys(attrs)), func(name string) bool { return attrs[name].Equal(old.value(name)) })
	if sameShape && len(changed) == 0 {
		return old, nil
	}
	set, err := ed.privateSet(o, existing.set)
	if err != nil {
		return Entity{}, err
	}
	if sameShape && !ed.isShared(old) {
		for _, name := range changed {
			err = errors.Join(err, old.SetAttr(name, attrs[name]))
		}
		return old, err
	}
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
	return property, set.filterRefs("HasProperties", swap(old.ID(), property.ID()))
}
