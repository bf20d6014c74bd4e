package ifc

import (
	"fmt"
	"iter"
	"math"
	"slices"

	"github.com/ifcport/ifcport/step"
)

// Entity is a handle on an instance, with its attributes by name. It is small,
// comparable, and always shows the instance as it is now.
type Entity struct {
	model    *Model
	instance step.Instance
	class    *class
}

func (m *Model) entity(in step.Instance) Entity { return Entity{m, in, m.classOf(in.Keyword())} }

// Model returns the model that the entity belongs to.
func (e Entity) Model() *Model { return e.model }

// ID returns the instance number.
func (e Entity) ID() step.ID { return e.instance.ID() }

// Instance returns the STEP instance beneath.
func (e Entity) Instance() step.Instance { return e.instance }

// Class returns the name of the entity's class, such as "IfcDuctSegment", or its
// keyword if no schema has it.
func (e Entity) Class() string { return e.class.name }

// Is reports whether the entity is of the named class or one of its subtypes.
func (e Entity) Is(class string) bool { return e.class.is(class) }

// GlobalID returns "" if the entity has none.
func (e Entity) GlobalID() string {
	id, _ := e.rootText("GlobalId")
	return id
}

// Name returns the Name attribute, if it is set.
func (e Entity) Name() (string, bool) { return e.rootText("Name") }

// Description returns the Description attribute, if it is set.
func (e Entity) Description() (string, bool) { return e.rootText("Description") }

// rootText also serves a class of a later schema that looks like an IfcRoot.
func (e Entity) rootText(attribute string) (string, bool) {
	if e.class.definition != nil {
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

// String names the entity for people, such as `IfcDuctSegment #10 "Duct A"`.
func (e Entity) String() string {
	label := e.Class() + " " + e.ID().String()
	if name, err := e.Attr("Name"); err == nil {
		if text, _ := name.AsString(); text != "" {
			label += fmt.Sprintf(" %q", text)
		}
	}
	return label
}

// AttrNames returns the names of the attributes, in the order of the instance's
// parameters. It is empty if the class is unknown.
func (e Entity) AttrNames() []string {
	c := e.class
	names := make([]string, len(c.attributes()))
	for i, attribute := range c.attributes() {
		names[c.parameter(i)] = attribute.Name
	}
	return names
}

func (e Entity) position(attribute string) (int, error) {
	position, ok := e.class.position(attribute)
	if !ok {
		return 0, fmt.Errorf("%s in %s has no attribute %q", e.Class(), e.model.schema.Version(), attribute)
	}
	return position, nil
}

// Attr returns the value of an attribute.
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
func (e Entity) AttrPosition(attribute string) (int, bool) { return e.class.position(attribute) }

// Inverse returns the entities of an inverse attribute, such as "IsNestedBy".
func (e Entity) Inverse(name string) ([]Entity, error) {
	if definition := e.class.definition; definition != nil {
		for _, inverse := range definition.Inverses() {
			if inverse.Name == name {
				return e.referrers(inverse.Class, inverse.Attribute), nil
			}
		}
	}
	return nil, fmt.Errorf("%s in %s has no inverse attribute %q", e.Class(), e.model.schema.Version(), name)
}

// The methods below are for the resolver. They take an attribute that this
// schema lacks for unset, and remark on one of the wrong kind.

func (e Entity) value(attribute string) step.Value {
	position, ok := e.class.position(attribute)
	if !ok {
		return step.Value{}
	}
	value, err := e.instance.Param(position)
	if err != nil {
		e.remark(codeAttributeCount, "%s has too few parameters for %s; the missing ones count as unset", e.Class(), e.model.schema.Version())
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
		e.remark(codeAttributeType, "%s: %v; it counts as unset", attribute, err)
	}
	return result, err == nil
}

func (e Entity) text(attribute string) (string, bool) { return read(e, attribute, step.Value.AsString) }

func (e Entity) enum(attribute string) string {
	name, _ := read(e, attribute, step.Value.AsEnum)
	return name
}

func (e Entity) list(attribute string) []step.Value {
	items, _ := read(e, attribute, step.Value.AsList)
	return items
}

func (e Entity) number(attribute string) (float64, bool) { return e.finite(e.value(attribute)) }

// finite takes a typed or bare number.
func (e Entity) finite(value step.Value) (float64, bool) {
	if value.Kind() == step.KindTyped {
		_, value, _ = value.AsTyped()
	}
	x, err := value.AsReal()
	return x, err == nil && !math.IsNaN(x) && !math.IsInf(x, 0)
}

// refIDs answers from the reference index, without parsing.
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

// refers tells an unset attribute from one whose reference may be dangling.
func (e Entity) refers(attribute string) bool {
	for range e.refIDs(attribute) {
		return true
	}
	return false
}

// referrers returns the entities of a class that have e in an attribute.
func (e Entity) referrers(class, attribute string) (found []Entity) {
	places := e.model.role(class, attribute).places
	for _, place := range places {
		for _, in := range e.instance.ReferrersAt(place.position, place.keywords...) {
			referrer := e.model.entity(in)
			if len(places) > 1 {
				if position, ok := referrer.class.position(attribute); !ok || position != place.position {
					continue
				}
			}
			found = append(found, referrer)
		}
	}
	return found
}

// A relation leads from one side of a relationship to the other.
type relation struct{ class, from, to string }

var (
	nestedIn    = relation{"IfcRelNests", "RelatedObjects", "RelatingObject"}
	attachedTo  = relation{"IfcRelConnectsPortToElement", "RelatingPort", "RelatedElement"}
	partOf      = relation{"IfcRelAggregates", "RelatedObjects", "RelatingObject"}
	containedIn = relation{"IfcRelContainedInSpatialStructure", "RelatedElements", "RelatingStructure"}
	groupedIn   = relation{"IfcRelAssignsToGroup", "RelatedObjects", "RelatingGroup"}
	controlled  = relation{"IfcRelAssignsToControl", "RelatedObjects", "RelatingControl"}
	typedBy     = relation{"IfcRelDefinesByType", "RelatedObjects", "RelatingType"}
	definedBy   = relation{"IfcRelDefinesByProperties", "RelatedObjects", "RelatingPropertyDefinition"}
	connectedTo = relation{"IfcRelConnectsPorts", "RelatingPort", "RelatedPort"}
)

func (r relation) reversed() relation { return relation{r.class, r.to, r.from} }

// related yields each relationship that has e on one side, with each entity on the other.
func (e Entity) related(r relation) iter.Seq2[Entity, Entity] {
	return func(yield func(Entity, Entity) bool) {
		for _, relationship := range e.referrers(r.class, r.from) {
			for other := range relationship.refs(r.to) {
				if !yield(relationship, other) {
					return
				}
			}
		}
	}
}

// firstRelated tries the relations in turn.
func (e Entity) firstRelated(relations ...relation) (Entity, bool) {
	for _, r := range relations {
		for _, other := range e.related(r) {
			return other, true
		}
	}
	return Entity{}, false
}
