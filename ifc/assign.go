package ifc

import (
	"cmp"
	"errors"
	"fmt"
	"slices"
	"strings"

	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

// Assignment is an edit as a person writes it.
type Assignment struct {
	Object Object
	// Target is an attribute such as "Name", or "Set.Property", perhaps with
	// ".lower", ".upper" or ".set_point". Its case does not matter.
	Target string
	// Value is such as "400mm", "16..24degC", "PHASE_L1,NEUTRAL" or "true". A bare
	// number is in Unit or, if that is empty, in the model's unit.
	Value string
	Unit  string
	Unset bool // remove the value instead

	// Set and Type serve a property that is new to the object and not standard. Set
	// is the start of Target that names the set, if that has points in it. Type is
	// such as "IfcLabel"; by default it is guessed from Value.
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
// effect changes nothing. Those to the parts of one range are checked together.
func (m *Model) Apply(assignments ...Assignment) (changes []Change, err error) {
	err = m.edit(func(ed *editor) error {
		refused := &RefusedError{}
		all := m.drafts(assignments, refused)
		made := make([]*Change, len(all))
		// Attributes first, since a predefined type decides which sets apply.
		for _, attributes := range [...]bool{true, false} {
			for i, d := range all {
				if (d.attribute != "") != attributes {
					continue
				}
				var err error
				if made[i], err = d.commit(ed); err != nil {
					refused.Assignments = append(refused.Assignments, newAssignmentError(d.index, err))
				}
			}
		}
		for _, change := range made {
			if change != nil {
				changes = append(changes, *change)
			}
		}
		if refused.Assignments == nil {
			return nil
		}
		slices.SortStableFunc(refused.Assignments, func(a, b AssignmentError) int { return a.Index - b.Index })
		return refused
	})
	if err != nil {
		return nil, err
	}
	return changes, nil
}

// A draft is the new value of one attribute or property of one object.
type draft struct {
	index  int // of its last assignment
	object Object

	attribute string // or else a property
	value     step.Value

	set, name      string // as asked for
	template       *psets.PropertyTemplate
	present, after psets.Property
}

type draftKey struct {
	object Object
	key    psets.Key
}

func (m *Model) drafts(assignments []Assignment, refused *RefusedError) (all []*draft) {
	open := map[draftKey]*draft{}
	var sets []psets.Set // of the latest object
	for i, a := range assignments {
		if err := a.Object.checkIn(m); err != nil {
			refused.Assignments = append(refused.Assignments, newAssignmentError(i, err))
			continue
		}
		if i == 0 || a.Object != assignments[i-1].Object {
			sets = slices.DeleteFunc(a.Object.PropertySets(), func(s psets.Set) bool { return s.Source == psets.FromHistory })
		}
		d, part, err := newDraft(a, sets)
		if err == nil {
			key := draftKey{a.Object, psets.KeyOf(d.set, d.name+d.attribute)}
			earlier, known := open[key]
			if known {
				d = earlier
			}
			if err = d.take(a, part); err == nil && !known {
				open[key], all = d, append(all, d)
			}
			d.index = i
		}
		if err != nil {
			refused.Assignments = append(refused.Assignments, newAssignmentError(i, err))
		}
	}
	return all
}

var rangeParts = [...]string{"lower", "upper", "set_point"}

func newDraft(a Assignment, sets []psets.Set) (d *draft, part string, err error) {
	d = &draft{object: a.Object}
	path := strings.TrimSpace(a.Target)
	if !strings.Contains(path, ".") {
		plain := strings.NewReplacer("_", "", " ", "").Replace(path)
		names := a.Object.AttrNames()
		i := slices.IndexFunc(names, func(name string) bool { return strings.EqualFold(name, plain) })
		if i < 0 {
			return nil, "", fmt.Errorf("%s in %s has no attribute %q, and it is no Set.Property either", a.Object.Class(), a.Object.model.schema.Version(), path)
		}
		d.attribute = names[i]
		return d, "", nil
	}

	if a.Set != "" {
		sets = append(slices.Clip(sets), psets.Set{Name: a.Set})
	}
	var exists bool
	if d.set, d.name, exists = splitTarget(path, sets); !exists {
		dot := strings.LastIndexByte(path, '.')
		if suffix := strings.ToLower(path[dot+1:]); slices.Contains(rangeParts[:], suffix) && strings.Contains(path[:dot], ".") {
			d.set, d.name, exists = splitTarget(path[:dot], sets)
			part = suffix
		}
	}
	if strings.HasPrefix(strings.ToLower(d.set), "pset_") {
		set, template, err := a.Object.templateOf(d.set, d.name)
		if d.template = template; err != nil && !exists {
			return nil, "", err
		} else if !exists {
			d.set, d.name = set.Name, template.Name
		}
	}
	d.present, _ = psets.Lookup(sets, d.set, d.name)
	d.after = d.present
	return d, part, nil
}

// splitTarget tells the set from the property. Names can have points in them, so
// it first tries those that the object has, exactly and then in any case.
func splitTarget(path string, sets []psets.Set) (set, name string, exists bool) {
	set, name, _ = strings.Cut(path, ".")
	for _, same := range [...]func(a, b string) bool{strings.EqualFold, func(a, b string) bool { return a == b }} {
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

func (d *draft) take(a Assignment, part string) (err error) {
	if d.attribute != "" {
		if d.value, err = d.object.parseAttribute(d.attribute, a); err != nil {
			return &targetError{d.attribute, err}
		}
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
	definition := o.class.definition
	index, _ := definition.Position(name)
	attribute := definition.Attributes()[index]
	base := o.model.schema.Underlying(attribute.Type)
	t, _ := o.model.schema.Type(base)
	switch text := strings.TrimSpace(a.Value); {
	case a.Unset:
		return step.Value{}, nil
	case name == "GlobalId":
		return step.Value{}, errors.New("it identifies the object, and is not changed this way")
	case attribute.Aggregates != nil:
	case base == "STRING":
		return step.String(a.Value), nil
	case t != nil && t.Enumeration != nil:
		return step.Enum(strings.ToUpper(strings.Trim(text, "."))), nil
	}
	return step.Value{}, errors.New("only attributes with a text or an enumeration value are set this way")
}

func (d *draft) commit(ed *editor) (*Change, error) {
	o := d.object
	if d.attribute != "" {
		old := o.value(d.attribute)
		if old.Equal(d.value) {
			return nil, nil
		}
		if err := o.SetAttr(d.attribute, d.value); err != nil {
			return nil, err
		}
		return &Change{o, d.attribute, attributeText(old), attributeText(d.value)}, nil
	}

	var err error
	switch {
	case sameValues(d.after, d.present):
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
	return &Change{o, d.set + "." + cmp.Or(now.Name, d.name), d.present.String(), now.String()}, nil
}

func attributeText(value step.Value) string {
	if text, err := value.AsString(); err == nil {
		return cmp.Or(text, `""`)
	}
	return strings.Trim(value.String(), ".$")
}
