package network

import (
	"cmp"
	"errors"
	"fmt"
	"slices"

	"github.com/ifcport/ifcport/ifc"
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
	// Candidates is empty where so many open ports crowd together that their
	// positions mean nothing.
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

// Apply adds a connection for each join, or none if one fails. Build the network
// again to see them.
func (p Plan) Apply(model *ifc.Model) error {
	return model.File().Atomically(func() error {
		for _, j := range p.Joins {
			if err := j.A.Connect(j.B); err != nil {
				return err
			}
		}
		return nil
	})
}

// Pair plans to join two ports wherever they lie. It refuses a joint that would be
// an error for [Network.Check], and plans nothing if they are joined already.
func (n *Network) Pair(a, b ifc.Port) (Plan, error) {
	j := joint{a: n.byPort[a], b: n.byPort[b]}
	if j.a == nil || j.b == nil {
		return Plan{}, errors.New("the port of a type object is a placeholder, and takes no connection")
	}
	if slices.ContainsFunc(j.a.links, func(l link) bool { return l.peer == j.b }) {
		return Plan{}, nil
	}
	s, err := n.survey(0, func(p *port) bool { return p == j.a || p == j.b })
	if err != nil {
		return Plan{}, err
	}
	j.link = link{peer: j.b, inward: leadsInward(j.a, j.b), outward: leadsInward(j.b, j.a)}
	if wrong := cmp.Or(selfConnection(s, j), directionConflict(s, j), kindMismatch(s, j), sizeMismatch(s, j)); wrong != "" {
		return Plan{}, fmt.Errorf("%s does not fit %s: %s", j.a.label(), j.b.label(), wrong)
	}
	join := Join{A: a, B: b}
	if distance, ok := s.distance(j.a, j.b); ok {
		join.Distance = psets.Length(distance)
	}
	return Plan{Joins: []Join{join}}, nil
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

func (s *survey) fits(a, b *port) bool {
	j := joint{a, b, link{peer: b}}
	return a.element != b.element && a.flow()*b.flow() <= 0 && agree(a.kind, b.kind) && agree(a.systemType, b.systemType) &&
		sizeMismatch(s, j) == "" && connectorMismatch(s, j) == ""
}

func (s *survey) choicesByPort() []choices {
	open := func(p *port) bool { return p.open && p.element != nil && s.of(p).position.Valid }
	index := newGrid(s.tolerance)
	for _, p := range s.ports {
		if open(p) {
			index.add(p, s.of(p).position.Value)
		}
	}
	return each(s.ports, func(p *port) (c choices) {
		if !open(p) {
			return c
		}
		cells, count := index.around(s.of(p).position.Value)
		if count > maxNearby {
			return choices{crowded: true}
		}
		for _, nearby := range cells {
			for _, other := range nearby {
				if distance, _ := s.distance(p, other); s.touching(distance) && s.fits(p, other) {
					if c.candidates = append(c.candidates, candidate{other, distance}); len(c.candidates) > maxCandidates {
						return choices{crowded: true}
					}
				}
			}
		}
		slices.SortFunc(c.candidates, func(a, b candidate) int {
			return cmp.Or(cmp.Compare(a.distance, b.distance), a.port.index-b.port.index)
		})
		c.candidates = slices.Compact(c.candidates) // far from the origin, cells coincide
		return c
	})
}

// plan takes the pairs nearest first. A port whose nearest has found a nearer
// one then moves on to its next, which leaves nothing for a second run.
func (s *survey) plan() (plan Plan) {
	all := s.choicesByPort()
	type pair struct {
		a *port
		candidate
	}
	var pairs []pair
	for _, p := range s.ports {
		for _, c := range all[p.index].candidates {
			if p.index < c.port.index {
				pairs = append(pairs, pair{p, c})
			}
		}
	}
	slices.SortStableFunc(pairs, func(x, y pair) int { return cmp.Compare(x.distance, y.distance) })

	joined := make([]bool, len(s.ports))
	nearest := func(p *port) (ports []ifc.Port) {
		best := 0.0
		for _, c := range all[p.index].candidates {
			if ports != nil && c.distance > best+equallyNear || joined[p.index] {
				break
			}
			if !joined[c.port.index] {
				if ports == nil {
					best = c.distance
				}
				ports = append(ports, c.port.Port)
			}
		}
		return ports
	}
	for _, pair := range pairs {
		a, b := pair.a, pair.port
		if slices.Equal(nearest(a), []ifc.Port{b.Port}) && slices.Equal(nearest(b), []ifc.Port{a.Port}) {
			joined[a.index], joined[b.index] = true, true
			plan.Joins = append(plan.Joins, Join{a.Port, b.Port, psets.Length(pair.distance)})
		}
	}
	slices.SortFunc(plan.Joins, func(x, y Join) int { return cmp.Compare(x.A.ID(), y.A.ID()) })
	for _, p := range s.ports {
		if candidates := nearest(p); len(candidates) > 1 || all[p.index].crowded {
			plan.Ties = append(plan.Ties, Tie{p.Port, candidates})
		}
	}
	return plan
}
