package network

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/ifcport/ifcport/ifc"
)

// flowSlack is the relative difference that rounding of the set points can cause.
const flowSlack = 0.01

// knowsFlow reports whether a port has a set point and a direction. A flow of zero needs no direction.
func (s *survey) knowsFlow(p *port, q quantity) bool {
	rate, known := s.of(p).span(q).SetPoint.Get()
	return known && (p.flow() != 0 || rate == 0)
}

func flowImbalance(s *survey, e *element) string {
	for _, q := range [...]quantity{volumeFlow, massFlow} {
		isUnknown := func(p *port) bool { return !s.knowsFlow(p, q) }
		if slices.ContainsFunc(e.ports, isUnknown) || isOneWay(e) {
			continue
		}
		var in, out float64
		for _, p := range e.ports {
			if rate := math.Abs(s.of(p).span(q).SetPoint.Value); p.flow() > 0 {
				out += rate
			} else {
				in += rate
			}
		}
		if math.Abs(in-out) > flowSlack*max(in, out) && e.isPassive() {
			return fmt.Sprintf("takes in %.6g %s and gives out %.6g %[2]s", in, quantities[q].unit, out)
		}
	}
	return ""
}

// isOneWay reports whether the ports are all sources or all sinks.
func isOneWay(e *element) bool {
	first := e.ports[0].flow()
	return first != 0 && !slices.ContainsFunc(e.ports, func(p *port) bool { return p.flow() != first })
}

func noThroughFlow(_ *survey, e *element) string {
	if len(e.ports) < 2 || !isOneWay(e) || !e.isPassive() {
		return ""
	}
	return fmt.Sprintf("has %d ports, and all are %s", len(e.ports), e.ports[0].direction)
}

// pieces gives each element the index of the first element that it is joined to,
// directly or through others.
func (n *Network) pieces() []int {
	piece := slices.Repeat([]int{-1}, len(n.elements))
	for _, start := range n.elements {
		for queue := []*element{start}; len(queue) > 0; queue = queue[1:] {
			e := queue[0]
			if e == nil || piece[e.index] >= 0 {
				continue
			}
			piece[e.index] = start.index
			for _, p := range e.ports {
				for _, l := range p.links {
					queue = append(queue, l.peer.element)
				}
			}
		}
	}
	return piece
}

func splitSystems(s *survey) (findings []finding) {
	piece := s.pieces()
	memberships := mapParallel(s.elements, func(e *element) []ifc.Object {
		systems := e.Systems()
		for _, p := range e.ports {
			systems = append(systems, p.Object.Systems()...)
		}
		return systems
	})
	firstInPiece := map[ifc.Object]map[int]*element{}
	for i, systems := range memberships {
		for _, system := range systems {
			if firstInPiece[system] == nil {
				firstInPiece[system] = map[int]*element{}
			}
			if firstInPiece[system][piece[i]] == nil {
				firstInPiece[system][piece[i]] = s.elements[i]
			}
		}
	}
	byNumber := func(a, b ifc.Object) int { return cmp.Compare(a.ID(), b.ID()) }
	byIndex := func(a, b *element) int { return a.index - b.index }
	for _, system := range slices.SortedFunc(maps.Keys(firstInPiece), byNumber) {
		firsts := slices.SortedFunc(maps.Values(firstInPiece[system]), byIndex)
		if len(firsts) < 2 {
			continue
		}
		message := fmt.Sprintf("%s falls into %d pieces, at %s", system, len(firsts), listed(firsts, (*element).String))
		f := finding{message, []ifc.Entity{system.Entity}}
		for _, e := range firsts {
			f.entities = append(f.entities, e.Entity)
		}
		findings = append(findings, f)
	}
	return findings
}
