package ifc

import (
	"cmp"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

// Assignment is an edit as a person writes it.
type Assignment struct {
	Object Object
	// Target is an attribute such as "Name", or "Set.Property", perhaps with
	// ".lower", ".upper" or ".set_point". Its case does not matter.
	Target string
	// Value is a text such as "400mm", "16..24degC", "PHASE_L1,NEUTRAL" or "true".
	// A bare number is in Unit or, if that is empty, in the model's unit.
	Value string
	Unit  string
	Unset bool // remove the value instead

	// Set and Type are for a property that is new to the object and not standard.
	// Set names the set, and is needed only if that name has a dot in it. Type is an
	// IFC type such as "IfcLabel"; by default it is guessed from Value.
	Set, Type string

	// Number, if not nil, rewrites each number from a local spelling, such as
	// "1.200,5", to Go's. Lists of numbers are then separated by semicolons only.
	Number func(string) (string, error)
}

// Change is a value that [Model.Apply] changed. Old and New are formatted for
// people, and empty if unset.
type Change struct {
	Object   Object
	Target   string // as the model spells it
	Old, New string
}

// Apply makes all the assignments, as [Object.SetProperty] and [Entity.SetAttr]
// do, or none and returns a *[RefusedError]. One that gives the value already in
// effect changes nothing, except that a derived value becomes a stated one.
// Those to the parts of one range are checked together.
//
// A refusal matches [ErrNotFound] for an unknown target, or else [ErrBadValue],
// [ErrWrongUnit], [ErrNotApplicable], [ErrInherited], [ErrNotEditable],
// [ErrWrongModel] or [ErrInvalidHandle].
func (m *Model) Apply(assignments ...Assignment) ([]Change, error) {
	var changes []Change
	err := m.edit(func(ed *editor) error {
		drafts, unread := m.readAssignments(assignments)
		made, unwritten := ed.commitAll(drafts)
		if refused := slices.Concat(unread, unwritten); len(refused) > 0 {
			slices.SortStableFunc(refused, func(a, b AssignmentError) int { return a.Index - b.Index })
			return &RefusedError{refused}
		}
		changes = made
		return nil
	})
	if err != nil {
		return nil, err
	}
	return changes, nil
}

// A draft is the new value of one attribute or property of one object. Several
// assignments can contribute to it.
type draft struct {
	index  int // of its last assignment
	object Object

	attribute string // "" for a property
	value     step.Value

	set, name      string
	template       *psets.PropertyTemplate // nil unless the property is standard
	present, after psets.Property
}

type draftKey struct {
	object Object
	key    psets.Key
}

// readAssignments turns assignments into drafts, and changes nothing.
func (m *Model) readAssignments(assignments []Assignment) (drafts []*draft, refused []AssignmentError) {
	byKey := map[draftKey]*draft{}
	var sets []psets.Set // of the latest object, since an object's assignments tend to come together
	for i, a := range assignments {
		if err := a.Object.checkIn(m); err != nil {
			refused = append(refused, newAssignmentError(i, err))
			continue
		}
		if i == 0 || a.Object != assignments[i-1].Object {
			sets = slices.DeleteFunc(a.Object.PropertySets(), isFromHistory)
		}
		d, part, err := newDraft(a, sets)
		if err != nil {
			refused = append(refused, newAssignmentError(i, err))
			continue
		}
		key := draftKey{a.Object, psets.KeyOf(d.set, d.name+d.attribute)}
		earlier, known := byKey[key]
		if known {
			d = earlier
		}
		d.index = i
		if err := d.take(a, part); err != nil {
			refused = append(refused, newAssignmentError(i, err))
		} else if !known {
			byKey[key] = d
			drafts = append(drafts, d)
		}
	}
	return drafts, refused
}

func isFromHistory(s psets.Set) bool { return s.Source == psets.FromHistory }

// newDraft finds the target of an assignment. It also returns the part of a range
// that the target names, if any.
func newDraft(a Assignment, sets []psets.Set) (d *draft, part string, err error) {
	path := strings.TrimSpace(a.Target)
	if !strings.Contains(path, ".") {
		attribute, err := a.Object.attributeNamed(path)
		return &draft{object: a.Object, attribute: attribute}, "", err
	}
	if a.Set != "" {
		sets = append(slices.Clip(sets), psets.Set{Name: a.Set})
	}
	set, name, exists := splitTarget(path, sets)
	if property, suffix := cutRangePart(path); !exists && suffix != "" {
		set, name, exists = splitTarget(property, sets)
		part = suffix
	}
	d = &draft{object: a.Object, set: set, name: name}
	if hasStandardPrefix(set) {
		setTemplate, template, err := a.Object.templateOf(set, name)
		d.template = template
		// A property that the object has keeps its spelling, and needs no template.
		if !exists {
			if err != nil {
				return nil, "", err
			}
			d.set, d.name = setTemplate.Name, template.Name
		}
	}
	d.present, _ = psets.Lookup(sets, d.set, d.name)
	d.after = d.present
	if d.present.Derived { // a new bound must not make the derived set point a stated one
		d.after.SetPoint = psets.Value{}
	}
	return d, part, nil
}

// attributeNamed finds an attribute in any case, ignoring underscores and spaces.
func (o Object) attributeNamed(text string) (string, error) {
	plain := strings.NewReplacer("_", "", " ", "").Replace(text)
	for _, name := range o.AttrNames() {
		if strings.EqualFold(name, plain) {
			return name, nil
		}
	}
	return "", errkind.Errorf(ErrNotFound,
		"%s in %s has no attribute %q, and it is no Set.Property either", o.Class(), o.model.schema.Version(), text)
}

// cutRangePart splits "Set.Property.lower". The part is "" if the path names none.
func cutRangePart(path string) (property, part string) {
	dot := strings.LastIndexByte(path, '.')
	property, part = path[:dot], strings.ToLower(path[dot+1:])
	isPart := part == "lower" || part == "upper" || part == "set_point"
	if !isPart || !strings.Contains(property, ".") {
		return path, ""
	}
	return property, part
}

// splitTarget tells the set from the property. Names can have dots in them, so it
// prefers those that the object has. Exact matches come last, so that they override
// those in another case.
func splitTarget(path string, sets []psets.Set) (set, name string, exists bool) {
	set, name, _ = strings.Cut(path, ".")
	exactly := func(a, b string) bool { return a == b }
	for _, same := range [...]func(a, b string) bool{strings.EqualFold, exactly} {
		for _, s := range sets {
			if n := len(s.Name); n >= len(path) || path[n] != '.' || !same(path[:n], s.Name) {
				continue
			}
			rest := path[len(s.Name)+1:]
			if i := slices.IndexFunc(s.Properties, func(p psets.Property) bool { return same(p.Name, rest) }); i >= 0 {
				set, name, exists = s.Name, s.Properties[i].Name, true
			} else if !exists {
				set, name = s.Name, rest
			}
		}
	}
	return set, name, exists
}

// take reads the value of an assignment into the draft.
func (d *draft) take(a Assignment, part string) error {
	if d.attribute != "" {
		value, err := d.object.parseAttribute(d.attribute, a)
		if err != nil {
			return &targetError{d.attribute, err}
		}
		d.value = value
		return nil
	}
	after, err := d.parse(a, part)
	if err != nil {
		return &targetError{d.set + "." + d.name, err}
	}
	d.after = after
	return nil
}

func (o Object) parseAttribute(name string, a Assignment) (step.Value, error) {
	if a.Unset {
		return step.Value{}, nil
	}
	if name == "GlobalId" {
		return step.Value{}, errkind.Errorf(ErrNotEditable, "it identifies the object, and is not changed this way")
	}
	definition := o.class.definition
	index, _ := definition.Position(name)
	if attribute := definition.Attributes()[index]; attribute.Aggregates == nil {
		base := o.model.schema.Underlying(attribute.Type)
		if base == "STRING" {
			return step.String(a.Value), nil
		}
		if t, ok := o.model.schema.Type(base); ok && t.Enumeration != nil {
			return step.Enum(strings.ToUpper(strings.Trim(strings.TrimSpace(a.Value), "."))), nil
		}
	}
	return step.Value{}, errkind.Errorf(ErrNotEditable,
		"only attributes with a text or an enumeration value are set this way")
}

// commitAll writes the drafts, and returns the changes in the order of the drafts.
func (ed *editor) commitAll(drafts []*draft) (changes []Change, refused []AssignmentError) {
	made := make([]*Change, len(drafts))
	// Attributes go first, since a predefined type decides which sets apply.
	for _, attributes := range [...]bool{true, false} {
		for i, d := range drafts {
			if (d.attribute != "") != attributes {
				continue
			}
			change, err := d.commit(ed)
			if err != nil {
				refused = append(refused, newAssignmentError(d.index, err))
			}
			made[i] = change
		}
	}
	for _, change := range made {
		if change != nil {
			changes = append(changes, *change)
		}
	}
	return changes, refused
}

// commit writes the draft. The change is nil if the value was in effect already.
func (d *draft) commit(ed *editor) (*Change, error) {
	o := d.object
	if d.attribute != "" {
		old := o.value(d.attribute)
		wasDerived := slices.Contains(o.DerivedAttributes(), d.attribute)
		if old.Equal(d.value) && !wasDerived {
			return nil, nil
		}
		if wasDerived {
			if _, err := ed.removeProperty(o, psets.KeyOf(DerivedSet, d.attribute), nil); err != nil {
				return nil, err
			}
		}
		if err := o.SetAttr(d.attribute, d.value); err != nil {
			return nil, err
		}
		return &Change{o, d.attribute, attributeText(old), attributeText(d.value)}, nil
	}

	var err error
	switch {
	case sameValues(d.after, d.present) && !d.present.Derived:
		return nil, nil
	case d.after.Kind == "":
		err = ed.unsetProperty(o, d.set, d.name)
	default:
		d.after.Name = d.name
		err = ed.setProperty(o, d.set, d.after)
	}
	if err != nil {
		return nil, err
	}
	now, _ := o.Property(d.set, d.name)
	if sameValues(now, d.present) && !d.present.Derived {
		return nil, nil // a set point that IFC2X3 holds as a single value
	}
	return &Change{o, d.set + "." + cmp.Or(now.Name, d.name), d.present.String(), now.String()}, nil
}

func attributeText(value step.Value) string {
	if text, err := value.AsString(); err == nil {
		return cmp.Or(text, `""`)
	}
	return strings.Trim(value.String(), ".$")
}
