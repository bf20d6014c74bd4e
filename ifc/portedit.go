package ifc

import (
	"errors"
	"fmt"
	"slices"

	"github.com/ifcport/ifcport/ifc/schema"
	"github.com/ifcport/ifcport/psets"
	"github.com/ifcport/ifcport/step"
)

// NewPort describes a port to add. Empty fields stay unset.
type NewPort struct {
	Name          string
	FlowDirection Direction
	Kind          Kind   // IFC2X3 has no place for it
	SystemType    string // nor for this
	// Offset is the port's position in its owner's coordinates, in metres.
	Offset psets.Optional[Vector]
}

// AddPort gives the element a new port, owned in the way of the model's schema.
func (e Element) AddPort(spec NewPort) (port Port, err error) {
	m := e.model
	unlessEmpty := func(text string, construct func(string) step.Value) step.Value {
		if text == "" {
			return step.Value{}
		}
		return construct(text)
	}
	attrs := Attrs{
		"Name": unlessEmpty(spec.Name, step.String), "FlowDirection": unlessEmpty(string(spec.FlowDirection), step.Enum),
		"PredefinedType": unlessEmpty(string(spec.Kind), step.Enum), "SystemType": unlessEmpty(spec.SystemType, step.Enum),
	}
	err = m.edit(func(*editor) (err error) {
		if spec.Offset.Valid {
			if attrs["ObjectPlacement"], err = e.placeWithin(spec.Offset.Value); err != nil {
				return err
			}
		}
		if port.Entity, err = m.Add(portClass, attrs); err != nil {
			return err
		}
		if m.schema.Version() == schema.IFC2X3 {
			_, err = m.Add(attachedTo.class, Attrs{attachedTo.from: step.Ref(port.ID()), attachedTo.to: step.Ref(e.ID())})
			return err
		}
		for relationship, part := range e.related(nestedIn.reversed()) {
			if part.Is(portClass) {
				return relationship.appendRef(nestedIn.from, port.Entity)
			}
		}
		_, err = m.Add(nestedIn.class, Attrs{nestedIn.from: refList(port.Entity), nestedIn.to: step.Ref(e.ID())})
		return err
	})
	if err != nil {
		return Port{}, err
	}
	return port, nil
}

func (e Element) placeWithin(offset Vector) (step.Value, error) {
	const measure = "IfcLengthMeasure"
	metre, _ := psets.SIUnit(measure)
	var coordinates []step.Value
	for _, metres := range offset {
		x, err := metre.Convert(metres, e.model.Unit(measure))
		if err != nil {
			return step.Value{}, err
		}
		coordinates = append(coordinates, step.Real(x))
	}
	point, err := e.model.Add("IfcCartesianPoint", Attrs{"Coordinates": step.List(coordinates...)})
	if err != nil {
		return step.Value{}, err
	}
	axes, err := e.model.Add("IfcAxis2Placement3D", Attrs{"Location": step.Ref(point.ID())})
	if err != nil {
		return step.Value{}, err
	}
	placement, err := e.model.Add("IfcLocalPlacement", Attrs{"PlacementRelTo": e.value("ObjectPlacement"), "RelativePlacement": step.Ref(axes.ID())})
	if err != nil {
		return step.Value{}, err
	}
	return step.Ref(placement.ID()), nil
}

// Connect joins two open ports by a new IfcRelConnectsPorts that names the source
// first, and does nothing if they are joined already. Whether they fit is not
// checked here; package network does that.
func (p Port) Connect(other Port) error {
	if p.model != other.model || p == other {
		return errors.New("a connection needs two different ports of one model")
	}
	if slices.ContainsFunc(p.Connections(), func(c Connection) bool { return c.Port == other }) {
		return nil
	}
	for _, port := range [...]Port{p, other} {
		if links := port.Connections(); len(links) > 0 {
			return fmt.Errorf("%s is connected to %s already", port, links[0].Port.ID())
		}
	}
	if p.FlowDirection() != Source && other.FlowDirection() == Source || p.FlowDirection() == Sink && other.FlowDirection() != Sink {
		p, other = other, p
	}
	_, err := p.model.Add(connectedTo.class, Attrs{connectedTo.from: step.Ref(p.ID()), connectedTo.to: step.Ref(other.ID())})
	return err
}

// Disconnect removes every relationship that joins two ports.
func (p Port) Disconnect(other Port) error {
	for _, link := range p.Connections() {
		if link.Port == other {
			return p.model.edit(func(*editor) (err error) {
				for _, relationship := range link.Relations {
					err = errors.Join(err, relationship.instance.Remove())
				}
				return err
			})
		}
	}
	return fmt.Errorf("%s is not connected to %s", p, other)
}
