package derive

import (
	"context"
	"errors"
	"fmt"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/internal/guard"
	"github.com/ifcport/ifcport/psets"
)

// ErrStale matches the error of applying a plan to a model that has been edited since the plan was made.
var ErrStale = errors.New("the model has changed since the plan was made")

// Apply makes all of the plan's changes to the models that it was made for, or none.
func (p *Plan) Apply(ctx context.Context) error {
	switch {
	case p == nil || p.models == nil:
		return fmt.Errorf("%w: the plan was not made by NewPlan", ifc.ErrInvalidHandle)
	case !slices.Equal(revisionsOf(p.models.All()), p.revisions):
		return ErrStale
	}
	return atomically(p.models.All(), func() error {
		if err := p.addPorts(ctx); err != nil {
			return err
		}
		if err := p.addJoints(ctx); err != nil {
			return err
		}
		if err := p.assignSystems(); err != nil {
			return err
		}
		if err := p.writeValues(ctx); err != nil {
			return err
		}
		return p.inferJoints() // last, since it cannot be undone
	})
}

// addPorts works in rounds: all cores describe the ports of some owners, and then one adds them.
func (p *Plan) addPorts(ctx context.Context) error {
	const ownersPerRound = 4096
	for round := range slices.Chunk(byOwner(p.Ports), ownersPerRound) {
		specs := each(ctx, round, specsOf)
		for i, ports := range round {
			if err := guard.Context(ctx); err != nil {
				return err
			}
			owner := ports[0].Owner
			added, err := owner.AddPorts(specs[i]...)
			if err != nil {
				return fmt.Errorf("adding ports to %s: %w", owner, err)
			}
			for k, port := range added {
				ports[k].Port = port
			}
		}
	}
	return nil
}

// byOwner cuts a list of ports wherever the owner changes.
func byOwner(ports []*Port) (groups [][]*Port) {
	start := 0
	for i, port := range ports {
		if i+1 == len(ports) || ports[i+1].Owner != port.Owner {
			groups = append(groups, ports[start:i+1])
			start = i + 1
		}
	}
	return groups
}

func specsOf(ports []*Port) []ifc.NewPort {
	specs := make([]ifc.NewPort, len(ports))
	for i, port := range ports {
		specs[i] = port.spec()
	}
	return specs
}

func (p *Plan) addJoints(ctx context.Context) error {
	for _, j := range p.Joints {
		a, b, ok := p.inOneFile(j)
		if !ok {
			continue
		}
		first, second := min(j.A.GlobalID, j.B.GlobalID), max(j.A.GlobalID, j.B.GlobalID)
		id := ifc.GlobalIDFor("connection " + first + " " + second)
		spec := ifc.NewConnection{GlobalID: id, Description: ifc.DerivedMark}
		if err := a.ConnectWith(b, spec); err != nil {
			return err
		}
		if err := guard.Context(ctx); err != nil {
			return err
		}
	}
	return nil
}

// spec describes a new port in its owner's coordinates. Its z axis points out of the
// owner, or into it for a sink, and its x axis along the width.
func (p *Port) spec() ifc.NewPort {
	placement, ok := p.Owner.Placement()
	if !ok {
		placement = geom.Identity()
	}
	local := func(v geom.Vector) psets.Optional[ifc.Vector] {
		const steps = 1e7 // rounding keeps the noise of calculation out of the file
		inOwner := geom.Vector{v.Dot(placement.X), v.Dot(placement.Y), v.Dot(placement.Z)}
		return psets.Some(ifc.Vector(inOwner.Rounded(steps)))
	}
	position, normal, across := p.inOwnWorld()
	spec := ifc.NewPort{
		GlobalID:      p.GlobalID,
		Description:   ifc.DerivedMark,
		FlowDirection: "NOTDEFINED",
		Kind:          p.declaredKind,
		Offset:        local(position.Minus(placement.Origin)),
		Axis:          local(normal),
		RefDirection:  local(across),
	}
	for _, edit := range p.attributes {
		switch edit.name {
		case kindAttribute.name:
			spec.Kind = ifc.Kind(edit.value)
		case systemAttribute.name:
			spec.SystemType = edit.value
		default:
			spec.FlowDirection = ifc.Direction(edit.value)
		}
	}
	if spec.FlowDirection == ifc.Sink {
		spec.Axis = local(normal.Times(-1))
		spec.RefDirection = local(across.Times(-1))
	}
	return spec
}
