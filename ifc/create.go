package ifc

import (
	"errors"
	"strings"
	"time"

	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/internal/idmap"
	"github.com/ifcport/ifcport/ifc/schema"
	"github.com/ifcport/ifcport/step"
)

// Attrs holds attribute values by name.
type Attrs map[string]step.Value

// Add creates an entity, and refuses what the schema does not allow. Attributes
// that are left out are unset, except that a GlobalId is made up and, in IFC2X3,
// an owner history is found or made. WHERE rules are left to the caller, who may be
// building the entity in several steps; [Model.Apply] holds to them.
func (m *Model) Add(class string, attrs Attrs) (e Entity, err error) {
	err = m.atomically(func() error {
		e, err = m.create(class, attrs)
		return err
	})
	return e, err
}

// create is [Model.Add] for a caller who rolls back after an error.
func (m *Model) create(className string, attrs Attrs) (Entity, error) {
	class, params, err := m.parametersFor(className, attrs)
	if err != nil {
		return Entity{}, err
	}
	for i, value := range params {
		if err := class.check(i, value); err != nil {
			return Entity{}, err
		}
	}
	return m.insert(class.keyword, params)
}

// createRef is like create, and returns a reference to the entity.
func (m *Model) createRef(class string, attrs Attrs) (step.Value, error) {
	e, err := m.create(class, attrs)
	if err != nil {
		return step.Value{}, err
	}
	return step.Ref(e.ID()), nil
}

// createUnchecked is like create for values that have been checked already, or are copied from
// the model. An edit is not refused for a mistake that the model had before.
func (m *Model) createUnchecked(className string, attrs Attrs) (Entity, error) {
	class, params, err := m.parametersFor(className, attrs)
	if err != nil {
		return Entity{}, err
	}
	return m.insert(class.keyword, params)
}

// parametersFor puts attributes in the order of their class, and fills in those
// that [Model.Add] supplies. The next call for the class overwrites the result.
func (m *Model) parametersFor(className string, attrs Attrs) (*blueprint, []step.Value, error) {
	class, err := m.blueprintOf(className)
	if err != nil {
		return nil, nil, err
	}
	attributes, params := class.Attributes(), class.params
	found := 0
	for i := range attributes {
		value, isGiven := attrs[attributes[i].Name]
		params[i] = value
		if isGiven {
			found++
		}
	}
	if found < len(attrs) {
		if err := class.checkNames(attrs); err != nil {
			return nil, nil, err
		}
	}
	for i := range attributes {
		if params[i].Kind() == step.KindUnset {
			params[i], err = m.defaultFor(&attributes[i])
		}
		if err != nil {
			return nil, nil, err
		}
	}
	return class, params, nil
}

// defaultFor returns the value of an attribute that the caller has left out.
func (m *Model) defaultFor(attribute *schema.Attribute) (step.Value, error) {
	switch {
	case attribute.Derived:
		return step.Derived(), nil
	case attribute.Name == "GlobalId":
		return step.String(newGlobalID()), nil
	case attribute.Name == "OwnerHistory" && !attribute.Optional:
		return m.ownerHistory()
	}
	return step.Value{}, nil
}

// SetAttr changes an attribute. It refuses a value that the schema does not allow there.
// Like [Model.Add], it leaves WHERE rules to the caller.
func (e Entity) SetAttr(name string, value step.Value) error {
	if _, err := e.position(name); err != nil {
		return err
	}
	definition := e.class.definition
	index, _ := definition.Position(name)
	rule := e.model.rule(definition.Attributes()[index].Type)
	if err := e.model.checkAttribute(definition, index, rule, value); err != nil {
		return err
	}
	return e.put(name, value)
}

// reusable holds entities that save later edits from adding or finding them again.
// Each entity is checked before it is used, since it may have been changed, removed or
// rolled back in the meantime.
type reusable struct {
	ownerHistory Entity
	directions   map[geom.Vector]Entity
	nests        idmap.Map[Entity]    // the latest IfcRelNests that was made for each element
	uses         memo[step.ID, []use] // of the sets and properties that have many
	setNames     *setNames
	blueprints   map[string]*blueprint // by the name of the class, as a caller has spelled it
}

// ownerHistory returns a reference to the model's first, or makes one.
func (m *Model) ownerHistory() (step.Value, error) {
	if known := m.reusable.ownerHistory; known.IsValid() {
		return step.Ref(known.ID()), nil
	}
	for first := range m.Entities("IfcOwnerHistory") {
		m.reusable.ownerHistory = first
		return step.Ref(first.ID()), nil
	}
	return m.createOwnerHistory()
}

func (m *Model) createOwnerHistory() (step.Value, error) {
	var failure error
	add := func(class string, attrs Attrs) step.Value {
		ref, err := m.createRef(class, attrs)
		failure = errors.Join(failure, err)
		return ref
	}
	name := step.String("ifcport")
	organization := add("IfcOrganization", Attrs{"Name": name})
	person := add("IfcPerson", Attrs{"FamilyName": step.String("")})
	user := add("IfcPersonAndOrganization", Attrs{"ThePerson": person, "TheOrganization": organization})
	application := add("IfcApplication", Attrs{
		"ApplicationDeveloper":  organization,
		"Version":               step.String(""),
		"ApplicationFullName":   name,
		"ApplicationIdentifier": name,
	})
	history := add("IfcOwnerHistory", Attrs{
		"OwningUser":        user,
		"OwningApplication": application,
		"ChangeAction":      step.Enum("ADDED"),
		"CreationDate":      step.Int(m.headerTime()),
	})
	return history, failure
}

// headerTime returns the header's time stamp in Unix seconds, or 0 if it cannot be
// parsed. Unlike the clock, it gives the same output on every run. A time without
// a zone counts as UTC.
func (m *Model) headerTime() int64 {
	stamp := strings.TrimSpace(m.file.Header().TimeStamp)
	for _, layout := range [...]string{time.RFC3339, "2006-01-02T15:04:05Z0700", "2006-01-02T15:04:05", time.DateOnly} {
		if parsed, err := time.Parse(layout, stamp); err == nil {
			return parsed.Unix()
		}
	}
	return 0
}

// refsTo returns a reference to each entity.
func refsTo[E identified](entities ...E) []step.Value {
	refs := make([]step.Value, len(entities))
	for i, e := range entities {
		refs[i] = step.Ref(e.ID())
	}
	return refs
}

func refList(entities ...Entity) step.Value { return step.List(refsTo(entities...)...) }
