package ifc

import (
	"fmt"
	"iter"
	"slices"

	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/ifc/internal/number"
	"github.com/ifcport/ifcport/step"
)

// Entity is a handle on an instance, with its attributes by name. It is small,
// comparable, and always shows the instance as it is now.
//
// A handle that is not valid (see [Entity.IsValid]) has no attributes and no
// relationships, and its edits fail with [ErrInvalidHandle]. It keeps its number and
// class, for messages. The same holds for the types that embed Entity.
type Entity struct {
	model    *Model
	instance step.Instance
	class    *class // nil in the zero Entity
}

func (m *Model) entity(in step.Instance) Entity { return Entity{m, in, m.classOf(in.Keyword())} }

// IsValid reports whether the entity exists. It does not if the handle is the zero
// value, or if the entity has been removed or its addition rolled back.
func (e Entity) IsValid() bool { return e.instance.IsValid() }

// checkValid refuses a handle that is not valid, or whose model is closed.
func (e Entity) checkValid() error {
	switch {
	case e.model == nil:
		return errkind.Errorf(ErrInvalidHandle, "no entity is given")
	case e.model.file.Closed():
		return step.ErrClosed
	case !e.IsValid():
		return errkind.Errorf(ErrInvalidHandle, "%s %s has been removed", e.Class(), e.ID())
	}
	return nil
}

// checkIn refuses a handle that is not valid, or that belongs to another model.
func (e Entity) checkIn(m *Model) error {
	if err := e.checkValid(); err != nil {
		return err
	}
	if e.model != m {
		return errkind.Errorf(ErrWrongModel, "%s belongs to another model", e)
	}
	return nil
}

// Model returns the model that the entity belongs to, or nil for the zero Entity.
func (e Entity) Model() *Model { return e.model }

// ID returns the instance number.
func (e Entity) ID() step.ID { return e.instance.ID() }

// Instance returns the STEP instance beneath.
func (e Entity) Instance() step.Instance { return e.instance }

// Class returns the name of the entity's class, such as "IfcDuctSegment", or its
// keyword if no schema has it.
func (e Entity) Class() string {
	if e.class == nil {
		return ""
	}
	return e.class.name
}

// Is reports whether the entity is of the named class or one of its subtypes.
func (e Entity) Is(class string) bool { return e.class.is(class) }

// GlobalID returns the GlobalId attribute, or "" if the entity has none.
func (e Entity) GlobalID() string {
	id, _ := e.rootText("GlobalId")
	return id
}

// Name returns the Name attribute, if it is set.
func (e Entity) Name() (string, bool) { return e.rootText("Name") }

// Description returns the Description attribute, if it is set.
func (e Entity) Description() (string, bool) { return e.rootText("Description") }

// rootText reads a text attribute of IfcRoot. It takes an instance of an unknown
// class for an IfcRoot if its first parameter is a GlobalId.
func (e Entity) rootText(attribute string) (string, bool) {
	if !e.class.isUnknown() {
		return e.text(attribute)
	}
	root, _ := e.model.schema.Class("IfcRoot")
	read := func(attribute string) (string, bool) {
		position, _ := root.Position(attribute)
		value, _ := e.instance.Param(position)
		text, err := value.AsString()
		return text, err == nil
	}
	if id, _ := read("GlobalId"); !isGlobalID(id) {
		return "", false
	}
	return read(attribute)
}

// String names the entity for people, such as `IfcDuctSegment #10 "Duct A"`. It
// gives "no entity" for the zero value, and marks one that no longer exists.
func (e Entity) String() string {
	if e.model == nil {
		return "no entity"
	}
	label := e.Class() + " " + e.ID().String()
	if !e.IsValid() {
		return label + " (removed)"
	}
	if name, err := e.Attr("Name"); err == nil {
		if text, _ := name.AsString(); text != "" {
			label += fmt.Sprintf(" %q", text)
		}
	}
	return label
}

// AttrNames returns the names of the attributes, in the order of the instance's
// parameters. It is empty if the class is unknown or the handle is not valid.
func (e Entity) AttrNames() []string {
	if !e.IsValid() {
		return nil
	}
	c := e.class
	names := make([]string, len(c.attributes()))
	for i, attribute := range c.attributes() {
		names[c.parameter(i)] = attribute.Name
	}
	return names
}

func (e Entity) position(attribute string) (int, error) {
	if err := e.checkValid(); err != nil {
		return 0, err
	}
	position, ok := e.class.position(attribute)
	if !ok {
		return 0, e.model.noSuchAttribute(e.Class(), attribute)
	}
	return position, nil
}

