package network

import (
	"cmp"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/label"
)

// Reason says why an open port is not joined.
type Reason string

// The reasons, from the one that is easiest to mend.
const (
	TooFar     Reason = "too-far"     // a port that fits lies nearby, but beyond the tolerance
	Misfit     Reason = "misfit"      // it touches an open port that does not fit
	Outdone    Reason = "outdone"     // the port that it touches is joined to a nearer one, or is in a tie
	Alone      Reason = "alone"       // no open port of another element is near
	NoPosition Reason = "no-position" // it has no position
	NoOwner    Reason = "no-owner"    // it belongs to no element
	OtherFile  Reason = "other-file"  // the port that fits is in another file
)

// LeftOpen is an open port that a plan neither joins nor finds in a tie.
type LeftOpen struct {
	Port   ifc.Port
	Reason Reason
	Other  ifc.Port // the nearest open port, for TooFar, Misfit, Outdone and OtherFile; else zero
	Detail string   // for TooFar the distance, and for Misfit what differs
}

// nearby is how far beyond the tolerance, in metres, a port that fits is worth naming.
const nearby = 0.1

// settledPorts returns those that are joined or in a tie.
func (p Plan) settledPorts() map[ifc.Port]bool {
	settled := map[ifc.Port]bool{}
	for _, j := range p.Joins {
		settled[j.A] = true
		settled[j.B] = true
	}
	for _, tie := range p.Ties {
		settled[tie.Port] = true
	}
	return settled
}

func (s *survey) leftOpen(plan Plan) []LeftOpen {
	settled := plan.settledPorts()
	var left []*port
	index := newGrid(s.tolerance + nearby)
	for _, p := range s.ports {
		if p.open && s.isJoinable(p) {
			index.add(p, s.of(p).position.Value)
		}
		if p.open && !settled[p.Port] {
			left = append(left, p)
		}
	}
	return mapParallel(left, func(p *port) LeftOpen { return s.explain(p, index, settled) })
}

func (s *survey) explain(p *port, index *grid, settled map[ifc.Port]bool) LeftOpen {
	switch {
	case p.element == nil:
		return LeftOpen{Port: p.Port, Reason: NoOwner}
	case !s.of(p).position.Valid:
		return LeftOpen{Port: p.Port, Reason: NoPosition}
	}
	for _, c := range s.neighboursOf(p, index) {
		left := LeftOpen{Port: p.Port, Other: c.port.Port}
		isTouching := s.touching(c.distance)
		if !isTouching && settled[c.port.Port] {
			continue
		}
		misfit := s.misfit(p, c.port)
		switch {
		case !isTouching && misfit != "":
			continue
		case !isTouching:
			left.Reason, left.Detail = TooFar, label.Millimetres(c.distance)
		case misfit == "" && settled[c.port.Port]:
			left.Reason = Outdone
		default:
			left.Reason, left.Detail = Misfit, cmp.Or(misfit, "their elements would be joined twice")
		}
		return left
	}
	return LeftOpen{Port: p.Port, Reason: Alone}
}

// neighboursOf returns the nearest open ports of other elements within the grid's reach, nearest first.
// In a crowd it looks only at some of them.
func (s *survey) neighboursOf(p *port, index *grid) (neighbours []candidate) {
	cells, _ := index.around(s.of(p).position.Value)
	for _, others := range cells {
		for _, other := range others[:min(len(others), maxNearby)] {
			distance, _ := s.distance(p, other)
			if other.element != p.element && distance <= index.reach {
				neighbours = append(neighbours, candidate{other, distance})
			}
		}
	}
	slices.SortFunc(neighbours, nearestFirst)
	return neighbours[:min(len(neighbours), maxCandidates)]
}

// Within returns the part of a plan that concerns some ports. A join is kept if either of its ports is among them.
func (p Plan) Within(ports []ifc.Port) Plan {
	has := make(map[ifc.Port]bool, len(ports))
	for _, port := range ports {
		has[port] = true
	}
	return Plan{
		Joins:    slices.DeleteFunc(slices.Clone(p.Joins), func(j Join) bool { return !has[j.A] && !has[j.B] }),
		Ties:     slices.DeleteFunc(slices.Clone(p.Ties), func(t Tie) bool { return !has[t.Port] }),
		LeftOpen: slices.DeleteFunc(slices.Clone(p.LeftOpen), func(l LeftOpen) bool { return !has[l.Port] }),
	}
}
