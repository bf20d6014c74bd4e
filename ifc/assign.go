package ifc

import (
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
	// ".lower", ".upper" or ".set_point". Case and surrounding spaces matter only
	// where the object has several names that differ in nothing else.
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
	Note     string // what else there is to know, such as that New is inherited; mostly ""
}

// Apply makes all the assignments, as [Object.SetProperty] and [Entity.SetAttr]
// do, or none and returns a *[RefusedError]. One that gives the value already in
// effect changes nothing, except that a derived value becomes a stated one.
// Those to the parts of one range are checked together, and so are those to the attributes
// of one object: USERDEFINED needs an ObjectType. Warnings, as of a new name that
// is nearly an existing one, are added to [Model.Diagnostics].
//
// A refusal matches [ErrNotFound] for an unknown target, or else [ErrBadValue],
// [ErrWrongUnit], [ErrNotApplicable], [ErrInherited], [ErrNotEditable],
// [ErrAmbiguous], [ErrWrongModel] or [ErrInvalidHandle].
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

	set, name string
	template  *psets.PropertyTemplate // nil unless the property is standard
	present   psets.Property
	content
	doubts []string // warnings for when the draft is written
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
			sets = slices.DeleteFunc(a.Object.readSets(setFilter{class: Entity.isSet}), isFromHistory)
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

// take reads the value of an assignment into the draft.
func (d *draft) take(a Assignment, part string) error {
	if d.attribute != "" {
		value, err := d.object.parseAttribute(d.attribute, a)
		if err == nil {
			d.value = value
		}
		return withTarget(d.attribute, err)
	}
	after, err := d.parse(a, part)
	if err == nil {
		d.content = after
	}
	return withTarget(d.set+"."+d.name, err)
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