func (m *Model) noSuchAttribute(class, attribute string) error {
	return errkind.Errorf(ErrNotFound, "%s in %s has no attribute %q", class, m.schema.Version(), attribute)
}

// Attr returns the value of an attribute. If the class has none of that name, the
// error matches [ErrNotFound].
func (e Entity) Attr(name string) (step.Value, error) {
	position, err := e.position(name)
	if err != nil {
		return step.Value{}, err
	}
	return e.instance.Param(position)
}

// Refs returns the entities that an attribute refers to, without dangling references.
func (e Entity) Refs(attribute string) ([]Entity, error) {
	if _, err := e.position(attribute); err != nil {
		return nil, err
	}
	return slices.Collect(e.refs(attribute)), nil
}

// Ref returns the first entity that an attribute refers to. It fails if the
// attribute is unset, dangling, or not in the entity's class.
func (e Entity) Ref(attribute string) (Entity, bool) {
	for target := range e.refs(attribute) {
		return target, true
	}
	return Entity{}, false
}

// AttrPosition returns where an attribute is among the instance's parameters,
// counted from 0.
func (e Entity) AttrPosition(attribute string) (int, bool) {
	if !e.IsValid() {
		return 0, false
	}
	return e.class.position(attribute)
}

// Inverse returns the entities of an inverse attribute, such as "IsNestedBy".
func (e Entity) Inverse(name string) ([]Entity, error) {
	if err := e.checkValid(); err != nil {
		return nil, err
	}
	if definition := e.class.definition; definition != nil {
		for _, inverse := range definition.Inverses() {
			if inverse.Name == name {
				return e.Referrers(inverse.Class, inverse.Attribute), nil
			}
		}
	}
	return nil, errkind.Errorf(ErrNotFound,
		"%s in %s has no inverse attribute %q", e.Class(), e.model.schema.Version(), name)
}

// The methods below are for the resolver. An attribute that the schema lacks counts
// as unset. So does one of the wrong kind, which also gives a warning.

func (e Entity) value(attribute string) step.Value {
	position, ok := e.class.position(attribute)
	if !ok {
		return step.Value{}
	}
	value, err := e.instance.Param(position)
	if err != nil && e.IsValid() {
		e.warnf(CodeAttributeCount, "%s has too few parameters for %s; the missing ones count as unset",
			e.Class(), e.model.schema.Version())
	}
	return value
}

func read[T any](e Entity, attribute string, as func(step.Value) (T, error)) (result T, ok bool) {
	value := e.value(attribute)
	if kind := value.Kind(); kind == step.KindUnset || kind == step.KindDerived {
		return result, false
	}
	result, err := as(value)
	if err != nil {
		e.warnf(CodeAttributeType, "%s: %v; it counts as unset", attribute, err)
	}
	return result, err == nil
}

func (e Entity) text(attribute string) (string, bool) { return read(e, attribute, step.Value.AsString) }

// peekText returns a text attribute, or "". Unlike text, it seldom parses the entity and gives no
// warning, so it suits a search through many.
func (e Entity) peekText(attribute string) string {
	position, ok := e.class.position(attribute)
	if !ok {
		return ""
	}
	text, _ := e.instance.PeekString(position)
	return text
}

func (e Entity) enum(attribute string) string {
	name, _ := read(e, attribute, step.Value.AsEnum)
	return name
}

func (e Entity) list(attribute string) []step.Value {
	items, _ := read(e, attribute, step.Value.AsList)
	return items
}

func (e Entity) number(attribute string) (float64, bool) { return number.In(e.value(attribute)) }

// refIDs yields the references in an attribute. It uses the index and parses nothing.
func (e Entity) refIDs(attribute string) iter.Seq[step.ID] {
	return func(yield func(step.ID) bool) {
		if position, ok := e.class.position(attribute); ok {
			e.instance.RefsAt(position)(yield)
		}
	}
}

func (e Entity) refs(attribute string) iter.Seq[Entity] {
	return func(yield func(Entity) bool) {
		for id := range e.refIDs(attribute) {
			if target, ok := e.model.Entity(id); ok && !yield(target) {
				return
			}
		}
	}
}

// refers reports whether an attribute holds a reference, even a dangling one.
func (e Entity) refers(attribute string) bool {
	for range e.refIDs(attribute) {
		return true
	}
	return false
}
