package network

import (
	"slices"

	"github.com/ifcport/ifcport/ifc"
)

// A section is what lies between an element and the nearest valves.
type section struct {
	*interiors
	start   *element
	inside  map[*side]bool // those of the closed valves too
	actions map[*element]action
}

func (s *section) actionAt(e *element) action {
	known, ok := s.actions[e]
	if !ok {
		known, _ = actionOf(s.of(e))
		s.actions[e] = known
	}
	return known
}

func (s *section) isShut(e *element) bool { return s.of(e).role == valve && s.actionAt(e) == shuts }

func (s *section) sidesToShut(w *walk, named *port) []*port {
	if named != nil {
		return slices.DeleteFunc(slices.Clone(s.start.ports), func(p *port) bool { return w.passage(named, p) == apart })
	}
	all := slices.DeleteFunc(slices.Clone(s.start.ports), func(p *port) bool { return len(p.links) == 0 && !p.open })
	pressurised := slices.DeleteFunc(slices.Clone(all), func(p *port) bool {
		m, _ := bySystem(p)
		return m.kind == ifc.Cable || m.kind == ifc.CableCarrier || slices.Contains(gravityTypes, m.systemType)
	})
	if len(pressurised) == 0 {
		return all
	}
	return pressurised
}

// markInside notes the sides that the walk has started from, entered or passed to.
func (s *section) markInside(w *walk, sides []*port, arrivals []*arrival) {
	for _, p := range sides {
		_, own := s.at(p)
		s.inside[own] = true
	}
	for _, a := range arrivals {
		_, entry := s.at(a.port)
		s.inside[entry] = true
	}
	for passed := range w.passed {
		s.inside[passed] = true
	}
}

func (s *section) describeSides(ports []*port, arrivals []*arrival, gaps []Gap) []Side {
	sides := make([]Side, len(ports))
	byPort := map[ifc.Port]*Side{}
	for i, p := range ports {
		sides[i].Port = p.Port
		byPort[p.Port] = &sides[i]
	}
	for _, g := range gaps {
		byPort[g.Side].Gaps++
	}
	reachedFrom := map[*side]*Side{}
	for _, a := range arrivals {
		own := byPort[a.origin.Port]
		_, entry := s.at(a.port)
		first := reachedFrom[entry]
		switch {
		case a.port.element == s.start:
			own.Rejoins = true
		case s.isShut(a.port.element) && first != own:
			own.Valves++
		case first != nil && first != own:
			own.Rejoins, first.Rejoins = true, true
		}
		reachedFrom[entry] = own
	}
	return sides
}

// valves lists one that the section surrounds as needless, unless the section cannot be shut off.
// Closing it is then all that can be done, as for a radiator with no valve in its return.
func (s *section) valves(w *walk, arrivals []*arrival, staysOpen bool) (toClose, passed []Valve) {
	seen := map[*element]bool{s.start: true}
	for _, a := range arrivals {
		in, entry := s.at(a.port)
		if in.role != valve || seen[in.element] {
			continue
		}
		seen[in.element] = true
		does, remark := actionOf(in)
		v := Valve{in.Element, a.port.Port, a.origin.Port, remark}
		isBeyond := func(p *port) bool { return !w.entered[p.index] && len(p.links) > 0 }
		isSurrounded := in.ways > 1 && len(entry.ports) > 1 && !slices.ContainsFunc(entry.ports, isBeyond)
		switch {
		case does == shuts && isSurrounded:
			v.Remark = "the section lies on both sides of it, so it stops the flow but not the pressure"
		case remark == "" && a.doubt != "":
			v.Remark = "it may belong to another circuit"
		}
		if does != shuts || isSurrounded && !staysOpen {
			passed = append(passed, v)
		} else {
			toClose = append(toClose, v)
		}
	}
	return toClose, passed
}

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
	case in.role == valve && in.ways > 0:
		does := s.actionAt(in.element)
		return does == shuts || does == actsAlone
	case in.role == terminal && own.kind == ifc.Duct:
		return in.ways == 0
	}
	return true
}

// lacksAPort is true of a tee with two ports, and of a pipe, a check valve or a radiator with one.
func (s *section) lacksAPort(e *element) bool {
	if len(e.ports) != 1 {
		return len(e.ports) == 2 && e.PredefinedType() == "JUNCTION"
	}
	switch in := s.of(e); in.role {
	case conduit:
		return !e.MayEndARun()
	case valve:
		return s.actionAt(e) == actsAlone
	default:
		return isAnyOf(e.Element, "IfcSpaceHeater") && in.has(ifc.Pipe)
	}
}
