package network

import (
	"fmt"
	"maps"
	"slices"

	"github.com/ifcport/ifcport/ifc"
)

// pieces gives each element the index of the first element that it is joined to, directly
// or through others.
func (n *Network) pieces() []int { return n.piecesWith(nil) }

// piecesWith is [Network.pieces] as if each key of bridges were connected to its value.
func (n *Network) piecesWith(bridges map[*port]*port) []int {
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
				if other := bridges[p]; other != nil {
					queue = append(queue, other.element)
				}
			}
		}
	}
	return piece
}

// membersBySystem returns the elements that are assigned to each system, themselves or by a port.
// A sub-system is a system of its own here, since the flow and the return need not meet.
func (n *Network) membersBySystem() map[ifc.Object][]*element {
	memberships := mapParallel(n.elements, func(e *element) []ifc.Object {
		systems := e.Systems()
		for _, p := range e.ports {
			systems = append(systems, p.ownSystems()...)
		}
		return systems
	})
	members := map[ifc.Object][]*element{}
	for i, systems := range memberships {
		for _, system := range systems {
			members[system] = append(members[system], n.elements[i])
		}
	}
	return members
}

// firstInEachPiece keeps the order of the elements.
func firstInEachPiece(elements []*element, piece []int) (firsts []*element) {
	seen := map[int]bool{}
	for _, e := range elements {
		if !seen[piece[e.index]] {
			seen[piece[e.index]] = true
			firsts = append(firsts, e)
		}
	}
	return firsts
}

func splitSystems(s *survey) (findings []finding) {
	piece := s.pieces()
	members := s.membersBySystem()
	for _, system := range slices.SortedFunc(maps.Keys(members), s.compareObjects) {
		firsts := firstInEachPiece(members[system], piece)
		if len(firsts) < 2 {
			continue
		}
		f := finding{subject: subject{system.Entity}, entities: []ifc.Entity{system.Entity}, members: members[system]}
		f.message = fmt.Sprintf("%s falls into %d pieces, at %s",
			s.models.Describe(system.Entity), len(firsts), listed(firsts, (*element).String))
		for _, e := range firsts {
			f.entities = append(f.entities, e.Entity)
		}
		findings = append(findings, f)
	}
	return findings
}
