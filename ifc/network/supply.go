package network

import (
	"slices"

	"github.com/ifcport/ifcport/ifc"
)

// This file finds the terminals that an isolation puts out of use. A terminal needs its
// return as much as its flow, and an extract grille needs its fan, so everything here is
// done both ways. A feed is where the flow comes from or, upstream, where it goes to.

var bothWays = [...]Way{Downstream, Upstream}

// A supply says how surely each port is still reached from a feed once the valves are closed.
type supply struct {
	*section
	fed []passage // by port
	// feedsSection is set if the section's own feed is known. A terminal beyond it that no
	// feed reaches then depends on it, whether or not the directions are known.
	feedsSection bool
}

func (s *section) losses(n *Network, arrivals []*arrival) (losses []Loss) {
	place := map[*element]int{} // in losses
	add := func(p *port, within, certain bool) {
		e := p.element
		i, known := place[e]
		if known {
			losses[i].Certain = losses[i].Certain || certain
		} else if e != s.start {
			place[e] = len(losses)
			losses = append(losses, Loss{e.Element, p.Port, within, certain})
		}
	}
	for _, a := range arrivals {
		in, entry := s.at(a.port)
		if in.consumesAt(entry) {
			add(a.port, true, a.doubt == "")
		}
	}
	left := s.remainingSupply(n)
	for _, way := range bothWays {
		for a := range left.beyondValves(way, arrivals).arrivals() {
			in, entry := s.at(a.port)
			fed := left.fed[a.port.index]
			if in.consumesAt(entry) && fed != surely && !s.inside[entry] {
				depends := a.doubt == "" || a.doubt == UnknownDirection && left.feedsSection
				add(a.port, false, fed == apart && depends)
			}
		}
	}
	return losses
}

// beyondValves returns a walk over what the section feeds, up to where another feed takes over.
func (s *supply) beyondValves(way Way, arrivals []*arrival) *walk {
	w := s.newWalk(way, func(a *arrival) bool {
		in, entry := s.at(a.port)
		return s.inside[entry] || s.fed[a.port.index] == surely || s.renews(in, entry)
	})
	for _, a := range arrivals {
		if s.isShut(a.port.element) {
			w.passThrough(a)
		}
	}
	return w
}

func (s *section) remainingSupply(n *Network) *supply {
	left := &supply{section: s, fed: make([]passage, len(n.ports))}
	piece := s.piece()
	var known []*port
	for _, way := range bothWays {
		feeds := map[passage][]*port{}
		for _, e := range piece {
			for _, p := range e.ports {
				level := left.feedAt(p, way)
				feeds[level] = append(feeds[level], p)
			}
		}
		left.spread(feeds[surely], way, surely)
		left.spread(feeds[perhaps], way, perhaps)
		known = append(known, feeds[surely]...)
	}
	left.spread(known, Connected, perhaps) // a ring main can be fed against its stated direction
	return left
}

// piece returns the elements that are connected to the start in any way.
func (s *section) piece() []*element {
	seen := map[*element]bool{nil: true, s.start: true}
	piece := []*element{s.start}
	for i := 0; i < len(piece); i++ {
		for _, p := range piece[i].ports {
			for _, l := range p.links {
				if !seen[l.peer.element] {
					seen[l.peer.element] = true
					piece = append(piece, l.peer.element)
				}
			}
		}
	}
	return piece
}

// feedAt says whether a walk can start at a port as at a feed.
func (s *supply) feedAt(p *port, way Way) passage {
	in, own := s.at(p)
	along := p.flow() * int(way)
	isMachine := in.role == plant || in.role == mover
	switch {
	case s.inside[own]:
		s.feedsSection = s.feedsSection || in.role == plant && len(in.ports) > 1
		return apart
	case along <= 0 && in.role != terminal && !isMachine && s.isLoose(p):
		return perhaps // the model ends here, and a feed may lie beyond
	case along < 0 || len(p.links) == 0:
		return apart
	case s.renews(in, own):
		return surely
	case in.consumesAt(own) && own.kind != ifc.Duct:
		return apart
	case along > 0 && (isMachine || in.role == terminal) && !in.takesIn(own, way):
		return surely // such as a fan or an intake at the start of a duct
	case s.lacksAPort(in.element), along > 0 && len(in.ports) == 1 && !in.IsCap():
		return perhaps
	}
	return apart
}

// renews is true of plant that supplies a side whatever reaches it, as a boiler does its
// loop. A water heater or an air handler only hands on what it takes in.
func (s *supply) renews(in *interior, own *side) bool {
	if in.role != plant || in.consumesAt(own) || len(in.ports) == 1 {
		return false
	}
	if own.isLoop() {
		// A buffer has nothing to give once its generator is shut off.
		return !in.isTank() || !s.of(s.start).isGenerator()
	}
	return !in.takesIn(own, Downstream)
}

// takesIn reports whether a connected port leads the flow to a side or, upstream, away from it.
func (in *interior) takesIn(own *side, way Way) bool {
	return slices.ContainsFunc(in.sides, func(other *side) bool {
		leadsHere := way == Downstream && other.isFed || way == Upstream && other.isDrained
		return leadsHere && in.between(other, own) != apart
	})
}

// spread marks the ports that some feeds reach without passing the section or a terminal.
func (s *supply) spread(feeds []*port, way Way, level passage) {
	w := s.newWalk(way, func(a *arrival) bool {
		in, entry := s.at(a.port)
		return s.inside[entry] || in.endsSupplyAt(entry) || s.renews(in, entry)
	})
	for _, p := range feeds {
		if len(p.links) == 0 {
			w.passThrough(&arrival{port: p})
		} else {
			w.setOut(p)
		}
	}
	for a := range w.arrivals() {
		_, entry := s.at(a.port)
		reaches := level
		switch {
		case s.inside[entry]:
			s.feedsSection = s.feedsSection || level == surely
		case a.doubt == UnknownCircuit:
			reaches = perhaps
		case way == Connected && a.port.flow()*a.origin.flow() > 0:
			continue // a return is no feed for a flow
		}
		s.fed[a.port.index] = max(s.fed[a.port.index], reaches)
	}
}
