package network

import (
	"cmp"
	"errors"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/ifc/internal/errkind"
	"github.com/ifcport/ifcport/ifc/internal/guard"
	"github.com/ifcport/ifcport/psets"
)

// Plan says which open ports belong together.
type Plan struct {
	Joins []Join // in order of A's number
	Ties  []Tie
}

// Join is two open ports that fit and are each other's nearest.
type Join struct {
	A, B     ifc.Port
	Distance psets.Length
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
// other's nearest. It changes nothing; see [Plan.Apply].
func (n *Network) Plan(tolerance psets.Length) (Plan, error) {
	s, err := n.survey(tolerance, func(p *port) bool { return p.open })
	if err != nil {
		return Plan{}, err
	}
	return s.plan(), nil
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
func (n *Network) Pair(a, b ifc.Port) (Plan, error) {
	if err := cmp.Or(n.checkPort(a), n.checkPort(b)); err != nil {
		return Plan{}, err
	}
	j := joint{a: n.byPort[a], b: n.byPort[b]}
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
	join := Join{A: a, B: b}
	if distance, ok := s.distance(j.a, j.b); ok {
		join.Distance = psets.Length(distance)
	}
	return Plan{Joins: []Join{join}}, nil
}

// checkPort refuses a port that is not in the network.
func (n *Network) checkPort(p ifc.Port) error {
	if err := guard.Handle(p.Entity, n.model); err != nil {
		return err
	}
	if n.byPort[p] != nil {
		return nil
	}
	if owner, _ := p.Element(); owner.IsType() {
		return errkind.Errorf(ifc.ErrNotApplicable,
			"the port of a type object is a placeholder, and takes no connection")
	}
	return errkind.Errorf(ifc.ErrNotFound, "%s was no port of the model when the network was built", p)
}

const (
	// equallyNear is the difference in metres below which two distances tie.
	equallyNear = 1e-6
	// Beyond these counts of ports nearby and of candidates, a port is in a
	// crowd. They keep the search linear when an exporter puts all at one point.
	maxNearby, maxCandidates = 2000, 64
)

type candidate struct {
	port     *port
	distance float64
}

// choices are the ports that one could be joined to, nearest first.
type choices struct {
	candidates []candidate
	crowded    bool
}

// fits reports whether two ports may be joined without being asked for by name.
func (s *survey) fits(a, b *port) bool {
	if a.element == b.element || a.flow()*b.flow() > 0 {
		return false
	}
	if !agree(a.kind, b.kind) || !agree(a.systemType, b.systemType) {
		return false
	}
	j := joint{a, b, link{peer: b}}
	return sizeMismatch(s, j) == "" && connectorMismatch(s, j) == "" && !faceTheSameWay(a, b)
}

// faceTheSameWay is true of the ends of two copies of one segment. It looks only at
// derived ports, since exporters do not keep the standard's rule for the axis.
func faceTheSameWay(a, b *port) bool {
	if a.direction != b.direction || !a.IsDerived() || !b.IsDerived() {
		return false
	}
	const parallelCosine = 0.99
	axisA, _ := a.Axis()
	axisB, _ := b.Axis()
	return geom.Vector(axisA).Dot(geom.Vector(axisB)) > parallelCosine
}

func (s *survey) isJoinable(p *port) bool {
	return p.open && p.element != nil && s.of(p).position.Valid
}

func (s *survey) choicesByPort() []choices {
	index := newGrid(s.tolerance)
	for _, p := range s.ports {
		if s.isJoinable(p) {
			index.add(p, s.of(p).position.Value)
		}
	}
	return mapParallel(s.ports, func(p *port) choices { return s.choicesOf(p, index) })
}

func (s *survey) choicesOf(p *port, index *grid) choices {
	if !s.isJoinable(p) {
		return choices{}
	}
	cells, count := index.around(s.of(p).position.Value)
	if count > maxNearby {
		return choices{crowded: true}
	}
	var candidates []candidate
	for _, nearby := range cells {
		for _, other := range nearby {
			distance, _ := s.distance(p, other)
			if !s.touching(distance) || !s.fits(p, other) {
				continue
			}
			if len(candidates) == maxCandidates {
				return choices{crowded: true}
			}
			candidates = append(candidates, candidate{other, distance})
		}
	}
	slices.SortFunc(candidates, func(a, b candidate) int {
		return cmp.Or(cmp.Compare(a.distance, b.distance), a.port.index-b.port.index)
	})
	// Far from the origin, rounding can give the same cell twice.
	return choices{candidates: slices.Compact(candidates)}
}

// A matching is a plan in the making. Both slices are indexed by port.
type matching struct {
	choices []choices
	joined  []bool
}

// nearest returns the nearest candidates of a port that are still free: several if
// they tie, and none if the port itself is joined.
func (m matching) nearest(p *port) (ports []ifc.Port) {
	if m.joined[p.index] {
		return nil
	}
	least := 0.0
	for _, c := range m.choices[p.index].candidates {
		if m.joined[c.port.index] {
			continue
		}
		if ports == nil {
			least = c.distance
		}
		if c.distance > least+equallyNear {
			break
		}
		ports = append(ports, c.port.Port)
	}
	return ports
}

// prefers reports whether b is the one nearest free candidate of a.
func (m matching) prefers(a, b *port) bool {
	nearest := m.nearest(a)
	return len(nearest) == 1 && nearest[0] == b.Port
}

// plan joins the nearest pairs first. A port whose nearest candidate is taken by
// then goes on to its next, so a second run finds nothing more to join.
func (s *survey) plan() (plan Plan) {
	m := matching{choices: s.choicesByPort(), joined: make([]bool, len(s.ports))}
	type pair struct {
		a, b     *port
		distance float64
	}
	var pairs []pair
	for _, p := range s.ports {
		for _, c := range m.choices[p.index].candidates {
			if p.index < c.port.index {
				pairs = append(pairs, pair{p, c.port, c.distance})
			}
		}
	}
	slices.SortStableFunc(pairs, func(x, y pair) int { return cmp.Compare(x.distance, y.distance) })

	for _, pair := range pairs {
		a, b := pair.a, pair.b
		if m.prefers(a, b) && m.prefers(b, a) {
			m.joined[a.index] = true
			m.joined[b.index] = true
			plan.Joins = append(plan.Joins, Join{a.Port, b.Port, psets.Length(pair.distance)})
		}
	}
	slices.SortFunc(plan.Joins, func(x, y Join) int { return cmp.Compare(x.A.ID(), y.A.ID()) })
	for _, p := range s.ports {
		if candidates := m.nearest(p); len(candidates) > 1 || m.choices[p.index].crowded {
			plan.Ties = append(plan.Ties, Tie{p.Port, candidates})
		}
	}
	return plan
}
