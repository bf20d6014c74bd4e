package network

import "github.com/ifcport/ifcport/ifc"

// Service is what an element supplies.
type Service struct {
	Way  Way   // of the hops: upstream from a return, though downstream was asked for
	Hops []Hop // as far as the terminals
	Gaps []Gap // where the model breaks off, so that there may be more terminals
}

// Serves traces from an element or a port as far as the terminals. Those of a return lie
// upstream. A branch of a loop that is also fed without passing the start is in doubt.
func (n *Network) Serves(from ifc.Entity, options TraceOptions) (Service, error) {
	options.ToTerminals = true
	t, err := n.newTracer(from, options)
	if err != nil {
		return Service{}, err
	}
	s := newSection(t.interiors, t.start)
	if options.Way == Downstream && t.liesInReturn(s) {
		options.Way = Upstream
		t, err = n.newTracer(from, options)
		if err != nil {
			return Service{}, err
		}
	}
	t.shared = t.fedOtherwise(s, t.way)
	t.begin()
	arrivals := t.finish()
	gaps := s.breaks(t.walk, append([]*arrival{{port: t.start.ports[0]}}, arrivals...))
	return Service{t.way, t.hops(t.start, arrivals), gaps}, nil
}

// isInRun is false of plant and terminals, which lie in neither the flow nor the return.
func (in *interior) isInRun() bool { return in.role != plant && in.role != terminal }

// fedOtherwise finds the ports that the generators surely reach without passing the start.
func (t *tracer) fedOtherwise(s *section, way Way) map[*port]bool {
	if !t.of(t.start).isInRun() {
		return nil
	}
	w := t.newWalk(way, func(a *arrival) bool {
		in, entry := t.at(a.port)
		return in.element == t.start || in.endsSupplyAt(entry) || in.isGenerator()
	})
	for _, e := range s.piece() {
		in := t.of(e)
		for _, own := range in.sides {
			if in.isGenerator() && own.isLoop() && !in.consumesAt(own) {
				w.setOut(own.ports...)
			}
		}
	}
	fed := map[*port]bool{}
	for a := range w.arrivals() {
		in, _ := t.at(a.port)
		fed[a.port] = a.doubt == "" && in.element != t.start && !in.isGenerator()
	}
	return fed
}

// An outlook is what a loop surely leads to in one way, before any plant.
type outlook struct {
	terminal    bool
	ownTerminal bool // one whose flow has to pass the start
	generator   bool
	otherPlant  bool
}

func (t *tracer) look(s *section, way Way) (found outlook) {
	shared := t.fedOtherwise(s, way)
	probe := tracer{t.newWalk(way, t.endsRun), t.start, t.startPort}
	probe.begin()
	for a := range probe.arrivals() {
		in, entry := t.at(a.port)
		switch {
		case a.doubt != "" || !entry.isLoop():
		case in.consumesAt(entry):
			found.terminal = true
			found.ownTerminal = found.ownTerminal || !shared[a.port]
		case in.isGenerator():
			found.generator = true
		case in.role == plant:
			found.otherPlant = true
		}
	}
	return found
}

// liesInReturn asks on which side the start's own terminals are, since a mixing valve
// lets a trace reach terminals both ways.
func (t *tracer) liesInReturn(s *section) bool {
	if !t.of(t.start).isInRun() {
		return false
	}
	down, up := t.look(s, Downstream), t.look(s, Upstream)
	leadsOnlyBack := down.generator && !down.terminal && !down.otherPlant
	return up.ownTerminal && !down.ownTerminal || leadsOnlyBack && (up.terminal || up.otherPlant)
}

func (t *tracer) endsRun(a *arrival) bool {
	in, entry := t.at(a.port)
	return in.role == plant || in.endsSupplyAt(entry) || in.element == t.start
}

// endOfService returns the test for where a trace to the terminals ends.
//
// A bypass, a tank or a heat exchanger lets the flow back to the boiler without passing a
// terminal. Beyond the boiler lie the terminals of other branches, which the start does
// not serve. The boiler alone is no end, since it may be the second of two in a row.
func (t *tracer) endOfService() func(*arrival) bool {
	returns := t.returnsToPlant()
	return func(a *arrival) bool {
		in, entry := t.at(a.port)
		isBack := returns[a.port] || a.afterLoad && in.isGenerator()
		return in.endsSupplyAt(entry) || isBack && entry.isLoop()
	}
}

// returnsToPlant finds the ports at which the plant takes back the flow of the start's nearest terminals.
func (t *tracer) returnsToPlant() map[*port]bool {
	out := tracer{t.newWalk(t.way, t.endsRun), t.start, t.startPort}
	out.begin()
	back := t.newWalk(t.way, t.endsRun)
	for a := range out.arrivals() {
		in, entry := t.at(a.port)
		if in.endsSupplyAt(entry) {
			back.passThrough(a)
		}
	}
	if t.of(t.start).role == terminal {
		back.setOut(t.start.ports...)
	}
	returns := map[*port]bool{}
	for a := range back.arrivals() {
		returns[a.port] = t.of(a.port.element).role == plant
	}
	return returns
}
