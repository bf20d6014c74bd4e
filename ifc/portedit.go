package ifc

import (
	"slices"
	"unicode/utf8"

	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/ifc/schema"
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

// NewPort describes a port to add. Empty fields stay unset.
type NewPort struct {
	Name          string
	FlowDirection Direction
	Kind          Kind   // IFC2X3 has no place for it
	SystemType    string // IFC2X3 has no place for it
	// Offset is the port's position in its owner's coordinates, in metres. Those of
	// an owner without a placement are the world's.
	Offset psets.Optional[Vector]

	// GlobalID is random if left empty. A given one also decides the GlobalId of a
	// relationship that is made for the port, so that every run writes the same
	// text. The caller sees to it that no other entity has it; see [GlobalIDFor].
	GlobalID    string
	Description string
	// Axis and RefDirection are the port's z and x axes in its owner's coordinates.
	// They may have any length but zero, and must not be parallel. If only one is
	// set, the other follows the owner's axis as closely as it can. If Offset is
	// unset, such a port lies at the owner's origin.
	Axis, RefDirection psets.Optional[Vector]
}

// AddPort gives the element a new port, owned in the way of the model's schema.
func (e Element) AddPort(spec NewPort) (Port, error) {
	ports, err := e.AddPorts(spec)
	if err != nil {
		return Port{}, err
	}
	return ports[0], nil
}

// AddPorts is like [Element.AddPort] for several ports. It adds all or none, and
// writes the relationship that nests them only once. It refuses two specs with one
// GlobalID.
func (e Element) AddPorts(specs ...NewPort) ([]Port, error) {
	if err := e.checkValid(); err != nil {
		return nil, err
	}
	if len(specs) == 0 {
		return nil, nil
	}
	if err := e.model.checkNewPorts(specs); err != nil {
		return nil, err
	}
	ports := make([]Port, len(specs))
	err := e.model.atomically(func() error {
		for i, spec := range specs {
			port, err := e.createPort(spec)
			if err != nil {
				return err
			}
			ports[i] = port
		}
		if e.model.schema.Version() == schema.IFC2X3 {
			return e.attach(ports, specs)
		}
		return e.nest(ports, specs)
	})
	if err != nil {
		return nil, err
	}
	return ports, nil
}

// checkNewPorts refuses bad specs before anything is added, since a rollback would
// use up instance numbers and empty most of the cache.
func (m *Model) checkNewPorts(specs []NewPort) error {
	given := map[string]bool{}
	for _, spec := range specs {
		if err := m.checkNewPort(spec); err != nil {
			return err
		}
		if spec.GlobalID != "" && given[spec.GlobalID] {
			return &targetError{"GlobalId", errkind.Errorf(ErrBadValue, "%q is given to two ports", spec.GlobalID)}
		}
		given[spec.GlobalID] = true
	}
	return nil
}

func (m *Model) checkNewPort(spec NewPort) error {
	if err := checkNewGlobalID(spec.GlobalID); err != nil {
		return err
	}
	if _, err := spec.frame(); err != nil {
		return err
	}
	class, err := m.blueprintOf(portClass)
	if err != nil {
		return err
	}
	for _, attribute := range spec.attributes() {
		name, value := attribute.name, attribute.value
		if value.Kind() == step.KindUnset {
			continue
		}
		index, ok := class.Position(name)
		if !ok {
			return m.noSuchAttribute(portClass, name)
		}
		if value.Kind() == step.KindString {
			if text, _ := value.AsString(); !utf8.ValidString(text) {
				return &targetError{portClass + "." + name, errkind.Errorf(ErrBadValue, "%q is not UTF-8", text)}
			}
		}
		if err := class.check(index, value); err != nil {
			return err
		}
	}
	return nil
}

type namedValue struct {
	name  string
	value step.Value
}

// attributes returns those of the port, but for its placement.
func (spec NewPort) attributes() [6]namedValue {
	return [...]namedValue{
		{"Description", optionalString(spec.Description)},
		{"FlowDirection", optionalEnum(string(spec.FlowDirection))},
		{"GlobalId", optionalString(spec.GlobalID)},
		{"Name", optionalString(spec.Name)},
		{"PredefinedType", optionalEnum(string(spec.Kind))},
		{"SystemType", optionalEnum(spec.SystemType)},
	}
}

func (e Element) createPort(spec NewPort) (Port, error) {
	placement, err := e.createPortPlacement(spec)
	if err != nil {
		return Port{}, err
	}
	attrs := Attrs{"ObjectPlacement": placement}
	for _, attribute := range spec.attributes() {
		if attribute.value.Kind() != step.KindUnset {
			attrs[attribute.name] = attribute.value
		}
	}
	port, err := e.model.createUnchecked(portClass, attrs) // checkNewPort has checked the values
	if err != nil {
		return Port{}, err
	}
	e.model.cache().newPorts.Store(port.ID(), newPortTraits{spec.FlowDirection, spec.Kind})
	return Port{Object{port}}, nil
}

// newPortTraits are the attributes that decide how a port is connected, and which sets it may have.
type newPortTraits struct {
	direction Direction
	kind      Kind
}

// directionForEdit is [Port.FlowDirection] without parsing a port that has just been added.
func (p Port) directionForEdit() Direction {
	if traits, isNew := p.model.cache().newPorts.Load(p.ID()); isNew {
		return traits.direction
	}
	return p.FlowDirection()
}

func optionalString(text string) step.Value {
	if text == "" {
		return step.Value{}
	}
	return step.String(text)
}

func optionalEnum(name string) step.Value {
	if name == "" {
		return step.Value{}
	}
	return step.Enum(name)
}

// relationshipID derives the GlobalId of a new relationship from the first of its
// ports that was given one. It is unset if none was.
func relationshipID(r Relation, specs ...NewPort) step.Value {
	for _, spec := range specs {
		if spec.GlobalID != "" {
			return step.String(GlobalIDFor(r.Class + " " + spec.GlobalID))
		}
	}
	return step.Value{}
}

// attach makes the element the owner of new ports in IFC2X3.
func (e Element) attach(ports []Port, specs []NewPort) error {
	for i, port := range ports {
		_, err := e.model.create(attachedTo.Class, Attrs{
			"GlobalId":      relationshipID(attachedTo, specs[i]),
			attachedTo.From: step.Ref(port.ID()),
			attachedTo.To:   step.Ref(e.ID()),
		})
		if err != nil {
			return err
		}
	}
	return nil
}

// fullNest is the count of objects at which an IfcRelNests takes no more ports.
// Each addition rewrites the whole list, so without a limit the time for adding
// ports to one element would be quadratic.
const fullNest = 128

// nest makes the element the owner of new ports from IFC4 on.
func (e Element) nest(ports []Port, specs []NewPort) error {
	if relationship, ok := e.nestWithRoom(); ok {
		return relationship.appendRefs(NestedIn.From, refsTo(ports...)...)
	}
	relationship, err := e.model.create(NestedIn.Class, Attrs{
		"GlobalId":    relationshipID(NestedIn, specs...),
		NestedIn.From: step.List(refsTo(ports...)...),
		NestedIn.To:   step.Ref(e.ID()),
	})
	if err != nil {
		return err
	}
	e.model.reusable.nests.Store(e.ID(), relationship)
	return nil
}

// nestWithRoom finds an IfcRelNests of the element that holds ports and is not full.
func (e Element) nestWithRoom() (Entity, bool) {
	// Once this package has made a nest, the element's earlier ones need no search.
	latest, _ := e.model.reusable.nests.Load(e.ID())
	candidates := []Entity{latest}
	if owner, _ := latest.Ref(NestedIn.To); owner != e.Entity {
		candidates = e.Referrers(NestedIn.Class, NestedIn.To)
	}
	for _, relationship := range candidates {
		parts := slices.Collect(relationship.refs(NestedIn.From))
		if len(parts) < fullNest && slices.ContainsFunc(parts, Entity.isPort) {
			return relationship, true
		}
	}
	return Entity{}, false
}

// NewConnection describes an IfcRelConnectsPorts to add.
type NewConnection struct {
	// GlobalID is random if left empty. The caller sees to it that no other entity
	// has a given one; see [GlobalIDFor].
	GlobalID    string
	Description string // unset if left empty
}

// Connect joins two ports that have no connection by a new IfcRelConnectsPorts,
// which names the source first. It does nothing if they are joined already.
// Whether they fit is not checked here; package network does that.
func (p Port) Connect(other Port) error { return p.ConnectWith(other, NewConnection{}) }

// ConnectWith is like [Port.Connect], and gives a new relationship the attributes
// in spec.
func (p Port) ConnectWith(other Port, spec NewConnection) error {
	if err := p.checkPair(other); err != nil {
		return err
	}
	if p == other {
		return errkind.Errorf(ErrNotApplicable, needsTwoPorts)
	}
	if err := checkNewGlobalID(spec.GlobalID); err != nil {
		return err
	}
	for _, port := range [...]Port{p, other} {
		links := port.Connections()
		if len(links) == 0 {
			continue
		}
		if _, joined := p.connectionTo(other); joined {
			return nil
		}
		return errkind.Errorf(ErrConnected, "%s is connected to %s already", port, links[0].Port.ID())
	}
	first, second := p, other
	if flowsBackwards(p.directionForEdit(), other.directionForEdit()) {
		first, second = other, p
	}
	_, err := p.model.Add(connectedTo.Class, Attrs{
		"GlobalId":       optionalString(spec.GlobalID),
		"Description":    optionalString(spec.Description),
		connectedTo.From: step.Ref(first.ID()),
		connectedTo.To:   step.Ref(second.ID()),
	})
	return err
}

const needsTwoPorts = "a connection needs two different ports of one model"

// checkPair refuses two ports unless both are valid and belong to one model.
func (p Port) checkPair(other Port) error {
	for _, port := range [...]Port{p, other} {
		if err := port.checkValid(); err != nil {
			return err
		}
	}
	if p.model != other.model {
		return errkind.Errorf(ErrWrongModel, needsTwoPorts)
	}
	return nil
}

// flowsBackwards reports whether the directions say that the second port feeds the first.
func flowsBackwards(first, second Direction) bool {
	return first != second && (first == Sink || second == Source)
}

func (p Port) connectionTo(other Port) (Connection, bool) {
	for _, link := range p.Connections() {
		if link.Port == other {
			return link, true
		}
	}
	return Connection{}, false
}

// Disconnect removes every relationship that joins two ports.
func (p Port) Disconnect(other Port) error {
	if err := p.checkPair(other); err != nil {
		return err
	}
	link, joined := p.connectionTo(other)
	if !joined {
		return errkind.Errorf(ErrNotFound, "%s is not connected to %s", p, other)
	}
	return p.model.atomically(func() error {
		for _, relationship := range link.Relations {
			if err := relationship.remove(); err != nil {
				return err
			}
		}
		return nil
	})
}
