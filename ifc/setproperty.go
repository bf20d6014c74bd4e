package ifc

import (
	"cmp"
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

// A slot is a property in one of an object's own sets.
type slot struct {
	set, property Entity
	setName, name string
}

// slots finds a property in the object's own sets, under any schema's spelling.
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
		return errkind.Errorf(ErrInherited,
			"%s.%s is inherited from %s; unset it there, or set another value here", set, name, t)
	}
	return nil
}

// removeProperty takes a property out of the object's own sets. It spares the slots
// for which keep, if given, is true.
func (ed *editor) removeProperty(o Object, key psets.Key, keep func(slot) bool) (removed bool, err error) {
	for {
		// Each removal may replace a set, so look again.
		slots := o.slots(key)
		if keep != nil {
			slots = slices.DeleteFunc(slots, keep)
		}
		if len(slots) == 0 {
			return removed, nil
		}
		if err := ed.dropProperty(o, slots[0].set, slots[0].property); err != nil {
			return removed, err
		}
		removed = true
	}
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
	for _, held := range o.Related(DefinedBy) {
		if !held.Is("IfcElementQuantity") {
			continue
		}
		if heldName, _ := held.text("Name"); heldName == set && o.slots(psets.KeyOf(set, name)) == nil {
			return target{}, errkind.Errorf(ErrNotEditable,
				"%s is a set of quantities, and only property sets are edited", set)
		}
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

// hasStandardPrefix reports whether the name of a set starts with Pset_, in any case,
// or is that of a set which stands in for such a one.
func hasStandardPrefix(set string) bool {
	return strings.HasPrefix(strings.ToLower(set), "pset_") || psets.IsExtension(set)
}

// templateOf finds a standard property under any schema's spelling.
func (o Object) templateOf(set, name string) (*psets.Template, *psets.PropertyTemplate, error) {
	catalog := o.model.Catalog()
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

// write converts and checks a property, and stores it at its target.
func (ed *editor) write(o Object, to target, p psets.Property) error {
	existing, present := o.valueAt(to)
	class, attrs, err := ed.encode(to, p, present, existing.property)
	if err != nil {
		return err
	}
	if existing.property.IsDerived() {
		attrs[o.model.propertyDescription()] = step.Value{}
	}
	var written Entity
	if existing == (slot{}) {
		written, err = ed.addProperty(o, to.set, class, attrs)
	} else {
		written, err = ed.updateProperty(o, existing, class, attrs)
	}
	if err != nil {
		return err
	}
	// Leave no second value under another spelling, or in a second set of the same name.
	_, err = ed.removeProperty(o, psets.KeyOf(to.set, to.name), func(s slot) bool { return s.property == written })
	return err
}

// encode converts and checks a property, and returns the class and the attributes
// of its instance. The present value and the existing instance may be zero.
func (ed *editor) encode(to target, p, present psets.Property, existing Entity) (string, Attrs, error) {
	p.Name = to.name
	p, err := ed.model.conform(p, present, to.template)
	if err != nil {
		return "", nil, err
	}
	unit, unitRef, err := ed.storageUnit(p, present, existing)
	if err != nil {
		return "", nil, err
	}
	p, err = ed.model.express(p, unit)
	if err != nil {
		return "", nil, err
	}
	// Without a template, the ranges of the measures and the order of bounds still count.
	if err := cmp.Or(to.template, &psets.PropertyTemplate{}).Verify(p); err != nil {
		return "", nil, err
	}
	// IFC2X3 has no set points. In the sets that extend it, a single value stands for one.
	if psets.IsExtension(to.set) && p.SetPoint.IsSet() && len(p.All()) == 1 {
		p = psets.Property{Name: p.Name, Kind: psets.KindSingle, Value: p.SetPoint, Unit: p.Unit}
	}
	attrs, err := ed.model.propertyAttrs(p, unitRef)
	return propertyClasses[p.Kind], attrs, err
}

// valueAt returns the object's own slot for a target, which is zero if it has none,
// and the value in effect. Of several slots, the last one counts.
func (o Object) valueAt(to target) (slot, psets.Property) {
	for _, s := range slices.Backward(o.slots(psets.KeyOf(to.set, to.name))) {
		if s.setName == to.set {
			present, _ := s.property.property(&propertyPath{})
			return s, present
		}
	}
	present, _ := o.Property(to.set, to.name)
	return slot{}, present
}

// storageUnit chooses the unit in which p is stored, and the value of its Unit
// attribute. That is unset for the model's unit. The existing property may be zero.
func (ed *editor) storageUnit(p, present psets.Property, existing Entity) (psets.Unit, step.Value, error) {
	unit := ed.model.Unit(p.Type())
	var ref step.Value
	// A property keeps a unit of its own, if that still fits.
	if existing.refers("Unit") {
		_, err := unit.Convert(1, present.Unit)
		neitherHasMeasure := present.Type() == "" && unit == (psets.Unit{})
		if err == nil || p.Type() == present.Type() || neitherHasMeasure {
			unit, ref = present.Unit, existing.value("Unit")
		}
	}
	if si, physical := psets.SIUnit(p.Type()); physical && !unit.Resolved() && p.Unit.Resolved() {
		own, err := ed.createUnit(si)
		return si, own, err
	}
	return unit, ref, nil
}

// addProperty creates a property in the object's set of a name, or in a new set.
func (ed *editor) addProperty(o Object, setName, class string, attrs Attrs) (Entity, error) {
	property, err := ed.model.create(class, attrs)
	if err != nil {
		return Entity{}, err
	}
	for _, set := range o.ownSets() {
		if name, _ := set.text("Name"); name != setName {
			continue
		}
		private, err := ed.privateSet(o, set)
		if err != nil {
			return Entity{}, err
		}
		return property, private.appendRefs("HasProperties", step.Ref(property.ID()))
	}
	return property, ed.addSet(o, setName, property)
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
	return property, set.changeRefs("HasProperties", swap(old.ID(), property.ID()))
}
