package derive

import (
	"context"
	"errors"
	"fmt"
	"math"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/internal/guard"
	"github.com/ifcport/ifcport/ifc/schema"
	"github.com/ifcport/ifcport/psets"
)

// portMark starts the description of each port and connection that has been derived.
const portMark = "Derived by ifcport"

// ErrStale matches the error of applying a plan to a model that has been edited since the plan was made.
var ErrStale = errors.New("the model has changed since the plan was made")

// Apply makes all of the plan's changes to the model that it was made for, or none.
func (p *Plan) Apply(ctx context.Context) error {
	switch {
	case p == nil || p.model == nil:
		return fmt.Errorf("%w: the plan was not made by NewPlan", ifc.ErrInvalidHandle)
	case p.model.File().Revision() != p.revision:
		return ErrStale
	}
	return p.model.File().Atomically(func() error {
		if err := p.addPorts(ctx); err != nil {
			return err
		}
		return p.addJoints(ctx)
	})
}

func (p *Plan) addPorts(ctx context.Context) error {
	for rest := p.Ports; len(rest) > 0; {
		owner := rest[0].Owner
		var specs []ifc.NewPort
		for len(specs) < len(rest) && rest[len(specs)].Owner == owner {
			specs = append(specs, rest[len(specs)].spec())
		}
		added, err := owner.AddPorts(specs...)
		if err != nil {
			return fmt.Errorf("adding ports to %s: %w", owner, err)
		}
		for i, port := range added {
			rest[i].Port = port
		}
		rest = rest[len(added):]
		if err := guard.Context(ctx); err != nil {
			return err
		}
	}
	return nil
}

func (p *Plan) addJoints(ctx context.Context) error {
	for _, j := range p.Joints {
		first, second := min(j.A.GlobalID, j.B.GlobalID), max(j.A.GlobalID, j.B.GlobalID)
		spec := ifc.NewConnection{GlobalID: ifc.GlobalIDFor("connection " + first + " " + second), Description: portMark}
		if err := j.A.Port.ConnectWith(j.B.Port, spec); err != nil {
			return err
		}
		if err := guard.Context(ctx); err != nil {
			return err
		}
	}
	return nil
}

// spec describes a new port in its owner's coordinates. Its z axis points out of the
// owner, and its x axis along the width.
func (p *Port) spec() ifc.NewPort {
	placement, ok := p.Owner.Placement()
	if !ok {
		placement = geom.Identity()
	}
	local := func(v geom.Vector) ifc.Vector {
		return ifc.Vector{v.Dot(placement.X), v.Dot(placement.Y), v.Dot(placement.Z)}
	}
	spec := ifc.NewPort{
		GlobalID:      p.GlobalID,
		Description:   portMark,
		FlowDirection: "NOTDEFINED",
		Offset:        psets.Some(rounded(local(p.Position.Value.Minus(placement.Origin)), 1e7)),
		Axis:          psets.Some(rounded(local(p.site.Normal), 1e7)),
		RefDirection:  psets.Some(rounded(local(p.site.Across), 1e7)),
	}
	if p.Owner.Model().Schema().Version() != schema.IFC2X3 {
		spec.Kind = p.Kind
	}
	return spec
}

// rounded drops the noise of calculation, so that the file reads well.
func rounded(v ifc.Vector, stepsPerUnit float64) ifc.Vector {
	for i, x := range v {
		v[i] = math.Round(x*stepsPerUnit)/stepsPerUnit + 0 // adding 0 turns -0 into 0
	}
	return v
}
