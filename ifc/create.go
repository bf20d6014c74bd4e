package ifc

import (
	"errors"
	"fmt"
	"maps"
	"slices"
	"strings"
	"time"

	"github.com/ifcport/ifcport/ifc/schema"
	"github.com/ifcport/ifcport/step"
)

// SetAttr changes an attribute. It refuses a value that the schema does not allow there.
func (e Entity) SetAttr(name string, value step.Value) error {
	if _, err := e.position(name); err != nil {
		return err
	}
	definition := e.class.definition
	index, _ := definition.Position(name)
	if err := e.model.checkAttribute(definition, index, value); err != nil {
		return err
	}
	return e.put(name, value)
}

func (m *Model) checkAttribute(class *schema.Class, index int, value step.Value) error {
	attribute := class.Attributes()[index]
	if found := m.rule(attribute.Type).checkAttribute(m, &attribute, value); found.code != "" {
		return fmt.Errorf("%s.%s: %s", class.Name(), attribute.Name, found.message)
	}
	return nil
}

// Attrs holds attribute values by name.
type Attrs map[string]step.Value

// Add creates an entity, and refuses what the schema does not allow. Attributes
// that are left out are unset, except that a GlobalId is made up and, in IFC2X3,
// an owner history is found or made.
func (m *Model) Add(class string, attrs Attrs) (e Entity, err error) {
	err = m.file.Atomically(func() error {
		e, err = m.create(class, attrs, true)
		return err
	})
	return e, err
}

func (m *Model) create(className string, attrs Attrs, checked bool) (Entity, error) {
	class, ok := m.schema.Class(className)
	if !ok || class.Abstract() {
		return Entity{}, fmt.Errorf("%s has no class %q that can have instances", m.schema.Version(), className)
	}
	for _, name := range slices.Sorted(maps.Keys(attrs)) {
		if _, ok := class.Position(name); !ok && attrs[name].Kind() != step.KindUnset {
			return Entity{}, fmt.Errorf("%s in %s has no attribute %q", class.Name(), m.schema.Version(), name)
		}
	}
	params := make([]step.Value, len(class.Attributes()))
	for i, attribute := range class.Attributes() {
		var err error
		switch params[i] = attrs[attribute.Name]; {
		case params[i].Kind() != step.KindUnset:
		case attribute.Derived:
			params[i] = step.Derived()
		case attribute.Name == "GlobalId":
			params[i] = step.String(newGlobalID())
		case attribute.Name == "OwnerHistory" && !attribute.Optional:
			params[i], err = m.ownerHistory()
		}
		if err == nil && checked {
			err = m.checkAttribute(class, i, params[i])
		}
		if err != nil {
			return Entity{}, err
		}
	}
	in, err := m.file.Add(strings.ToUpper(class.Name()), params...)
	if err != nil {
		return Entity{}, err
	}
	return m.entity(in), nil
}

// ownerHistory returns the model's first, or makes one.
func (m *Model) ownerHistory() (step.Value, error) {
	if e, ok := m.Entity(m.history); !ok || !e.Is("IfcOwnerHistory") {
		m.history = 0
		for history := range m.Entities("IfcOwnerHistory") {
			m.history = history.ID()
			break
		}
	}
	if m.history != 0 {
		return step.Ref(m.history), nil
	}
	var failure error
	add := func(class string, attrs Attrs) step.Value {
		e, err := m.create(class, attrs, true)
		if failure = errors.Join(failure, err); err != nil {
			return step.Value{}
		}
		return step.Ref(e.ID())
	}
	name := step.String("ifcport")
	organization := add("IfcOrganization", Attrs{"Name": name})
	user := add("IfcPersonAndOrganization", Attrs{"ThePerson": add("IfcPerson", Attrs{"FamilyName": step.String("")}), "TheOrganization": organization})
	application := add("IfcApplication", Attrs{
		"ApplicationDeveloper": organization, "Version": step.String(""), "ApplicationFullName": name, "ApplicationIdentifier": name,
	})
	history := add("IfcOwnerHistory", Attrs{
		"OwningUser": user, "OwningApplication": application, "ChangeAction": step.Enum("ADDED"), "CreationDate": step.Int(time.Now().Unix()),
	})
	return history, failure
}
