package network

import (
	"cmp"
	"fmt"
	"maps"
	"math"
	"slices"

	"github.com/ifcport/ifcport/ifc"
)

// flowSlack covers set points that were rounded one by one.
const flowSlack = 0.01

func flowImbalance(s *survey, e *element) string {
	for _, q := range [...]quantity{volumeFlow, massFlow} {
		// One port without a direction or a set point could make up the difference.
		silent := func(p *port) bool { return p.flow() == 0 || !s.of(p).span(q).SetPoint.Valid }
		if slices.ContainsFunc(e.ports, silent) || oneWay(e) {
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
		if math.Abs(in-out) > flowSlack*max(in, out) && e.passive() {
			return fmt.Sprintf("takes in %.6g %s and gives out %.6g %[2]s", in, quantities[q].unit, out)
		}
	}
	return ""
}

func oneWay(e *element) bool {
	first := e.ports[0].flow()
	return first != 0 && !slices.ContainsFunc(e.ports, func(p *port) bool { return p.flow() != first })
}

func noThroughFlow(_ *survey, e *element) string {
	if len(e.ports) < 2 || !oneWay(e) || !e.passive() {
		return ""
	}
	return fmt.Sprintf("has %d ports, and all are %s", len(e.ports), e.ports[0].direction)
}

// pieces gives each element the index of the first element that it is joined to,
// however indirectly.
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

func splitSystems(s *survey) (faults []fault) {
	piece := s.pieces()
	memberships := each(s.elements, func(e *element) []ifc.Object {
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
	for _, system := range slices.SortedFunc(maps.Keys(firstInPiece), func(a, b ifc.Object) int { return cmp.Compare(a.ID(), b.ID()) }) {
		firsts := slices.SortedFunc(maps.Values(firstInPiece[system]), func(a, b *element) int { return a.index - b.index })
		if len(firsts) < 2 {
			continue
		}
		f := fault{fmt.Sprintf("%s falls into %d pieces, at %s", system, len(firsts), listed(firsts, (*element).String)), []ifc.Entity{system.Entity}}
		for _, e := range firsts {
			f.entities = append(f.entities, e.Entity)
		}
		faults = append(faults, f)
	}
	return faults
}
