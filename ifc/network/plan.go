package network

import (
	"cmp"
	"errors"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/ifc/internal/guard"
	"github.com/ifcport/ifcport/psets"
)

// Plan says which open ports belong together.
type Plan struct {
	Joins []Join // in order of A's number
	Ties  []Tie
	// LeftOpen has the other open ports, each with the reason. [Network.Pair] leaves it empty.
	LeftOpen []LeftOpen
}

// Join is two open ports that fit and are each other's nearest.
type Join struct {
	A, B     ifc.Port
	Distance psets.Length
	// Unplaced is set if one of the ports has no position, so that Distance says nothing.
	// Only [Network.Pair] joins such ports.
	Unplaced bool
}

// Tie is an open port that is left alone, since several others are equally near.
type Tie struct {
	Port ifc.Port
	// Candidates is empty if the port is in a crowd: so many open ports are nearby
	// that their positions are probably not real.
	Candidates []ifc.Port
}

// Plan finds the open ports of different elements that lie within the tolerance,
// break no rule about direction, kind, size, system or connector, and are each
// other's nearest. It leaves out a join that would be a double joint, or would join
// two copies of one segment or fitting. It changes nothing; see [Plan.Apply].
//
// Of several models, each join has the ports of one file, and those that only two files could
// make are left open. [Plan.Within] gives the part to apply to one model.
func (n *Network) Plan(tolerance psets.Length) (Plan, error) {
	s, err := n.survey(tolerance, (*port).isFree)
	if err != nil {
		return Plan{}, err
	}
	plan := s.plan()
	plan.LeftOpen = s.leftOpen(plan)
	return n.withinFiles(plan), nil
}

// withinFiles keeps the joins that a file can state, and gives each the ports of that file.
func (n *Network) withinFiles(plan Plan) Plan {
	joins := plan.Joins
	plan.Joins = nil
	for _, j := range joins {
		a, b, ok := n.inOneFile(j.A.Entity, j.B.Entity)
		if ok {
			plan.Joins = append(plan.Joins, Join{A: asPort(a), B: asPort(b), Distance: j.Distance})
			continue
		}
		plan.LeftOpen = append(plan.LeftOpen,
			LeftOpen{Port: j.A, Reason: OtherFile, Other: j.B}, LeftOpen{Port: j.B, Reason: OtherFile, Other: j.A})
	}
	return plan
}

// Apply adds a connection for each join, or none if one fails. The model must be
// the one that the ports belong to. Build the network again to see the connections.
func (p Plan) Apply(model *ifc.Model) error {
	if model == nil {
		return errkind.Errorf(ifc.ErrWrongModel, "there is no model to apply the plan to")
	}
	for _, j := range p.Joins {
		if err := cmp.Or(guard.Handle(j.A.Entity, model), guard.Handle(j.B.Entity, model)); err != nil {
			return err
		}
	}
	return model.File().Atomically(func() error {
		for _, j := range p.Joins {
			if err := j.A.Connect(j.B); err != nil {
				return err
			}
		}
		return nil
	})
}

// ErrMisfit matches the error of [Network.Pair] for two ports that do not fit.
var ErrMisfit = errors.New("the ports do not fit")

// Pair plans to join two ports wherever they lie. It refuses a joint that would be
// an error for [Network.Check], and plans nothing if they are joined already.
// Of several models, one must have both ports, or the error matches [ifc.ErrWrongModel].
func (n *Network) Pair(a, b ifc.Port) (Plan, error) {
	if err := cmp.Or(n.checkPort(a), n.checkPort(b)); err != nil {
		return Plan{}, err
	}
	ownA, ownB, err := n.checkOneFile(a.Entity, b.Entity)
	if err != nil {
		return Plan{}, err
	}
	a, b = asPort(ownA), asPort(ownB)
	j := joint{a: n.leadOf(a), b: n.leadOf(b)}
	if slices.ContainsFunc(j.a.links, func(l link) bool { return l.peer == j.b }) {
		return Plan{}, nil
	}
	s, err := n.survey(0, func(p *port) bool { return p == j.a || p == j.b })
	if err != nil {
		return Plan{}, err
	}
	j.link = newLink(j.a, j.b)
	misfit := cmp.Or(selfConnection(s, j), directionConflict(s, j), kindMismatch(s, j), sizeMismatch(s, j))
	if misfit != "" {
		return Plan{}, errkind.Errorf(ErrMisfit, "%s does not fit %s: %s", j.a.label(), j.b.label(), misfit)
	}
	join := Join{A: a, B: b, Unplaced: true}
	if distance, ok := s.distance(j.a, j.b); ok {
		join = Join{A: a, B: b, Distance: psets.Length(distance)}
	}
	return Plan{Joins: []Join{join}}, nil
}

// checkPort refuses a port that is not in the network.
func (n *Network) checkPort(p ifc.Port) error {
	if err := n.checkHandle(p.Entity); err != nil {
		return err
	}
	if n.leadOf(p) != nil {
		return nil
	}
	if owner, _ := p.Element(); owner.IsType() {
		return errkind.Errorf(ifc.ErrNotApplicable,
			"the port of a type object is a placeholder, and takes no connection")
	}
	return errkind.Errorf(ifc.ErrNotFound, "%s was no port of the model when the network was built", p)
}
