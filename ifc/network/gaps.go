package network

import (
	"slices"

	"github.com/ifcport/ifcport/ifc"
)

// This file finds where a walk ends because the model does.

func (s *section) gaps(w *walk, sides []*port, arrivals []*arrival) (gaps []Gap) {
	for _, p := range sides {
		if s.isLoose(p) {
			gaps = append(gaps, Gap{OpenEnd, s.start.Element, p.Port, p.Port})
		}
	}
	if len(sides) > 0 && s.lacksAPort(s.start) {
		gaps = append(gaps, Gap{OpenEnd, s.start.Element, sides[0].Port, sides[0].Port})
	}
	seen := map[*element]bool{s.start: true}
	for _, a := range arrivals {
		in, entry := s.at(a.port)
		if seen[in.element] || s.isShut(in.element) {
			continue
		}
		seen[in.element] = true
		if (in.role == plant || in.role == mover) && !in.consumesAt(entry) {
			gaps = append(gaps, Gap{ReachesPlant, in.Element, a.port.Port, a.origin.Port})
			continue
		}
		if s.lacksAPort(in.element) {
			gaps = append(gaps, Gap{OpenEnd, in.Element, a.port.Port, a.origin.Port})
		}
		for _, p := range in.ports {
			if w.left[p.index] != apart && s.isLoose(p) {
				gaps = append(gaps, Gap{OpenEnd, in.Element, p.Port, a.origin.Port})
			}
		}
	}
	return gaps
}

// isLoose is true where a run may go on beyond what the model shows. It does not at the
// outlet of a drain cock or a vent, nor at the room side of an air terminal.
func (s *section) isLoose(p *port) bool {
	in, own := s.at(p)
	leadsNowhere := len(p.links) > 0 && !slices.ContainsFunc(p.links, func(l link) bool { return l.peer.element != nil })
	switch {
	case !p.open && !leadsNowhere:
		return false
	case in.role == valve && in.connectedWays > 0:
		does := s.actionAt(in.element)
		return does == shuts || does == actsAlone
	case in.role == terminal && own.kind == ifc.Duct:
		return in.connectedWays == 0
	}
	return true
}

// lacksAPort is true of a tee with two ports, and of what has one though it sits in a run:
// a pipe, a valve, a meter, a pump or a radiator. A gauge or a roof fan needs no second.
func (s *section) lacksAPort(e *element) bool {
	in := s.of(e)
	if in.ways != 1 {
		return len(e.ports) == 2 && e.PredefinedType() == "JUNCTION"
	}
	switch in.role {
	case conduit:
		return !e.MayEndARun() && !in.isShell()
	case valve:
		does := s.actionAt(e)
		return does == actsAlone || does == shuts && !in.isSwitch()
	case inLine:
		return !isAnyOf(e.Element, "IfcDistributionControlElement")
	case mover:
		return !in.has(ifc.Duct)
	default:
		return isAnyOf(e.Element, "IfcSpaceHeater") && in.has(ifc.Pipe)
	}
}

// breaks finds where a walk along the flow has been cut short. The first arrival is at the start.
func (s *section) breaks(w *walk, arrivals []*arrival) (gaps []Gap) {
	seen := map[*element]bool{}
	for i, a := range arrivals {
		e := a.port.element
		if seen[e] || i > 0 && w.ends(a) {
			continue
		}
		seen[e] = true
		if s.lacksAPort(e) && a.port.flow()*int(w.way) <= 0 {
			gaps = append(gaps, Gap{Kind: OpenEnd, Element: e.Element, Port: a.port.Port})
		}
		for _, p := range e.ports {
			switch {
			case w.left[p.index] == apart || p.flow()*int(w.way) < 0:
			case s.isLoose(p):
				gaps = append(gaps, Gap{Kind: OpenEnd, Element: e.Element, Port: p.Port})
			case slices.ContainsFunc(p.links, p.conflictsAlong):
				gaps = append(gaps, Gap{Kind: AgainstFlow, Element: e.Element, Port: p.Port})
			}
		}
	}
	return gaps
}

func (p *port) conflictsAlong(l link) bool {
	_, conflict := p.flowAlong(l)
	return conflict
}
