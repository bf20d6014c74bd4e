package network

import (
	"cmp"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/geom"
	"github.com/ifcport/ifcport/psets"
)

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

func nearestFirst(a, b candidate) int {
	return cmp.Or(cmp.Compare(a.distance, b.distance), a.port.index-b.port.index)
}

// choices are the ports that one could be joined to, nearest first.
type choices struct {
	candidates []candidate
	crowded    bool
}

// misfit says why two ports of different elements may not be joined unless they are asked
// for by name. It returns "" if they may.
func (s *survey) misfit(a, b *port) string {
	if a.flow()*b.flow() > 0 {
		return "both are " + string(a.direction)
	}
	j := joint{a, b, link{peer: b}}
	for _, rule := range [...]func(*survey, joint) string{kindMismatch, systemMismatch, sizeMismatch, connectorMismatch} {
		if difference := rule(s, j); difference != "" {
			return difference
		}
	}
	if s.lieInEachOther(a, b) {
		return "their elements lie in each other, like two copies"
	}
	return ""
}

func (s *survey) lieInEachOther(a, b *port) bool {
	return faceTheSameWay(a, b) || s.areCopies(a, b) || s.duplicates[pairOf(a.element, b.element)]
}

func (s *survey) allowsJoin(a, b *port) bool {
	if s.mayJoin != nil {
		return s.mayJoin(a, b)
	}
	return s.misfit(a, b) == ""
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

// isFree is also true of the blind side of a cap. Only a name says that the element is a cap,
// and an open port that touches and fits says more.
func (p *port) isFree() bool { return p.open || len(p.links) == 0 && p.IsBlind() }

func (s *survey) isJoinable(p *port) bool {
	return p.isFree() && p.element != nil && s.of(p).position.Valid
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
			areBlind := !p.open && !other.open
			if !s.touching(distance) || other.element == p.element || areBlind || !s.allowsJoin(p, other) {
				continue
			}
			if len(candidates) == maxCandidates {
				return choices{crowded: true}
			}
			candidates = append(candidates, candidate{other, distance})
		}
	}
	slices.SortFunc(candidates, nearestFirst)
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

	known := s.jointsBesideChoices(m.choices)
	for _, pair := range pairs {
		a, b := pair.a, pair.b
		if !m.prefers(a, b) || !m.prefers(b, a) {
			continue
		}
		j := joint{a, b, newLink(a, b)}
		if _, isDouble := known.doubledBy(j, s); isDouble {
			continue
		}
		known.add(j)
		m.joined[a.index] = true
		m.joined[b.index] = true
		plan.Joins = append(plan.Joins, Join{A: a.Port, B: b.Port, Distance: psets.Length(pair.distance)})
	}
	slices.SortFunc(plan.Joins, func(x, y Join) int { return s.compareObjects(x.A.Object, y.A.Object) })
	for _, p := range s.ports {
		if candidates := m.nearest(p); len(candidates) > 1 || p.open && m.choices[p.index].crowded {
			plan.Ties = append(plan.Ties, Tie{p.Port, candidates})
		}
	}
	return plan
}

// jointsBesideChoices returns the joints that a new one could repeat: those between
// elements that both have a port with candidates.
func (s *survey) jointsBesideChoices(choices []choices) jointsByPair {
	hasChoice := map[*element]bool{}
	for _, p := range s.ports {
		if len(choices[p.index].candidates) > 0 {
			hasChoice[p.element] = true
		}
	}
	known := jointsByPair{}
	for _, p := range s.ports {
		for _, l := range p.links {
			if p.index < l.peer.index && hasChoice[p.element] && hasChoice[l.peer.element] {
				known.add(joint{p, l.peer, l})
			}
		}
	}
	return known
}
