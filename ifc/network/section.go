package network

import (
	"fmt"
	"slices"

	"github.com/ifcport/ifcport/ifc"
	"github.com/ifcport/ifcport/ifc/internal/words"
)

// A section is what lies between an element and the nearest valves.
type section struct {
	*interiors
	start   *element
	inside  map[*side]bool // those of the closed valves too
	actions map[*element]action
	idle    map[*element]bool // the valves that keep no pressure out
}

func newSection(all *interiors, start *element) *section {
	return &section{interiors: all, start: start, inside: map[*side]bool{}, actions: map[*element]action{}}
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
		return m.kind == ifc.Cable || m.kind == ifc.CableCarrier || slices.Contains(words.GravityTypes, m.systemType)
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

func (s *section) portsOutside(e *element) (ports []*port) {
	for _, own := range s.of(e).sides {
		if !s.inside[own] {
			ports = append(ports, own.ports...)
		}
	}
	return ports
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
		case s.idle[a.port.element]:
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
		v := Valve{Element: in.Element, Port: a.port.Port, Side: a.origin.Port, Remark: remark, Switch: in.isSwitch()}
		isBeyond := func(p *port) bool { return !w.entered[p.index] && len(p.links) > 0 }
		isSurrounded := in.connectedWays > 1 && len(entry.ports) > 1 && !slices.ContainsFunc(entry.ports, isBeyond)
		switch {
		case does == shuts && isSurrounded:
			v.Remark = "the section lies on both sides of it, so it stops the flow but not the pressure"
		case s.idle[in.element]:
			v.Remark = "nothing beyond it can feed the section"
		case remark == "" && a.doubt != "":
			v.Remark = "it may belong to another circuit"
		}
		if does != shuts || s.idle[in.element] || isSurrounded && !staysOpen {
			passed = append(passed, v)
		} else {
			toClose = append(toClose, v)
		}
	}
	return toClose, passed
}

// idleValves finds those with only terminals beyond them, such as the taps of showers, on a side
// that also leads to a supply. On a side that does not, they still keep the run beyond from draining.
func (s *section) idleValves(w *walk, arrivals []*arrival, gaps []Gap) map[*element]bool {
	pressure := s.newWalk(Connected, func(a *arrival) bool {
		_, entry := s.at(a.port)
		return s.inside[entry]
	})
	for _, e := range s.piece() {
		if s.mayFeed(e) {
			pressure.setOut(s.portsOutside(e)...)
		}
	}
	isPressed := map[*element]bool{}
	for a := range pressure.arrivals() {
		isPressed[a.port.element] = true
	}
	isSupplied := map[ifc.Port]bool{} // by side
	for _, g := range gaps {
		isSupplied[g.Side] = true
	}
	var unpressed []*arrival
	for _, a := range arrivals {
		in, entry := s.at(a.port)
		if in.element == s.start || !s.isShut(in.element) {
			continue
		}
		leadsOn := slices.ContainsFunc(entry.ports, func(p *port) bool { return !w.entered[p.index] })
		if isPressed[in.element] || s.mayFeed(in.element) {
			isSupplied[a.origin.Port] = true
		} else if leadsOn {
			unpressed = append(unpressed, a)
		}
	}
	idle := map[*element]bool{}
	for _, a := range unpressed {
		idle[a.port.element] = isSupplied[a.origin.Port]
	}
	return idle
}

// mayFeed is false only of an element that surely brings nothing into the network.
func (s *section) mayFeed(e *element) bool {
	in := s.of(e)
	switch {
	case in.role == plant, in.role == mover, s.lacksAPort(e), isAnyOf(e.Element, words.EmitterClasses...):
		return true
	case isAnyOf(e.Element, "IfcSanitaryTerminal"):
		return false
	case in.role == terminal:
		return in.has(ifc.Duct) || slices.ContainsFunc(in.sides, func(own *side) bool { return own.isDrained })
	}
	return slices.ContainsFunc(e.ports, s.isLoose)
}

// realizingValves finds the valves that the model gives only as the realizing element of a
// connection. The walk does not end at them, since that is also how a valve nearby is noted.
func realizingValves(arrivals []*arrival) (valves []Valve) {
	seen := map[ifc.Element]bool{}
	for _, a := range arrivals {
		seen[a.port.element.Element] = true
	}
	for _, a := range arrivals {
		for _, e := range realizingElements(a) {
			if !seen[e] && e != a.via().Element && roleOf(e, 2) == valve {
				seen[e] = true
				remark := fmt.Sprintf("it only realizes the connection of %s and %s; closing it may shut off a smaller section",
					a.via().number(), a.port.element.number())
				valves = append(valves, Valve{e, a.port.Port, a.origin.Port, remark, isAnyOf(e, switchClasses...)})
			}
		}
	}
	return valves
}

// realizingElements returns those of the connection by which a walk has arrived.
func realizingElements(a *arrival) (elements []ifc.Element) {
	for _, c := range a.port.Connections() {
		owner, _ := a.port.models.Element(c.Port)
		for _, relationship := range c.Relations {
			named, _ := relationship.Ref("RealizingElement")
			e, ok := a.port.models.Lead(named).AsElement()
			if ok && owner == a.via().Element {
				elements = append(elements, e)
			}
		}
	}
	return elements
}
