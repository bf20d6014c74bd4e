package network

import (
	"slices"

	"github.com/ifcport/ifcport/ifc"
)

// Isolation says how to cut an element off from the rest of its network.
type Isolation struct {
	// Hops holds the section that is shut off with the element, and the valves around it.
	Hops []Hop
	// Each valve and gap names the port of the side from which it is reached first.
	Sides  []Side
	Close  []Valve
	Passed []Valve // the valves within the section, which shut nothing off
	Gaps   []Gap
	// Unsupplied holds the other terminals that lose their supply or their return.
	Unsupplied []Loss
}

// IsCertain reports whether closing the valves is known to be enough: there are some,
// with no doubt about any of them, and there is no gap.
func (i Isolation) IsCertain() bool {
	inDoubt := slices.ContainsFunc(i.Close, func(v Valve) bool { return v.Remark != "" })
	return len(i.Close) > 0 && len(i.Gaps) == 0 && !inDoubt
}

// Side is a port of an isolated element that needs shutting off.
type Side struct {
	Port         ifc.Port
	Valves, Gaps int  // those that it reaches; a valve can count for two sides
	Rejoins      bool // it leads to another side without passing a valve
}

// Valve is a valve, a damper or a switch.
type Valve struct {
	Element ifc.Element
	Port    ifc.Port // by which it is reached
	Side    ifc.Port // the port of the isolated element from which it is reached
	// Remark says why a valve that is passed shuts nothing off. For one to close, it says
	// what is in doubt, and is "" if nothing is.
	Remark string
	Switch bool // it is to be switched off, and not closed
}

// Gap is a place that an isolated section reaches without a valve, or at which a [Service] breaks off.
type Gap struct {
	Kind    GapKind
	Element ifc.Element
	Port    ifc.Port // the open one, or that by which the element is reached
	Side    ifc.Port // as that of a [Valve]; zero in a [Service]
}

// GapKind says what a section reaches.
type GapKind string

// The kinds of gap.
const (
	OpenEnd      GapKind = "open-end"           // the model ends here, and the real run may go on
	ReachesPlant GapKind = "plant"              // a boiler, pump, tank or the like, which has to be stopped
	AgainstFlow  GapKind = "direction-conflict" // the next port states the opposite flow
)

// Loss is a terminal that an isolation puts out of use.
type Loss struct {
	Element ifc.Element
	Port    ifc.Port // at which it is cut off
	Within  bool     // it lies in the section, and not beyond a closed valve
	Certain bool     // false if it may have another feed, or may not depend on the section
}

// Isolate walks from an element to the nearest valves or dampers on every side, whatever
// the flow. Given a port, it isolates only that port's circuit of the element. Cables and
// gravity drains are left out, unless the element has nothing else.
func (n *Network) Isolate(from ifc.Entity) (Isolation, error) {
	start, startPort, err := n.find(from)
	if err != nil {
		return Isolation{}, err
	}
	s := newSection(n.newInteriors(), start)
	s.isolating = true
	w := s.newWalk(Connected, func(a *arrival) bool { return a.port.element == start || s.isShut(a.port.element) })
	sides := s.sidesToShut(w, startPort)
	w.setOut(sides...)
	arrivals := w.finish()
	s.markInside(w, sides, arrivals)

	result := Isolation{Hops: w.hops(start, arrivals)}
	result.Gaps = s.gaps(w, sides, arrivals)
	s.idle = s.idleValves(w, arrivals, result.Gaps)
	result.Close, result.Passed = s.valves(w, arrivals, len(result.Gaps) > 0)
	if len(result.Close) == 0 {
		result.Close, result.Passed = s.valves(w, arrivals, true)
	}
	result.Passed = append(result.Passed, realizingValves(arrivals)...)
	result.Sides = s.describeSides(sides, arrivals, result.Gaps)
	result.Unsupplied = s.losses(n, arrivals)
	return result, nil
}
