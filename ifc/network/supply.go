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
	// live holds the plant that a generator still reaches in each way, and that hands the supply on.
	live map[plantWay]bool
}

type plantWay struct {
	*element
	way Way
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
	starved := left.newStarvation(arrivals)
	for _, way := range bothWays {
		for a := range left.beyondValves(way, arrivals).arrivals() {
			in, entry := s.at(a.port)
			fed := left.fed[a.port.index]
			if fed != surely && !starved.endsAtValves {
				starved.cut(a.port, way)
			}
			if in.consumesAt(entry) && fed != surely && !s.inside[entry] {
				depends := a.doubt == "" || a.doubt == UnknownDirection && left.feedsSection
				add(a.port, false, fed == apart && depends)
			}
		}
	}
	for _, p := range starved.terminals() {
		add(p, false, false)
	}
	return losses
}

// beyondValves returns a walk over what the section feeds, up to where another feed takes over.
func (s *supply) beyondValves(way Way, arrivals []*arrival) *walk {
	w := s.newWalk(way, func(a *arrival) bool {
		in, entry := s.at(a.port)
		return s.inside[entry] || s.fed[a.port.index] == surely || in.renews(entry) != apart
	})
	for _, a := range arrivals {
		if s.isShut(a.port.element) {
			w.passThrough(a)
		}
	}
	return w
}

func (s *section) remainingSupply(n *Network) *supply {
	left := &supply{section: s, fed: make([]passage, len(n.ports)), live: map[plantWay]bool{}}
	piece := s.piece()
	var known []*port
	for _, way := range bothWays {
		feeds := map[passage][]*port{}
		for _, e := range piece {
			for _, p := range e.ports {
				level := left.feedAt(p, way)
				feeds[level] = append(feeds[level], p)
				if level == surely || level == perhaps && s.of(e).role == plant {
					known = append(known, p)
				}
			}
		}
		left.spread(feeds[surely], way, surely)
		left.spread(feeds[perhaps], way, perhaps)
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
	case in.renews(own) != apart:
		return in.renews(own)
	case in.consumesAt(own) && own.kind != ifc.Duct:
		return apart
	case along > 0 && (isMachine || in.role == terminal) && !in.takesIn(own, way):
		return surely // such as a fan or an intake at the start of a duct
	case s.lacksAPort(in.element), along > 0 && len(in.ports) == 1 && !in.IsCap():
		return perhaps
	}
	return apart
}

// renews says how surely plant supplies a side whatever reaches it. A boiler does its loop.
// Other plant on a loop may, but it may as well be a buffer or a strainer. A water heater
// or an air handler only hands on what it takes in.
func (in *interior) renews(own *side) passage {
	switch {
	case in.role != plant || in.consumesAt(own) || len(in.ports) == 1 || in.isDrivenAt(own):
		return apart
	case own.isLoop() && !in.isGenerator():
		return perhaps
	case own.isLoop() || !in.takesIn(own, Downstream):
		return surely
	}
	return apart
}

// takesIn reports whether a connected port leads the flow to a side or, upstream, away from it.
func (in *interior) takesIn(own *side, way Way) bool {
	return slices.ContainsFunc(in.sides, func(other *side) bool {
		leadsHere := way == Downstream && other.isFed || way == Upstream && other.isDrained
		return leadsHere && in.between(other, own) != apart
	})
}

// handOn lets a heat exchanger or a buffer that is supplied feed all its loops.
func (s *supply) handOn(w *walk, in *interior) {
	if s.live[plantWay{in.element, w.way}] {
		return
	}
	s.live[plantWay{in.element, w.way}] = true
	for _, own := range in.sides {
		if own.isLoop() && !s.inside[own] {
			w.setOut(own.ports...)
		}
	}
}

// spread marks the ports that some feeds reach without passing the section or a terminal.
func (s *supply) spread(feeds []*port, way Way, level passage) {
	w := s.newWalk(way, func(a *arrival) bool {
		in, entry := s.at(a.port)
		return s.inside[entry] || in.endsSupplyAt(entry) || in.renews(entry) == surely
	})
	for _, p := range feeds {
		if len(p.links) == 0 {
			w.passThrough(&arrival{port: p})
		} else {
			w.setOut(p)
		}
	}
	for a := range w.arrivals() {
		in, entry := s.at(a.port)
		reaches := level
		switch {
		case s.inside[entry]:
			s.feedsSection = s.feedsSection || level == surely || way != Connected && s.of(a.origin.element).role == plant
		case a.doubt == UnknownCircuit:
			reaches = perhaps
		case way == Connected && a.port.flow()*a.origin.flow() > 0:
			continue // a return is no feed for a flow
		case level == surely && a.doubt == "" && in.renews(entry) == perhaps:
			s.handOn(w, in)
		}
		s.fed[a.port.index] = max(s.fed[a.port.index], reaches)
	}
}
