package network

import (
	"errors"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/ifc/internal/guard"
	"github.com/ifcport/ifcport/step"
)

// Disconnect removes the connections between the two objects of each pair, and returns
// the ports that they joined. An object is a port, or an element, which stands for all
// its ports. A pair that is given twice counts once.
//
// If any pair is not connected, nothing is changed and the error matches [ifc.ErrNotFound].
func Disconnect(model *ifc.Model, pairs ...[2]ifc.Entity) ([][2]ifc.Port, error) {
	err := guard.Model(model)
	if err != nil {
		return nil, err
	}
	var parted [][2]ifc.Port
	seen := map[[2]ifc.Port]bool{}
	for _, pair := range pairs {
		joints, err := jointsBetween(model, pair[0], pair[1])
		if err != nil {
			return nil, err
		}
		for _, ports := range joints {
			if !seen[ports] && !seen[[2]ifc.Port{ports[1], ports[0]}] {
				seen[ports] = true
				parted = append(parted, ports)
			}
		}
	}
	err = model.File().Atomically(func() error {
		for _, ports := range parted {
			err := part(ports[0], ports[1])
			if err != nil {
				return err
			}
		}
		return nil
	})
	if err != nil {
		return nil, err
	}
	return parted, nil
}

// part also removes an owner history that only the connection had. Some tools give each object its own.
func part(a, b ifc.Port) error {
	var histories []ifc.Entity
	for _, c := range a.Connections() {
		for _, relationship := range c.Relations {
			history, ok := relationship.Ref("OwnerHistory")
			if ok && c.Port == b && history.Is("IfcOwnerHistory") {
				histories = append(histories, history)
			}
		}
	}
	err := a.Disconnect(b)
	if err != nil {
		return err
	}
	for _, history := range histories {
		if !history.IsValid() {
			continue // a mirrored relationship has shared it
		}
		err := history.Instance().Remove()
		if err != nil && !errors.Is(err, step.ErrReferenced) {
			return err
		}
	}
	return nil
}

func jointsBetween(model *ifc.Model, a, b ifc.Entity) (joints [][2]ifc.Port, err error) {
	for _, e := range [...]ifc.Entity{a, b} {
		err := guard.Handle(e, model)
		if err != nil {
			return nil, err
		}
	}
	for _, p := range portsMeantBy(a) {
		for _, c := range p.Connections() {
			owner, _ := c.Port.Element()
			if c.Port.Entity == b || owner.Entity == b {
				joints = append(joints, [2]ifc.Port{p, c.Port})
			}
		}
	}
	if len(joints) == 0 {
		return nil, errkind.Errorf(ifc.ErrNotFound, "%s is not connected to %s", a, b)
	}
	return joints, nil
}

// portsMeantBy returns a port alone, or an element's ports with those within them.
func portsMeantBy(e ifc.Entity) []ifc.Port {
	if p, ok := e.AsPort(); ok {
		return []ifc.Port{p}
	}
	element, _ := e.AsElement()
	ports := element.Ports()
	for _, outer := range element.Ports() {
		ports = append(ports, ifc.Element(outer).Ports()...)
	}
	return ports
}
